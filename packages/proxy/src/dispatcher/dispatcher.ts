/**
 * The upstreams of one proxy as an undici Dispatcher, which knows nothing of Fastify. It adds what reply-from cannot
 * do: failover, resending, aborts, exact paths, 1xx responses and WebSocket handshakes. Like undici's BalancedPool, it
 * chooses the origin itself.
 */

import { Dispatcher } from 'undici'
import type { HttpClient } from '../clients/http-client.js'
import { http1Client } from '../clients/http1.js'
import { http2Client } from '../clients/http2.js'
import { undiciClient } from '../clients/undici.js'
import { upstreamFailure } from '../errors.js'
import { MAX_FAILOVER_CONNECT_MS } from '../limits.js'
import type { ProxySettings } from '../options.js'
import { type UpstreamLog, Upstreams, upstreamAt } from '../upstreams.js'
import { UpstreamCall, type UpstreamRequest } from './call.js'
import { type RequestWatcher, type ResponseCallback, ResponseReader } from './response-reader.js'

/** reply-from passes no option on to a dispatcher, so these travel among the request's headers. */
export const EXTRAS: unique symbol = Symbol('modcache.proxy.extras')

export interface Extras {
  readonly watcher: RequestWatcher
  /** The parts of the request that reply-from would change or refuse. */
  readonly exact: Partial<UpstreamRequest>
}

const CLIENTS = { undici: undiciClient, http: http1Client, http2: http2Client }

export class UpstreamDispatcher extends Dispatcher {
  readonly #upstreams: Upstreams
  readonly #timeoutMs: number

  constructor({ upstreams: urls, client, timeoutMs, replyFrom }: ProxySettings, log: UpstreamLog) {
    super()
    const connectMs = urls.length > 1 ? Math.min(timeoutMs, MAX_FAILOVER_CONNECT_MS) : timeoutMs
    const clientFor = (upstream: URL): HttpClient =>
      CLIENTS[client]({ upstream, replyFrom, connectMs, silenceMs: timeoutMs })
    const upstreams = urls.map((url) => upstreamAt(url, clientFor(url)))
    this.#upstreams = new Upstreams(upstreams, log)
    this.#timeoutMs = timeoutMs
  }

  /** Its errors are the proxy's own, with the status for the client. A body has to be a stream. */
  override dispatch(options: Dispatcher.DispatchOptions, handler: Dispatcher.DispatchHandler): boolean {
    new UpstreamCall(this.#upstreams, options as UpstreamRequest, this.#timeoutMs, handler)
    return true
  }

  /** One request, and its response as a head and a body. */
  fetch(request: UpstreamRequest, watcher: RequestWatcher, callback: ResponseCallback): void {
    this.dispatch(request, new ResponseReader(watcher, callback))
  }

  /** The method that reply-from calls. */
  override request(options: Dispatcher.RequestOptions<unknown>, callback?: unknown): never {
    const { method, path, headers, body } = options as UpstreamRequest
    const extras = (headers as { [EXTRAS]?: Extras })[EXTRAS]
    // Without them, the path might not be the one that the client asked for.
    if (extras === undefined) throw upstreamFailure(new Error("This reply-from drops the proxy's options"))
    const request = { method, path, headers, body: body || undefined, ...extras.exact }
    return this.fetch(request, extras.watcher, callback as ResponseCallback) as never
  }

  /** Each client knows whether its connections are its own to close. */
  override async destroy(): Promise<void> {
    this.#upstreams.close()
  }
}
