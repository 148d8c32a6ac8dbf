/**
 * A request that the cache takes part in. Whether it is sent an entry or the handler's response, the way is the same:
 *
 *     looking-up --a hit--> answering ---------------------> in-hooks --> sent
 *          \--a miss--> fetching --the handler sends--> taken --/
 *
 * The first client of a fetch can leave, or be sent a stale entry on a copy of its reply. This reply then goes through
 * the hooks for the fetch alone, because their final headers decide what is stored, and sends nothing.
 */

import { AsyncResource } from 'node:async_hooks'
import { Buffer } from 'node:buffer'
import { performance } from 'node:perf_hooks'
import type { Readable } from 'node:stream'
import type { FastifyReply } from 'fastify'
import type { Body, Draft } from '../../contract/types.js'
import { closeBody, discard, kindOf } from '../../engine/bodies.js'
import type { BackgroundRequest, BackgroundResponse } from '../../engine/client.js'
import { decodedAnswer, needsDecodingForHooks } from '../../engine/coding/decoded-answer.js'
import type { Form } from '../../engine/coding/forms.js'
import { type Recoded, Recoding } from '../../engine/coding/recode.js'
import type { Answer } from '../../engine/deliver/answer.js'
import {
  answerOwnConditions,
  beginReplay,
  finishReplay,
  refuseUnavailable,
} from '../../engine/deliver/replay.js'
import type { Decision } from '../../engine/events.js'
import type { Fetch, FirstClient } from '../../engine/fetch/fetch.js'
import type { Source } from '../../engine/fetch/fetched-response.js'
import { headOf } from '../../engine/fetch/fetched-response.js'
import type { Step } from '../../engine/lookup.js'
import { dismiss, Lookup } from '../../engine/lookup.js'
import type { Outcome, RequestStatus } from '../../policy/outcome.js'
import type { CacheRequest } from '../../policy/request.js'
import type { ReplyOwner } from '../origin/handler-origin.js'
import { HandlerOrigin } from '../origin/handler-origin.js'
import { canRepeat, repeat } from '../request/repeat.js'
import { groupsOf } from '../request/user-functions.js'
import type { Handler, Route } from '../route.js'
import { OFFERED_CODINGS, scopeOf, warnOfUnreadableGroups } from '../route.js'
import type { BodyInHooks } from './body-in-hooks.js'
import { entryInHooks, fetchedInHooks, isPassedOn, isWatched, payloadOf } from './body-in-hooks.js'
import { concludeMiss, type RouteMiss } from './conclude-miss.js'
import { Exchange, resumeHooks } from './exchange.js'
import type { SendDone } from './payload.js'
import { applyPinned, streamOf } from './payload.js'
import { controlOf } from './reply-control.js'
import { currentHeaders, restoreHeaders } from './reply-headers.js'
import { keepCopiedHeaders, sendRawBody, sendRawHead } from './send-raw.js'
import { isClosed, onClose, resetOnFailure } from './watch-reply.js'

type State =
  | { readonly phase: 'looking-up' | 'fetching' }
  | { readonly phase: 'answering'; readonly answer: Answer }
  /** The fetch has what the handler `sent`, and may hold it until a stream's first byte. Then `done` starts the hooks. */
  | { readonly phase: 'taken'; readonly status: number; readonly sent: unknown; readonly done: SendDone }
  /** `source` is undefined for a response that the cache has no use for, such as the error page that follows a hit. */
  | { readonly phase: 'in-hooks'; readonly status: number; readonly source: Source | undefined }
  | {
      readonly phase: 'sent'
      readonly status: number
      readonly source: Source | undefined
      readonly payload: unknown
    }

const LOOKING_UP: State = { phase: 'looking-up' }
const FETCHING: State = { phase: 'fetching' }

