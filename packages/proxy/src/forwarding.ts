/**
 * One request on its way through reply-from to the upstreams, and its response on the way into the reply.
 *
 * The client's leaving ends nothing here, because a cache may still want the response. The upstream request is
 * aborted when core says that it is abandoned, or when the stream that the reply was given is destroyed.
 */

import { AsyncResource } from 'node:async_hooks'
import { Readable } from 'node:stream'
import { isAbandoned, noteDelivery, onAbandoned, PROXIED_URL } from '@modcache/core/internal'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { ClientWatch, lingerOnClose } from './client-connection.js'
import { BadRequestError, NotImplementedError } from './errors.js'
import { Exchange, type Outgoing, type Receiver, type UpstreamResponse } from './exchange.js'
import { relayInterim } from './interim.js'
import { MAX_INTERIM_RESPONSES } from './limits.js'
import type { Settings } from './options.js'
import { type PathMap, referenceForClient } from './path-map.js'
import { bodyOf } from './request-body.js'
import { appended, type HeaderMap, upstreamHeadersOf } from './request-headers.js'
import { endToEndHeaders, isEventStream, varyFor } from './response-headers.js'
import { type Outcome, SENDER, type Sender, type Transport } from './transport.js'
import type { Tunnels } from './websocket/tunnels.js'
import { handshakeOf } from './websocket/upgrades.js'

export interface Gateway {
  readonly settings: Settings
  readonly transport: Transport
  readonly paths: PathMap
  /** Undefined without `websocket`. */
  readonly tunnels: Tunnels | undefined
  /** Whether the app has onSend hooks on these routes. They can rely on getting a stream. */
  hasSendHooks(): boolean
}

/** What reply-from gets in place of the response's body. */
const NO_BODY = { destroy(): void {} }
const NO_HEADERS = Object.freeze({})
const ignore = (): void => {}
const neverRetry = (): null => null

export class Forwarding implements Sender, Receiver {
  #exchange: Exchange | undefined
  #outcome: Outcome = ignore
  /** Set when reply-from passes an outcome on, instead of retrying. */
  #isFinal = false
  #isAbandoned = false
  #interimCount = 0
  #clientWatch: ClientWatch | undefined
  /** Connections are shared, and their callbacks would run hooks with another request's AsyncLocalStorage. */
  readonly #context = new AsyncResource('modcache.proxy')
  readonly #gateway: Gateway
  readonly #reply: FastifyReply
  readonly #outgoing: Outgoing
  readonly #altered: readonly string[]

  /** Throws a coded error for a request that must not be forwarded. */
  constructor(gateway: Gateway, request: FastifyRequest, reply: FastifyReply) {
    this.#gateway = gateway
    this.#reply = reply
    // The router takes '/a//b' for '/a/:id/b', and then the prefix has fewer segments than PathMap counts.
    const params = request.params as Record<string, string> | undefined
    for (const name in params) {
      if (name !== '*' && params[name] === '')
        throw new BadRequestError('a parameter of its route prefix is empty')
    }
    const { method } = request
    const target = gateway.paths.targetOf(Reflect.get(request, PROXIED_URL) ?? request.url)
    const { headers, host, altered } = upstreamHeadersOf(request, gateway.settings)
    const body = bodyOf(request, gateway.transport.client)
    if (body?.length !== undefined) headers['content-length'] = body.length
    const isHandshake = gateway.tunnels !== undefined && handshakeOf(request.raw) !== undefined
    this.#outgoing = { method, target, headers, host, body, isHandshake }
    this.#altered = altered
  }

  start(): void {
    const reply = this.#reply
    if (isAbandoned(reply) || this.#answerAsLastHop()) return
    onAbandoned(reply, () => {
      this.#isAbandoned = true
      this.#exchange?.abort()
    })
    // reply-from closes the connection unless the request is complete, which an injected one never says.
    reply.request.raw.complete ??= true
    // The proxy sends the response itself, since reply-from drops it when the client has gone.
    const markFinal = (): HeaderMap => {
      this.#isFinal = true
      return NO_HEADERS
    }
    reply.from('/', {
      // Even where `replyFrom` asks for retries, a body cannot be sent twice.
      retryDelay: this.#outgoing.body && neverRetry,
      rewriteRequestHeaders: () => ({ [SENDER]: this }) as HeaderMap,
      rewriteHeaders: markFinal,
      onError: markFinal,
      onResponse: ignore,
    })
  }

  /** RFC 9110 §7.6.2. */
  #answerAsLastHop(): boolean {
    const { method, headers } = this.#outgoing
    if ((method !== 'OPTIONS' && method !== 'TRACE') || !/^\d{1,9}$/.test(String(headers['max-forwards'])))
      return false
    const hopsLeft = Number(headers['max-forwards'])
    if (hopsLeft > 0) headers['max-forwards'] = String(hopsLeft - 1)
    else if (method === 'OPTIONS') this.#reply.code(204).send()
    else throw new NotImplementedError('TRACE as its final recipient')
    return hopsLeft === 0
  }

