/**
 * Sending an entry. It goes through the onSend hooks as the handler's own response would have, and only then
 * becomes a 304, a 416 or, where hooks needed the whole body, a 206.
 */

import { Buffer } from 'node:buffer'
import type { FastifyReply } from 'fastify'
import type { ByteRange } from '../../contract/types.js'
import { slice, sliceStream } from '../../engine/bodies.js'
import type { Answer } from '../../engine/deliver/answer.js'
import { formatHttpDate } from '../../http/dates.js'
import { CONTENT_HEADERS } from '../../policy/delivery.js'
import { ageMs } from '../../policy/freshness.js'
import type { CacheRequest } from '../../policy/request.js'
import { putHeader } from '../internals/objects.js'
import { discard, isStreamed } from './payload.js'
import { setHeaders, withHookValues } from './reply-headers.js'

function statusForHooks({ isPart, response }: Answer): number {
  return isPart ? 206 : response.status
}

/** Sets the status and headers that the hooks see. */
export function beginReplay(reply: FastifyReply, answer: Answer, { isHead, route }: CacheRequest): void {
  const { entry, response, delivery } = answer
  reply.code(statusForHooks(answer))
  for (const name of response.removedHeaders) reply.removeHeader(name)
  const { headers, appendedHeaders } = response
  setHeaders(reply, appendedHeaders ? withHookValues(reply, headers, appendedHeaders) : headers)
  if (route.resetAge) putHeader(reply.removeHeader('age'), 'date', formatHttpDate(Date.now()))
  else if (!answer.isValidated) putHeader(reply, 'age', `${Math.floor(ageMs(entry, Date.now()) / 1000)}`)

  if (answer.isPart && delivery.kind === 'range') describeRange(reply, delivery.range, entry.size)
  else if (
    (response.declaredLength && answer.isSizeKnown) ||
    (isHead && answer.isSizeKnown && !entry.meta.rewritten && response.status !== 204)
  ) {
    reply.header('content-length', `${entry.size}`)
  }
}

/** Returns the payload for the client. `isUntouched` tells that the hooks left the payload as it was. */
export function finishReplay(
  reply: FastifyReply,
  answer: Answer,
  payload: unknown,
  isUntouched: boolean,
): unknown {
  const { entry, delivery, body } = answer
  if (reply.statusCode !== statusForHooks(answer)) return payload
  if (delivery.kind === 'not-modified') return sendNoContent(reply, 304, payload, body === undefined)
  if (delivery.kind === 'unsatisfiable' && (isUntouched || body === undefined)) {
    sendNoContent(reply, 416, payload, true)
    reply
      .removeHeader('cache-control')
      .removeHeader('expires')
      .header('content-range', `bytes */${entry.size}`)
    return null
  }
  if (!isUntouched || answer.isPart || body === undefined) return payload

  // The stored bytes save encoding a string again, or piping a stream.
  const bytes = Buffer.isBuffer(payload) ? payload : body
  if (delivery.kind !== 'range') {
    if (Buffer.isBuffer(bytes)) return bytes
    // Fastify gave the handler's string or Buffer a length, and gives a provider's stream none.
    if (!isStreamed(entry.meta.payload)) putHeader(reply, 'content-length', `${entry.size}`)
    return payload
  }
  describeRange(reply.code(206), delivery.range, entry.size)
  return Buffer.isBuffer(bytes) ? slice(bytes, delivery.range) : sliceStream(bytes, delivery.range)
}

export function sendNoContent(reply: FastifyReply, status: number, payload: unknown, isEmpty: boolean): null {
  discard(payload, isEmpty)
  reply.code(status)
  for (const name of CONTENT_HEADERS) reply.removeHeader(name)
  return null
}

function describeRange(reply: FastifyReply, { start, end }: ByteRange, size: number): void {
  reply
    .header('content-range', `bytes ${start}-${end}/${size}`)
    .header('content-length', `${end - start + 1}`)
}
