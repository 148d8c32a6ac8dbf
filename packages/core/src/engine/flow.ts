/**
 * The path of one GET or HEAD request through the cache, from top to bottom:
 *
 *   start     look up; then serve, wait for another's fetch, or fetch
 *   review    the handler has answered: a 304 or a failure is swapped for the stored response
 *   conclude  the hooks have run: store, freshen or remove
 *
 * Requests that pass the cache by never get here, and unsafe ones go to `Cache.invalidate`.
 */

import { randomUUID } from 'node:crypto'
import type { Awaitable, Draft, WriteHints } from '../contract/types.js'
import type { Fields } from '../http/fields.js'
import { isOriginFailure } from '../http/status.js'
import { draftOf, type HandlerResponse, type Labels } from '../policy/draft.js'
import { ttlOf } from '../policy/freshness.js'
import type { Forward, Outcome } from '../policy/outcome.js'
import { isLasting, type Reason } from '../policy/reasons.js'
import type { CacheRequest } from '../policy/request.js'
import { judgeReuse, mayCoverError } from '../policy/reuse.js'
import { refuseOutright } from '../policy/storability.js'
import {
  type Conditions,
  conditionsFor,
  confirms,
  headConfirms,
  supersedes,
  updatedResponse,
} from '../policy/validation.js'
import { type Answer, type Client, prepareAnswer } from './answer.js'
import { andThen } from './awaitable.js'
import { closeBody } from './bodies.js'
import type { Cache } from './cache.js'
import { Collapse } from './collapse.js'
import type { Count } from './counts.js'
import { Fill } from './fill.js'
import type { Flight } from './flights.js'
import { copyBody, freshen } from './freshen.js'
import type { Found, NotFound } from './providers/chain.js'

export type Step =
  | Answer
  | { readonly kind: 'fetch'; readonly conditions: Conditions | undefined; readonly isLeader: boolean }
  | { readonly kind: 'unavailable' | 'client-gone' }

/** A fetched or validated response, once every hook has had its say. */
export interface Conclusion {
  /** What the handler sent, or the stored response that `review` put in its place. */
  readonly response: HandlerResponse
  readonly finalHeaders: Fields
  readonly rewritten: boolean
  readonly hints: WriteHints
  /** The stored body, if a validation has all of it in memory. */
  readonly wholeBody: Buffer | undefined
  /** Something that rules storing out, whatever the headers say. */
  readonly veto: Reason | undefined
}

export class Flow implements Labels {
  outcome: Outcome | undefined
  /** What is being stored, or has been freshened. */
  draft: Draft | undefined
  #fwd: Forward = 'uri-miss'
  #collapse: Collapse | undefined
  /** Set from `fetch` until the flight is ended or handed on. */
  #flight: Flight | undefined
  /** The entry that could not be served unchecked, and an answer from it that is ready for `review`. */
  #stale: Found | undefined
  #standby: Answer | undefined
  #isValidated = false
  #fill: Fill | undefined
  #bodyId: string | undefined
  #isCounted = false
  readonly #cache: Cache
  readonly #request: CacheRequest
  readonly #client: Client

  constructor(cache: Cache, request: CacheRequest, client: Client) {
    this.#cache = cache
    this.#request = request
    this.#client = client
  }

  get hasLooseEnds(): boolean {
    return this.#flight !== undefined || this.#standby !== undefined
  }

