import { variantOf } from '../http/vary.js'
import { MARKER_LIFETIME_MS, MAX_WAIT_ROUNDS } from '../limits.js'
import type { WaitLimit } from '../policy/reasons.js'
import type { CacheRequest } from '../policy/request.js'
import type { Lock, Locks } from './locks.js'
import type { Found, NotFound } from './providers/chain.js'

/** One request's part in collapsing: whether it waits, whether it leads, and what it tells those after it. */
export class Collapse {
  hasWaited = false
  leaderFailed = false
  limit: WaitLimit | undefined
  #rounds = 0
  #deadlineMs = 0
  #hasYoungMarker = false
  /** Undefined while this request stays out of collapsing. */
  #lockId: string | undefined
  readonly #markerId: string
  readonly #locks: Locks
  readonly #request: CacheRequest

  constructor(locks: Locks, request: CacheRequest) {
    this.#locks = locks
    this.#request = request
    // What credentials or a condition make unstorable says nothing about the plain request.
    const kind = (request.hasCredentials ? 'c' : '') + (request.isConditionalOrPartial ? 'p' : '')
    this.#markerId = kind === '' ? request.target.key : `${kind} ${request.target.key}`
  }

  /** Waits for another request's fetch, if there is one whose result this request could use. */
  join(found: Found | NotFound, mayWait: boolean, nowMs: number): Promise<void> | undefined {
    this.#lockId = this.#couldShare(found, nowMs) ? this.#lockIdFor(found) : undefined
    const holder = this.#lockId === undefined ? undefined : this.#locks.holder(this.#lockId)
    if (holder === undefined || !mayWait || this.limit !== undefined) return undefined

    if (this.#rounds === 0) this.#deadlineMs = performance.now() + this.#request.settings.lockMaxAgeMs
    const leftMs = this.#deadlineMs - performance.now()
    if (holder.isFull) this.limit = 'too-many-waiters'
    else if (++this.#rounds > MAX_WAIT_ROUNDS || leftMs <= 0) this.limit = 'lock-timeout'
    if (this.limit !== undefined) return undefined

    return holder.wait(leftMs).then((wake) => {
      this.hasWaited = true
      this.leaderFailed = wake === 'origin-failed'
      if (wake === 'lock-timeout') this.limit = wake
    })
  }

  /** Call after `join` has not waited. A HEAD fills nothing, so it leads only a validation. */
  lead(isValidating: boolean): Lock | undefined {
    if (this.#lockId === undefined || (this.#request.isHead && !isValidating)) return undefined
    return this.#locks.acquire(this.#lockId)
  }

  /** Records whether a response like this one is worth waiting for. */
  learn(isWorthWaiting: boolean): void {
    if (isWorthWaiting) this.#locks.unmark(this.#markerId)
    else if (!this.#request.isHead && !this.#hasYoungMarker) this.#locks.mark(this.#markerId, Date.now())
  }

  #couldShare({ entry }: Found | NotFound, nowMs: number): boolean {
    const { settings, directives } = this.#request
    if (!settings.lock || directives.noCache || directives.noStore || directives.maxAge === 0) return false
    // An entry that was stale when it arrived will be stale again after the next validation.
    if (entry !== undefined && entry.expiresAtMs <= entry.meta.receivedAtMs) return false
    const markedForMs = this.#locks.markedUntilMs(this.#markerId) - nowMs
    this.#hasYoungMarker = markedForMs > MARKER_LIFETIME_MS / 2
    return markedForMs <= 0
  }

  #lockIdFor(found: Found | NotFound): string {
    const variant = found.entry ? found.entry.variant : variantOf(found.vary ?? [], this.#request)
    return variant === '' ? this.#request.target.key : `${variant} ${this.#request.target.key}`
  }
}
