/**
 * The request that calls the handler for a fetch. It turns the handler's response into a decision:
 *
 *   prepare   open the stale entry, and choose the conditions to send
 *   review    the handler has answered: a 304 or a failure is swapped for the stale entry
 *   conclude  the hooks have run: the fetch stores or freshens (keep.ts), or else delegates or ends (aftermath.ts)
 */

import { randomUUID } from 'node:crypto'
import { performance } from 'node:perf_hooks'
import { Readable } from 'node:stream'
import type { Awaitable, Draft } from '../../contract/types.js'
import { type Fields, firstLine } from '../../http/fields.js'
import { isOriginFailure } from '../../http/status.js'
import { NOT_MODIFIED } from '../../policy/delivery.js'
import type { HandlerResponse, Labels } from '../../policy/draft.js'
import { ttlOf } from '../../policy/freshness.js'
import type { Forward, Outcome, RequestStatus } from '../../policy/outcome.js'
import type { Reason, WaitLimit } from '../../policy/reasons.js'
import type { CacheRequest } from '../../policy/request.js'
import { mayCoverError } from '../../policy/reuse.js'
import { refuseOutright } from '../../policy/storability.js'
import {
  type Conditions,
  conditionsFor,
  confirms,
  NO_CONDITIONS,
  updatedResponse,
} from '../../policy/validation.js'
import { andThen } from '../awaitable.js'
import { closeBody } from '../bodies.js'
import type { Cache } from '../cache.js'
import type { Client } from '../client.js'
import { type Answer, answerFromProvider } from '../deliver/answer.js'
import { dropIfOutdated, fetchWholeAfterPart, noteRefusal, noteStored } from './aftermath.js'
import type { Fetch } from './fetch.js'
import { type Conclusion, keepResponse } from './keep.js'

/** How the request came to call the handler. */
export interface Circumstances {
  readonly fwd: Forward
  /** The fetch that it waited for failed. */
  readonly hasOriginFailed: boolean
  readonly limit: WaitLimit | undefined
  /** When the request first missed, by `performance.now()`. */
  readonly since: number
  /** No earlier response has shown that this one will be of no use to others. */
  readonly isPromising: boolean
}

export class OriginCall implements Labels {
  readonly fetch: Fetch
  /** To be sent in place of the client's own. */
  conditions: Conditions | undefined
  status: RequestStatus = 'miss'
  /** Undefined until something has been decided. */
  outcome: Outcome | undefined
  /** What is being stored, or has been freshened. */
  draft: Draft | undefined
  /** An answer from the stale entry, ready for `review`. It is this object's to close until `review` gives it away. */
  #standby: Answer | undefined
  /** The answer that a 304 has confirmed. */
  #validated: Answer | undefined
  #bodyId: string | undefined
  readonly #cache: Cache
  readonly #request: CacheRequest
  readonly #client: Client
  readonly #circumstances: Circumstances

  constructor(cache: Cache, fetch: Fetch, client: Client, circumstances: Circumstances) {
    this.fetch = fetch
    this.#cache = cache
    this.#request = fetch.request
    this.#client = client
    this.#circumstances = circumstances
  }

  /** Whether the fetch should go on if its client leaves before the headers have come. */
  get isWorthFinishing(): boolean {
    return this.#circumstances.isPromising && !this.#request.isHead
  }

