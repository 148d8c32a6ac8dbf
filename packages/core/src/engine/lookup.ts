/**
 * One GET or HEAD request, from its lookup until it is known where its response comes from:
 *
 *   #decide   serve the entry if it may be reused, or if the origin is failing or overdue
 *   #join     else follow or wait for a fetch that is under way, and after a wait look up again
 *   #lead     else begin a fetch, which the caller then runs with its Origin
 *
 * Requests that pass the cache by never get here, and unsafe ones go to the Purger.
 */

import type { Awaitable, Entry } from '../contract/types.js'
import { MAX_WAIT_ROUNDS } from '../limits.js'
import { hasLifetime, ttlOf } from '../policy/freshness.js'
import type { Outcome, RequestStatus } from '../policy/outcome.js'
import type { CacheRequest } from '../policy/request.js'
import { judgeReuse, mayReplaceError, satisfiesWaiter } from '../policy/reuse.js'
import { andThen } from './awaitable.js'
import { closeBody } from './bodies.js'
import type { Cache } from './cache.js'
import { type Answer, answerFromFetch, answerFromProvider } from './deliver/answer.js'
import { type ClusterClaim, type ClusterLock, isAnswer } from './fetch/cluster-lock.js'
import type { FirstClient } from './fetch/fetch.js'
import { Fetch } from './fetch/fetch.js'
import type { LiveResponse } from './fetch/fill.js'
import { chooseFetch, type Joining, msUntilOverdue, Waiting } from './fetch/join.js'
import type { SharedFetch } from './fetch/shared-fetch.js'
import type { Found, NotFound } from './providers/chain.js'

export type Step =
  | {
      readonly kind: 'serve'
      readonly answer: Answer
      readonly status: RequestStatus
      readonly outcome: Outcome
    }
  | { readonly kind: 'fetch'; readonly fetch: Fetch }
  /** `unavailable`: the client has forbidden a fetch. `needless`: nobody is waiting for a response. */
  | { readonly kind: 'unavailable' | 'needless' }

export class Lookup {
  #waiting: Waiting | undefined
  readonly #cache: Cache
  readonly #request: CacheRequest
  readonly #client: FirstClient

