/** The routes and URLs that miss most, in bounded memory however many there are. */

import type { Explainable } from '@modcache/core/internal'
import { MAX_MISS_ROWS, MAX_MISS_ROWS_SHOWN, MISS_PERIOD_MS } from '../limits.js'
import { type Counts, countOf, increase, sum } from './counters.js'
import { detached } from './redact.js'

export interface MissRow {
  /** A route's pattern, or a redacted URL. */
  readonly name: string
  /** Counted for routes only. */
  hits: number
  /** Misses by what explains them. */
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

  get top(): MissRow[] {
    return mergeRows([...this.#previous.values(), ...this.#current.values()])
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
      return { row, all, unwanted: all - sum(DELIBERATE.map((cause) => countOf(row.causes, cause))) }
    })
    .sort((a, b) => b.unwanted - a.unwanted || b.all - a.all)
    .map(({ row }) => row)
}
