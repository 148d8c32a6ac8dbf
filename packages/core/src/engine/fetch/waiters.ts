import { MAX_WAITERS } from '../../limits.js'

/**
 * A waiter is not handed a response. It looks the key up again, knowing only whether the origin failed.
 * `undecided`: the fetch is still running, so the wait was not in vain.
 */
export type Wake = 'look-again' | 'origin-failed' | 'undecided'

/** The requests that wait for one fetch. */
export class Waiters {
  /** Each with the offset in the body that it needs to have arrived. */
  readonly #waiting = new Map<(wake: Wake) => void, number>()
  #lowestOffset = Infinity

  get count(): number {
    return this.#waiting.size
  }

  get isFull(): boolean {
    return this.#waiting.size >= MAX_WAITERS
  }

  wait(ms: number, offset: number): Promise<Wake> {
    return new Promise((resolve) => {
      const wake = (why: Wake): void => {
        clearTimeout(timer)
        this.#waiting.delete(wake)
        resolve(why)
      }
      const timer = setTimeout(wake, ms, 'undecided')
      this.#waiting.set(wake, offset)
      this.#lowestOffset = Math.min(this.#lowestOffset, offset)
    })
  }

  /** Wakes those whose first byte is among the `size` that have arrived. */
  wakeBelow(size: number): void {
    if (size <= this.#lowestOffset) return
    this.#lowestOffset = Infinity
    for (const [wake, offset] of this.#waiting) {
      if (offset < size) wake('look-again')
      else this.#lowestOffset = Math.min(this.#lowestOffset, offset)
    }
  }

  wakeAll(why: Wake): void {
    for (const wake of this.#waiting.keys()) wake(why)
  }
}