export class CachedExchange extends Exchange implements FirstClient, ReplyOwner {
  readonly route: Route
  readonly cacheRequest: CacheRequest
  /** The stored or storable body while it passes through the hooks. */
  inHooks: BodyInHooks | undefined
  #state = LOOKING_UP
  /** Set on a miss. */
  #miss: RouteMiss | undefined
  /** False also for a raw response, which goes past the hooks. */
  #hasSendHooks: boolean
  /** `compress` has decoded the entry for the hooks, so the source's body is not the one that is stored. */
  #isDecoded = false
  /** `compress` has changed the coding, whose header must not stay on an error page. */
  #isRecoded = false
  /** A hook has set the status, perhaps for this request alone. The key tells that apart; a quick hit could not. */
  readonly #hasEarlyStatus: boolean

  constructor(route: Route, reply: FastifyReply, cacheRequest: CacheRequest) {
    super(reply, scopeOf(route, cacheRequest))
    this.route = route
    this.cacheRequest = cacheRequest
    this.#hasSendHooks = route.config.hasSendHooks
    this.#hasEarlyStatus = reply.statusCode !== 200
  }

  /** While the request waited, its client has left or something else has answered it, such as a handler timeout. */
  get isGone(): boolean {
    return this.#state !== LOOKING_UP || this.failure !== undefined || this.reply.sent || isClosed(this.reply)
  }

  get isFirstClient(): boolean {
    return this.#miss !== undefined
  }

  get hasBegun(): boolean {
    return this.#state.phase === 'in-hooks' || this.#state.phase === 'sent'
  }

  get canTakeStale(): boolean {
    return this.failure === undefined && !this.reply.sent && !this.reply.raw.headersSent
  }

  get canRepeat(): boolean {
    return canRepeat(this.route, this.request)
  }

  /** Where this reply's response is from, once that is known. */
  get source(): Source | undefined {
    return 'source' in this.#state ? this.#state.source : undefined
  }

  repeat(background: BackgroundRequest): Promise<BackgroundResponse | undefined> {
    return repeat(this.route, this.request, background)
  }

  routeGroups(): readonly string[] | undefined {
    return groupsOf(this.cacheRequest.route, this.request)
  }

  /** Returns what a handler returns. */
  run(handler: Handler): unknown {
    const step = new Lookup(this.route.runtime.cache, this.cacheRequest, this).start()
    if (!(step instanceof Promise)) return this.#follow(step, handler)
    return step.then((settled) => {
      const result = this.isGone ? dismiss(settled) : this.#follow(settled, handler)
      // From a promise, undefined would mean "send nothing now". The reply means "wait until it is sent".
      return result === undefined ? this.reply : result
    })
  }

  override beforeHooks(payload: unknown, done: SendDone): void {
    const state = this.#state
    const { statusCode: status } = this
    // If an async handler returns while its send is pending, Fastify calls `send(undefined)`. Ignore that second call.
    if ('status' in state && payload === undefined && !this.failure && status === state.status) return
    if (state.phase === 'answering' && !this.failure) {
      this.#enterHooks({ kind: 'entry', answer: state.answer }, payload, done)
      return
    }
    // Anything else but the handler's first response is an error page, for a hook or a stream that failed.
    if (state !== FETCHING && state !== LOOKING_UP) this.#dropResponse()
    const miss = this.#miss
    if (miss === undefined || this.#isRefusedAtSight(miss, payload)) {
      this.#state = { phase: 'in-hooks', status, source: undefined }
      done(null, payload)
      return
    }
    const taken: State = { phase: 'taken', status, sent: payload, done }
    this.#state = taken
    miss.origin.receive(payload, state !== FETCHING)
    if (this.#state !== taken) return
    this.#state = {
      ...taken,
      done: AsyncResource.bind((_error: unknown, held: unknown) => resumeHooks(done, held)),
    }
  }

