import type { Overview } from '../http/views.js'
import { bar, byId, el, refill } from './dom.js'
import { bytes, counted } from './format.js'

export function showProviders({ providers, counters }: Overview): void {
  const rows = providers.map(({ name, entries, bytes: used, capacity, isSuspended }) => {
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
        el('span', '', bytes(used), el('span', 'quiet', capacity ? ` of ${bytes(capacity)}` : '')),
      ),
      capacity ? bar(used / capacity) : undefined,
      el(
        'p',
        'quiet',
        `${counted(entries, 'entry', 'entries')} · ${counted(counters.evictions[name] ?? 0, 'eviction')} · `,
        el('span', errors > 0 ? 'bad' : '', counted(errors, 'error')),
      ),
    )
  })
  refill(byId('providers'), rows)
}
