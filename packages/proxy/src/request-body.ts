import { IncomingMessage } from 'node:http'
import type { Http2ServerRequest } from 'node:http2'
import { finished, Readable } from 'node:stream'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { BadRequestError, ClientTimeoutError, NotImplementedError } from './errors.js'
import { payloadOf } from './fastify-internals.js'

export interface RequestBody {
  readonly source: Readable
  /** Undefined when only the end of the stream will tell. */
  readonly length: string | undefined
}

/** A preParsing hook. The failure of an earlier hook's stream is found when that is read, which may be never. */
export function deferPayloadErrors(
  request: FastifyRequest,
  _reply: FastifyReply,
  payload: Readable,
  done: () => void,
): void {
  if (payload !== request.raw) payload.on('error', () => {})
  done()
}

export function bodyOf(
  request: FastifyRequest,
  client: 'undici' | 'http' | 'http2',
): RequestBody | undefined {
  const { raw, method } = request
  const { 'content-length': length, 'transfer-encoding': coding } = raw.headers
  // RFC 9112 §6.1. Node undoes only chunked, and the upstream would take the rest for the content.
  if (coding !== undefined && coding.toLowerCase() !== 'chunked') {
    throw new NotImplementedError('a transfer coding other than chunked')
  }
  if (
    coding === undefined &&
    (length === undefined ? !mayHaveUndeclaredBody(raw, method) : Number(length) === 0)
  ) {
    return undefined
  }
  // As with reply-from's own clients of these names.
  if (
    client !== 'undici' &&
    (method === 'GET' || method === 'HEAD' || (method === 'DELETE' && client === 'http2'))
  ) {
    throw new NotImplementedError(`a body on ${method} with replyFrom.${client}`)
  }
  const source = payloadOf(request)
  if (source === raw) return { source, length }
  source.on('error', () => {})
  return { source, length: undefined }
}

/**
 * HTTP/2 and inject need no header to announce a body. On a GET or HEAD such a body is left behind: a cache
 * cannot tell that request from a plain one, and would store the answer for everyone.
 */
function mayHaveUndeclaredBody(raw: object, method: string): boolean {
  if (raw instanceof IncomingMessage || method === 'GET' || method === 'HEAD') return false
  return (raw as Partial<Http2ServerRequest>).stream?.endAfterHeaders !== true
}

/**
 * The body for one attempt. The HTTP client may destroy it, while the request lives on to receive a 413 or a
 * 502. It takes nothing from the request until it is read, so another attempt can follow one that never connected.
 */
export class Upload extends Readable {
  hasStarted = false
  isWaitingForClient = false
  #timer: NodeJS.Timeout | undefined
  readonly #source: Readable
  readonly #timeoutMs: number
  readonly #onClientFailure: (error: Error) => void

  constructor(source: Readable, timeoutMs: number, onClientFailure: (error: Error) => void) {
    super()
    this.#source = source
    this.#timeoutMs = timeoutMs
    this.#onClientFailure = onClientFailure
    // The HTTP client destroys it with an error that it also reports, and may have stopped listening by then.
    this.on('error', () => {})
  }

  override _read(): void {
    if (!this.hasStarted) this.#start()
    this.isWaitingForClient = true
    this.#timer?.refresh()
    this.#source.resume()
  }

  #start(): void {
    this.hasStarted = true
    this.#timer = setTimeout(() => {
      if (this.isWaitingForClient) this.#onClientFailure(new ClientTimeoutError())
    }, this.#timeoutMs)
    finished(this.#source, { writable: false }, (error) => {
      this.isWaitingForClient = false
      if (this.destroyed) return
      if (!error) this.push(null)
      // A preParsing hook's stream can refuse a body with a status of its choice.
      else if ('statusCode' in error) this.#onClientFailure(error)
      else this.#onClientFailure(new BadRequestError('its body broke off', { cause: error }))
    })
    this.#source.on('data', this.#onData)
  }

  readonly #onData = (chunk: Buffer | string): void => {
    this.isWaitingForClient = false
    if (!this.push(chunk)) this.#source.pause()
  }

  override _destroy(error: Error | null, callback: (error: Error | null) => void): void {
    clearTimeout(this.#timer)
    this.isWaitingForClient = false
    if (this.hasStarted) this.#source.off('data', this.#onData).resume()
    callback(error)
  }
}
