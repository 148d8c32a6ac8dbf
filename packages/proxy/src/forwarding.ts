/**
 * One request of a Fastify route, on its way through reply-from.
 *
 * The client's leaving ends nothing here, because a cache may still want the response. The upstream request is
 * aborted when core says that it is abandoned, or when the stream that the reply was given is destroyed.
 */

import { Buffer } from 'node:buffer'
import { type Duplex, Readable } from 'node:stream'
import {
  isAbandoned,
  isEventStream,
  noteWriteProgress,
  onAbandoned,
  PROXIED_URL,
  withoutQuery,
} from '@modcache/core/internal'
import type { FastifyReply } from 'fastify'
import { cutIfStalled, lingerOnClose } from './client-connection.js'
import type { UpstreamRequest } from './dispatcher/call.js'
import { EXTRAS } from './dispatcher/dispatcher.js'
import type { RequestWatcher, ResponseReader, UpstreamResponse } from './dispatcher/response-reader.js'
import { BadRequestError } from './errors.js'
import { isFromTrustedProxy } from './fastify-internals.js'
import { relayInterim } from './interim.js'
import { MAX_INTERIM_RESPONSES } from './limits.js'
import { type ProxySettings, unescaped } from './options.js'
import type { MappedPath, PathMap } from './path-map.js'
import { hasBody } from './request-body.js'
import { type HeaderMap, isLastHop, upstreamHeadersOf } from './request-headers.js'
import { type ForwardedRequest, headersForClient, payloadFor } from './response-headers.js'
import { payloadOf } from './routes.js'
import type { Tunnels } from './websocket/tunnels.js'
import { handshakeOf } from './websocket/upgrades.js'

export interface Gateway {
  readonly settings: ProxySettings
  readonly paths: PathMap
  /** Undefined without `websocket`. */
  readonly tunnels: Tunnels | undefined
  /** Whether the app has onSend hooks on these routes. They can rely on getting a stream. */
  hasSendHooks(): boolean
}

