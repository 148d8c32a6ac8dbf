/**
 * One request on its way to the upstream and back. It ends once: with the upstream's response, with a 502
 * or 504, or because the client left. Whichever it is, both bodies are released when the reply closes.
 */

import { PassThrough, type Readable } from 'node:stream'
import type { FastifyReplyFromHooks } from '@fastify/reply-from'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { BadRequestError, NotImplementedError, upstreamFailure } from './errors.js'
import { relayInterim } from './interim.js'
import type { Settings } from './options.js'
import type { PathMap, Target } from './path-map.js'
import { bodyOf, detach, type RequestBody } from './request-body.js'
import { appended, type HeaderMap, type UpstreamHeaders, upstreamHeadersOf } from './request-headers.js'
import { endToEndHeaders, varyFor } from './response-headers.js'
import { EXTRAS, type Extras, type Transport } from './transport.js'

interface Gateway {
  readonly settings: Settings
  readonly transport: Transport
  readonly paths: PathMap
}

interface UpstreamResponse {
  readonly statusCode: number
  readonly headers: HeaderMap
  readonly stream: Readable
}

/** 1xx responses are written without backpressure, so further ones are dropped. */
const MAX_INTERIM_RESPONSES = 100

export class Forwarding {
  #isSettled = false
  #interimCount = 0
  #upload: Readable | undefined
  #download: Readable | undefined
  readonly #abort = new AbortController()
  readonly #gateway: Gateway
  readonly #request: FastifyRequest
  readonly #reply: FastifyReply
  readonly #target: Target
  readonly #sent: UpstreamHeaders

  /** Throws a coded error for a request that must not be forwarded. */
  constructor(gateway: Gateway, request: FastifyRequest, reply: FastifyReply) {
    this.#gateway = gateway
    this.#request = request
    this.#reply = reply
    // The router takes '/a//b' for '/a/:id/b', and then the prefix has fewer segments than PathMap counts.
    if (Object.entries(request.params ?? {}).some(([name, value]) => name !== '*' && value === '')) {
      throw new BadRequestError('a parameter of its route prefix is empty')
    }
    this.#target = gateway.paths.toUpstream(request.url)
    this.#sent = upstreamHeadersOf(request, gateway.settings)
  }

  start(): void {
    const request = this.#request
    const reply = this.#reply
    if (reply.raw.destroyed || request.socket?.destroyed || this.#answerAsLastHop()) return

    const body = bodyOf(request)
    const { headers } = this.#sent
    if (body?.length !== undefined) headers['content-length'] = body.length
    // reply-from closes the connection unless the request is complete, which an injected one never says.
    request.raw.complete ??= true
    const source = this.#gateway.transport.client === 'undici' ? this.#viaUndici(body) : this.#viaNode(body)
    this.#watchClient()
    reply.from(source, {
      timeout: this.#gateway.settings.timeoutMs,
      // Even where `replyFrom` asks for retries, a body cannot be sent twice.
      retryDelay: body && (() => null),
      rewriteRequestHeaders: () => headers,
      rewriteHeaders: () => ({}),
      onResponse: (_request, _reply, response) => this.#respond(response as unknown as UpstreamResponse),
      onError: (_reply, { error }) => this.#fail(error),
    } satisfies FastifyReplyFromHooks)
  }

  /** RFC 9110 §7.6.2. */
  #answerAsLastHop(): boolean {
    const { method } = this.#request
    const { headers } = this.#sent
    if ((method !== 'OPTIONS' && method !== 'TRACE') || !/^\d{1,9}$/.test(String(headers['max-forwards'])))
      return false
    const hopsLeft = Number(headers['max-forwards'])
    if (hopsLeft > 0) headers['max-forwards'] = String(hopsLeft - 1)
    else if (method === 'OPTIONS') this.#reply.code(204).send()
    else throw new NotImplementedError('TRACE as its final recipient')
    return hopsLeft === 0
  }

