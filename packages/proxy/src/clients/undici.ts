/** The default client: undici's low-level `dispatch`, which makes no stream or promise for a request. */

import { subscribe } from 'node:diagnostics_channel'
import { isIP, type Socket } from 'node:net'
import type { Duplex } from 'node:stream'
import { checkServerIdentity, type PeerCertificate } from 'node:tls'
import type { FastifyReplyFromOptions } from '@fastify/reply-from'
import { Dispatcher, getGlobalDispatcher, Pool, ProxyAgent } from 'undici'
import { MAX_RESPONSE_HEADER_BYTES } from '../limits.js'
import type { HeaderMap } from '../request-headers.js'
import {
  type Call,
  type Client,
  type ClientRequest,
  hostnameOf,
  type Listener,
  type Timeouts,
} from './client.js'
import { ConnectionUse, failureBeforeSending } from './connection-use.js'
import { ForeignCall } from './foreign-dispatcher.js'

type UndiciOptions = Omit<Pool.Options, 'tls'> & {
  proxy?: string | URL | ProxyAgent.Options
  tls?: { servername?: string }
}

export function undiciClient(upstream: URL, timeouts: Timeouts, replyFrom: FastifyReplyFromOptions): Client {
  const given = replyFrom.undici ?? {}
  const theirs = 'request' in given ? (given as Dispatcher) : undefined
  const borrowed = theirs ?? (replyFrom.globalAgent ? getGlobalDispatcher() : undefined)
  const options = (theirs ? {} : given) as UndiciOptions
  // Left alone, undici checks the certificate against the Host header, which can be the client's choice.
  const { connect, tls } = options as { connect?: UndiciOptions['tls']; tls?: UndiciOptions['tls'] }
  const identity = connect?.servername ?? tls?.servername ?? hostnameOf(upstream)
  const servername = isIP(identity) ? undefined : identity
  const { origin } = upstream
  const { headersTimeout = timeouts.silenceMs, bodyTimeout = timeouts.silenceMs } = options

  // undici refuses headers that reach its maximum.
  const defaults = { connectTimeout: timeouts.connectMs, maxHeaderSize: MAX_RESPONSE_HEADER_BYTES + 1 }
  const pooled = borrowed ?? createDispatcher(origin, identity, { ...defaults, ...options })
  const unpooled = borrowed ?? createDispatcher(origin, identity, { ...defaults, ...options, pipelining: 0 })
  // Each major version of undici has other handlers, and the app may have put its own code in `request`.
  const canDispatch = pooled.request === Dispatcher.prototype.request

  function send(request: ClientRequest, listener: Listener): Call {
    const dispatcher = request.wantsNewConnection ? unpooled : pooled
    const sent = {
      origin,
      method: request.method,
      path: request.path + request.query,
      headers: request.headers,
      body: request.body,
      upgrade: request.isHandshake ? 'websocket' : undefined,
      servername,
      headersTimeout,
      bodyTimeout,
    }
    if (!canDispatch) return new ForeignCall(dispatcher, sent, listener)
    const call = new DispatchCall(listener, sent.path, request.body !== undefined)
    dispatcher.dispatch(sent, call)
    return call
  }

  function close(): void {
    if (replyFrom.globalAgent || !(replyFrom.destroyAgent ?? borrowed === undefined)) return
    for (const dispatcher of new Set([pooled, unpooled])) dispatcher.destroy()
  }

  return { send, close }
}

/** The number of connections is not capped, or a few event streams would hold up every other request. */
function createDispatcher(
  origin: string,
  identity: string,
  { proxy, ...options }: UndiciOptions,
): Dispatcher {
  const tls = {
    checkServerIdentity: (_host: string, certificate: PeerCertificate) =>
      checkServerIdentity(identity, certificate),
    ...options.tls,
  }
  if (proxy === undefined) return new Pool(origin, { ...options, tls } as object)
  const via = typeof proxy === 'string' || proxy instanceof URL ? { uri: String(proxy) } : proxy
  return new ProxyAgent({
    ...options,
    ...via,
    requestTls: { ...tls, ...via.requestTls },
  } as ProxyAgent.Options)
}

/** undici shows a request's socket only on this channel, in the same tick as it calls `onRequestStart`. */
let starting: DispatchCall | undefined

subscribe('undici:client:sendHeaders', (message) => {
  const { request, socket } = message as { request: { path: string }; socket: Socket }
  starting?.onSocket(request.path, socket)
  starting = undefined
})

class DispatchCall implements Call, Dispatcher.DispatchHandler {
  /** Undefined once the call has ended. */
  #listener: Listener | undefined
  #controller: Dispatcher.DispatchController | undefined
  #use: ConnectionUse | undefined
  #status = 0
  #headers: HeaderMap | undefined
  readonly #path: string
  readonly #hasUpload: boolean

  constructor(listener: Listener, path: string, hasUpload: boolean) {
    this.#listener = listener
    this.#path = path
    this.#hasUpload = hasUpload
  }

  resume(): void {
    if (this.#listener !== undefined) this.#controller?.resume()
  }

  abort(): void {
    if (this.#end() !== undefined) this.#controller?.abort(new Error('Aborted'))
  }

  onRequestStart(controller: Dispatcher.DispatchController): void {
    this.#controller = controller
    if (this.#listener === undefined) controller.abort(new Error('Aborted'))
    else starting = this
  }

  onSocket(path: string, socket: Socket): void {
    // A mock dispatcher starts requests that never get a socket.
    if (path === this.#path) this.#use = new ConnectionUse(socket, this.#hasUpload)
  }

  onRequestUpgrade(_controller: unknown, _status: number, headers: HeaderMap, socket: Duplex): void {
    this.#end()?.onUpgrade(headers, socket)
  }

  onResponseStart(_controller: unknown, status: number, headers: HeaderMap): void {
    if (status < 200) {
      this.#listener?.onInterim(status, headers)
      return
    }
    this.#status = status
    this.#headers = headers
    this.#listener?.onHead(status, headers)
  }

  onResponseData(controller: Dispatcher.DispatchController, chunk: Buffer): void {
    // undici reports an empty chunk each time that its parser is resumed with nothing to read.
    if (chunk.length > 0 && this.#listener?.onData(chunk) === false) controller.pause()
  }

  onResponseEnd(): void {
    const truncation = this.#headers && this.#use?.truncation(this.#status, this.#headers)
    if (truncation === undefined) this.#end()?.onEnd()
    else this.#end()?.onError(truncation, 'failed')
  }

  onResponseError(_controller: unknown, error: Error): void {
    const isOurs = (error as NodeJS.ErrnoException).code === 'UND_ERR_INVALID_ARG'
    const isUnsent = this.#controller === undefined && !isOurs
    this.#end()?.onError(
      error,
      isUnsent ? failureBeforeSending(error) : (this.#use?.failureOf(error) ?? 'failed'),
    )
  }

  #end(): Listener | undefined {
    const listener = this.#listener
    this.#listener = undefined
    return listener
  }
}
