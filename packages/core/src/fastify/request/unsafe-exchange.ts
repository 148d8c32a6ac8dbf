import type { FastifyReply, FastifyRequest } from 'fastify'
import { splitAbsoluteUrl, withoutQuery } from '../../http/url.js'
import { invalidatedBy } from '../../policy/invalidation.js'
import type { VirtualHost } from '../../policy/virtual-hosts.js'
import { isUnreadResponse, unwrapResponse } from '../response/payload.js'
import { restoreHeaders, snapshot } from '../response/reply-headers.js'
import { onClose } from '../response/watch-reply.js'
import type { Runtime } from '../route.js'
import { Exchange, type SendDone } from './exchange.js'

/** A request with an unsafe or unknown method. Its response invalidates what it may have changed. */
export class UnsafeExchange extends Exchange {
  #hasInvalidated = false
  readonly #runtime: Runtime
  readonly #virtualHost: VirtualHost
  readonly #url: string
  readonly #mayHold: boolean

  /** Only a handler's response may be held: a hook that has sent one relies on it being out when it returns. */
  static open(
    runtime: Runtime,
    request: FastifyRequest,
    reply: FastifyReply,
    isFromHandler: boolean,
  ): Exchange | undefined {
    const virtualHost = runtime.hosts.find(request.protocol ?? 'http', request.host)
    const url = request.url.startsWith('/') ? request.url : splitAbsoluteUrl(request.url)?.rest
    if (virtualHost === undefined || url === undefined) return undefined
    const exchange = new UnsafeExchange(runtime, request, reply, virtualHost, url, isFromHandler)
    // The hooks never run if the handler writes to the raw response, or gives up when its client leaves.
    if (isFromHandler) onClose(reply, () => exchange.#hasInvalidated || exchange.#invalidate())
    return exchange
  }

  private constructor(
    runtime: Runtime,
    request: FastifyRequest,
    reply: FastifyReply,
    virtualHost: VirtualHost,
    url: string,
    mayHold: boolean,
  ) {
    const { providers, settings } = virtualHost.rules.cover(withoutQuery(url))
    super(
      request,
      reply,
      settings,
      virtualHost.hostname,
      providers.length > 0 ? { kind: 'not-stored', fwd: 'method' } : undefined,
    )
    this.#runtime = runtime
    this.#virtualHost = virtualHost
    this.#url = url
    this.#mayHold = mayHold
  }

  override last(payload: unknown, done: SendDone): void {
    let body = payload
    if (isUnreadResponse(payload)) {
      unwrapResponse(payload, this.reply)
      body = payload.body
    }
    this.report()
    const pending = this.#invalidate()
    if (pending === undefined || !this.#mayHold) {
      done(null, body)
      return
    }
    // The client's next request may go to another process.
    const release = freeze(this.reply)
    pending.then(() => {
      release()
      try {
        if (!this.reply.sent) done(null, body)
      } catch (error) {
        // Fastify catches this itself when a hook calls back at once.
        done(error as Error)
      }
    })
  }

  #invalidate(): Promise<unknown> | undefined {
    this.#hasInvalidated = true
    const selectors = invalidatedBy(this.reply.statusCode, snapshot(this.reply), this.#url, this.#virtualHost)
    return this.#runtime.cache.purger.invalidate(
      selectors,
      this.#virtualHost.rules.settings.providerTimeoutMs,
    )
  }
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
