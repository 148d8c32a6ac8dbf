import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify'
import { isStreamed, kindOf } from '../../engine/bodies.js'
import { parseGroups } from '../../http/cache-groups.js'
import { isConnectFailure } from '../../http/connection-errors.js'
import { splitAbsoluteUrl, withoutQuery } from '../../http/url.js'
import { invalidatedBy, isResultUnknown, type WriteProgress } from '../../policy/invalidation.js'
import type { VirtualHost } from '../../policy/virtual-hosts.js'
import { type Handler, type Route, type Runtime, scopeOf, warnOfUnreadableGroups } from '../route.js'
import { Exchange, exchangeOf, resumeHooks } from './exchange.js'
import type { SendDone } from './payload.js'
import { isUnreadResponse, unwrapResponse } from './payload.js'
import { restoreHeaders, snapshot } from './reply-headers.js'
import { afterRawEnd, isClosed, onClose } from './watch-reply.js'

/** A request with an unsafe or unknown method. Its response invalidates what it may have changed. */
export class UnsafeExchange extends Exchange {
  delivery: WriteProgress | undefined
  #isAnswered = false
  #isStreaming = false
  #stopRepeating: (() => void) | undefined
  #onAnswer: (() => void) | undefined
  readonly #runtime: Runtime
  readonly #virtualHost: VirtualHost
  readonly #url: string
  readonly #mayHold: boolean

  /** Only a handler's response may be held: a hook that has sent one relies on it being out when it returns. */
  static open(
    route: Route,
    request: FastifyRequest,
    reply: FastifyReply,
    isFromHandler: boolean,
  ): UnsafeExchange | undefined {
    const virtualHost = route.runtime.hosts.find(request.protocol ?? 'http', request.host)
    const url = request.url.startsWith('/') ? request.url : splitAbsoluteUrl(request.url)?.rest
    if (virtualHost === undefined || url === undefined) return undefined
    return new UnsafeExchange(route, reply, virtualHost, url, isFromHandler)
  }

  private constructor(
    route: Route,
    reply: FastifyReply,
    virtualHost: VirtualHost,
    url: string,
    mayHold: boolean,
  ) {
    const { providers, settings } = virtualHost.rules.cover(withoutQuery(url))
    super(
      reply,
      scopeOf(route, { settings, virtualHost }),
      providers.length > 0 ? { kind: 'not-stored', fwd: 'method' } : undefined,
    )
    this.#runtime = route.runtime
    this.#virtualHost = virtualHost
    this.#url = url
    this.#mayHold = mayHold
  }

