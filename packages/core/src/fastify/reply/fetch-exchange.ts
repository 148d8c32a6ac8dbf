/**
 * The reply on which the handler runs for a fetch.
 *
 *     run --the handler sends--> first --the onSend hooks--> last
 *
 * Its client can go at any point: by leaving, or by being sent the stale entry because the handler is overdue. The
 * reply then carries on for the fetch alone, and `last` sends nothing. See departure.ts.
 */

import { Buffer } from 'node:buffer'
import { performance } from 'node:perf_hooks'
import type { FastifyReply } from 'fastify'
import { closeBody } from '../../engine/bodies.js'
import type { Answer } from '../../engine/deliver/answer.js'
import type { Decision } from '../../engine/events.js'
import type { OriginCall } from '../../engine/fetch/origin-call.js'
import type { Fields } from '../../http/fields.js'
import type { HandlerResponse } from '../../policy/draft.js'
import type { Reason } from '../../policy/reasons.js'
import { copyReply } from '../internals/objects.js'
import { Capture } from '../origin/capture.js'
import { answerOwnConditions, substituteConditions } from '../origin/conditions.js'
import { type ClientState, type Leader, outliveClient } from '../origin/departure.js'
import { closeListeners, type DepartureShield } from '../origin/departure-shield.js'
import { RawInterceptor } from '../origin/raw-interceptor.js'
import { vetoOf } from '../request/veto.js'
import { type Handler, warnOfUnreadableGroups } from '../route.js'
import { AnswerExchange } from './answer-exchange.js'
import { CachedExchange, type Visit } from './cached-exchange.js'
import type { SendDone } from './exchange.js'
import { setHandlerRunning } from './hook-headers.js'
import { discard } from './payload.js'
import { finishReplay } from './replay.js'
import { controlOf } from './reply-control.js'
import { glance, restoreHeaders, snapshot } from './reply-headers.js'
import { adoptRawHead, sendRawBody, sendRawHead } from './send-raw.js'
import { isClosed, onClose, onTakeover, resetOnFailure } from './watch-reply.js'

export class FetchExchange extends CachedExchange implements Leader {
  client: ClientState
  isSent = false
  sentPayload: unknown = undefined
  capture: Capture | undefined = undefined
  readonly earlierListeners: readonly unknown[]
  /** The stale entry, if it has taken the place of the handler's response. */
  #answer: Answer | undefined
  #shield: DepartureShield | undefined
  #overdueTimer: NodeJS.Timeout | undefined
  #restoreConditions: (() => void) | undefined
  #originMs: number | undefined
  /** Set once the handler has begun to write to the raw response, under `storeRaw`. */
  #raw: { readonly interceptor: RawInterceptor; readonly copiedHeaders: readonly string[] } | undefined
  /** The reply's headers when the handler was called. */
  #before: Fields
  readonly #call: OriginCall

  constructor(visit: Visit, reply: FastifyReply, call: OriginCall) {
    super(visit, reply)
    this.client = visit.background ? 'none' : 'present'
    this.#call = call
    this.#before = snapshot(reply)
    this.earlierListeners = closeListeners(reply)
  }

