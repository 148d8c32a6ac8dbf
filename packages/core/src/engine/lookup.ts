/**
 * One GET or HEAD request, from its lookup until it is known where its response comes from:
 *
 *   #decide   serve the entry if it may be reused, or if the origin is failing or overdue
 *   #join     else follow or wait for a fetch that is under way, and after a wait look up again
 *   #lead     else begin a fetch, which `OriginCall` takes on from there
 *
 * Requests that pass the cache by never get here, and unsafe ones go to the Purger.
 */

import { performance } from 'node:perf_hooks'
import type { Awaitable, Entry } from '../contract/types.js'
import { MAX_WAIT_ROUNDS } from '../limits.js'
import { hasLifetime, ttlOf } from '../policy/freshness.js'
import type { Forward, Outcome, RequestStatus } from '../policy/outcome.js'
import type { WaitLimit } from '../policy/reasons.js'
import type { CacheRequest } from '../policy/request.js'
import { judgeReuse, mayCoverError, satisfiesWaiter } from '../policy/reuse.js'
import { type Answer, answerFromFetch, answerFromProvider } from './answer.js'
import { andThen } from './awaitable.js'
import type { Cache } from './cache.js'
import type { Client } from './client.js'
import type { Fetch, LiveResponse } from './fetch/fetch.js'
import { type FleetClaim, isAnswer } from './fetch/fleet-lock.js'
import { chooseFetch, msUntilOverdue } from './fetch/join.js'
import { OriginCall } from './fetch/origin-call.js'
import type { Found, NotFound } from './providers/chain.js'

export type Step =
  | {
      readonly kind: 'serve'
      readonly answer: Answer
      readonly status: RequestStatus
      readonly outcome: Outcome
    }
  | { readonly kind: 'fetch'; readonly call: OriginCall }
  /** `unavailable`: the client has forbidden a fetch. `needless`: nobody is waiting for a response. */
  | { readonly kind: 'unavailable' | 'needless' }

/** What a request has been through since it first missed. */
interface Waiting {
  /** On the clock that orders fetches. */
  readonly arrivedAtMs: number
  /** By `performance.now()`. */
  readonly deadline: number
  fwd: Forward
  rounds: number
  hasOriginFailed: boolean
  limit: WaitLimit | undefined
  /** A fetch that another process has purged, which this request must not follow. */
  shunned: Fetch | undefined
  /** The lock of a fetch in another process that was answered. A second wait for it would gain nothing. */
  answeredLockId: string | undefined
}

export class Lookup {
  #waiting: Waiting | undefined
  readonly #cache: Cache
  readonly #request: CacheRequest
  readonly #client: Client

  constructor(cache: Cache, request: CacheRequest, client: Client) {
    this.#cache = cache
    this.#request = request
    this.#client = client
  }

  start(): Awaitable<Step> {
    const found = this.#cache.chain.find(this.#request)
    return found instanceof Promise ? found.then((settled) => this.#decide(settled)) : this.#decide(found)
  }

  #decide(found: Found | NotFound): Awaitable<Step> {
    const nowMs = Date.now()
    const served = found.entry && this.#serveIfAllowed(found, nowMs)
    return served ?? this.#join(found, nowMs)
  }

