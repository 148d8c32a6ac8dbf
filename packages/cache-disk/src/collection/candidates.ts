import { setImmediate as nextTurn } from 'node:timers/promises'
import { Heap, type HeapItem } from '@modcache/core/internal'
import { SLICE_COUNT } from '../limits.js'
import type { Amount } from '../store/usage.js'

/** A record that may be evicted, as a scan saw it. */
export interface Candidate extends Amount {
  readonly stem: string
  readonly usedAtMs: number
}

/** Keeps the `limit` least valuable records that it is offered, so that memory does not grow with the tree. */
export class EvictionCandidates {
  /** Scores are negated, which puts the most valuable on top, ready to make way. */
  readonly #heap = new Heap<Candidate & HeapItem>()
  #room: number

  constructor(limit: number) {
    this.#room = limit
  }

  offer({ stem, usedAtMs, bytes, entries }: Candidate, value: number): void {
    if (this.#room > 0) this.#room--
    else {
      const top = this.#heap.lowest
      if (top === undefined || -value <= this.#heap.scoreOf(top)) return
      this.#heap.remove(top)
    }
    this.#heap.add({ stem, usedAtMs, bytes, entries, slot: 0 }, -value)
  }

  /** Empties the list into an array whose last item is the first to go. */
  async drain(): Promise<Candidate[]> {
    const candidates: Candidate[] = []
    for (let top = this.#heap.lowest; top !== undefined; top = this.#heap.lowest) {
      this.#heap.remove(top)
      if (candidates.push(top) % SLICE_COUNT === 0) await nextTurn()
    }
    return candidates
  }
}
