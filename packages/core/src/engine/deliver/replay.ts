/**
 * An Answer becomes what one client gets. It goes through that client's hooks as the origin's own response would have,
 * and only then becomes a 304, a 416 or, where hooks needed the whole body, a 206.
 */

import { Buffer } from 'node:buffer'
import type { ByteRange } from '../../contract/types.js'
import { formatHttpDate, parseHttpDate } from '../../http/dates.js'
import type { FieldValue } from '../../http/fields.js'
import { combined, firstLine } from '../../http/fields.js'
import { CONTENT_HEADERS, isNotModified } from '../../policy/delivery.js'
import { ageMs } from '../../policy/freshness.js'
import type { CacheRequest } from '../../policy/request.js'
import { discard, isStreamed, slice, sliceStream } from '../bodies.js'
import type { Answer } from './answer.js'
import type { Recipient } from './recipient.js'

function statusForHooks({ isPart, response }: Answer): number {
  return isPart ? 206 : response.status
}

/** Sets the status and headers that the hooks see. */
export function beginReplay(to: Recipient, answer: Answer, { isHead, route }: CacheRequest): void {
  const { entry, response, delivery } = answer
  const { headers, appendedHeaders } = response
  to.statusCode = statusForHooks(answer)
  for (const name of response.removedHeaders) to.removeHeader(name)
  for (const name in headers) {
    const value = headers[name]
    if (value === undefined) continue
    if (appendedHeaders?.includes(name)) to.setHeader(name, appended(to.getHeader(name), value))
    // Arrays are copied, because Fastify and hooks push into them.
    else to.setHeader(name, typeof value === 'string' ? value : [...value])
  }
  if (route.resetAge) {
    to.removeHeader('age')
    to.setHeader('date', formatHttpDate(Date.now()))
  } else if (!answer.isValidated) to.setHeader('age', `${Math.floor(ageMs(entry, Date.now()) / 1000)}`)

  if (answer.isPart && delivery.kind === 'range') describeRange(to, delivery.range, entry.size)
  else if (
    answer.isSizeKnown &&
    (response.declaredLength || (isHead && !entry.meta.rewritten && response.status !== 204))
  )
    to.setHeader('content-length', `${entry.size}`)
}

/** Returns the payload for the client. `isUntouched` tells that the hooks left the payload as it was. */
export function finishReplay(to: Recipient, answer: Answer, payload: unknown, isUntouched: boolean): unknown {
  const { entry, delivery, body } = answer
  if (to.statusCode !== statusForHooks(answer)) return payload
  if (delivery.kind === 'not-modified') return sendNoContent(to, 304, payload, body === undefined)
  if (delivery.kind === 'unsatisfiable' && (isUntouched || body === undefined)) {
    sendNoContent(to, 416, payload, true)
    to.removeHeader('cache-control')
    to.removeHeader('expires')
    to.setHeader('content-range', `bytes */${entry.size}`)
    return null
  }
  if (!isUntouched || answer.isPart || body === undefined) return payload

  // The stored bytes save encoding a string again, or piping a stream.
  const bytes = Buffer.isBuffer(payload) ? payload : body
  if (delivery.kind !== 'range') {
    if (Buffer.isBuffer(bytes)) return bytes
    // The origin's string or Buffer was sent with a length, which a provider's stream would not be.
    if (!isStreamed(entry.meta.payload)) to.setHeader('content-length', `${entry.size}`)
    return payload
  }
  to.statusCode = 206
  describeRange(to, delivery.range, entry.size)
  return Buffer.isBuffer(bytes) ? slice(bytes, delivery.range) : sliceStream(bytes, delivery.range)
}

/** The origin did not see the client's conditions, and has sent a response that the client may have already. */
export function answerOwnConditions(to: Recipient, request: CacheRequest, payload: unknown): unknown {
  if (to.statusCode !== 200 || !request.isConditional) return payload
  const nowMs = Date.now()
  const etag = firstLine(to.getHeader('etag'))
  const modifiedAtMs = parseHttpDate(firstLine(to.getHeader('last-modified')), nowMs)
  return isNotModified(request.headers, { etag, modifiedAtMs }, nowMs)
    ? sendNoContent(to, 304, payload, false)
    : payload
}

/** `added` is what the handler appended to a hook's value, with the comma or semicolon before it. */
function appended(own: FieldValue | undefined, added: FieldValue): string {
  const text = combined(added) as string
  return own === undefined ? text.slice(1).trim() : combined(own) + text
}

function sendNoContent(to: Recipient, status: number, payload: unknown, isEmpty: boolean): null {
  discard(payload, isEmpty)
  to.statusCode = status
  for (const name of CONTENT_HEADERS) to.removeHeader(name)
  return null
}

function describeRange(to: Recipient, { start, end }: ByteRange, size: number): void {
  to.setHeader('content-range', `bytes ${start}-${end}/${size}`)
  to.setHeader('content-length', `${end - start + 1}`)
}

/** RFC 9111 §5.2.1.7: the answer to `only-if-cached` where nothing is. Returns its body. */
export function refuseUnavailable(to: Recipient): string {
  to.status = 'miss'
  to.outcome = { kind: 'not-stored', reason: 'only-if-cached' }
  to.statusCode = 504
  to.setHeader('content-type', 'text/plain; charset=utf-8')
  return 'No stored response satisfies only-if-cached.\n'
}
