import type { Reason } from '../policy/reasons.js'

export type Count = 'hits' | 'misses' | 'revalidations' | 'stale' | 'collapsed'

export class Counts implements Record<Count, number> {
  hits = 0
  misses = 0
  revalidations = 0
  stale = 0
  collapsed = 0
  readonly reasons: Partial<Record<Reason, number>> = {}

  notStored(reason: Reason): void {
    this.reasons[reason] = (this.reasons[reason] ?? 0) + 1
  }
}
