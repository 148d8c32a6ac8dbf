/**
 * The body of a QUERY or of a safe POST. It is looked at three times: as it was sent, as the preParsing hooks left it,
 * and as the handler will get it. Requests share an entry only if all three are the same.
 */

import { AsyncResource } from 'node:async_hooks'
import { Buffer } from 'node:buffer'
import { IncomingMessage } from 'node:http'
import { Readable } from 'node:stream'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { rawField } from '../../http/fields.js'
import { MAX_CONTENT_BYTES } from '../../limits.js'
import { digestOf } from '../../policy/content-digest.js'
import { coveredUrlOf, routeOf } from '../route.js'
import { isUnread, peekBody } from './peek-body.js'

type ParsingDone = (error: Error | null, payload?: Readable) => void

interface Content {
  readonly sent: Buffer
  /** The latest stream that was looked at, and its bytes. */
  readonly stream: Readable
  readonly bytes: Buffer
}

/** These say how to read the bytes. */
const DESCRIBING_HEADERS = ['content-type', 'content-encoding', 'content-language']

const NO_BYTES = Buffer.alloc(0)

const contents = new WeakMap<FastifyRequest, Content>()

/** The first preParsing hook. */
export function readSentContent(
  request: FastifyRequest,
  reply: FastifyReply,
  payload: Readable,
  done: ParsingDone,
): void {
  const { method, raw } = request
  const route = method === 'QUERY' || method === 'POST' ? routeOf(request) : undefined
  if (route === undefined || coveredUrlOf(route, request) === undefined) {
    done(null)
    return
  }
  const { 'content-length': length, 'transfer-encoding': coding } = raw.headers
  const isEmpty =
    coding === undefined && (length === undefined ? raw instanceof IncomingMessage : length === '0')
  if (isEmpty) contents.set(request, { sent: NO_BYTES, stream: payload, bytes: NO_BYTES })
  if (isEmpty || Number(length) > MAX_CONTENT_BYTES) done(null)
  else look(request, reply, payload, undefined, done)
}

/** The last preParsing hook. Others may have put another stream in the request's place. */
export function readFinalContent(
  request: FastifyRequest,
  reply: FastifyReply,
  payload: Readable,
  done: ParsingDone,
): void {
  const content = request.method === 'GET' ? undefined : contents.get(request)
  if (content === undefined || content.stream === payload) done(null)
  else look(request, reply, payload, content.sent, done)
}

/** Undefined when the body is too long, or cannot be told from every other. */
export function contentKeyOf(request: FastifyRequest): string | undefined {
  const content = contents.get(request)
  if (content === undefined) return undefined
  const { method, headers, raw, body } = request
  const described = DESCRIBING_HEADERS.map((name) => [rawField(raw.rawHeaders, name), headers[name]])
  const final = content.bytes === content.sent ? undefined : content.bytes
  // A parser may hand on the stream itself.
  return digestOf([method, described, content.sent, final, body === content.stream ? undefined : body])
}

/** The bytes with which a copy of this request is to be sent. */
export function sentContentOf(request: FastifyRequest): Buffer | undefined {
  return contents.get(request)?.sent
}

function look(
  request: FastifyRequest,
  reply: FastifyReply,
  payload: Readable,
  sent: Buffer | undefined,
  done: ParsingDone,
): void {
  contents.delete(request)
  if (!isUnread(payload)) {
    done(null)
    return
  }
  // Node drains a body that nobody wanted, but not one that has been looked at.
  reply.raw.once('finish', () => payload.readableFlowing === null && payload.resume())
  const onPeeked = (error: Error | null, bytes?: Buffer): void => {
    const stream = bytes?.length === 0 ? Readable.from([], { objectMode: false }) : payload
    if (bytes !== undefined) contents.set(request, { sent: sent ?? bytes, stream, bytes })
    done(error && asClientError(error), stream)
  }
  // The stream's events would run the remaining hooks outside the request's AsyncLocalStorage.
  peekBody(payload, MAX_CONTENT_BYTES, AsyncResource.bind(onPeeked))
}

/** Fastify's own reader does the same. */
function asClientError(error: Error & { statusCode?: number }): Error {
  return (error.statusCode ?? 0) >= 400 ? error : Object.assign(error, { statusCode: 400 })
}
