import { IncomingMessage } from 'node:http'
import type { Http2ServerRequest } from 'node:http2'
import { finished, PassThrough, type Readable } from 'node:stream'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { NotImplementedError } from './errors.js'

export interface RequestBody {
  readonly source: Readable
  /** Undefined when only the end of the stream will tell. */
  readonly length: string | undefined
}

/** The streams that the app's preParsing hooks put in place of requests' own. */
const replaced = new WeakMap<FastifyRequest, Readable>()

export function notePayload(
  request: FastifyRequest,
  _reply: FastifyReply,
  payload: Readable,
  done: () => void,
): void {
  if (payload !== request.raw) replaced.set(request, payload)
  done()
}

export function bodyOf(request: FastifyRequest): RequestBody | undefined {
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
  const replacement = replaced.get(request)
  return replacement ? { source: replacement, length: undefined } : { source: raw, length }
}

/**
 * HTTP/2 and inject need no header to announce a body. On a GET or HEAD such a body is left behind: a cache
 * cannot tell that request from a plain one, and would store the answer for everyone.
 */
function mayHaveUndeclaredBody(raw: object, method: string): boolean {
  if (raw instanceof IncomingMessage || method === 'GET' || method === 'HEAD') return false
  return (raw as Partial<Http2ServerRequest>).stream?.endAfterHeaders !== true
}

/** A stream that the HTTP client may destroy, while the request lives on to receive a 413 or a 502. */
export function detach({ source }: RequestBody): Readable {
  const copy = new PassThrough()
  finished(source, { writable: false }, (error) => error && copy.destroy(error))
  // The HTTP client reports the failure, and may have stopped listening by then.
  copy.on('error', () => {})
  copy.on('close', () => source.unpipe(copy).resume())
  return source.pipe(copy)
}
