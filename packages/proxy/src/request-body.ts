import { IncomingMessage } from 'node:http'
import type { Http2ServerRequest } from 'node:http2'
import { NotImplementedError } from './errors.js'
import type { ClientName } from './options.js'

/** Whether the request has a body to forward. Throws for one that cannot be forwarded. */
export function hasBody(raw: IncomingMessage, client: ClientName): boolean {
  const { method = 'GET' } = raw
  const { 'content-length': length, 'transfer-encoding': coding } = raw.headers
  // RFC 9112 §6.1. Node undoes only chunked, and the upstream would take the rest for the content.
  if (coding !== undefined && coding.toLowerCase() !== 'chunked') {
    throw new NotImplementedError('a transfer coding other than chunked')
  }
  if (
    coding === undefined &&
    (length === undefined ? !mayHaveUndeclaredBody(raw, method) : Number(length) === 0)
  ) {
    return false
  }
  // As with reply-from's own clients of these names.
  if (
    client !== 'undici' &&
    (method === 'GET' || method === 'HEAD' || (method === 'DELETE' && client === 'http2'))
  ) {
    throw new NotImplementedError(`a body on ${method} with replyFrom.${client}`)
  }
  return true
}

/**
 * HTTP/2 and inject need no header to announce a body. On a GET or HEAD such a body is left behind: a cache
 * cannot tell that request from a plain one, and would store the answer for everyone.
 */
function mayHaveUndeclaredBody(raw: object, method: string): boolean {
  if (raw instanceof IncomingMessage || method === 'GET' || method === 'HEAD') return false
  return (raw as Partial<Http2ServerRequest>).stream?.endAfterHeaders !== true
}
