/** One request on the direct path: the same admission, lookup and replay as on a route, onto Node's own response. */

import { Buffer } from 'node:buffer'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { performance } from 'node:perf_hooks'
import { finished, type Readable } from 'node:stream'
import type { FastifyBaseLogger, FastifyRequest } from 'fastify'
import { afterReads } from '../../engine/after-reads.js'
import { closeBody, discard, kindOf } from '../../engine/bodies.js'
import type { BackgroundRequest, BackgroundResponse } from '../../engine/client.js'
import { type Recoded, Recoding } from '../../engine/coding/recode.js'
import type { Answer } from '../../engine/deliver/answer.js'
import type { RequestScope } from '../../engine/deliver/recipient.js'
import { Recipient } from '../../engine/deliver/recipient.js'
import {
  answerOwnConditions,
  beginReplay,
  finishReplay,
  refuseUnavailable,
} from '../../engine/deliver/replay.js'
import type { Decision } from '../../engine/events.js'
import type { Fetch, FirstClient } from '../../engine/fetch/fetch.js'
import type { Source } from '../../engine/fetch/fetched-response.js'
import type { Step } from '../../engine/lookup.js'
import { dismiss, Lookup } from '../../engine/lookup.js'
import type { OriginReceiver, OriginRequest, OriginResponse } from '../../engine/origin.js'
import { failedResponse, OriginSignal } from '../../engine/origin.js'
import type { Fields, FieldValue } from '../../http/fields.js'
import { firstLine } from '../../http/fields.js'
import type { Listener } from '../../node/request-listeners.js'
import type { ResponseHead } from '../../policy/draft.js'
import type { Outcome } from '../../policy/outcome.js'
import { bypassOutcome } from '../../policy/outcome.js'
import type { CacheRequest } from '../../policy/request.js'
import { isEventStream } from '../../policy/storability.js'
import { isClosed, onClose } from '../reply/watch-reply.js'
import type { FailedRequest } from '../request/admit.js'
import { FAILED_DIRECTLY } from '../request/admit.js'
import { repeatedMessage } from '../request/repeat.js'
import type { Route } from '../route.js'
import { type Admission, admitDirectly, type OwnHook } from './admit.js'

/** An Origin that needs only the request that it was made for. `response` is undefined for a background request. */
export type DirectOriginFactory = (
  request: FastifyRequest,
  response: ServerResponse | undefined,
) => {
  fetch(asked: Pick<OriginRequest, 'substitutes' | 'signal'>, receiver: Pick<OriginReceiver, 'respond'>): void
}

export interface DirectRoute {
  readonly route: Route
  readonly log: FastifyBaseLogger
  readonly hooks: readonly OwnHook[]
  readonly originFor: DirectOriginFactory
  requestOf(raw: object): FastifyRequest
}

/** Who is to get the response: a client, whose error page Fastify makes, or nobody but the sender of a background request. */
type Destination =
  | { readonly response: ServerResponse; readonly passOn: Listener; readonly background?: undefined }
  | {
      readonly response?: undefined
      readonly background: BackgroundRequest
      settle(head?: BackgroundResponse): void
    }

/** False if the request needs Fastify after all. */
export function answerDirectly(direct: DirectRoute, raw: object, to: Destination): boolean {
  const request = direct.requestOf(raw)
  const admission = admitDirectly(direct.route, direct.hooks, request)
  if (admission) new DirectExchange(direct, request, to, admission.scope).start(admission.admitted)
  return admission !== undefined
}

export class DirectExchange extends Recipient implements FirstClient {
  readonly request: FastifyRequest
  statusCode = 200
  #headers: Record<string, FieldValue | undefined> = {}
  #cacheRequest!: CacheRequest
  #fetch: Fetch | undefined
  #headMs: number | undefined
  /** The length of a stream whose headers do not give it. */
  #size: number | undefined
  readonly #direct: DirectRoute
  readonly #to: Destination

  constructor(direct: DirectRoute, request: FastifyRequest, to: Destination, scope: RequestScope) {
    super(scope)
    this.request = request
    this.#direct = direct
    this.#to = to
  }

  get background(): BackgroundRequest | undefined {
    return this.#to.background
  }

  get isGone(): boolean {
    const { response } = this.#to
    return response !== undefined && isClosed({ raw: response, request: this.request })
  }

  readonly canRepeat = true
  readonly canTakeStale = true

