/** A request that the cache takes part in: it is looked up, and then answered or given to the handler. */

import type { FastifyReply, FastifyRequest } from 'fastify'
import { closeBody } from '../../engine/bodies.js'
import type { BackgroundRequest, BackgroundResponse, Client } from '../../engine/client.js'
import type { Events } from '../../engine/events.js'
import { Lookup, type Step } from '../../engine/lookup.js'
import type { CacheRequest } from '../../policy/request.js'
import type { Settings } from '../../policy/settings.js'
import type { VirtualHost } from '../../policy/virtual-hosts.js'
import { AnswerExchange } from '../reply/answer-exchange.js'
import type { Visit } from '../reply/cached-exchange.js'
import { Exchange } from '../reply/exchange.js'
import { FetchExchange } from '../reply/fetch-exchange.js'
import { isClosed } from '../reply/watch-reply.js'
import type { Handler, Route } from '../route.js'
import { canSendCopy, sendCopy } from './background-copy.js'
import { backgroundRequestOf } from './background-request.js'
import { groupsOf } from './user-functions.js'

export class CachedRequest implements Client, Visit {
  readonly route: Route
  readonly request: FastifyRequest
  readonly cacheRequest: CacheRequest
  readonly events: Events
  readonly settings: Settings
  readonly virtualHost: VirtualHost
  readonly routeUrl: string
  /** Stands on the reply while the request waits, to see whether something else answers it, such as a handler timeout. */
  #whileWaiting: Exchange | undefined
  readonly #reply: FastifyReply

  constructor(route: Route, request: FastifyRequest, reply: FastifyReply, cacheRequest: CacheRequest) {
    this.route = route
    this.request = request
    this.cacheRequest = cacheRequest
    this.events = route.runtime.cache.events
    this.settings = cacheRequest.settings
    this.virtualHost = cacheRequest.virtualHost
    this.routeUrl = route.url
    this.#reply = reply
  }

  get isGone(): boolean {
    const waiting = this.#whileWaiting
    return (
      waiting !== undefined &&
      (waiting.hasBegun || waiting.threw || this.#reply.sent || isClosed(this.#reply))
    )
  }

  get background(): BackgroundRequest | undefined {
    return backgroundRequestOf(this.request)
  }

  get canSendCopy(): boolean {
    return canSendCopy(this.route, this.request)
  }

  sendCopy(background: BackgroundRequest): Promise<BackgroundResponse | undefined> {
    return sendCopy(this.route, this.request, background)
  }

  routeGroups(): readonly string[] | undefined {
    return groupsOf(this.cacheRequest.route, this.request)
  }

  /** Returns what a handler returns. */
  run(handler: Handler): unknown {
    const reply = this.#reply
    const step = new Lookup(this.route.runtime.cache, this.cacheRequest, this).start()
    if (!(step instanceof Promise)) return this.#take(step, handler)
    this.#whileWaiting = new Exchange(this.request, reply, this)
    return step.then((settled) => {
      if (this.isGone) {
        if (settled.kind === 'serve') closeBody(settled.answer.body)
        if (settled.kind === 'fetch') settled.call.cancel()
        return reply
      }
      // From a promise, undefined would mean "send nothing now". The reply means "wait until it is sent".
      const result = this.#take(settled, handler)
      return result === undefined ? reply : result
    })
  }

  #take(step: Step, handler: Handler): unknown {
    const reply = this.#reply
    if (step.kind === 'fetch') return new FetchExchange(this, reply, step.call).run(handler)
    if (step.kind === 'serve') new AnswerExchange(this, reply, step.answer, step.status, step.outcome).send()
    else if (step.kind === 'needless') reply.code(204).send()
    else {
      // RFC 9111 §5.2.1.7.
      new Exchange(this.request, reply, this, { kind: 'not-stored', reason: 'only-if-cached' }, 'miss')
      reply.code(504).type('text/plain; charset=utf-8').send('No stored response satisfies only-if-cached.\n')
    }
    return reply.sent ? undefined : reply
  }
}
