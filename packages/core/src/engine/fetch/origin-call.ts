/**
 * The request that calls the handler for a fetch. It turns the handler's response into a decision:
 *
 *   prepare   open the stale entry, and choose the conditions to send
 *   review    the handler has answered: a 304 or a failure is swapped for the stale entry
 *   conclude  the hooks have run: the fetch stores, freshens, delegates or ends
 */

import { randomUUID } from 'node:crypto'
import { Readable } from 'node:stream'
import type { Awaitable, Body, Draft, WriteHints } from '../../contract/types.js'
import { type Fields, firstLine } from '../../http/fields.js'
import { isOriginFailure } from '../../http/status.js'
import { NOT_MODIFIED } from '../../policy/delivery.js'
import { type Candidate, draftOf, type HandlerResponse, type Labels } from '../../policy/draft.js'
import { hasLifetime, ttlOf } from '../../policy/freshness.js'
import type { Forward, Outcome, RequestStatus } from '../../policy/outcome.js'
import { isWorthFetchingWhole, lengthIfWhole, withoutContentRange } from '../../policy/partial.js'
import { isLasting, type Reason, type WaitLimit } from '../../policy/reasons.js'
import type { CacheRequest } from '../../policy/request.js'
import { mayCoverError } from '../../policy/reuse.js'
import { refuseOutright } from '../../policy/storability.js'
import {
  type Conditions,
  conditionsFor,
  confirms,
  headConfirms,
  headContradicts,
  NO_CONDITIONS,
  supersedes,
  updatedResponse,
} from '../../policy/validation.js'
import { type Answer, answerFromProvider } from '../answer.js'
import { andThen } from '../awaitable.js'
import { closeBody } from '../bodies.js'
import type { Cache } from '../cache.js'
import type { Client } from '../client.js'
import type { Found } from '../providers/chain.js'
import { SharedBody } from './body.js'
import type { Fetch } from './fetch.js'

/** How the request came to call the handler. */
export interface Circumstances {
  readonly fwd: Forward
  /** The fetch that it waited for failed. */
  readonly hasOriginFailed: boolean
  readonly limit: WaitLimit | undefined
  /** When, by `performance.now()`, the client will have waited for `lockMaxAge`. */
  readonly deadline: number
  /** No earlier response has shown that this one will be of no use to others. */
  readonly isPromising: boolean
}

/** A fetched or validated response, once every hook has had its say. */
export interface Conclusion extends Pick<Candidate, 'options' | 'groups'> {
  /** What the handler sent, or the stored response that `review` put in its place. */
  readonly response: HandlerResponse
  readonly finalHeaders: Fields
  readonly fromHooks: Fields | undefined
  readonly rewritten: boolean
  readonly hints: WriteHints
  /** The handler's body, for the cache to own. */
  readonly takeBody: () => Buffer | SharedBody
  /** Something that rules storing out, whatever the headers say. */
  readonly veto: Reason | undefined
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
    return Math.max(0, this.#circumstances.deadline - performance.now())
  }

  get hasLooseEnds(): boolean {
    return this.outcome === undefined || this.#standby !== undefined
  }

