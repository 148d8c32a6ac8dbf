import type { Awaitable } from '../../contract/types.js'
import { MAX_PROVIDER_CALLS, PROVIDER_TIMEOUT_STEPS } from '../../limits.js'
import { TIMED_OUT, within } from '../awaitable.js'
import type { Events } from '../events.js'
import type { Log } from '../log.js'
import type { Breaker } from './breaker.js'

export class Failure {
  readonly error: Error

  constructor(error: unknown) {
    this.error = error instanceof Error ? error : new Error(String(error))
  }
}

/** Makes calls to one provider safe: whatever a call does, it ends in time, with a value or a Failure. */
export class Guard {
  errors = 0
  #pending = 0
  readonly #provider: string
  readonly #log: Log
  readonly #events: Events

  constructor(provider: string, log: Log, events: Events) {
    this.#events = events
    this.#provider = provider
    this.#log = log
  }

  /** `onLate` gets a value that arrives after the time is up, and must free it. */
  call<T>(
    operation: string,
    breaker: Breaker | undefined,
    timeoutMs: number,
    call: () => Awaitable<T>,
    onLate?: (value: T) => void,
  ): Awaitable<T | Failure> {
    if (this.#pending >= MAX_PROVIDER_CALLS) {
      return this.fail(operation, breaker, new Error(`${MAX_PROVIDER_CALLS} calls are already pending`))
    }
    let result: Awaitable<T>
    try {
      result = call()
    } catch (error) {
      return this.fail(operation, breaker, error)
    }
    if (typeof (result as Partial<Promise<T>> | undefined)?.then !== 'function') return result
    return this.#await(operation, breaker, timeoutMs, result as Promise<T>, onLate)
  }

  fail(operation: string, breaker: Breaker | undefined, error: unknown): Failure {
    const failure = new Failure(error)
    this.errors++
    this.#events.providerFailed(this.#provider, operation, failure.error)
    // The calls that were under way when a provider went down would each report the same thing.
    if (!breaker?.isSuspended || this.#pending === 0) {
      this.#log.warn({ err: failure.error, provider: this.#provider, operation }, 'modcache: provider failed')
    }
    breaker?.failed()
    return failure
  }

  async #await<T>(
    operation: string,
    breaker: Breaker | undefined,
    timeoutMs: number,
    promise: Promise<T>,
    onLate: ((value: T) => void) | undefined,
  ): Promise<T | Failure> {
    let error: unknown
    this.#pending++
    try {
      const value = await within(promise, timeoutMs, PROVIDER_TIMEOUT_STEPS)
      if (value !== TIMED_OUT) return value
      if (onLate) promise.then(onLate, () => {})
      error = new Error(`no answer within ${timeoutMs} ms`)
    } catch (thrown) {
      error = thrown
    } finally {
      this.#pending--
    }
    return this.fail(operation, breaker, error)
  }
}