  #serveIfAllowed(found: Found, nowMs: number): Awaitable<Step> | undefined {
    const { entry } = found
    const request = this.#request
    const waiting = this.#waiting?.rounds ? this.#waiting : undefined
    const reuse = judgeReuse(entry, request, nowMs, found.store.expiryCheck)
    if (reuse === 'fresh') return this.#serve(found, waiting ? 'collapsed' : 'hit', nowMs)
    if (waiting && satisfiesWaiter(entry, request, waiting.arrivedAtMs))
      return this.#serve(found, 'collapsed', nowMs)
    if (reuse === 'allowed-stale') return this.#serve(found, 'stale', nowMs)
    if (this.#client.background) return undefined

    const isDue = this.#cache.backoff.isDue(entry, request, nowMs)
    if (reuse === 'refresh') {
      const needsNoFetch = request.directives.onlyIfCached === true || !isDue
      if (!needsNoFetch && this.#client.canSendCopy) this.#refresh(entry)
      if (needsNoFetch || this.#client.canSendCopy) return this.#serve(found, 'stale', nowMs)
    }

    if (!mayCoverError(entry, request, nowMs) || request.directives.onlyIfCached) return undefined
    if (!isDue || waiting?.hasOriginFailed) return this.#serve(found, 'stale', nowMs, 'origin-error')
    const isOverdue = waiting?.limit === 'lock-timeout' || this.#msUntilOverdue(entry) <= 0
    return isOverdue ? this.#serve(found, 'stale', nowMs, 'origin-slow') : undefined
  }

  #serve(
    found: Found,
    status: RequestStatus,
    nowMs: number,
    reason?: 'origin-error' | 'origin-slow',
  ): Awaitable<Step> {
    const { entry, store } = found
    return andThen(
      answerFromProvider(this.#cache.chain, found, this.#request, this.#client, nowMs),
      (answer) => {
        if (answer === undefined) return this.#join({ vary: entry.meta.vary }, Date.now())
        const ttl = ttlOf(entry, nowMs)
        const outcome: Outcome =
          status === 'collapsed' || reason
            ? { kind: 'collapsed', fwd: this.#waiting?.fwd ?? 'stale', ttl, reason }
            : { kind: 'hit', provider: store.name, ttl }
        store.touch(entry)
        return { kind: 'serve', answer, status, outcome }
      },
    )
  }

  #refresh(entry: Entry): void {
    const { background, backoff } = this.#cache
    const request = this.#request
    background.send(entry.id, this.#client, (result) => {
      if (result.kind === 'failed') backoff.failed(entry, request, result.retryAfter, Date.now())
    })
  }

  #join(found: Found | NotFound, nowMs: number): Awaitable<Step> {
    const request = this.#request
    if (request.directives.onlyIfCached) return { kind: 'unavailable' }
    const { fetches } = this.#cache
    this.#waiting ??= {
      arrivedAtMs: fetches.stamp(nowMs),
      deadline: performance.now() + request.settings.lockMaxAgeMs,
      fwd: 'uri-miss',
      rounds: 0,
      hasOriginFailed: false,
      limit: undefined,
      shunned: undefined,
      answeredLockId: undefined,
    }
    const waiting = this.#waiting
    waiting.fwd = this.#forwardOf(found, nowMs)
    const stale = found.entry ? found : undefined
    const isPromising = this.#isPromising(stale?.entry, nowMs)
    if (!isPromising || !request.settings.lock) return this.#lead(stale, undefined, isPromising, waiting)

    const candidates = fetches.of(request.target.key)
    const joinable = waiting.shunned ? candidates.filter((fetch) => fetch !== waiting.shunned) : candidates
    const joining = chooseFetch(joinable, found, request, waiting.arrivedAtMs, nowMs)
    if (joining.kind === 'lead') return this.#lead(stale, joining.lockId, true, waiting)
    const { fetch } = joining