  take(source: Source): void {
    const state = this.#state
    if (state.phase !== 'taken') return
    if (source.kind === 'entry') {
      restoreHeaders(this.reply, this.#miss?.origin.before ?? {})
      this.failure = undefined
    }
    this.#enterHooks(source, state.sent, state.done)
  }

  takeStale(answer: Answer, outcome: Outcome): void {
    const copy = this.#miss?.origin.splitReply() as FastifyReply
    this.outcome = outcome
    new CachedExchange(this.route, copy, this.cacheRequest).#answer(answer, 'stale', outcome)
  }

  override afterHooks(sent: unknown, done: SendDone): void {
    const { reply, source } = this
    const status = 'status' in this.#state ? this.#state.status : reply.statusCode
    const fetch = this.#miss?.fetch
    let payload = source && this.#hasSendHooks ? applyPinned(reply, headOf(source), sent) : sent
    if (this.#miss) this.#conclude(this.#miss, payload, status)
    const draft = fetch?.conclusion.draft
    if (draft !== undefined || source?.kind === 'entry') this.inHooks?.onStored?.()
    if (source?.kind === 'origin' && source.fetched.reader && !this.#hasSendHooks)
      payload = payloadOf(source.fetched)

    const recoded = this.#recodingOf(payload)?.apply(this.route.runtime.cache.forms)
    if (!(recoded instanceof Promise)) {
      this.#finish(status, payload, recoded, done)
      return
    }
    const waiting = this.#state
    recoded
      .then((settled) => this.#state === waiting && this.#finish(status, payload, settled, done))
      .catch((error: Error) => {
        // A client that leaves closes the body that was being read for it, which is no failure.
        if (isClosed(reply)) this.#finish(status, null, undefined, done)
        else if (source && headOf(source).raw) reply.raw.destroy(error)
        else done(error)
      })
  }

  /** Whether `compress` will give this payload a form that is made only once, so that no hook need compress it. */
  willCompress(payload: unknown): boolean {
    return this.source?.kind === 'entry' && this.#recodingOf(payload)?.isSharedCompression === true
  }

  /** Undefined unless `compress` is on, and a client is waiting for a response that the cache has seen. */
  #recodingOf(payload: unknown): Recoding | undefined {
    const { cacheRequest, source } = this
    if (cacheRequest.coding === undefined || source === undefined || !this.#isPresent || this.background)
      return undefined
    return new Recoding(this, cacheRequest, {
      source,
      draft: this.#miss?.fetch.conclusion.draft,
      payload,
      isUntouched: this.#isUntouched(payload),
      offered: Reflect.get(this.request.raw, OFFERED_CODINGS),
    })
  }

  get #isPresent(): boolean {
    return (this.#miss?.fetch.clientState ?? 'present') === 'present'
  }

  /** `fromHooks` is the payload as the hooks left it. */
  #finish(status: number, fromHooks: unknown, recoded: Recoded | undefined, done: SendDone): void {
    const { reply, source } = this
    const fetch = this.#miss?.fetch
    const isPresent = this.#isPresent
    const isUntouched = recoded?.isUntouched ?? this.#isUntouched(fromHooks)
    let payload = recoded ? recoded.payload : fromHooks
    const repeatable =
      fetch?.conclusion.draft ??
      (source?.kind === 'entry' && this.outcome?.kind === 'hit' && source.answer.entry)
    const ownBody = this.#isDecoded && source?.kind === 'entry' ? source.answer.body : repeatable
    if (repeatable && isPresent && recoded?.isRepeatable !== false)
      this.#offerToQuickHandler(repeatable, isUntouched && !recoded?.form ? ownBody : payload, recoded?.form)
    if (payload !== fromHooks) {
      this.#isRecoded = true
      if (kindOf(payload) === 'stream') resetOnFailure(reply, payload as Readable, payload)
    }
    if (source?.kind === 'entry')
      payload = finishReplay(this, recoded?.answer ?? source.answer, payload, isUntouched)
    else if (fetch?.conditions) payload = answerOwnConditions(this, this.cacheRequest, payload)
    this.report(payload)
    if (!isPresent) {
      discard(payload, false)
      payload = null
    }
    if (payload === null && source?.kind === 'origin') source.fetched.stopReading()
    else resetOnFailure(reply, this.#stream, payload)
    this.#state = { phase: 'sent', status, source, payload }
    done(null, payload)
  }

  sendRaw(body: Readable | undefined, done: SendDone): void {
    this.#hasSendHooks = false
    this.beforeHooks(body, (_error, payload) => this.afterHooks(payload, done))
  }

  onDeparture(): void {
    const state = this.#state
    // A hook's stream may have more for the closed response, and that write would pass for a check of the connection.
    if (state.phase === 'sent' && kindOf(state.payload) === 'stream')
      (state.payload as Readable).unpipe?.(this.reply.raw)
    this.#miss?.fetch.leave()
  }

  protected override get via(): Decision['via'] {
    return this.background || this.#miss?.fetch.clientState === 'served' ? 'refresh' : 'route'
  }

  protected override get originMs(): number | undefined {
    return this.#miss && (this.#miss.headMs ?? performance.now() - this.#miss.fetch.startedAt)
  }

  protected override lengthOf(payload: unknown): number | undefined {
    const { source } = this
    const isWhole = source?.kind === 'entry' && source.answer.isSizeKnown && this.#isUntouched(payload)
    return super.lengthOf(payload) ?? (isWhole && !this.#isRecoded ? source.answer.entry.size : undefined)
  }

  #follow(step: Step, handler: Handler): unknown {
    const { reply } = this
    if (step.kind === 'fetch') return this.#fetch(step.fetch, handler)
    if (step.kind === 'serve') this.#answer(step.answer, step.status, step.outcome)
    else if (step.kind === 'needless') reply.code(204).send()
    else reply.send(refuseUnavailable(this))
    return reply.sent ? undefined : reply
  }

  #answer(answer: Answer, status: RequestStatus, outcome: Outcome): void {
    const { reply } = this
    const { body, response } = answer
    this.status = status
    this.outcome = outcome
    this.#state = { phase: 'answering', answer }
    if (body !== undefined && !Buffer.isBuffer(body)) onClose(reply, () => closeBody(body))
    // `beforeHooks` supplies the payload, which keeps Fastify from serialising it or guessing its type.
    if (response.raw === undefined) {
      reply.send()
      return
    }
    keepCopiedHeaders(reply.hijack(), response.raw.copiedHeaders)
    this.sendRaw(undefined, (_error, payload) => {
      sendRawHead(reply, reply.raw, reply.raw)
      sendRawBody(payload, reply.raw, reply.raw)
    })
  }

  #fetch(fetch: Fetch, handler: Handler): unknown {
    const { reply } = this
    const { raw } = reply
    const origin = new HandlerOrigin(this, handler)
    this.#miss = { fetch, origin }
    this.#state = FETCHING
    try {
      fetch.run(origin)
      return origin.result
    } finally {
      if (!raw.writableEnded || fetch.needsLeaving) onClose(reply, () => this.#close(fetch))
    }
  }

  #enterHooks(source: Source, sent: unknown, done: SendDone): void {
    if (
      source.kind !== 'entry' ||
      !this.#hasSendHooks ||
      !needsDecodingForHooks(source.answer, this.cacheRequest)
    ) {
      this.#runHooks(source, sent, done)
      return
    }
    const taken: State = { phase: 'taken', status: this.statusCode, sent, done }
    this.#state = taken
    this.#isDecoded = true
    Promise.resolve(decodedAnswer(source.answer, this.cacheRequest, this.route.runtime.cache.forms))
      .then((answer) => {
        if (this.#state !== taken) return closeBody(answer.body)
        if (isClosed(this.reply)) closeBody(answer.body)
        else onClose(this.reply, () => closeBody(answer.body))
        this.#runHooks({ kind: 'entry', answer }, sent, done)
      })
      .catch(done)
  }

  #runHooks(source: Source, sent: unknown, done: SendDone): void {
    const { cacheRequest } = this
    const fetch = this.#miss?.fetch
    let payload: unknown
    if (source.kind === 'entry') {
      beginReplay(this, source.answer, cacheRequest)
      this.inHooks = this.#hasSendHooks ? entryInHooks(source.answer) : undefined
      // Fastify's HEAD route keeps a Content-Length only if it is given a stream.
      payload = this.inHooks
        ? this.inHooks.payload
        : cacheRequest.isHead && this.statusCode !== 204
          ? streamOf(undefined)
          : source.answer.body
      // Undefined would keep the handler's payload, so it stands for an empty body only where that is undefined too.
      if (sent !== undefined) payload ??= cacheRequest.isHead ? '' : null
    } else {
      const mayBeStored = fetch && this.#hasSendHooks && !this.failure
      this.inHooks = mayBeStored ? fetchedInHooks(source.fetched, cacheRequest, fetch.conclusion) : undefined
      payload = this.inHooks ? this.inHooks.payload : payloadOf(source.fetched)
    }
    this.#state = { phase: 'in-hooks', status: this.statusCode, source }
    done(null, payload)
  }

  /** With no hooks to come the headers are final, so a response that they rule out need not be taken off the reply. */
  #isRefusedAtSight(miss: RouteMiss, payload: unknown): boolean {
    const { reply } = this
    if (this.scope.events.isWatched) miss.headMs ??= performance.now() - miss.fetch.startedAt
    miss.origin.finishAsking()
    const isBuffered = typeof payload === 'string' || Buffer.isBuffer(payload)
    if (!isBuffered || this.#hasSendHooks || this.failure || this.request.is404) return false
    const headers = currentHeaders(reply)
    return miss.fetch.refusesOutright(
      reply.statusCode,
      headers,
      this.route.runtime.hookHeaders.of(reply, headers),
    )
  }

  #conclude(miss: RouteMiss, payload: unknown, statusBeforeHooks: number): void {
    const { source } = this
    if (source !== undefined)
      concludeMiss(this, miss, {
        source,
        statusBeforeHooks,
        hasSendHooks: this.#hasSendHooks,
        isIntact: this.#isIntact(payload),
      })
    const { outcome, status } = miss.fetch.conclusion
    this.outcome = outcome
    this.status = status
    if (outcome?.kind === 'not-stored' && outcome.reason === 'bad-groups')
      warnOfUnreadableGroups(this.route.runtime, this.request, 'Cache-Groups')
  }

  /** The Node stream that this reply's client is reading, ahead of the hooks. */
  get #stream(): Body | undefined {
    const { source } = this
    if (source?.kind !== 'origin') return source?.answer.body
    const { reader, head, body } = source.fetched
    return this.inHooks?.stream ?? reader ?? (head.payload === 'stream' ? (body as Readable) : undefined)
  }