  send(outcome: Outcome): void {
    if (this.#isAbandoned) return
    const { transport, settings } = this.#gateway
    this.#outcome = outcome
    this.#exchange = new Exchange(transport.upstreams, this.#outgoing, settings.timeoutMs, this)
  }

  onInterim(status: number, headers: HeaderMap): void {
    if (++this.#interimCount <= MAX_INTERIM_RESPONSES) relayInterim(this.#reply, status, headers)
  }

  onResponse(response: UpstreamResponse): void {
    this.#context.runInAsyncScope(this.#respond, this, response)
  }

  onFailure(error: Error): void {
    this.#context.runInAsyncScope(this.#fail, this, error)
  }

  onStall(): void {
    this.#clientWatch ??= new ClientWatch(this.#reply)
    this.#clientWatch.cutIfStalled()
  }

  #fail(error: Error): void {
    const reply = this.#reply
    this.#outcome(error.cause instanceof Error ? error.cause : error)
    if (!this.#isFinal) return
    noteDelivery(reply, this.#exchange?.isAnswerLost ? 'unanswered' : 'unsent')
    if (this.#outgoing.body !== undefined) {
      this.#outgoing.body.source.resume()
      // RFC 9110 §15.5.9.
      if ('statusCode' in error && error.statusCode === 408 && reply.request.raw.httpVersionMajor === 1) {
        reply.header('connection', 'close')
      } else lingerOnClose(reply.request)
    }
    reply.send(error)
  }

  #respond(response: UpstreamResponse): void {
    const reply = this.#reply
    const { status, content } = response
    // reply-from deletes Transfer-Encoding from the headers that it is given, and reads only this one.
    const retryAfter = { 'retry-after': response.headers['retry-after'] }
    this.#outcome(null, { statusCode: status, headers: retryAfter, body: NO_BODY })
    if (!this.#isFinal || reply.sent) {
      this.#exchange?.abort()
      if (content.kind === 'tunnel') content.socket.destroy()
      return
    }
    if (this.#outgoing.body !== undefined) lingerOnClose(reply.request)
    // A DELETE that was sent again gets 404 if the first one worked.
    if (this.#exchange?.isAnswerLost) noteDelivery(reply, 'unanswered')

    const headers = this.#headersForClient(response)
    if (content.kind === 'stream') {
      this.#sendStream(headers, content.stream)
      return
    }
    for (const [name, value] of headers) reply.header(name, value)
    if (content.kind === 'none') reply.send()
    else if (content.kind === 'tunnel') this.#gateway.tunnels?.switchProtocols(reply, content.socket)
    // Fastify would give a Buffer a Content-Type where it has none.
    else if (headers.get('content-type') && !this.#gateway.hasSendHooks()) reply.send(content.bytes)
    else reply.send(streamOf(content.bytes))
  }

  #sendStream(headers: Map<string, string | string[]>, stream: Readable): void {
    const reply = this.#reply
    const before = reply.getHeaders()
    for (const [name, value] of headers) reply.header(name, value)
    stream.on('error', () => {
      // Until the first byte is out there is still room for an error page, which these do not describe.
      if (reply.raw.headersSent) return
      for (const name of headers.keys()) {
        reply.removeHeader(name)
        // Fastify has copied it there, and before 5.12 does not remove the copy.
        reply.raw.removeHeader(name)
        if (before[name] !== undefined) reply.header(name, before[name])
      }
    })
    // Fastify holds the headers back until the first byte, and the first event may be a long way off.
    if (isEventStream(headers.get('content-type'))) reply.raw.once('pipe', () => reply.raw.flushHeaders())
    reply.send(stream)
  }

  #headersForClient({
    upstream,
    status,
    headers: received,
  }: UpstreamResponse): Map<string, string | string[]> {
    const { target, host } = this.#outgoing
    const headers = endToEndHeaders(received)
    for (const name of ['location', 'content-location']) {
      const reference = headers.get(name)
      if (typeof reference === 'string')
        headers.set(name, referenceForClient(reference, upstream, target, host))
    }
    const vary = headers.get('vary')
    if (vary !== undefined) headers.set('vary', varyFor(vary, this.#reply.getHeader('vary'), this.#altered))
    const via = ':status' in received ? '2 modcache' : '1.1 modcache'
    headers.set('via', appended(headers.get('via'), via))

    // The length goes last. Once Node has seen it, it reads a Content-Disposition as UTF-8 and sends the low
    // byte of each character, which garbles a file name and can make a line break. A 204 has none (RFC 9110 §8.6).
    const length = headers.get('content-length')
    headers.delete('content-length')
    return length === undefined || status === 204 ? headers : headers.set('content-length', length)
  }
}

function streamOf(bytes: Buffer): Readable {
  const stream = new Readable({ read: ignore })
  stream.push(bytes)
  stream.push(null)
  return stream
}
