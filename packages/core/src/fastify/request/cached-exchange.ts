import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Answer, Client } from '../../engine/answer.js'
import { closeBody } from '../../engine/bodies.js'
import { Flow, type Step } from '../../engine/flow.js'
import { parseHttpDate } from '../../http/dates.js'
import { type Fields, firstLine } from '../../http/fields.js'
import { isStorableStatus } from '../../http/status.js'
import { isNotModified } from '../../policy/delivery.js'
import type { HandlerResponse } from '../../policy/draft.js'
import type { Reason } from '../../policy/reasons.js'
import type { CacheRequest } from '../../policy/request.js'
import { isEventStream } from '../../policy/storability.js'
import { type BodyInHooks, isPassedOn } from '../response/body-in-hooks.js'
import { Capture } from '../response/capture.js'
import {
  discard,
  inKind,
  isStreamed,
  isUnreadResponse,
  streamOf,
  unwrapResponse,
} from '../response/payload.js'
import { beginReplay, finishReplay, sendNoContent, statusForHooks } from '../response/replay.js'
import { glance, restoreHeaders, setHeaders, snapshot } from '../response/reply-headers.js'
import { isClosed, onClose, onTakeover } from '../response/watch-reply.js'
import { type Route, routeGroupsOf } from '../route.js'
import { substituteConditions } from './conditions.js'
import { Exchange, type SendDone } from './exchange.js'
import { isRefresh, refresh } from './refresh.js'
import { cameStraight } from './request-listeners.js'

export type Handler = (request: FastifyRequest, reply: FastifyReply) => unknown

/** Carries out a Flow's steps on a Fastify reply: the handler is the origin, and an entry is sent in its place. */
export class CachedExchange extends Exchange implements Client {
  /** The stored or storable body while it passes through the hooks. */
  inHooks: BodyInHooks | undefined
  #phase: 'looking' | 'answering' | 'fetching' | 'hooks' | 'sent' = 'looking'
  #answer: Answer | undefined
  #capture: Capture | undefined
  /** The reply's headers when the handler was called. */
  #before: Fields | undefined
  #restoreConditions: (() => void) | undefined
  /** A hook has set the status, perhaps for this request alone. The key tells that apart; a quick hit could not. */
  readonly #hasEarlyStatus: boolean
  readonly #route: Route
  readonly #cacheRequest: CacheRequest
  readonly #flow: Flow

  constructor(route: Route, request: FastifyRequest, reply: FastifyReply, cacheRequest: CacheRequest) {
    super(request, reply, cacheRequest.settings, cacheRequest.hostname)
    this.#hasEarlyStatus = reply.statusCode !== 200
    this.#route = route
    this.#cacheRequest = cacheRequest
    this.#flow = new Flow(route.runtime.cache, cacheRequest, this)
  }

  get isGone(): boolean {
    // A handler timeout can answer while the request waits.
    return this.#phase !== 'looking' || this.threw || this.reply.sent || isClosed(this.reply)
  }

  get isBackground(): boolean {
    return isRefresh(this.request)
  }

  get hasSendHooks(): boolean {
    return this.#route.hasSendHooks
  }

  /** A copy starts at Fastify, and would lack whatever code ahead of it did to the request or the response. */
  get canRefresh(): boolean {
    return cameStraight(this.request)
  }

  refresh(): Promise<void> {
    return refresh(this.request)
  }

