/** The last that was heard of each process. It outlasts the process, so that no figure falls or starts again. */

import { LRUCache } from 'lru-cache'
import { HISTORY_MS, MAX_PROCESSES, MISS_PERIOD_MS } from '../limits.js'
import { type Counters, emptyCounters, mergeCounters } from '../traffic/counters.js'
import { resample, type Span } from '../traffic/history.js'
import { mergeRows } from '../traffic/misses.js'
import type { Reading, Report, Traffic } from './protocol.js'

const add = (a: number, b: number): number => a + b

export class Readings {
  /** When the first process started. */
  startedAtMs = Infinity
  #retired = emptyCounters()
  readonly #counters = new LRUCache<string, Counters>({
    max: MAX_PROCESSES,
    dispose: (counters, _id, reason) => {
      if (reason === 'evict') this.#retired = mergeCounters([this.#retired, counters], add)
    },
  })
  readonly #traffic = new LRUCache<string, Pick<Reading, 'steps' | 'misses'> & { readonly readAtMs: number }>(
    { max: MAX_PROCESSES },
  )

  get counters(): Counters {
    return mergeCounters([this.#retired, ...this.#counters.values()], add)
  }

  noteCounters({ id, startedAtMs, counters }: Report | Reading): void {
    this.startedAtMs = Math.min(this.startedAtMs, startedAtMs)
    // Answers can overtake one another, and a provider that is down reports no evictions.
    this.#counters.set(id, mergeCounters([this.#counters.get(id) ?? counters, counters], Math.max))
  }

  /** The reading has the steps from `fromMs` on. Earlier ones are kept from the readings before it. */
  note(reading: Reading, fromMs: number, readAtMs: number): void {
    const last = this.#traffic.get(reading.id)
    const { id, steps, misses = last?.misses } = reading
    this.noteCounters(reading)
    const earlier = (last?.steps ?? []).filter(({ atMs }) => atMs < fromMs && atMs > readAtMs - HISTORY_MS)
    this.#traffic.set(id, { steps: [...earlier, ...steps], misses, readAtMs })
    for (const [other, traffic] of [...this.#traffic.entries()]) {
      if (traffic.readAtMs < readAtMs - HISTORY_MS) this.#traffic.delete(other)
    }
  }

  traffic(span: Span, nowMs: number): Traffic {
    const all = [...this.#traffic.values()]
    const recent = all.flatMap(({ misses, readAtMs }) => (readAtMs > nowMs - MISS_PERIOD_MS && misses) || [])
    return {
      steps: resample(
        all.flatMap(({ steps }) => steps),
        span,
      ),
      missesSinceMs: Math.min(nowMs, ...recent.map(({ missesSinceMs }) => missesSinceMs)),
      routes: mergeRows(recent.flatMap(({ routes }) => routes)),
      urls: mergeRows(recent.flatMap(({ urls }) => urls)),
    }
  }
}
