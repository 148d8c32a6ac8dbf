/** The routes and URLs that miss most, in bounded memory however many there are. */

import { type Cause, type Explainable, reasonOf } from '../advice/finding.js'
import { MAX_CAUSES_PER_ROW, MAX_MISS_ROWS, MAX_MISS_ROWS_SHOWN, MISS_PERIOD_MS } from '../limits.js'
import { type Counts, increase, sum } from './counters.js'
import { detached } from './redact.js'

export interface MissRow {
  /** A route's pattern, one that was drawn from paths, or a redacted URL. */
  readonly name: string
  /** Counted for routes only. */
  hits: number
  /** Misses by their `Cause`. */
  readonly causes: Counts
}

/** The app asked for these, so they rank after all others. */
const DELIBERATE: readonly Explainable[] = ['disabled', 'route-disabled', 'skip']

export class MissTable {
  #current = new Map<string, MissRow>()
  #previous = new Map<string, MissRow>()
  #periodFromMs: number
  #sinceMs: number

  constructor(nowMs: number) {
    this.#periodFromMs = nowMs
    this.#sinceMs = nowMs
  }

  get sinceMs(): number {
    return this.#sinceMs
  }

  get rows(): MissRow[] {
    return [...this.#previous.values(), ...this.#current.values()]
  }

  get top(): MissRow[] {
    return mergeRows(this.rows)
  }

  /** Periods turn only with traffic, so a service that has gone quiet still shows its last misses. */
  rowFor(name: string, nowMs: number): MissRow {
    if (nowMs - this.#periodFromMs >= MISS_PERIOD_MS) {
      this.#previous = this.#current
      this.#current = new Map()
      this.#sinceMs = this.#periodFromMs
      this.#periodFromMs = nowMs
    }
    return this.#current.get(name) ?? this.#add(detached(name))
  }

  #add(name: string): MissRow {
    if (this.#current.size >= MAX_MISS_ROWS) {
      const kept = ranked([...this.#current.values()]).slice(0, MAX_MISS_ROWS / 2)
      this.#current = new Map(kept.map((row) => [row.name, row]))
    }
    const row = { name, hits: 0, causes: {} }
    this.#current.set(name, row)
    return row
  }
}

/** Returns the cause under which the miss was counted. */
export function countMiss({ causes }: MissRow, cause: Cause): Cause {
  const hasRoom = cause in causes || Object.keys(causes).length < MAX_CAUSES_PER_ROW
  const counted = hasRoom ? cause : reasonOf(cause)
  increase(causes, counted)
  return counted
}

/** Adds up the rows that have one name, and gives those that miss most. */
export function mergeRows(rows: readonly MissRow[]): MissRow[] {
  const byName = new Map<string, MissRow>()
  for (const { name, hits, causes } of rows) {
    const merged = byName.get(name) ?? { name, hits: 0, causes: {} }
    byName.set(name, merged)
    merged.hits += hits
    for (const [cause, count] of Object.entries(causes)) if (count > 0) increase(merged.causes, cause, count)
  }
  return ranked([...byName.values()].filter((row) => missesOf(row) > 0)).slice(0, MAX_MISS_ROWS_SHOWN)
}

export function missesOf({ causes }: MissRow): number {
  return sum(Object.values(causes))
}

function ranked(rows: readonly MissRow[]): MissRow[] {
  return rows
    .map((row) => {
      const all = missesOf(row)
      const unwanted = Object.entries(row.causes).filter(([cause]) => !DELIBERATE.includes(reasonOf(cause)))
      return { row, all, unwanted: sum(unwanted.map(([, count]) => count)) }
    })
    .sort((a, b) => b.unwanted - a.unwanted || b.all - a.all)
    .map(({ row }) => row)
}