/** reply-from parses a path as a URL, which escapes some characters and resolves dots, and it refuses `/..a`. */
const CHANGED_BY_REPLY_FROM = /^$|[^\w.~!$&'()*+,;=:@/%-]|\/[./]|\.\.|%2[ef]/i

export class Forwarding implements RequestWatcher, ForwardedRequest {
  readonly path: MappedPath
  readonly host: string | undefined
  readonly altered: readonly string[]
  /** Set once reply-from has called the dispatcher, which it does at once. */
  #reader!: ResponseReader
  #isAbandoned = false
  #hidesAbort = false
  #interimCount = 0
  /** The headers that the reply got from the upstream, and those that it had before. */
  #copied: HeaderMap = {}
  #earlier: Record<string, unknown> = {}
  readonly #gateway: Gateway
  readonly #reply: FastifyReply
  readonly #headers: HeaderMap
  readonly #body: Readable | undefined

  /** Throws a coded error for a request that must not be forwarded. */
  constructor(gateway: Gateway, reply: FastifyReply) {
    const { request } = reply
    const { raw } = request
    // The router takes '/a//b' for '/a/:id/b', and then the prefix has fewer segments than PathMap counts.
    const params = request.params as Record<string, string> | undefined
    for (const name in params) {
      if (name !== '*' && params[name] === '')
        throw new BadRequestError('a parameter of its route prefix is empty')
    }
    this.path = gateway.paths.map(Reflect.get(request, PROXIED_URL) ?? request.url)
    const { headers, altered } = upstreamHeadersOf(request, isFromTrustedProxy, gateway.settings.preserveHost)
    this.#body = hasBody(raw, gateway.settings.client) ? payloadOf(request) : undefined
    if (this.#body === raw) headers['content-length'] = raw.headers['content-length']
    this.host = headers.host as string | undefined
    this.altered = altered
    this.#headers = headers
    this.#gateway = gateway
    this.#reply = reply
  }

  start(): void {
    const reply = this.#reply
    const { request } = reply
    if (isAbandoned(reply)) return
    if (isLastHop(request.method, this.#headers)) {
      reply.code(204).send()
      return
    }
    onAbandoned(reply, () => {
      this.#isAbandoned = true
      this.#reader?.abort()
    })
    // reply-from closes the connection unless the request is complete, which an injected one never says.
    request.raw.complete ??= true

    const path = withoutQuery(this.path.rest)
    const isPathKept =
      !CHANGED_BY_REPLY_FROM.test(path) && (!path.includes('%') || unescaped(path) !== undefined)
    const isBodyKept = this.#body instanceof Readable && request.method !== 'GET' && request.method !== 'HEAD'
    const exact: { -readonly [Name in keyof UpstreamRequest]?: UpstreamRequest[Name] } = {}
    // reply-from takes the query from the client's URL.
    if (!isPathKept || PROXIED_URL in request) exact.path = this.path.rest
    if (this.#body !== undefined && !isBodyKept) exact.body = this.#body
    if (this.#gateway.tunnels && handshakeOf(request.raw)) exact.upgrade = 'websocket'
    Reflect.set(this.#headers, EXTRAS, { watcher: this, exact })

    // reply-from reads the body from here, before it returns.
    const { body } = request
    request.body = isBodyKept ? this.#body : undefined
    reply.from(isPathKept ? path : '/', {
      // Even where `replyFrom` asks for retries, a body cannot be sent twice.
      retryDelay: this.#body && (() => null),
      rewriteRequestHeaders: () => this.#headers,
      rewriteHeaders: (received) => this.#rewriteHeaders(received),
      onResponse: (_request, _reply, { stream }) => this.#send(stream),
      onError: (_reply, { error }) => this.#fail(this.#reader.call.reason ?? error),
    })
    request.body = body
  }

  /** Called again if `replyFrom.retryMethods` makes reply-from retry. */
  onStart(reader: ResponseReader): void {
    this.#reader?.abort()
    this.#reader = reader
    if (this.#isAbandoned) reader.abort()
  }

  onInterim(status: number, headers: HeaderMap): void {
    if (++this.#interimCount <= MAX_INTERIM_RESPONSES) relayInterim(this.#reply.raw, status, headers)
  }

  onStall(): void {
    const { raw, log } = this.#reply
    if (cutIfStalled(raw)) log.info('modcache: the client has stopped reading, and its connection is closed')
  }

  #rewriteHeaders(received: HeaderMap): HeaderMap {
    const reply = this.#reply
    const { raw } = reply.request
    const { upstream, isAnswerLost, isEndUncertain } = this.#reader.call
    // A DELETE that was sent again gets 404 if the first one worked.
    if (isAnswerLost) noteWriteProgress(reply, 'unanswered')
    if (isEndUncertain) reply.modCache?.noStore()
    // reply-from drops the response if the client has gone, but the cache waits for the answer to a write.
    this.#hidesAbort = raw.aborted
    if (this.#hidesAbort) Object.defineProperty(raw, 'aborted', { value: false, configurable: true })
    if (this.#reader.isStreaming) this.#earlier = reply.getHeaders()
    this.#copied = headersForClient(received, upstream, this, reply.getHeader('vary'))
    return this.#copied
  }

  #send(body: UpstreamResponse['body']): void {
    const reply = this.#reply
    const { statusCode, request } = reply
    if (this.#hidesAbort) Object.defineProperty(request.raw, 'aborted', { value: true, writable: true })
    if (reply.sent) {
      if (!Buffer.isBuffer(body)) body.destroy()
      return
    }
    if (this.#body !== undefined) lingerOnClose(request.raw)
    if (statusCode === 101) this.#gateway.tunnels?.switchProtocols(reply, body as Duplex)
    else if (!Buffer.isBuffer(body)) this.#sendStream(body)
    else reply.send(payloadFor(request.method, statusCode, this.#copied, body, this.#gateway.hasSendHooks()))
  }

  #sendStream(stream: Readable): void {
    const reply = this.#reply
    stream.on('error', () => {
      // Until the first byte is out there is still room for an error page, which these do not describe.
      if (reply.raw.headersSent) return
      for (const name of Object.keys(this.#copied)) {
        reply.removeHeader(name)
        // Fastify has copied it there, and before 5.12 does not remove the copy.
        reply.raw.removeHeader(name)
        if (this.#earlier[name] !== undefined) reply.header(name, this.#earlier[name])
      }
    })
    // Fastify holds the headers back until the first byte, and the first event may be a long way off.
    if (isEventStream(this.#copied)) reply.raw.once('pipe', () => reply.raw.flushHeaders())
    reply.send(stream)
  }

  #fail(error: Error): void {
    const reply = this.#reply
    const { raw } = reply.request
    noteWriteProgress(reply, this.#reader.call.isAnswerLost ? 'unanswered' : 'unsent')
    if (this.#body !== undefined) {
      this.#body.resume()
      // RFC 9110 §15.5.9.
      if ('statusCode' in error && error.statusCode === 408 && raw.httpVersionMajor === 1)
        reply.header('connection', 'close')
      else lingerOnClose(raw)
    }
    reply.send(error)
  }
}
