import { LRUCache } from 'lru-cache'
import { MARKER_LIFETIME_MS, MAX_MARKER_BYTES, MAX_WAITERS } from '../limits.js'

/** Waiters never get the leader's response. They look the key up again, knowing only whether the origin failed. */
export type Wake = 'look-again' | 'origin-failed' | 'lock-timeout'

/** Held by the one request that fetches a key for the others. */
export class Lock {
  readonly #waiters = new Set<(wake: Wake) => void>()
  readonly #id: string
  readonly #held: Map<string, Lock>

  constructor(id: string, held: Map<string, Lock>) {
    this.#id = id
    this.#held = held
    held.set(id, this)
  }

  get isFull(): boolean {
    return this.#waiters.size >= MAX_WAITERS
  }

  wait(ms: number): Promise<Wake> {
    return new Promise((resolve) => {
      const wake = (why: Wake): void => {
        clearTimeout(timer)
        this.#waiters.delete(wake)
        resolve(why)
      }
      const timer = setTimeout(() => {
        this.detach()
        wake('lock-timeout')
      }, ms)
      this.#waiters.add(wake)
    })
  }

  /** Keeps newcomers from joining. Those who already wait go on waiting. */
  detach(): void {
    if (this.#held.get(this.#id) === this) this.#held.delete(this.#id)
  }

  release(wake: Wake): void {
    this.detach()
    for (const waiter of this.#waiters) waiter(wake)
  }
}

/** The fetches that others wait for, and markers on keys for which waiting has proved useless. */
export class Locks {
  readonly #held = new Map<string, Lock>()
  /** When each marker expires. */
  readonly #markers = new LRUCache<string, number>({
    maxSize: MAX_MARKER_BYTES,
    sizeCalculation: (_, id) => id.length + 100,
  })

  get size(): number {
    return this.#held.size
  }

  holder(id: string): Lock | undefined {
    return this.#held.get(id)
  }

  acquire(id: string): Lock | undefined {
    return this.#held.has(id) ? undefined : new Lock(id, this.#held)
  }

  /** Zero if the key has no marker. */
  markedUntilMs(id: string): number {
    return this.#markers.get(id) ?? 0
  }

  mark(id: string, nowMs: number): void {
    this.#markers.set(id, nowMs + MARKER_LIFETIME_MS)
  }

  unmark(id: string): void {
    this.#markers.delete(id)
  }
}