  prepare(): Awaitable<void> {
    const request = this.#request
    const stale = this.fetch.previous
    const nowMs = Date.now()
    request.keepHeaders()
    if (
      request.isConditional &&
      request.headers.range === undefined &&
      !request.isHead &&
      this.#cache.markers.has('strip', request, nowMs)
    ) {
      this.#cache.markers.delete('strip', request)
      this.conditions = NO_CONDITIONS
    }
    const canValidate = stale?.entry.hasValidator === true && stale.entry.meta.status < 300
    if (stale === undefined || !(canValidate || mayCoverError(stale.entry, request, nowMs))) return undefined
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
    const refusal = conclusion.veto ?? (this.outcome === undefined ? this.#keep(conclusion) : undefined)
    if (refusal !== undefined) this.#refuse(refusal, conclusion.response)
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

  /** Puts the response to whatever use it has, or says why it has none. */
  #keep(conclusion: Conclusion): Reason | undefined {
    const { response, finalHeaders, hints } = conclusion
    const request = this.#request
    const stale = this.fetch.previous
    if (this.#validated) return this.#store(conclusion, stale)
    if (request.isHead) return stale === undefined ? 'head' : this.#keepHead(conclusion, stale)

    const size = lengthIfWhole(response.status, response.headers, request)
    if (size !== undefined && (hints.expectedSize ?? size) === size) {
      const asWhole = {
        response: { ...response, status: 200, headers: withoutContentRange(response.headers) },
        finalHeaders: withoutContentRange(finalHeaders),
        hints: { ...hints, expectedSize: size },
      }
      return this.#store({ ...conclusion, ...asWhole }, undefined)
    }
    if ((response.status === 206 || response.status === 304) && request.isConditionalOrPartial) {
      this.#concludePartial(conclusion)
      return undefined
    }
    const wouldReplaceBetter =
      isOriginFailure(response.status) &&
      stale !== undefined &&
      stale.entry.usableUntilMs > Date.now() &&
      stale.entry.meta.status < 500
    return wouldReplaceBetter ? 'status' : this.#store(conclusion, undefined)
  }

  /** RFC 9111 §4.3.5. A HEAD that cannot vouch for the entry need not speak against it. */
  #keepHead(conclusion: Conclusion, stale: Found): Reason | undefined {
    const { response, finalHeaders, fromHooks, hints } = conclusion
    if (headConfirms(response, hints.expectedSize, stale.entry)) {
      const updated = updatedResponse(stale.entry.meta, response)
      return this.#store(
        { ...conclusion, response: updated, finalHeaders: { ...updated.headers, ...finalHeaders } },
        stale,
      )
    }
    const isOutdated =
      headContradicts(response, hints.expectedSize, stale.entry, Date.now()) ||
      refuseOutright({ status: response.status, headers: finalHeaders, fromHooks }, this.#request) !==
        undefined
    if (isOutdated) this.#dropStale('status', response.status)
    return 'head'
  }

  /** `kept` is the entry whose body the origin has confirmed. */
  #store(conclusion: Conclusion, kept: Found | undefined): Reason | undefined {
    const { response, finalHeaders, fromHooks, options, groups } = conclusion
    const { fetch } = this
    const request = this.#request
    const receivedAtMs = Date.now()
    const candidate = {
      response,
      finalHeaders,
      fromHooks,
      rewritten: kept ? kept.entry.meta.rewritten : conclusion.rewritten,
      filledWithCredentials: request.hasCredentials || kept?.entry.meta.filledWithCredentials === true,
      requestedAtMs: fetch.requestedAtMs,
      receivedAtMs,
      storedAtMs: kept?.entry.storedAtMs ?? receivedAtMs,
      // A handler can answer 304 before it has the data from which it learned these.
      options: kept?.entry.meta.options ? { ...kept.entry.meta.options, ...options } : options,
      groups: kept ? [...kept.entry.groups, ...(groups ?? [])] : groups,
    }
    let draft = draftOf(candidate, request, this)
    if (typeof draft === 'string') return draft

    let refusal = fetch.objectTo(draft)
    if (refusal !== undefined) return refusal
    const answer = this.#validated
    const wholeBody = answer && !answer.isPart && Buffer.isBuffer(answer.body) ? answer.body : undefined
    if (kept === undefined) refusal = fetch.store(draft, conclusion.hints, conclusion.takeBody)
    else if (kept.entry.variant === draft.variant && !kept.store.isFront) {
      draft = { ...draft, id: kept.entry.id }
      fetch.freshen(kept, draft, wholeBody)
    } else {
      // An update cannot change an entry's variant, nor give a front's copy back to the provider that lost it.
      refusal = fetch.store(draft, { expectedSize: kept.entry.size }, () => wholeBody ?? this.#reopen(kept))
    }
    if (refusal !== undefined) return refusal

    const { fwd, limit } = this.#circumstances
    const { markers } = this.#cache
    this.draft = draft
    this.outcome = {
      kind: 'stored',
      fwd,
      fwdStatus: this.#fwdStatus(response.status),
      ttl: ttlOf(draft, receivedAtMs),
      waitLimit: limit,
    }
    if (!hasLifetime(draft)) markers.set('whole', request, receivedAtMs)
    else for (const marker of ['whole', 'part'] as const) markers.delete(marker, request)
    const { status } = response
    fetch.whenDone((result) => result !== 'stored' && this.#learn(result, status))
    return undefined
  }

  #reopen(kept: Found): Buffer | SharedBody {
    const opened = this.#cache.chain.open(kept, undefined, this.#request)
    if (Buffer.isBuffer(opened)) return opened
    async function* chunks(): AsyncGenerator<Buffer> {
      const body: Body | undefined = await opened
      if (body === undefined) throw new Error('the stored body has gone')
      yield* Buffer.isBuffer(body) ? [body] : body
    }
    return new SharedBody(Readable.from(chunks()), this.#cache.space)
  }

  /** The client gets the origin's 206 or 304. If the whole response looks storable, another request fetches it. */
  #concludePartial({ response, finalHeaders, fromHooks, options }: Conclusion): void {
    const { fetch } = this
    const request = this.#request
    request.adopt(options)
    const { background, markers } = this.#cache
    const nowMs = Date.now()
    const partial = {
      status: response.status,
      headers: finalHeaders,
      ownHeaders: response.headers,
      fromHooks,
    }
    // A marker is not renewed by such an answer, so that the whole is tried again once in a while.
    const isMarked = !this.#circumstances.isPromising
    this.#dropStale('status', response.status)
    this.outcome = {
      kind: 'not-stored',
      fwd: this.#circumstances.fwd,
      fwdStatus: this.#fwdStatus(response.status),
      reason: 'status',
    }
    if (!isMarked && !isWorthFetchingWhole(partial, request, nowMs)) markers.set('part', request, nowMs)
    else if (!isMarked && !this.#client.canSendCopy)
      markers.set(response.status === 304 ? 'strip' : 'part', request, nowMs)
    else if (!isMarked) {
      const isSent = background.send(`fill ${fetch.lockId ?? request.target.key}`, this.#client, (result) => {
        if (result.kind === 'failed') markers.set('part', request, Date.now())
        fetch.end('status')
      })
      if (isSent) {
        fetch.delegate()
        return
      }
    }
    fetch.end('status')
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
    this.#learn(reason, status)
    this.fetch.end(reason, hasFailed ? 'origin-failed' : 'look-again')
  }

  /** What later requests should know of a response that was not stored. */
  #learn(reason: Reason, status: number | undefined): void {
    const request = this.#request
    if (status !== undefined && reason !== 'head') this.#dropStale(reason, status)
    // One failure is no reason to send a crowd to the origin; two in a row are no reason to keep it waiting.
    const isChance = status !== undefined && isOriginFailure(status) && !this.#circumstances.hasOriginFailed
    // One client's bad range must not keep the ranges of others from filling the cache.
    const isBadRange = request.headers.range !== undefined && (status === 400 || status === 416)
    if (!isLasting(reason) || isChance || isBadRange || request.isHead) return
    this.#cache.markers.set(request.isConditionalOrPartial ? 'part' : 'whole', request, Date.now())
  }

  #dropStale(reason: Reason, status: number): void {
    const stale = this.fetch.previous
    if (
      stale &&
      supersedes(
        stale.entry,
        status === 304 && this.#validated ? 200 : status,
        reason,
        this.#request,
        Date.now(),
      )
    ) {
      this.#cache.chain.remove(stale)
    }
  }

  /** Cache-Status gives the origin's status only where there was an entry to compare it with. */
  #fwdStatus(status: number | undefined): number | undefined {
    return this.fetch.previous && (this.#validated ? 304 : status)
  }
}
