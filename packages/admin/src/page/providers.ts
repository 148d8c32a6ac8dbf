import type { Overview } from '../http/views.js'
import type { ProviderState } from '../process/protocol.js'
import { bar, byId, el, refill } from './dom.js'
import { bytes, count, counted } from './format.js'

export function showProviders({ providers, counters, cutOffProcesses, processes }: Overview): void {
  const rows = providers.map((provider) => {
    const { name, isEstimate } = provider
    const { used, limit, fraction, other } = fullnessOf(provider)
    const errors = counters.errors[name] ?? 0
    const trouble = troubleOf(provider)
    return el(
      'li',
      '',
      el(
        'p',
        'spread',
        el('span', '', el('strong', '', name), trouble && el('strong', 'bad', ` ${trouble}`)),
        el('span', '', used, limit !== undefined && el('span', 'quiet', ` of ${limit}`)),
      ),
      limit !== undefined && bar(fraction),
      el(
        'p',
        'quiet',
        `${other} · ${counted(counters.evictions[name] ?? 0, 'eviction')} · `,
        el('span', errors > 0 ? 'bad' : '', counted(errors, 'error')),
      ),
      isEstimate && el('p', 'quiet', "This server's estimate, of what its running processes have stored."),
    )
  })
  if (cutOffProcesses !== undefined) {
    const who = cutOffProcesses < processes ? ` from ${cutOffProcesses} of ${processes} processes` : ''
    const state =
      cutOffProcesses === 0
        ? el('span', 'good', ' is connected')
        : el('strong', 'bad', ` cannot be reached${who}`)
    rows.push(el('li', '', el('strong', '', 'The cluster'), state))
  }
  refill(byId('providers'), rows)
}

export function troubleOf({ isSuspended, isOutOfUse, isFailing }: ProviderState): string | undefined {
  if (isSuspended) return 'is suspended: see the log'
  if (isOutOfUse) return 'is out of use until the cluster is back'
  return isFailing ? 'failed its latest writes or reads: see the log' : undefined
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
