import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Draft } from '../../contract/types.js'
import type { Client } from '../../engine/client.js'
import type { Answer } from '../../engine/deliver/answer.js'
import type { HandlerResponse } from '../../policy/draft.js'
import type { CacheRequest } from '../../policy/request.js'
import type { Route } from '../route.js'
import { isPassedOn, isWatched } from './body-in-hooks.js'
import { Exchange, type Whereabouts } from './exchange.js'
import { inKind, isStreamed, isUnreadResponse, streamOf, streamOfCopy, unwrapResponse } from './payload.js'
import { beginReplay } from './replay.js'
import { controlOf } from './reply-control.js'
import { setHeaders } from './reply-headers.js'

/** A request that has been looked up. */
export interface Visit extends Whereabouts, Pick<Client, 'background'> {
  readonly route: Route
  readonly request: FastifyRequest
  readonly cacheRequest: CacheRequest
}

/** What a reply from an entry and one from the handler have in common: a body's way through the onSend hooks. */
export abstract class CachedExchange extends Exchange {
  protected readonly visit: Visit
  /** False also for a raw response, which goes past the hooks. */
  protected hasSendHooks: boolean
  /** The status with which the response went into the hooks. */
  protected statusBeforeHooks: number | undefined
  /** A hook has set the status, perhaps for this request alone. The key tells that apart; a quick hit could not. */
  readonly #hasEarlyStatus: boolean

  constructor(visit: Visit, reply: FastifyReply) {
    super(visit.request, reply, visit)
    this.visit = visit
    this.hasSendHooks = visit.route.config.hasSendHooks
    this.#hasEarlyStatus = reply.statusCode !== 200
  }

  /** If an async handler returns while our send is pending, Fastify calls `send(undefined)`. Ignore that second call. */
  override isRedundant(payload: unknown): boolean {
    return (
      this.hasBegun &&
      payload === undefined &&
      !this.threw &&
      this.reply.statusCode === this.statusBeforeHooks
    )
  }

  /** Puts an entry's status and headers on the reply, and returns its body in the form that hooks expect. */
  protected replay(answer: Answer): unknown {
    const { entry, body, isPart } = answer
    const { isHead } = this.visit.cacheRequest
    beginReplay(this.reply, answer, this.visit.cacheRequest)
    this.statusBeforeHooks = this.reply.statusCode
    // Fastify's HEAD route keeps a Content-Length only if it is given a stream.
    if (!this.hasSendHooks) return isHead ? streamOf(undefined) : body

    const stream = isStreamed(entry.meta.payload) ? streamOf(body) : undefined
    const copy = stream && streamOfCopy(stream)
    const payload = inKind(copy ?? body, entry.meta.payload)
    this.inHooks = {
      id: () => entry.id,
      payload,
      stream: copy,
      original: stream ?? body,
      isPlaceholder: body === undefined || isPart,
    }
    return payload
  }

  /** Does now what Fastify does with a fetch Response after the hooks, so that the final headers are known. */
  protected afterHooks(payload: unknown, { pinnedHeaders, headers }: HandlerResponse): unknown {
    if (!this.hasSendHooks) return payload
    for (const name of pinnedHeaders) setHeaders(this.reply, { [name]: headers[name] })
    if (!isUnreadResponse(payload)) return payload
    unwrapResponse(payload, this.reply)
    return payload.body
  }

  /** Whether the hooks have passed the body on, at most with a content coding. */
  protected isIntact(payload: unknown): boolean {
    return !this.hasSendHooks || isPassedOn(this.inHooks, payload)
  }

  protected isUntouched(payload: unknown): boolean {
    return this.isIntact(payload) && !this.inHooks?.isCoded && !isWatched(this.inHooks)
  }

  /** Lets the quick handler repeat this response for the entry. */
  protected offerToQuickHandler(entry: Draft, payload: unknown): void {
    const { route, cacheRequest } = this.visit
    if (!cacheRequest.settings.quickHandler || this.inHooks?.isPlaceholder || this.#hasEarlyStatus) return
    if (route.defersLookup) return
    if (controlOf(this.reply)?.veto !== undefined) return
    route.runtime.quick?.learn(
      route,
      this.reply,
      cacheRequest,
      entry,
      this.isUntouched(payload) ? entry : payload,
    )
  }
}