  /** Whether the hooks have passed the body on, at most with a content coding. */
  #isIntact(payload: unknown): boolean {
    return !this.#hasSendHooks || isPassedOn(this.inHooks, payload)
  }

  #isUntouched(payload: unknown): boolean {
    return this.#isIntact(payload) && !this.inHooks?.isCoded && !isWatched(this.inHooks)
  }

  /** Lets the quick handler repeat this response for the entry. */
  #offerToQuickHandler(entry: Draft, sent: unknown, form: Form | undefined): void {
    const { route, cacheRequest } = this
    if (!cacheRequest.settings.quickHandler || this.inHooks?.isPlaceholder || this.#hasEarlyStatus) return
    if (route.defersLookup || controlOf(this.reply)?.veto !== undefined) return
    route.runtime.quick?.learn(route, this, cacheRequest, entry, sent, form)
  }

  #dropResponse(): void {
    this.#closeStream()
    if (this.#isRecoded) this.removeHeader('content-encoding')
    this.inHooks = undefined
    this.failure ??= {}
  }

  /** A handler's own stream is Fastify's to close. */
  #closeStream(): void {
    const { source } = this
    if (source?.kind === 'entry' || source?.fetched.reader) closeBody(this.#stream)
  }

  #close(fetch: Fetch): void {
    fetch.abandon(!this.hasBegun && this.reply.raw.writableEnded ? 'hijacked' : 'incomplete')
    fetch.leave()
    this.outcome = fetch.conclusion.outcome
    this.status = fetch.conclusion.status
    this.publish()
    this.#closeStream()
  }
}