  start(): Awaitable<Step> {
    const found = this.#cache.chain.find(this.#request)
    return found instanceof Promise ? found.then((settled) => this.#decide(settled)) : this.#decide(found)
  }

  #decide(found: Found | NotFound): Awaitable<Step> {
    const request = this.#request
    const nowMs = Date.now()
    let fwd: Forward
    if (found.entry === undefined) {
      fwd = found.vary === undefined ? 'uri-miss' : found.vary.length > 0 ? 'vary-miss' : 'miss'
    } else {
      const reuse = judgeReuse(found.entry, request, nowMs, found.store.expiryCheck)
      if (reuse === 'fresh')
        return this.#serve(found, this.#collapse?.hasWaited ? 'collapsed' : 'hits', nowMs)
      if (reuse === 'allowed-stale') return this.#serve(found, 'stale', nowMs)
      if (reuse === 'refresh' && !this.#client.isBackground) {
        if (request.directives.onlyIfCached) return this.#serve(found, 'stale', nowMs)
        if (this.#client.canRefresh) {
          this.#cache.refreshOnce(found.entry, this.#client)
          return this.#serve(found, 'stale', nowMs)
        }
      }
      if (this.#collapse?.leaderFailed && mayCoverError(found.entry, request, nowMs)) {
        return this.#serve(found, 'stale', nowMs, 'origin-error')
      }
      fwd = reuse === 'request' ? reuse : 'stale'
    }

    if (request.directives.onlyIfCached) {
      this.outcome = { kind: 'not-stored', reason: 'only-if-cached' }
      this.#count('misses')
      return { kind: 'unavailable' }
    }
    this.#fwd = fwd
    this.#collapse ??= new Collapse(this.#cache.locks, request)
    const wait = this.#collapse.join(found, !this.#client.isBackground, nowMs)
    if (wait === undefined) return this.#fetch(found.entry ? found : undefined, this.#collapse, nowMs)
    return wait.then((): Awaitable<Step> => (this.#client.isGone ? { kind: 'client-gone' } : this.start()))
  }

  #serve(found: Found, count: Count, nowMs: number, reason?: 'origin-error'): Awaitable<Step> {
    return andThen(prepareAnswer(this.#cache.chain, found, this.#request, this.#client, nowMs), (answer) => {
      if (answer === undefined) return this.#decide({ vary: found.entry.meta.vary })
      const ttl = ttlOf(found.entry, nowMs)
      this.outcome =
        count === 'collapsed' || reason
          ? { kind: 'collapsed', fwd: this.#fwd, ttl, reason }
          : { kind: 'hit', provider: found.store.name, ttl }
      found.store.touch(found.entry)
      this.#count(count)
      return answer
    })
  }

  #fetch(stale: Found | undefined, collapse: Collapse, nowMs: number): Awaitable<Step> {
    const request = this.#request
    const canValidate = stale?.entry.hasValidator === true && stale.entry.meta.status < 300
    const lock = collapse.lead(canValidate)
    request.keepHeaders()
    this.#flight = this.#cache.flights.begin(request.target, lock, nowMs)
    this.#stale = stale
    if (stale === undefined || !(canValidate || mayCoverError(stale.entry, request, nowMs))) {
      return { kind: 'fetch', conditions: undefined, isLeader: lock !== undefined }
    }
    // The body is opened first, so that an eviction cannot leave us with a 304 and nothing to send.
    return andThen(prepareAnswer(this.#cache.chain, stale, request, this.#client, nowMs), (answer) => {
      this.#standby = answer
      const conditions = answer && canValidate ? conditionsFor(stale.entry.meta) : undefined
      return { kind: 'fetch', conditions, isLeader: lock !== undefined }
    })
  }

  /** The answer to send instead of the handler's, if any. `wasAsked` tells that `conditions` were sent. */
  review(response: HandlerResponse, wasAsked: boolean): Answer | undefined {
    const answer = this.#standby
    const stale = this.#stale
    if (answer === undefined || stale === undefined) return undefined
    const { entry } = answer
    const fwdStatus = response.status

    if (fwdStatus === 304 && wasAsked) {
      this.#standby = undefined
      this.#count('revalidations')
      this.#isValidated = true
      if (confirms(response, entry.meta)) {
        return { ...answer, response: updatedResponse(entry.meta, response), isValidated: true }
      }
      // RFC 9111 §4.3.4 forbids the update. The 304 did answer our validator, so the body is sent a last time.
      this.#refuse('validator-mismatch', fwdStatus)
      return answer
    }

    const nowMs = Date.now()
    const isCovered = isOriginFailure(fwdStatus) && mayCoverError(entry, this.#request, nowMs)
    if (!isCovered || this.#flight?.hasOutlived(entry)) return undefined
    this.#standby = undefined
    this.#count('stale')
    this.#refuse('origin-error', fwdStatus, ttlOf(entry, nowMs))
    stale.store.touch(entry)
    return answer
  }

  /** `conclude` for the commonest refusals, which need only the final status and headers. False if none applies. */
  refusesOutright(status: number, finalHeaders: Fields): boolean {
    const request = this.#request
    const isPlain = this.#flight !== undefined && this.#stale === undefined && !request.isHead
    const reason = isPlain ? refuseOutright(status, finalHeaders, request) : undefined
    if (reason !== undefined) this.#refuse(reason, status)
    return reason !== undefined
  }

  /** Returns the fill that wants the response's body, if it is to be stored. */
  conclude({ response, finalHeaders, rewritten, hints, wholeBody, veto }: Conclusion): Fill | undefined {
    const flight = this.#flight
    const request = this.#request
    const stale = this.#stale
    const fwdStatus = this.#isValidated ? 304 : response.status
    if (veto !== undefined) return this.#refuse(veto, fwdStatus)
    if (flight === undefined) return undefined

    let kept = this.#isValidated ? stale : undefined
    if (request.isHead && kept === undefined) {
      const isConfirmed = stale !== undefined && headConfirms(response, hints.expectedSize, stale.entry)
      if (!isConfirmed) return this.#refuse('head', fwdStatus)
      kept = stale
      response = updatedResponse(stale.entry.meta, response)
      finalHeaders = { ...response.headers, ...finalHeaders }
    }

    const refusal = refuseOutright(response.status, finalHeaders, request)
    if (refusal !== undefined) return this.#refuse(refusal, fwdStatus)

    const receivedAtMs = Date.now()
    const candidate = {
      response,
      finalHeaders,
      rewritten: kept ? kept.entry.meta.rewritten : rewritten,
      filledWithCredentials: request.hasCredentials || kept?.entry.meta.filledWithCredentials === true,
      requestedAtMs: flight.requestedAtMs,
      receivedAtMs,
      storedAtMs: kept?.entry.storedAtMs ?? receivedAtMs,
    }
    let draft = draftOf(candidate, request, this)
    if (typeof draft === 'string') return this.#refuse(draft, fwdStatus)
    const objection = flight.objectTo(draft)
    if (objection !== undefined) return this.#refuse(objection, fwdStatus)

    if (kept !== undefined && kept.entry.variant === draft.variant) {
      draft = { ...draft, id: kept.entry.id }
      freshen(this.#cache.chain, kept, draft, flight, wholeBody)
    } else {
      const fill = Fill.open(this.#cache, {
        draft,
        hints: kept ? { expectedSize: kept.entry.size } : hints,
        isBuffered: kept === undefined && response.payload !== 'stream' && response.payload !== 'web-stream',
        request,
        flight,
        previous: stale,
        onGiveUp: (reason) => this.#recordRefusal(reason, fwdStatus),
      })
      if (typeof fill === 'string') return this.#refuse(fill, fwdStatus)
      if (kept === undefined) this.#fill = fill
      else copyBody(wholeBody ?? this.#cache.chain.open(kept, undefined, request), fill)
    }

    this.#flight = undefined
    this.draft = draft
    this.#collapse?.learn(draft.expiresAtMs > receivedAtMs)
    this.#count('misses')
    this.outcome = {
      kind: 'stored',
      fwd: this.#fwd,
      fwdStatus: stale ? fwdStatus : undefined,
      ttl: ttlOf(draft, receivedAtMs),
      waitLimit: this.#collapse?.limit,
    }
    return this.#fill
  }

  /** The response will not be complete, or the cache will not see it. */
  abandon(reason: Reason): void {
    this.#refuse(reason, undefined)
    this.#fill?.abandon(reason)
  }

  /** Call when the response has closed. */
  close(): void {
    this.abandon('incomplete')
    closeBody(this.#standby?.body)
    this.#standby = undefined
  }

  bodyId(): string {
    // toLowerCase gives a flat string; randomUUID's own is a tree of pieces several times the size.
    this.#bodyId ??= randomUUID().toLowerCase()
    return this.#bodyId
  }

  routeGroups(): readonly string[] | undefined {
    return this.#client.routeGroups()
  }

  /** Ends the flight with nothing stored. */
  #refuse(reason: Reason, fwdStatus: number | undefined, ttl?: number): undefined {
    this.outcome = { kind: 'not-stored', fwd: this.#fwd, fwdStatus: this.#stale && fwdStatus, ttl, reason }
    const flight = this.#flight
    if (flight === undefined) return undefined
    this.#flight = undefined
    this.#count('misses')
    this.#recordRefusal(reason, fwdStatus)
    flight.lock?.release(
      fwdStatus !== undefined && isOriginFailure(fwdStatus) ? 'origin-failed' : 'look-again',
    )
    flight.end()
    return undefined
  }

  #recordRefusal(reason: Reason, status: number | undefined): void {
    this.#cache.counts.notStored(reason)
    const hasFailed = status !== undefined && isOriginFailure(status)
    // One failure is no reason to send a crowd to the origin; two in a row are no reason to keep it waiting.
    if (isLasting(reason) && (!hasFailed || this.#collapse?.leaderFailed)) this.#collapse?.learn(false)
    if (
      this.#stale !== undefined &&
      status !== undefined &&
      supersedes(this.#isValidated ? 200 : status, reason)
    ) {
      this.#cache.chain.remove(this.#stale)
    }
  }

  #count(count: Count): void {
    if (!this.#isCounted && (count === 'revalidations' || !this.#client.isBackground))
      this.#cache.counts[count]++
    this.#isCounted = true
  }
}
