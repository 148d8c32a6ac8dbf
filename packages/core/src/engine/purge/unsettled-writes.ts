/**
 * A write whose result is unknown may still be running at the origin, and a page that is fetched meanwhile would stay
 * outdated. Nothing tells when the write ends, so its invalidation is repeated, after pauses that double.
 */

import { MAX_UNSETTLED_WRITES, UNSETTLED_WRITE_PAUSES_MS } from '../../limits.js'
import type { Selector } from '../../policy/invalidation.js'

type Invalidate = (selectors: readonly Selector[]) => Promise<unknown> | undefined

interface Schedule {
  readonly selectors: readonly Selector[]
  /** Writes that invalidate the same things share one schedule. */
  writes: number
  timer: NodeJS.Timeout | undefined
}

export class UnsettledWrites {
  #isClosed = false
  /** Oldest first. */
  readonly #schedules = new Map<string, Schedule>()
  readonly #invalidate: Invalidate

  constructor(invalidate: Invalidate) {
    this.#invalidate = invalidate
  }

  /** Returns a function to call, at most once, if the write's result becomes known after all. */
  add(selectors: readonly Selector[]): (() => void) | undefined {
    if (this.#isClosed || selectors.length === 0) return undefined
    const key = JSON.stringify(selectors)
    const schedule = this.#remove(key) ?? { selectors, writes: 0, timer: undefined }
    if (this.#schedules.size >= MAX_UNSETTLED_WRITES) {
      const [oldest = ''] = this.#schedules.keys()
      this.#endEarly(oldest)
    }
    schedule.writes++
    this.#schedules.set(key, schedule)
    this.#wait(key, schedule, 0)
    return () => {
      if (--schedule.writes === 0 && this.#schedules.get(key) === schedule) this.#remove(key)
    }
  }

  /** Invalidates one last time, since a provider's entries can outlive this process. */
  async close(): Promise<void> {
    this.#isClosed = true
    await Promise.all([...this.#schedules.keys()].map((key) => this.#endEarly(key)))
  }

  #wait(key: string, schedule: Schedule, round: number): void {
    schedule.timer = setTimeout(() => {
      if (round + 1 < UNSETTLED_WRITE_PAUSES_MS.length) this.#wait(key, schedule, round + 1)
      else this.#remove(key)
      this.#invalidate(schedule.selectors)
    }, UNSETTLED_WRITE_PAUSES_MS[round]).unref()
  }

  #endEarly(key: string): Promise<unknown> | undefined {
    return this.#invalidate(this.#remove(key)?.selectors ?? [])
  }

  #remove(key: string): Schedule | undefined {
    const schedule = this.#schedules.get(key)
    clearTimeout(schedule?.timer)
    this.#schedules.delete(key)
    return schedule
  }
}