    if (this.#client.background) {
      const { lockId, phase } = fetch
      if (phase !== 'delegated' && fetch.msUntilOverdue > 0) {
        this.#client.background.yieldedTo = fetch
        return { kind: 'needless' }
      }
      // The waiters of the fetch that asked for this one look again, and then wait for this one.
      if (phase === 'delegated') fetch.end('superseded')
      return this.#lead(stale, lockId, true, waiting)
    }
    if (joining.kind === 'follow') return this.#follow(fetch, joining.live, waiting)
    return (
      this.#wait(fetch, joining.offset, stale?.entry, waiting) ?? this.#lead(stale, undefined, true, waiting)
    )
  }

  /** Whether a fetch for this request is likely to give an entry that others can use. */
  #isPromising(stale: Entry | undefined, nowMs: number): boolean {
    const request = this.#request
    const { markers } = this.#cache
    // An entry that had no lifetime will have none after the next validation either.
    if (request.directives.noStore || (stale !== undefined && !hasLifetime(stale))) return false
    return (
      !markers.has('whole', request, nowMs) &&
      !(request.isConditionalOrPartial && markers.has('part', request, nowMs))
    )
  }

  #follow(fetch: Fetch, live: LiveResponse, waiting: Waiting): Awaitable<Step> {
    const request = this.#request
    return andThen(
      live.writer.isPurgedElsewhere(request.settings.providerTimeoutMs),
      (isPurged): Awaitable<Step> => {
        if (isPurged) waiting.shunned = fetch
        const current = fetch.live
        if (isPurged || !current?.body.hasStart) return this.#lookAgain(waiting)
        const nowMs = Date.now()
        const outcome: Outcome = { kind: 'collapsed', fwd: waiting.fwd, ttl: ttlOf(current.entry, nowMs) }
        return {
          kind: 'serve',
          answer: answerFromFetch(current, request, nowMs),
          status: 'collapsed',
          outcome,
        }
      },
    )
  }

  /** Undefined when the request may not wait any longer. */
  #wait(fetch: Fetch, offset: number, stale: Entry | undefined, waiting: Waiting): Promise<Step> | undefined {
    let ms = waiting.deadline - performance.now()
    if (fetch.waiters.isFull) waiting.limit ??= 'too-many-waiters'
    if (waiting.rounds >= MAX_WAIT_ROUNDS || ms <= 0) waiting.limit ??= 'lock-timeout'
    if (waiting.limit !== undefined) return undefined
    if (stale !== undefined && mayCoverError(stale, this.#request, Date.now()))
      ms = Math.min(ms, this.#msUntilOverdue(stale))

    return fetch.waiters.wait(ms, offset).then((wake) => {
      waiting.hasOriginFailed = wake === 'origin-failed'
      if (wake === 'lock-timeout') {
        waiting.limit = wake
        fetch.lockId = undefined
      }
      return this.#lookAgain(waiting)
    })
  }

  #lookAgain(waiting: Waiting): Awaitable<Step> {
    waiting.rounds++
    if (this.#client.isGone) return { kind: 'needless' }
    return waiting.rounds > 2 * MAX_WAIT_ROUNDS
      ? this.#lead(undefined, undefined, true, waiting)
      : this.start()
  }

  #lead(
    stale: Found | undefined,
    lockId: string | undefined,
    isPromising: boolean,
    waiting: Waiting,
  ): Awaitable<Step> {
    const request = this.#request
    const { fetches, fleetLock } = this.#cache
    // A HEAD fills nothing, so others wait for it only if it validates an entry.
    const isAwaited = !request.isHead || stale?.entry.hasValidator === true
    const fetch = fetches.begin(request, stale, isAwaited ? lockId : undefined, Date.now())
    const leftMs = waiting.deadline - fetch.startedAt
    const mayWait = leftMs > 0 && waiting.limit === undefined && waiting.rounds < MAX_WAIT_ROUNDS
    const claim =
      fetch.lockId !== undefined && fetch.lockId !== waiting.answeredLockId && mayWait
        ? fleetLock?.claim(fetch.lockId, request.providers, this.#client.background ? 0 : leftMs)
        : undefined
    return claim
      ? claim.then((settled) => this.#afterClaim(settled, fetch, waiting))
      : this.#call(fetch, isPromising, waiting)
  }

  /** Another process may have stored the entry between this one's lookup and its claim. */
  async #afterClaim(claim: FleetClaim, fetch: Fetch, waiting: Waiting): Promise<Step> {
    if (claim.kind === 'claimed') {
      fetch.whenDone((result) => claim.release(isAnswer(result)))
      const { entry } = await this.#cache.chain.find(this.#request)
      const isUnchanged = entry === undefined || entry.requestedAtMs === fetch.previous?.entry.requestedAtMs
      if (isUnchanged && fetch.phase === 'requested' && !this.#client.isGone)
        return this.#call(fetch, true, waiting)
    } else if (claim.isAnswered) waiting.answeredLockId = fetch.lockId
    fetch.end('superseded')
    return this.#client.background ? { kind: 'needless' } : this.#lookAgain(waiting)
  }

  #call(
    fetch: Fetch,
    isPromising: boolean,
    { fwd, hasOriginFailed, limit, deadline }: Waiting,
  ): Awaitable<Step> {
    const { background } = this.#client
    if (background) background.fetch = fetch
    const call = new OriginCall(this.#cache, fetch, this.#client, {
      fwd,
      hasOriginFailed,
      limit,
      deadline,
      isPromising,
    })
    return andThen(call.prepare(), () => ({ kind: 'fetch', call }))
  }

  #msUntilOverdue(entry: Entry): number {
    return msUntilOverdue(this.#cache.fetches.of(entry.key), entry)
  }

  #forwardOf(found: Found | NotFound, nowMs: number): Forward {
    if (found.entry === undefined)
      return found.vary === undefined ? 'uri-miss' : found.vary.length > 0 ? 'vary-miss' : 'miss'
    return judgeReuse(found.entry, this.#request, nowMs, found.store.expiryCheck) === 'request'
      ? 'request'
      : 'stale'
  }
}
