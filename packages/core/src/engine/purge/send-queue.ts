import type { Awaitable } from '../../contract/types.js'
import { Failure } from '../providers/guard.js'
import { MAX_PURGES_AT_ONCE, MAX_QUEUED_PURGES } from './limits.js'

/** Gives a Failure if it fails, and never throws or rejects. */
type Send = () => Awaitable<unknown>

interface Waiting {
  readonly send: Send
  readonly resolve: (result: Awaitable<unknown>) => void
  next?: Waiting
}

/** Hands one provider its purges a few hundred at a time, so that a flood of them neither fails nor starves lookups. */
export class SendQueue {
  #running = 0
  #length = 0
  #first: Waiting | undefined
  #last: Waiting | undefined
  readonly #isSuspended: () => boolean

  constructor(isSuspended: () => boolean) {
    this.#isSuspended = isSuspended
  }

  run(send: Send): Awaitable<unknown> {
    if (this.#running < MAX_PURGES_AT_ONCE) return this.#start(send)
    if (this.#length >= MAX_QUEUED_PURGES)
      return new Failure(`${MAX_QUEUED_PURGES} purges are already waiting`)
    return new Promise((resolve) => {
      const waiting: Waiting = { send, resolve }
      if (this.#last === undefined) this.#first = waiting
      else this.#last.next = waiting
      this.#last = waiting
      this.#length++
    })
  }

  #start(send: Send): Awaitable<unknown> {
    const result = send()
    if (!(result instanceof Promise)) return result
    this.#running++
    return result.then((settled) => {
      this.#running--
      this.#advance(settled instanceof Failure && this.#isSuspended() ? settled : undefined)
      return settled
    })
  }

  /** When the provider is down, all that wait fail at once. Otherwise each would wait out a time limit in its turn. */
  #advance(outage: Failure | undefined): void {
    while (this.#first !== undefined && this.#running < MAX_PURGES_AT_ONCE) {
      const { send, resolve, next } = this.#first
      this.#first = next
      if (next === undefined) this.#last = undefined
      this.#length--
      resolve(outage ?? this.#start(send))
    }
  }
}