  routeGroups(): readonly string[] | undefined {
    return routeGroupsOf(this.#route, this.request)
  }

  /** Returns what a handler returns. */
  run(handler: Handler): unknown {
    const step = this.#flow.start()
    if (!(step instanceof Promise)) return this.#take(step, handler)
    return step.then((settled) => {
      if (this.isGone) {
        if (settled.kind === 'answer') closeBody(settled.body)
        this.#flow.close()
        return this.reply
      }
      // From a promise, undefined would mean "send nothing now". The reply means "wait until it is sent".
      const result = this.#take(settled, handler)
      return result === undefined ? this.reply : result
    })
  }

  /** Fastify sends nothing on behalf of an async handler that returns while its response has no bytes out yet. */
  override isRedundant(payload: unknown): boolean {
    const status = this.#answer ? statusForHooks(this.#answer) : this.#capture?.response.status
    const isUnderWay = this.#phase === 'hooks' || this.#phase === 'sent'
    return isUnderWay && payload === undefined && !this.threw && this.reply.statusCode === status
  }

  override first(payload: unknown): unknown {
    const phase = this.#phase
    this.#phase = 'hooks'
    if (phase === 'answering' && !this.threw) return this.#replay(this.#answer as Answer)

    // Anything but the handler's first response is an error page, for a lookup, a hook or a stream that failed.
    if (phase !== 'fetching') this.#forget()
    if (this.#before === undefined) return payload
    const wasAsked = this.#restoreConditions !== undefined && phase === 'fetching'
    if (wasAsked) this.#restoreConditions?.()

    if (this.#isRefusedAtSight(payload)) return payload

    const capture = new Capture(this.reply, payload, this.#before)
    const { response } = capture
    const answer = this.#flow.review(response, wasAsked)
    if (answer !== undefined) {
      discard(capture.payload, response.status === 304)
      restoreHeaders(this.reply, this.#before)
      this.threw = false
      return this.#replay(answer) ?? (this.#cacheRequest.isHead ? '' : null)
    }

    this.#capture = capture
    const mayBeStored = !this.#cacheRequest.isHead && !this.threw && isStorableStatus(response.status)
    if (this.hasSendHooks && mayBeStored && !isEventStream(response.headers)) {
      capture.protect()
      this.inHooks = {
        id: () => this.#flow.bodyId(),
        payload: capture.payload,
        source: capture.tap,
        bytes: capture.bytes,
      }
    }
    return capture.payload
  }

  override last(sent: unknown, done: SendDone): void {
    const { reply } = this
    const answer = this.#answer
    const capture = this.#capture
    const response = answer?.response ?? capture?.response
    let payload = sent
    this.#phase = 'sent'
    if (response !== undefined && this.hasSendHooks) payload = this.#afterHooks(payload, response)

    const { inHooks } = this
    const isIntact = !this.hasSendHooks || isPassedOn(inHooks, payload)
    const isUntouched = isIntact && !inHooks?.isCoded
    if (response !== undefined && this.#before !== undefined)
      payload = this.#conclude(payload, response, isIntact)

    const { draft, outcome } = this.#flow
    if (draft !== undefined || answer !== undefined) inHooks?.onStored?.()
    const entry = draft ?? (outcome?.kind === 'hit' ? answer?.entry : undefined)
    const isRepeatable = !inHooks?.isPlaceholder && !this.#hasEarlyStatus
    if (entry !== undefined && this.#cacheRequest.settings.quickHandler && isRepeatable) {
      this.#route.runtime.quick?.learn(
        this.#route,
        reply,
        this.#cacheRequest,
        entry,
        isUntouched ? entry : payload,
      )
    }

    if (answer !== undefined) payload = finishReplay(reply, answer, payload, isUntouched)
    else if (this.#restoreConditions && capture?.isStreamed === false)
      payload = this.#answerConditions(payload)
    this.outcome = outcome
    this.report()
    done(null, payload)
  }

  #take(step: Step, handler: Handler): unknown {
    const { request, reply } = this
    if (step.kind === 'answer') {
      this.#answer = step
      this.#phase = 'answering'
      if (step.body !== undefined && !Buffer.isBuffer(step.body)) onClose(reply, () => closeBody(step.body))
      // `first` supplies the payload, which keeps Fastify from serialising it or guessing its type.
      reply.send()
      if (!reply.sent) return reply
    } else if (step.kind === 'fetch') {
      this.#phase = 'fetching'
      this.#before = snapshot(reply)
      if (step.conditions) this.#restoreConditions = substituteConditions(request, step.conditions)
      if (isClosed(reply)) this.#flow.abandon('incomplete')
      if (step.isLeader) onTakeover(reply, () => this.#phase === 'fetching' && this.#flow.abandon('hijacked'))
      try {
        return handler(request, reply)
      } finally {
        // A response that is out already, with no stale entry standing by, has left nothing to free.
        if (!reply.raw.writableEnded || this.#flow.hasLooseEnds) onClose(reply, () => this.#close())
      }
    } else if (step.kind === 'unavailable') {
      // RFC 9111 §5.2.1.7.
      reply.code(504).type('text/plain; charset=utf-8').send('No stored response satisfies only-if-cached.\n')
    }
    return undefined
  }

  /** With no hooks to come the headers are final, so a response that they rule out need not be captured. */
  #isRefusedAtSight(payload: unknown): boolean {
    const isBuffered = typeof payload === 'string' || Buffer.isBuffer(payload)
    if (!isBuffered || this.hasSendHooks || this.threw || this.request.is404) return false
    return this.#flow.refusesOutright(this.reply.statusCode, glance(this.reply))
  }

  #replay(answer: Answer): unknown {
    const { hasSendHooks } = this.#route
    const { entry, body, isPart } = answer
    const source = hasSendHooks && isStreamed(entry.meta.payload) ? streamOf(body) : undefined
    beginReplay(this.reply, answer, this.#cacheRequest.isHead)
    this.#answer = answer
    // Fastify's HEAD route keeps a Content-Length only if it is given a stream.
    if (!hasSendHooks) return this.#cacheRequest.isHead ? streamOf(undefined) : body

    const payload = inKind(source ?? body, entry.meta.payload)
    this.inHooks = {
      id: () => entry.id,
      payload,
      source,
      bytes: Buffer.isBuffer(body) ? body : undefined,
      isPlaceholder: body === undefined || isPart,
    }
    return payload
  }

  /** Does now what Fastify does with a fetch Response after the hooks, so that the final headers are known. */
  #afterHooks(payload: unknown, { pinnedHeaders, headers }: HandlerResponse): unknown {
    for (const name of pinnedHeaders) setHeaders(this.reply, { [name]: headers[name] })
    if (!isUnreadResponse(payload)) return payload
    unwrapResponse(payload, this.reply)
    return payload.body
  }

  #conclude(payload: unknown, response: HandlerResponse, isIntact: boolean): unknown {
    const answer = this.#answer
    const capture = this.#capture
    const finalHeaders = capture && !this.hasSendHooks ? capture.headers : snapshot(this.reply)
    const fill = this.#flow.conclude({
      response,
      finalHeaders,
      rewritten: !isIntact || finalHeaders.etag !== response.headers.etag,
      hints: capture?.hints(this.#cacheRequest.isHead) ?? {},
      wholeBody: answer && !answer.isPart && Buffer.isBuffer(answer.body) ? answer.body : undefined,
      veto: this.#veto(answer ? statusForHooks(answer) : response.status),
    })
    return capture ? capture.feed(fill, payload) : payload
  }

  #veto(statusBeforeHooks: number): Reason | undefined {
    const capture = this.#capture
    const status = this.reply.statusCode
    if (this.threw || capture?.isSendable === false) return 'error'
    // A hook that answers the client's condition leaves a whole response behind, unless that is a stream.
    const isAnsweredByHook = status === 304 && statusBeforeHooks === 200 && !capture?.isStreamed
    // The not-found handler has hooks of its own, which a hit would skip.
    if ((status !== statusBeforeHooks && !isAnsweredByHook) || this.request.is404) return 'status'
    // A failed pipeline has taken the socket away, and Fastify no longer reports the forwarded host that is in the key.
    if (this.request.raw.socket === null) return 'incomplete'
    if (capture?.tap?.hasLostChunks) return 'busy'
    // Hooks may have read from a stream that was passed on without a tap.
    const isUntapped = this.hasSendHooks && capture?.isStreamed && capture.tap === undefined
    return isUntapped && isEventStream(capture.headers) ? 'event-stream' : undefined
  }

  /** The origin was asked about our entry and sent a new response, which the client may have already. */
  #answerConditions(payload: unknown): unknown {
    const { reply } = this
    const headers = snapshot(reply)
    const nowMs = Date.now()
    const etag = firstLine(headers.etag)
    const modifiedAtMs = parseHttpDate(firstLine(headers['last-modified']), nowMs)
    const isKnown =
      reply.statusCode === 200 && isNotModified(this.#cacheRequest.headers, { etag, modifiedAtMs }, nowMs)
    return isKnown ? sendNoContent(reply, 304, payload, false) : payload
  }

  /** Drops the response that was under way. */
  #forget(): void {
    closeBody(this.#answer?.body)
    this.#capture?.tap?.destroy()
    this.#answer = undefined
    this.#capture = undefined
    this.inHooks = undefined
    this.threw = true
  }

  #close(): void {
    if (this.#phase === 'fetching' && this.reply.raw.writableEnded) this.#flow.abandon('hijacked')
    this.#flow.close()
    closeBody(this.#answer?.body)
    this.#capture?.tap?.destroy()
  }
}