  /** Whether the stale entry could stand in for a response that does not come. */
  get canCover(): boolean {
    const entry = this.#standby?.entry
    if (entry === undefined || this.#client.background) return false
    return mayCoverError(entry, this.#request, Date.now()) && !this.fetch.isPurged(entry)
  }

  get msUntilOverdue(): number {
    return Math.max(0, this.#circumstances.since + this.#request.settings.lockMaxAgeMs - performance.now())
  }

  get hasLooseEnds(): boolean {
    return this.outcome === undefined || this.#standby !== undefined
  }

  prepare(): Awaitable<void> {
    const request = this.#request
    const stale = this.fetch.previous
    request.keepHeaders()
    if (
      request.isConditional &&
      request.headers.range === undefined &&
      !request.isHead &&
      this.#cache.markers.has('strip', request, Date.now())
    ) {
      this.#cache.markers.delete('strip', request)
      this.conditions = NO_CONDITIONS
    }
    if (stale === undefined) return undefined
    const nowMs = Date.now()
    const canValidate = stale.entry.hasValidator && stale.entry.meta.status < 300
    if (!(canValidate || mayCoverError(stale.entry, request, nowMs))) return undefined
    // The body is opened first, so that an eviction cannot leave us with a 304 and nothing to send.
    return andThen(answerFromProvider(this.#cache.chain, stale, request, this.#client, nowMs), (answer) => {
      this.#standby = answer
      if (answer && canValidate) this.conditions = conditionsFor(stale.entry.meta)
    })
  }

  /** The answer to send instead of the handler's, if any. `isReplyToConditions` is false for an error page that follows. */
  review(sent: HandlerResponse, isReplyToConditions: boolean): Answer | undefined {
    const answer = this.#standby
    if (answer === undefined) return undefined
    const { entry } = answer
    // RFC 9110 §13.1.2: to a POST, this is how an origin says that If-None-Match has matched.
    const isMatch =
      sent.status === 412 &&
      this.#request.method === 'POST' &&
      this.conditions?.['if-none-match'] !== undefined
    const response = isMatch && isReplyToConditions ? { ...sent, status: 304, headers: {} } : sent

    if (response.status === 304 && isReplyToConditions && this.conditions !== NO_CONDITIONS) {
      this.#standby = undefined
      this.#validated = answer
      this.status = 'revalidated'
      if (confirms(response, entry.meta))
        return { ...answer, response: updatedResponse(entry.meta, response), isValidated: true }
      // RFC 9111 §4.3.4 forbids the update. The 304 did answer our validator, so the body is sent a last time.
      this.#refuse('validator-mismatch', response)
      return answer
    }

    if (!isOriginFailure(response.status) || !this.canCover) return undefined
    this.#standby = undefined
    this.status = 'stale'
    this.#refuse('origin-error', response, ttlOf(entry, Date.now()))
    this.fetch.previous?.store.touch(entry)
    return answer
  }

  /** Gives the stale entry to a client that has waited long enough. The fetch goes on, and can still validate it. */
  coverDelay(): { readonly answer: Answer; readonly outcome: Outcome } | undefined {
    const answer = this.#standby
    if (answer === undefined || !this.canCover) return undefined
    if (answer.body instanceof Readable)
      this.#standby = { ...answer, body: undefined, isPart: false, delivery: NOT_MODIFIED }
    this.fetch.previous?.store.touch(answer.entry)
    const ttl = ttlOf(answer.entry, Date.now())
    return {
      answer,
      outcome: { kind: 'not-stored', fwd: this.#circumstances.fwd, ttl, reason: 'origin-slow' },
    }
  }

  /** `conclude` for the commonest refusals, which need only the final status and headers. False if none applies. */
  refusesOutright(status: number, headers: Fields, fromHooks: Fields | undefined): boolean {
    const request = this.#request
    const isPlain =
      this.outcome === undefined &&
      !this.fetch.previous &&
      !request.isHead &&
      status !== 206 &&
      status !== 304
    const reason = isPlain ? refuseOutright({ status, headers, fromHooks }, request) : undefined
    if (reason !== undefined) this.#refuse(reason, { status, headers })
    return reason !== undefined
  }

  conclude(conclusion: Conclusion): void {
    const { veto, response } = conclusion
    if (response.status === 206) this.#cache.markers.set('ranges', this.#request, Date.now())
    if (veto !== undefined) this.#refuse(veto, response)
    if (this.outcome !== undefined) return
    const context = { cache: this.#cache, fetch: this.fetch, labels: this, validated: this.#validated }
    const kept = keepResponse(context, conclusion)
    if (kept === 'partial') this.#passOnPart(conclusion)
    else if (typeof kept === 'string') this.#refuse(kept, response)
    else this.#accept(kept)
  }

  /** The response will not be complete, or the cache will not see it. */
  abandon(reason: Reason): void {
    if (this.outcome === undefined) this.#refuse(reason, undefined)
    else if (this.fetch.phase === 'receiving') this.fetch.end(reason)
  }

  /** The client has gone before the handler was called. */
  cancel(): void {
    this.fetch.end('incomplete')
    this.close()
  }

  /** Call when the handler's reply is over. */
  close(): void {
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

  #accept(draft: Draft): void {
    const { fwd, limit } = this.#circumstances
    const { status, receivedAtMs } = draft.meta
    const ttl = ttlOf(draft, receivedAtMs)
    this.draft = draft
    this.outcome = { kind: 'stored', fwd, fwdStatus: this.#fwdStatus(status), ttl, waitLimit: limit }
    noteStored(this.#cache, this.#request, draft)
    this.fetch.whenDone((result) => result !== 'stored' && this.#noteRefusal(result, status))
  }

  /** The client gets the origin's 206 or 304, and the waiters wait on if another request is to fetch the whole. */
  #passOnPart(conclusion: Conclusion): void {
    const { fetch } = this
    const { fwd, isPromising } = this.#circumstances
    const { status } = conclusion.response
    this.outcome = { kind: 'not-stored', fwd, fwdStatus: this.#fwdStatus(status), reason: 'status' }
    dropIfOutdated(this.#cache, fetch, 'status', status)
    // Under a marker nothing is tried and the marker is not renewed, so the whole is tried again once in a while.
    if (isPromising && fetchWholeAfterPart(this.#cache, fetch, this.#client, conclusion)) fetch.delegate()
    else fetch.end('status')
  }

  /** Ends the fetch with nothing stored. `response` is undefined if none came. */
  #refuse(
    reason: Reason,
    response: Pick<HandlerResponse, 'status' | 'headers'> | undefined,
    ttl?: number,
  ): void {
    const isFirst = this.outcome === undefined
    const status = response?.status
    this.outcome = {
      kind: 'not-stored',
      fwd: this.#circumstances.fwd,
      fwdStatus: this.#fwdStatus(status),
      ttl,
      reason,
    }
    const hasFailed = reason === 'origin-slow' || (status !== undefined && isOriginFailure(status))
    const stale = this.fetch.previous
    // A background request's failure is noted by whoever sent it, who also hears of those in hooks.
    if (hasFailed && stale !== undefined && !this.#client.background) {
      this.#cache.backoff.failed(
        stale.entry,
        this.#request,
        firstLine(response?.headers['retry-after']),
        Date.now(),
      )
    }
    if (!isFirst) return
    this.#noteRefusal(reason, status)
    this.fetch.end(reason, hasFailed ? 'origin-failed' : 'look-again')
  }

  #noteRefusal(reason: Reason, sentStatus: number | undefined): void {
    // A 304 to the cache's own validators speaks for the whole response.
    const status = sentStatus === 304 && this.#validated ? 200 : sentStatus
    noteRefusal(this.#cache, this.fetch, {
      reason,
      status,
      followsFailure: this.#circumstances.hasOriginFailed,
    })
  }

  /** Cache-Status gives the origin's status only where there was an entry to compare it with. */
  #fwdStatus(status: number | undefined): number | undefined {
    return this.fetch.previous && (this.#validated ? 304 : status)
  }
}