  /** This and `#viaNode` hand over the body, and return the path to give reply-from. */
  #viaUndici(body: RequestBody | undefined): string {
    this.#upload = body && detach(body)
    const extras: Extras = {
      path: this.#target.path + this.#target.query,
      body: this.#upload,
      signal: this.#abort.signal,
      onInfo: ({ statusCode, headers }) => {
        if (++this.#interimCount <= MAX_INTERIM_RESPONSES) relayInterim(this.#reply, statusCode, headers)
      },
    }
    Object.assign(this.#sent.headers, { [EXTRAS]: extras })
    return '/'
  }

  #viaNode(body: RequestBody | undefined): string {
    const { method } = this.#request
    const { client } = this.#gateway.transport
    if (body !== undefined) {
      if (method === 'GET' || method === 'HEAD' || (method === 'DELETE' && client === 'http2')) {
        throw new NotImplementedError(`a body on ${method} with replyFrom.${client}`)
      }
      // For some methods Node would send a body of unknown length with no framing at all.
      if (body.length === undefined) this.#sent.headers['transfer-encoding'] = 'chunked'
      this.#upload = detach(body)
      this.#request.body = this.#upload
    }
    // reply-from parses this as a URL, where a backslash is a slash and can start a host name.
    return this.#target.path.replaceAll('\\', '%5C')
  }

  #watchClient(): void {
    const { raw } = this.#reply
    const release = (): void => {
      if (!this.#isSettled) this.#abort.abort()
      this.#isSettled = true
      this.#upload?.destroy()
      this.#download?.destroy()
    }
    raw.once('close', release)
    if (raw.socket !== null) return
    // A pipelined response that has not had its turn gets no event when the connection ends.
    const { socket } = this.#request
    socket.setMaxListeners(0).once('close', release)
    raw.once('close', () => socket.off('close', release))
  }

  #fail(error: Error): void {
    if (this.#isSettled) return
    this.#isSettled = true
    this.#reply.send(upstreamFailure(error))
  }

  #respond({ statusCode, headers: received, stream }: UpstreamResponse): void {
    const reply = this.#reply
    // undici reports a 304 that has a Content-Length as a short body.
    stream.on('error', () => {})
    if (this.#isSettled || reply.sent) {
      stream.destroy()
      return
    }
    this.#isSettled = true

    const headers = this.#headersForClient(statusCode, received)
    const before = reply.getHeaders()
    for (const [name, value] of headers) reply.header(name, value)
    if (statusCode === 204 || statusCode === 304 || this.#request.method === 'HEAD') {
      stream.resume()
      reply.send()
      return
    }

    const download = new PassThrough()
    this.#download = download
    // Fastify listens only once the onSend hooks are done, and then still finds the error.
    download.on('error', () => {}).on('close', () => stream.destroy())
    stream.on('error', (error) => {
      if (download.destroyed) return
      // Until the first byte is out there is still room for an error page, which these do not describe.
      if (!reply.raw.headersSent) this.#takeBack(headers.keys(), before)
      download.destroy(upstreamFailure(error))
    })
    // Fastify holds the headers back until the first byte, and the first event may be a long way off.
    if (/^text\/event-stream/i.test(String(headers.get('content-type')))) {
      reply.raw.once('pipe', () => reply.raw.flushHeaders())
    }
    reply.send(stream.pipe(download))
  }

  #headersForClient(status: number, received: HeaderMap): Map<string, string | string[]> {
    const { paths, transport } = this.#gateway
    const headers = endToEndHeaders(received)
    for (const name of ['location', 'content-location']) {
      const reference = headers.get(name)
      if (typeof reference === 'string') {
        headers.set(name, paths.toClient(reference, this.#target, this.#sent.headers.host))
      }
    }
    const vary = headers.get('vary')
    if (vary !== undefined)
      headers.set('vary', varyFor(vary, this.#reply.getHeader('vary'), this.#sent.altered))
    headers.set('via', appended(headers.get('via'), `${transport.client === 'http2' ? 2 : 1.1} modcache`))

    // The length goes last. Once Node has seen it, it reads a Content-Disposition as UTF-8 and sends the low
    // byte of each character, which garbles a file name and can make a line break. A 204 has none (RFC 9110 §8.6).
    const length = headers.get('content-length')
    headers.delete('content-length')
    return length === undefined || status === 204 ? headers : headers.set('content-length', length)
  }

  #takeBack(names: Iterable<string>, before: ReturnType<FastifyReply['getHeaders']>): void {
    for (const name of names) {
      this.#reply.removeHeader(name)
      if (before[name] !== undefined) this.#reply.header(name, before[name])
    }
  }
}