  constructor(cache: Cache, request: CacheRequest, client: FirstClient) {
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
    const waiting = this.#waiting?.hasWaited ? this.#waiting : undefined
    const reuse = judgeReuse(entry, request, nowMs, found.provider.expiryCheck)
    if (reuse === 'fresh') return this.#serve(found, waiting ? 'collapsed' : 'hit', nowMs)
    if (waiting && satisfiesWaiter(entry, request, waiting.arrivedAtMs))
      return this.#serve(found, 'collapsed', nowMs)
    if (reuse === 'allowed-stale') return this.#serve(found, 'stale', nowMs)
    if (this.#client.background) return undefined

    const isDue = this.#cache.backoff.isDue(entry, request, nowMs)
    if (reuse === 'refresh') {
      const needsNoFetch = request.directives.onlyIfCached === true || !isDue
      if (!needsNoFetch && this.#client.canRepeat) this.#refresh(entry)
      if (needsNoFetch || this.#client.canRepeat) return this.#serve(found, 'stale', nowMs)
    }

    if (!mayReplaceError(entry, request, nowMs) || request.directives.onlyIfCached) return undefined
    if (!isDue || waiting?.hasOriginFailed) return this.#serve(found, 'stale', nowMs, 'origin-error')
    return this.#msUntilOverdue(entry) <= 0 ? this.#serve(found, 'stale', nowMs, 'origin-slow') : undefined
  }

  #serve(
    found: Found,
    status: RequestStatus,
    nowMs: number,
    reason?: 'origin-error' | 'origin-slow',
  ): Awaitable<Step> {
    const { entry, provider } = found
    return andThen(
      answerFromProvider(this.#cache.chain, found, this.#request, this.#client, nowMs),
      (answer) => {
        if (answer === undefined) return this.#join({ vary: entry.meta.vary }, Date.now())
        const ttl = ttlOf(entry, nowMs)
        const outcome: Outcome =
          status === 'collapsed' || reason
            ? { kind: 'collapsed', fwd: this.#waiting?.fwd ?? 'stale', ttl, reason }
            : { kind: 'hit', provider: provider.name, ttl }
        provider.touch(entry)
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
    const { fetches, markers } = this.#cache
    this.#waiting ??= new Waiting(request, fetches.stamp(nowMs))
    const waiting = this.#waiting
    waiting.noteMiss(found, nowMs)
    const stale = found.entry ? found : undefined
    const isPromising = this.#isPromising(stale?.entry, nowMs)
    if (!isPromising || !request.settings.lock) return this.#lead(stale, undefined, isPromising, waiting)

    const candidates = fetches.of(request.target.key)
    const { background } = this.#client
    const joinable = candidates.filter(
      (fetch) => fetch !== waiting.shunned && !(background && fetch.mayGetPart),
    )
    const joining = chooseFetch(joinable, markers, found, request, waiting.arrivedAtMs, nowMs)
    if (joining.kind === 'fetch-range') return this.#lead(stale, joining.lockId, false, waiting)
    if (joining.kind === 'lead') {
      // The fetch has become overdue in the moment since the entry was judged.
      if (joining.overdue > 0 && this.#mayServeStale(stale?.entry))
        return this.#serve(found as Found, 'stale', nowMs, 'origin-slow')
      const purged = waiting.hasAwaitedPurge ? undefined : this.#cache.chain.whenPurged(request)
      if (purged === undefined) return this.#lead(stale, joining.lockId, true, waiting, joining.overdue)
      waiting.hasAwaitedPurge = true
      return purged.then(() => this.#lookAgain(waiting, 0))
    }
    const { fetch } = joining

    if (background) {
      const { lockId } = fetch
      if (fetch.phase !== 'delegated') {
        background.yieldedTo = fetch
        return { kind: 'needless' }
      }
      // The waiters of the fetch that asked for this one look again, and then wait for this one.
      fetch.end('superseded')
      return this.#lead(stale, lockId, true, waiting)
    }
    if (joining.kind === 'follow') return this.#follow(fetch, joining.live, waiting)
    return this.#wait(joining, stale?.entry, waiting) ?? this.#lead(stale, undefined, true, waiting)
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

  #follow(fetch: SharedFetch, live: LiveResponse, waiting: Waiting): Awaitable<Step> {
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
  #wait(
    { fetch, offset, ms }: Joining & { kind: 'wait' },
    stale: Entry | undefined,
    waiting: Waiting,
  ): Promise<Step> | undefined {
    if (!waiting.mayWaitFor(fetch, this.#mayServeStale(stale))) return undefined
    return fetch.waiters.wait(Math.min(ms, this.#msLeftToWait(stale, waiting)), offset).then((wake) => {
      waiting.hasOriginFailed = wake === 'origin-failed'
      return this.#lookAgain(waiting, wake === 'undecided' ? 0 : 1)
    })
  }

  #lookAgain(waiting: Waiting, rounds = 1): Awaitable<Step> {
    waiting.hasWaited = true
    waiting.rounds += rounds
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
    turn = 0,
  ): Awaitable<Step> {
    const request = this.#request
    const { fetches, clusterLock } = this.#cache
    // A HEAD fills nothing, so others wait for it only if it validates an entry.
    const isAwaited = !request.isHead || stale?.entry.hasValidator === true
    const miss = waiting.asMiss(isPromising, turn)
    const stamp = fetches.stamp(Date.now())
    const fetch = new Fetch(
      this.#cache,
      this.#client,
      request,
      stale,
      stamp,
      isAwaited ? lockId : undefined,
      miss,
    )
    fetches.add(fetch)
    const claim = clusterLock && isPromising ? this.#claim(clusterLock, fetch, waiting, turn) : undefined
    return claim ? claim.then((settled) => this.#afterClaim(settled, fetch, waiting)) : this.#prepare(fetch)
  }

  /** Undefined when the request does not wait for other processes. */
  #claim(lock: ClusterLock, fetch: Fetch, waiting: Waiting, turn: number): Promise<ClusterClaim> | undefined {
    const { providers, settings } = this.#request
    const { lockId, previous } = fetch
    const leftMs = this.#msLeftToWait(previous?.entry, waiting)
    const mayWait = leftMs > 0 && waiting.rounds < MAX_WAIT_ROUNDS
    if (lockId === undefined || lockId === waiting.answeredLockId || !mayWait) return undefined
    const waitMs = this.#client.background ? 0 : leftMs
    return lock.claim(lockId, providers, { waitMs, turnMs: settings.lockMaxAgeMs, turn })
  }

  /** Another process may have stored the entry between this one's lookup and its claim. */
  async #afterClaim(claim: ClusterClaim, fetch: Fetch, waiting: Waiting): Promise<Step> {
    if (claim.kind === 'claimed') {
      fetch.whenDone((result) => claim.release(isAnswer(result)))
      const { entry } = await this.#cache.chain.find(this.#request)
      const isUnchanged = entry === undefined || entry.requestedAtMs === fetch.previous?.entry.requestedAtMs
      if (isUnchanged && fetch.phase === 'requested' && !this.#client.isGone) return this.#prepare(fetch)
    } else if (claim.isAnswered) waiting.answeredLockId = fetch.lockId
    fetch.end('superseded')
    return this.#client.background ? { kind: 'needless' } : this.#lookAgain(waiting)
  }

  #prepare(fetch: Fetch): Awaitable<Step> {
    const { background } = this.#client
    if (background) background.fetch = fetch
    return andThen(fetch.prepare(), () => ({ kind: 'fetch', fetch }))
  }

  /** The time until a stale entry stands in for a slow origin: this request or a fetch has waited `lockMaxAge`. */
  #msUntilOverdue(entry: Entry): number {
    const ownMs = this.#request.settings.lockMaxAgeMs - (this.#waiting?.waitedMs ?? 0)
    return Math.min(ownMs, msUntilOverdue(this.#cache.fetches.of(entry.key), entry))
  }

  #msLeftToWait(stale: Entry | undefined, waiting: Waiting): number {
    return this.#mayServeStale(stale) ? this.#msUntilOverdue(stale) : waiting.msLeft
  }

  #mayServeStale(stale: Entry | undefined): stale is Entry {
    return (
      stale !== undefined && !this.#client.background && mayReplaceError(stale, this.#request, Date.now())
    )
  }
}

/** Frees what a step holds, for a client that has gone before it could be taken. */
export function dismiss(step: Step): undefined {
  if (step.kind === 'serve') closeBody(step.answer.body)
  if (step.kind !== 'fetch') return
  step.fetch.abandon('incomplete')
  step.fetch.leave()
}