  getHeaders(): Fields {
    return { ...this.#headers }
  }

  getHeader(name: string): FieldValue | undefined {
    return this.#headers[name]
  }

  setHeader(name: string, value: string | string[]): void {
    this.#headers[name] = value
  }

  removeHeader(name: string): void {
    if (name in this.#headers) delete this.#headers[name]
  }

  routeGroups(): readonly string[] {
    return (this.#cacheRequest.route.groups ?? []) as readonly string[]
  }

  repeat(background: BackgroundRequest): Promise<BackgroundResponse | undefined> {
    const { method, url, headers, peer } = repeatedMessage(this.request)
    const raw = {
      method,
      url,
      headers,
      rawHeaders: Object.entries(headers).flat(),
      httpVersion: '1.1',
      socket: peer,
    }
    // The client's own response goes first, and its fetch learns that this one was sent.
    return new Promise((settle) =>
      afterReads(() => answerDirectly(this.#direct, raw, { background, settle }) || settle(undefined)),
    )
  }

  start(admitted: Admission['admitted']): void {
    try {
      if (typeof admitted === 'object') this.#lookUp(admitted)
      else this.#passThrough(admitted && bypassOutcome(admitted))
    } catch (error) {
      this.#fail(error as Error)
    }
  }

  #passThrough(outcome: Outcome | undefined): void {
    const signal = new OriginSignal()
    this.outcome = outcome
    this.#onClose(() => {
      signal.abort()
      this.publish()
    })
    const respond = (response: OriginResponse): void => {
      this.#setHead(response.head)
      this.#send(response.body, response)
    }
    this.#direct
      .originFor(this.request, this.#to.response)
      .fetch({ substitutes: undefined, signal }, { respond })
  }

  #lookUp(cacheRequest: CacheRequest): void {
    this.#cacheRequest = cacheRequest
    const step = new Lookup(this.#direct.route.runtime.cache, cacheRequest, this).start()
    if (!(step instanceof Promise)) this.#follow(step)
    else
      step
        .then((settled) => (this.isGone ? dismiss(settled) : this.#follow(settled)))
        .catch((error) => this.#fail(error))
  }

  take(source: Source): void {
    const fetch = this.#fetch
    const request = this.#cacheRequest
    if (source.kind === 'entry') {
      this.#headers = {}
      beginReplay(this, source.answer, request)
    } else this.#setHead(source.fetched.head)
    if (fetch !== undefined) {
      if (this.scope.events.isWatched) this.#headMs ??= performance.now() - fetch.startedAt
      fetch.conclude({ finalHeaders: this.#headers, fromHooks: undefined, rewritten: false })
      this.#takeOutcome(fetch)
    }
    const payload =
      source.kind === 'entry' ? source.answer.body : (source.fetched.reader ?? source.fetched.body)
    const outgoing = request.coding && { source, draft: fetch?.conclusion.draft, payload, isUntouched: true }
    const recoded =
      outgoing && this.#isPresent
        ? new Recoding(this, request, outgoing).apply(this.#direct.route.runtime.cache.forms)
        : undefined
    if (!(recoded instanceof Promise)) this.#deliver(source, payload, recoded)
    else
      recoded
        .then((settled) => {
          if (this.isGone) discard(settled.payload, false)
          this.#deliver(source, payload, settled)
        })
        .catch((error) => this.#fail(error))
  }

  takeStale(answer: Answer, outcome: Outcome): void {
    const own = new DirectExchange(this.#direct, this.request, this.#to, this.scope)
    own.#cacheRequest = this.#cacheRequest
    own.#follow({ kind: 'serve', answer, status: 'stale', outcome })
  }

  protected override get via(): Decision['via'] {
    return this.background || this.#fetch?.clientState === 'served' ? 'refresh' : 'route'
  }

  protected override get originMs(): number | undefined {
    return this.#fetch && (this.#headMs ?? performance.now() - this.#fetch.startedAt)
  }

  protected override lengthOf(payload: unknown): number | undefined {
    return super.lengthOf(payload) ?? this.#size
  }

  get #isPresent(): boolean {
    return this.#to.response !== undefined && (this.#fetch?.clientState ?? 'present') === 'present'
  }

  /** `own` is the source's body, which `compress` may have replaced. */
  #deliver(source: Source, own: unknown, recoded: Recoded | undefined): void {
    const fetch = this.#fetch
    const request = this.#cacheRequest
    const { route } = this.#direct
    const payload = recoded ? recoded.payload : own
    const isHit = source.kind === 'entry' && this.outcome?.kind === 'hit'
    const entry = isHit ? source.answer.entry : fetch?.conclusion.draft
    // Without a client, nothing has given the response its coding.
    const isRepeatable = request.coding
      ? recoded?.isRepeatable
      : (fetch?.clientState ?? 'present') === 'present'
    if (entry && isRepeatable && request.settings.quickHandler)
      route.runtime.quick?.learn(route, this, request, entry, recoded?.form ? payload : entry, recoded?.form)

    if (source.kind === 'entry') {
      const { answer } = source
      this.#size = answer.isSizeKnown && payload === own ? answer.entry.size : undefined
      this.#send(finishReplay(this, recoded?.answer ?? answer, payload, recoded?.isUntouched ?? true))
    } else {
      this.#send(
        fetch?.conditions ? answerOwnConditions(this, request, payload) : payload,
        source.fetched.response,
      )
    }
  }

  #follow(step: Step): void {
    if (step.kind === 'serve') {
      this.status = step.status
      this.outcome = step.outcome
      this.take({ kind: 'entry', answer: step.answer })
    } else if (step.kind === 'fetch') {
      const { fetch } = step
      this.#fetch = fetch
      this.#onClose(() => this.#leave(fetch))
      if (this.background) {
        this.#direct.route.runtime.cache.fetches.adopt(fetch)
        fetch.whenDone(() => this.#leave(fetch))
      }
      fetch.run(this.#direct.originFor(this.request, this.#to.response))
    } else this.#send(step.kind === 'unavailable' ? Buffer.from(refuseUnavailable(this)) : undefined)
  }

  /** A fetch that is given up hands nothing over, and must be reported all the same. */
  #leave(fetch: Fetch): void {
    fetch.leave()
    fetch.whenDone(() =>
      queueMicrotask(() => {
        this.#takeOutcome(fetch)
        this.publish()
        if (this.#to.background) this.#to.settle()
      }),
    )
  }

  #takeOutcome({ conclusion }: Fetch): void {
    this.outcome = conclusion.outcome
    this.status = conclusion.status
  }

  #setHead({ status, headers }: ResponseHead): void {
    this.statusCode = status
    this.#headers = { ...headers }
  }

  #onClose(listener: () => void): void {
    const { response } = this.#to
    if (response !== undefined) onClose({ raw: response, request: this.request }, listener)
  }

  #send(payload: unknown, fromOrigin?: OriginResponse): void {
    const to = this.#to
    const isPresent = to.response !== undefined && this.#isPresent
    if (isPresent && fromOrigin?.error) {
      this.#fail(fromOrigin.error)
      return
    }
    if (this.outcome !== undefined) this.report(isPresent ? payload : null)
    if (!isPresent) {
      discard(payload, false)
      if (to.background)
        to.settle({ status: this.statusCode, retryAfter: firstLine(this.#headers['retry-after']) })
      this.#fetch?.leave()
      return
    }
    try {
      if (kindOf(payload) === 'stream') this.#pipe(payload as Readable, to.response)
      else this.#end(payload as Buffer | null | undefined, to.response)
    } catch (error) {
      discard(payload, false)
      this.#fail(error as Error)
    }
  }

  /** Frames the body as Fastify does. */
  #end(body: Buffer | null | undefined, response: ServerResponse): void {
    const { statusCode } = this
    if (body || (statusCode !== 204 && statusCode !== 304 && this.request.method !== 'HEAD'))
      this.#headers['content-length'] = `${body?.length ?? 0}`
    response.writeHead(statusCode, this.#headers as Record<string, string>).end(body ?? undefined)
  }

  /** The headers go out with the first byte, so that an error page can still take the place of a stream that has none. */
  #pipe(body: Readable, response: ServerResponse): void {
    response.statusCode = this.statusCode
    for (const [name, value] of Object.entries(this.#headers)) response.setHeader(name, value as string)
    if (isEventStream(this.#headers)) response.flushHeaders()
    this.#onClose(() => closeBody(body))
    finished(body, (error) => {
      if (!error || this.isGone) return
      if (response.headersSent) {
        this.#direct.log.warn({ err: error }, 'modcache: the response broke off after its headers')
        response.destroy()
        return
      }
      for (const name of response.getHeaderNames()) response.removeHeader(name)
      if (this.#fetch) this.#fetch.respond(failedResponse(error))
      else this.#fail(error)
    })
    body.pipe(response)
  }

  #fail(error: Error): void {
    const to = this.#to
    const raw = this.request.raw as IncomingMessage & FailedRequest
    if (to.background) to.settle()
    else {
      raw[FAILED_DIRECTLY] = { recipient: this, error }
      to.passOn(raw, to.response)
    }
  }
}