  /**
   * Returns what the handler returns. The hooks never run if it writes to the raw response, or sends nothing because
   * its client has left. It may then be changing things until its promise settles, or until it ends the raw response.
   */
  run(handler: Handler): unknown {
    const { reply } = this
    const invalidateUnlessSent = (isOver: boolean): void => {
      if (this.#isAnswered) return
      this.publish()
      this.#invalidate(!isOver || this.#isResultUnknown())
    }
    const onDeparture = (): void => {
      const isOver = reply.raw.writableEnded
      if (!this.#isAnswered) {
        invalidateUnlessSent(isOver)
        afterRawEnd(reply, () => invalidateUnlessSent(true))
      } else if (!isOver && this.#isStreaming) {
        // The origin was cut off in mid-response, and so perhaps in mid-write.
        this.#invalidate(true)
      }
    }
    if (isClosed(reply)) onDeparture()
    else onClose(reply, onDeparture)
    const result = asNativePromise(handler(this.request, reply), reply)
    const onSettled = (): void => {
      // After the 503 of a handler timeout, the write went on until now.
      if (this.failure && this.request.signal?.reason?.code === 'FST_ERR_HANDLER_TIMEOUT')
        this.#invalidate(true)
      // A handler that has called `reply.from()` settles while its upstream is still at work.
      else if (isClosed(reply)) invalidateUnlessSent(reply.raw.writableEnded)
    }
    if (result instanceof Promise) result.then(onSettled, onSettled)
    return result
  }

  whenAnswered(listener: () => void): void {
    if (this.#isAnswered) listener()
    else this.#onAnswer = listener
  }

  override afterHooks(payload: unknown, done: SendDone): void {
    let body = payload
    if (isUnreadResponse(payload)) {
      unwrapResponse(payload, this.reply)
      body = payload.body
    }
    this.#isAnswered = true
    this.#isStreaming = isStreamed(kindOf(body))
    if (this.#onAnswer) setImmediate(this.#onAnswer)
    this.report(body)
    const pending = this.#invalidate(this.#isResultUnknown())
    if (pending === undefined || !this.#mayHold) {
      done(null, body)
      return
    }
    // The client's next request may go to another process.
    const release = freeze(this.reply)
    pending.then(() => {
      release()
      if (!this.reply.sent) resumeHooks(done, body)
    })
  }

  #isResultUnknown(): boolean {
    const { statusCode: errorStatus, code, cause } = (this.failure?.error ?? {}) as Partial<FastifyError>
    // Any other handler may have written something before it failed to connect somewhere.
    const isUnsent = String(code).startsWith('FST_REPLY_FROM_') && isConnectFailure(cause)
    const delivery = this.delivery ?? (isUnsent ? 'unsent' : undefined)
    return isResultUnknown({
      status: this.reply.statusCode,
      threw: this.failure !== undefined,
      errorStatus,
      delivery,
    })
  }

  /** A write whose result is unknown is taken to have succeeded: now, and again while it may still be running. */
  #invalidate(isUnknown: boolean): Promise<unknown> | undefined {
    const { purger, unsettledWrites } = this.#runtime.cache
    const status = isUnknown ? 200 : this.reply.statusCode
    const headers = snapshot(this.reply)
    if (parseGroups(headers['cache-group-invalidation']) === undefined)
      warnOfUnreadableGroups(this.#runtime, this.request, 'Cache-Group-Invalidation')
    const selectors = invalidatedBy(
      status,
      headers,
      this.#url,
      this.#virtualHost,
      this.#runtime.hosts.queryRoutes,
    )
    this.#stopRepeating?.()
    this.#stopRepeating = isUnknown ? unsettledWrites.add(selectors) : undefined
    return purger.invalidate(selectors, this.#virtualHost.rules.settings.providerTimeoutMs)
  }
}

/**
 * Calls back, perhaps twice, when nobody wants the handler's response any more. The cache wants the answer to a write
 * that has arrived whole even if its client has left, because only that tells when the write is over.
 */
export function onAbandoned(reply: FastifyReply, listener: () => void): void {
  onClose(reply, () => {
    const exchange = exchangeOf(reply)
    if (exchange instanceof UnsafeExchange && reply.request.raw.complete) exchange.whenAnswered(listener)
    else listener()
  })
}

/** For a proxy, which knows more about the fate of a write than the status of its response shows. */
export function noteWriteProgress(reply: FastifyReply, delivery: WriteProgress): void {
  const exchange = exchangeOf(reply)
  if (exchange instanceof UnsafeExchange) exchange.delivery = delivery
}

/** Some thenables, such as query builders, do their work again for each call of `then`. This makes the only call. */
function asNativePromise(result: unknown, reply: FastifyReply): unknown {
  const isThenable = typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === 'function'
  return isThenable && result !== reply ? Promise.resolve(result) : result
}

/** Makes a reply that is being held look sent to the handler, and undoes what the handler does to it meanwhile. */
function freeze(reply: FastifyReply): () => void {
  const { statusCode } = reply
  const headers = snapshot(reply)
  Object.defineProperty(reply, 'sent', { value: true, configurable: true })
  return () => {
    Reflect.deleteProperty(reply, 'sent')
    if (!reply.raw.headersSent) restoreHeaders(reply.code(statusCode), headers)
  }
}
