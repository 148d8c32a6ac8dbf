import { performance } from 'node:perf_hooks'
import type { UnstampedPurge } from '@modcache/core/internal'
import type { Hub, Notice, RunningLease } from './hub.js'
import { MAX_PENDING_BROADCASTS } from './limits.js'

/** Sends this instance's purges to the others, and waits until none of them can serve what they cover. */
export class Broadcaster {
  readonly #pending = new Map<number, Confirmations>()
  #lastId = 0
  readonly #self: string
  readonly #hub: Hub

  constructor(self: string, hub: Hub) {
    this.#self = self
    this.#hub = hub
  }

  async broadcast(purges: readonly UnstampedPurge[], providers: readonly string[]): Promise<void> {
    if (this.#pending.size >= MAX_PENDING_BROADCASTS) {
      throw new Error(`${MAX_PENDING_BROADCASTS} purges are already waiting for the other instances`)
    }
    const notice: Notice = { from: this.#self, id: ++this.#lastId, purges, providers }
    // Before the record is appended: an instance's word can overtake the hub's answer.
    const confirmations = new Confirmations()
    confirmations.add(this.#self)
    this.#pending.set(notice.id, confirmations)
    try {
      await confirmations.cover(await this.#hub.append(JSON.stringify(notice)))
    } finally {
      this.#pending.delete(notice.id)
    }
  }

  onApplied(from: string, id: number): void {
    this.#pending.get(id)?.add(from)
  }

  onLeft(from: string): void {
    for (const confirmations of this.#pending.values()) confirmations.add(from)
  }
}

/** The instances that one purge no longer has to wait for. */
class Confirmations {
  readonly #confirmed = new Set<string>()
  #onChange: (() => void) | undefined

  add(holder: string): void {
    this.#confirmed.add(holder)
    this.#onChange?.()
  }

  /** Resolves when each lease has ended, or its holder has confirmed. */
  cover(leases: readonly RunningLease[]): Promise<void> {
    const startMs = performance.now()
    const longestLast = leases.toSorted((a, b) => a.remainingMs - b.remainingMs)
    let timer: NodeJS.Timeout | undefined
    return new Promise((resolve) => {
      const review = (): void => {
        clearTimeout(timer)
        let longest = longestLast.at(-1)
        for (; longest && this.#confirmed.has(longest.holder); longest = longestLast.at(-1)) longestLast.pop()
        const leftMs = longest === undefined ? 0 : startMs + longest.remainingMs - performance.now()
        if (leftMs <= 0) resolve()
        else timer = setTimeout(review, Math.ceil(leftMs))
      }
      this.#onChange = review
      review()
    })
  }
}