  /** Returns what the handler returns. */
  run(handler: Handler): unknown {
    const { request, reply } = this
    const call = this.#call
    const mayOutliveClient = call.isWorthFinishing || call.canCover
    if (call.conditions) this.#restoreConditions = substituteConditions(request, call.conditions)
    if (isClosed(reply)) this.abandon('incomplete')
    const { storeRaw } = this.visit.cacheRequest.route
    if (mayOutliveClient || storeRaw) this.#watchForTakeover()
    setHandlerRunning(reply, true)
    try {
      const result = handler(request, reply)
      if (result instanceof Promise && (mayOutliveClient || storeRaw)) {
        result.then(
          // If the handler returns nothing and the socket is destroyed, Fastify sends nothing, and the fetch would hang.
          () => this.hasBegun || this.#shield?.checkForDeparture(),
          // Fastify only logs the failure of a handler that has hijacked its reply.
          () => this.#raw?.interceptor.fail(),
        )
      }
      return result
    } finally {
      // A response that is out already, with no stale entry standing by, has left nothing to free.
      if (!reply.raw.writableEnded || call.hasLooseEnds) onClose(reply, () => this.#close())
      if (!this.isSent && mayOutliveClient && this.client === 'present' && call.outcome === undefined)
        this.#raiseShield()
      // A raw handler holds the client's own response, so no other can be sent in the meantime.
      if (!this.hasBegun && call.canCover && !call.fetch.previous?.entry.meta.raw)
        this.#overdueTimer = setTimeout(() => this.#coverDelay(), call.msUntilOverdue)
    }
  }

  override first(payload: unknown): unknown {
    const { reply } = this
    const { isHead, isConditional } = this.visit.cacheRequest
    const isFromHandler = !this.hasBegun
    this.hasBegun = true
    clearTimeout(this.#overdueTimer)
    if (this.visit.events.isWatched) this.#originMs ??= performance.now() - this.#call.fetch.startedAt
    this.#restoreConditions?.()
    // Anything but the handler's first response is an error page, for a hook or a stream that failed.
    if (!isFromHandler) this.#forgetResponse()
    if (this.#isRefusedAtSight(payload)) return payload

    const capture = new Capture(
      reply,
      payload,
      this.#before,
      this.#raw && { copiedHeaders: this.#raw.copiedHeaders },
    )
    const { response } = capture
    setHandlerRunning(reply, false)
    // A handler that was overdue may have seen the client's own conditions, which were put back for the hooks.
    const isAmbiguous = this.client === 'covered' && isConditional && response.headers.etag === undefined
    const answer = this.#call.review(
      response,
      isFromHandler && !isAmbiguous && this.#restoreConditions !== undefined,
    )
    if (answer !== undefined) {
      discard(capture.payload, response.status === 304)
      restoreHeaders(reply, this.#before)
      this.threw = false
      this.#answer = answer
      // Undefined would keep the handler's payload, so it stands for an empty body only where that is undefined too.
      return this.replay(answer) ?? (payload === undefined ? undefined : isHead ? '' : null)
    }

    this.capture = capture
    this.statusBeforeHooks = response.status
    if (this.hasSendHooks && !isHead && !this.threw) {
      const { cacheRequest, route } = this.visit
      this.inHooks = capture.protect(cacheRequest, route.runtime.cache.space, () => this.#call.bodyId())
    }
    return capture.payload
  }

  override last(sent: unknown, done: SendDone): void {
    const { reply } = this
    const call = this.#call
    const answer = this.#answer
    const capture = this.capture
    const response = answer?.response ?? capture?.response
    this.isSent = true
    let payload = response ? this.afterHooks(sent, response) : sent
    if (response !== undefined) this.#conclude(payload, response)

    const { draft } = call
    if (draft !== undefined || answer !== undefined) this.inHooks?.onStored?.()
    if (draft !== undefined && this.client === 'present') this.offerToQuickHandler(draft, payload)
    if (answer !== undefined) payload = finishReplay(reply, answer, payload, this.isUntouched(payload))
    else if (capture?.body !== undefined && !this.hasSendHooks) payload = capture.payload
    if (answer === undefined && this.#restoreConditions)
      payload = answerOwnConditions(reply, this.visit.cacheRequest, payload)

    const isStillArriving = draft !== undefined && capture?.body?.isOpen === true
    if (draft === undefined) capture?.body?.release()
    if (isStillArriving) this.#raiseShield()
    this.#takeOutcome()
    this.report(payload)
    if (this.client !== 'present') {
      discard(payload, false)
      payload = null
    }
    if (payload === null) capture?.stopReading()
    else resetOnFailure(reply, capture?.stream ?? answer?.body, payload)
    this.sentPayload = payload
    done(null, payload)
    if (!isStillArriving) this.#shield?.lift()
  }

  noteDeparture(): void {
    if (this.client === 'present') this.client = 'left'
    clearTimeout(this.#overdueTimer)
  }

  detach(): void {
    if (this.#shield?.replaceResponse()) this.#watchForTakeover()
  }

  abandon(reason: Reason): void {
    this.#call.abandon(reason)
    this.#takeOutcome()
    this.publish()
  }

  protected override via(): Decision['via'] {
    return this.client === 'covered' || this.client === 'none' ? 'refresh' : 'route'
  }

  protected override originMs(): number {
    return this.#originMs ?? performance.now() - this.#call.fetch.startedAt
  }

  /** With no hooks to come the headers are final, so a response that they rule out need not be captured. */
  #isRefusedAtSight(payload: unknown): boolean {
    const { reply } = this
    const isBuffered = typeof payload === 'string' || Buffer.isBuffer(payload)
    if (!isBuffered || this.hasSendHooks || this.threw || this.request.is404) return false
    const headers = glance(reply)
    return this.#call.refusesOutright(
      reply.statusCode,
      headers,
      this.visit.route.runtime.hookHeaders.of(reply, headers),
    )
  }

  #conclude(payload: unknown, response: HandlerResponse): void {
    const { reply, visit } = this
    const { runtime } = visit.route
    const capture = this.capture
    const finalHeaders = capture && !this.hasSendHooks ? capture.headers : snapshot(reply)
    const control = controlOf(reply)
    const isOrphan = this.client === 'left'
    this.#call.conclude({
      response,
      finalHeaders,
      fromHooks: runtime.hookHeaders.of(reply, capture?.headers ?? response.headers),
      rewritten: !this.isIntact(payload) || finalHeaders.etag !== response.headers.etag,
      hints: capture?.hints(visit.cacheRequest.isHead) ?? {},
      takeBody: () => (capture as Capture).takeBody(runtime.cache.space),
      options: control?.options,
      groups: control?.groups,
      veto: this.threw
        ? 'error'
        : (control?.veto ?? vetoOf(visit, reply, capture, this.statusBeforeHooks, isOrphan)),
    })
    const { outcome } = this.#call
    if (outcome?.kind === 'not-stored' && outcome.reason === 'bad-groups')
      warnOfUnreadableGroups(runtime, this.request, 'Cache-Groups')
  }

  #watchForTakeover(): void {
    const { reply } = this
    const { raw } = reply
    if (!this.visit.cacheRequest.route.storeRaw) {
      onTakeover(reply, () => !this.hasBegun && reply.raw === raw && this.abandon('hijacked'))
      return
    }
    new RawInterceptor(raw, {
      isHandlerWriting: () => !this.hasBegun && (this.client !== 'covered' || reply.raw === raw),
      onHead: (interceptor) => this.#takeRaw(interceptor),
      onEnd: () => reply.hijack(),
    })
  }

  /** Takes a raw response through `first` and `last`, with no hooks between them. */
  #takeRaw(interceptor: RawInterceptor): void {
    const { reply } = this
    const { response, originals, body } = interceptor
    // An entry that was stored before the hooks must not be sent without them.
    if (this.hasSendHooks && !this.#call.fetch.previous?.entry.meta.raw) this.#call.close()
    this.hasSendHooks = false
    const { copiedHeaders, before } = adoptRawHead(reply, response, this.#before)
    this.#raw = { interceptor, copiedHeaders }
    this.#before = before
    this.last(this.first(body), (_error, payload) => {
      if (payload === body) interceptor.letGo()
      sendRawHead(reply, response, originals)
      // A write to a closed connection would pass for the handler's own look at it.
      if (payload !== body && this.client !== 'left') sendRawBody(payload, response, originals, body)
    })
  }

  #raiseShield(): void {
    this.#shield ??= outliveClient(this, this.#call, this.visit.route.runtime.cache.fetches)
  }

  /** Sends the stale entry on a copy of the reply, and leaves this one to the handler. */
  #coverDelay(): void {
    const { reply } = this
    const covered = this.threw || reply.sent || reply.raw.headersSent ? undefined : this.#call.coverDelay()
    if (covered === undefined) return
    const copy = copyReply(reply)
    this.client = 'covered'
    this.outcome = covered.outcome
    this.detach()
    this.#restoreConditions?.()
    restoreHeaders(copy, this.#before)
    setHandlerRunning(copy, false)
    this.visit.route.runtime.cache.fetches.adopt(this.#call.fetch)
    new AnswerExchange(this.visit, copy, covered.answer, 'stale', covered.outcome).send()
  }

  #forgetResponse(): void {
    this.#raw?.interceptor.fail()
    closeBody(this.#answer?.body)
    this.capture?.close(this.#call.draft !== undefined)
    this.#answer = undefined
    this.capture = undefined
    this.inHooks = undefined
    this.threw = true
  }

  #takeOutcome(): void {
    this.outcome = this.#call.outcome
    this.status = this.#call.status
  }

  #close(): void {
    clearTimeout(this.#overdueTimer)
    this.abandon(!this.hasBegun && this.reply.raw.writableEnded ? 'hijacked' : 'incomplete')
    this.#call.close()
    closeBody(this.#answer?.body)
    this.capture?.close(this.#call.draft !== undefined)
  }
}
