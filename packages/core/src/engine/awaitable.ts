import type { Awaitable } from '../contract/types.js'

export const TIMED_OUT: unique symbol = Symbol('timed out')

/** Continues at once when it can, so that a memory hit never touches a promise. */
export function andThen<T, U>(value: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return value instanceof Promise ? value.then(next) : next(value)
}

/**
 * The time is counted in `steps` equal timers, each begun when the last has run. With several, a spell in which this
 * process did not run uses up only one, and so is not blamed on work that needs a few turns of the event loop.
 */
export function within<T>(
  promise: PromiseLike<T>,
  ms: number,
  steps: number = 1,
): Promise<T | typeof TIMED_OUT> {
  return new Promise((resolve, reject) => {
    let stepsLeft = steps
    const stepMs = Math.ceil(ms / steps)
    let timer = setTimeout(function step() {
      if (--stepsLeft > 0) timer = setTimeout(step, stepMs)
      // After a busy spell, timers run before the I/O that has arrived meanwhile. Let that I/O in first.
      else setImmediate(resolve, TIMED_OUT)
    }, stepMs)
    promise.then(
      (value) => {
        clearTimeout(timer)
        resolve(value)
      },
      (error: unknown) => {
        clearTimeout(timer)
        reject(error)
      },
    )
  })
}

/** Calls to another process that wait for their answers, by number. */
export class PendingCalls<Result> {
  #nextId = 0
  readonly #resolvers = new Map<number, (result: Result) => void>()

  open(): { readonly id: number; readonly result: Promise<Result> } {
    const id = this.#nextId++
    return { id, result: new Promise((resolve) => this.#resolvers.set(id, resolve)) }
  }

  /** Does nothing for a call that has been settled already. */
  settle(id: number, result: Result): void {
    this.#resolvers.get(id)?.(result)
    this.#resolvers.delete(id)
  }

  settleAll(result: Result): void {
    for (const id of this.#resolvers.keys()) this.settle(id, result)
  }
}
