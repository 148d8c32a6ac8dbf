import type { Overview } from '../http/views.js'
import type { ProviderState } from '../process/protocol.js'
import { bar, byId, el, refill } from './dom.js'
import { bytes, count, counted } from './format.js'

export function showProviders({ providers, counters }: Overview): void {
  const rows = providers.map((provider) => {
    const { name, isSuspended } = provider
    const { used, limit, fraction, other } = fullnessOf(provider)
    const errors = counters.errors[name] ?? 0
    return el(
      'li',
      '',
      el(
        'p',
        'spread',
        el(
          'span',
          '',
          el('strong', '', name),
          isSuspended && el('strong', 'bad', ' is suspended: see the log'),
        ),
        el('span', '', used, limit !== undefined && el('span', 'quiet', ` of ${limit}`)),
      ),
      limit !== undefined && bar(fraction),
      el(
        'p',
        'quiet',
        `${other} · ${counted(counters.evictions[name] ?? 0, 'eviction')} · `,
        el('span', errors > 0 ? 'bad' : '', counted(errors, 'error')),
      ),
    )
  })
  refill(byId('providers'), rows)
}

interface Fullness {
  readonly used: string
  readonly limit: string | undefined
  readonly fraction: number
  /** The measure that is further from its limit. */
  readonly other: string
}

/** A provider evicts at whichever of its two limits it reaches first. */
function fullnessOf({ entries, bytes: size, capacity, maxEntries }: ProviderState): Fullness {
  const inEntries = (value: number): string => counted(value, 'entry', 'entries')
  if (maxEntries && (!capacity || entries / maxEntries > size / capacity)) {
    return {
      used: count(entries),
      limit: inEntries(maxEntries),
      fraction: entries / maxEntries,
      other: bytes(size),
    }
  }
  const limit = capacity ? bytes(capacity) : undefined
  return { used: bytes(size), limit, fraction: size / (capacity || Infinity), other: inEntries(entries) }
}
