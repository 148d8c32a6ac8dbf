import type { Awaitable } from '../contract/types.js'

export const TIMED_OUT: unique symbol = Symbol('timed out')

/** Continues at once when it can, so that a memory hit never touches a promise. */
export function andThen<T, U>(value: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return value instanceof Promise ? value.then(next) : next(value)
}

export function within<T>(promise: PromiseLike<T>, ms: number): Promise<T | typeof TIMED_OUT> {
  return new Promise((resolve, reject) => {
    // After a busy spell, timers run before the I/O that has arrived meanwhile. Let that I/O in first.
    const timer = setTimeout(() => setImmediate(resolve, TIMED_OUT), ms)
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
