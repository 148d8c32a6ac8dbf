import { MIN_SAMPLED_RECORDS, SAMPLE_DIVISOR, SLICE_COUNT } from '../limits.js'
import type { Candidate } from './candidates.js'

/**
 * Records to evict while a sweep is still under way. Files are named by hash, so any stretch of a sweep is a fair
 * sample of the tree, and its least recently used records are among the older ones of the whole.
 */
export class Sample {
  /** The latest records that the sweep has seen, in a ring. */
  #seen: Candidate[] = []
  #count = 0
  /** The last is the first to go. */
  #chosen: Candidate[] = []

  add(candidate: Candidate): void {
    this.#seen[this.#count++ % SLICE_COUNT] = candidate
  }

  /** Undefined until the sweep has seen enough records to choose among. */
  take(): Candidate | undefined {
    if (this.#chosen.length === 0 && this.#seen.length >= MIN_SAMPLED_RECORDS) {
      const newestFirst = this.#seen.sort((a, b) => b.usedAtMs - a.usedAtMs)
      this.clear()
      this.#chosen = newestFirst.slice(-Math.floor(newestFirst.length / SAMPLE_DIVISOR))
    }
    return this.#chosen.pop()
  }

  clear(): void {
    this.#seen = []
    this.#count = 0
    this.#chosen = []
  }
}
