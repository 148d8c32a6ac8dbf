/** The upstream's headers as the client gets them. */

import { Buffer } from 'node:buffer'
import type { Readable } from 'node:stream'
import { hopByHopNames, streamOf } from '@modcache/core/internal'
import { type MappedPath, referenceForClient } from './path-map.js'
import { appended, type HeaderMap, newHeaderMap } from './request-headers.js'
import type { Upstream } from './upstreams.js'

/** Fastify keeps a reply's headers in a plain object, which cannot hold `__proto__`. */
const NEVER_COPIED = new Set(['http2-settings', 'content-length', '__proto__'])

/** Node throws when an HTTP/2 response repeats one of these, and any stored response may become one. */
const ONE_LINE = new Set(
  `access-control-allow-credentials access-control-max-age access-control-request-method age authorization
  content-encoding content-language content-length content-location content-md5 content-range content-type
  date dnt etag expires from host if-match if-modified-since if-none-match if-range if-unmodified-since
  last-modified location max-forwards range referer retry-after tk upgrade-insecure-requests user-agent
  x-content-type-options`.split(/\s+/),
)

/** Lists, whose lines are joined. Of the others the first line counts. */
const JOINED = new Set(['content-encoding', 'content-language'])

/** The transfer codings that are known to change a body's bytes (RFC 9112 §7.2), and their like. */
const COMPRESSING = /^(?:(?:x-)?(?:gzip|compress)|deflate|br|zstd)\b/

export function isBodiless(method: string, status: number): boolean {
  return method === 'HEAD' || status === 204 || status === 304
}

/** The form in which a body is sent on. Hooks can rely on a stream, and Fastify would make up a type for a Buffer. */
export function payloadFor(
  method: string,
  status: number,
  headers: HeaderMap,
  body: Buffer | Readable,
  hasSendHooks: boolean,
): Buffer | Readable | undefined {
  if (!Buffer.isBuffer(body)) return body
  if (isBodiless(method, status)) return undefined
  return headers['content-type'] && !hasSendHooks ? body : streamOf(body)
}

/** Why a response that the HTTP client has accepted cannot be passed on. */
export function framingError(status: number, headers: HeaderMap, hasBody: boolean): Error | undefined {
  if (status < 100 || status > 599) return new Error(`The status ${status} is not valid`)
  const field = headers['transfer-encoding']
  if (field === undefined || field === 'chunked' || !hasBody) return undefined
  // The HTTP client undoes only a final chunked, and the header that names the rest ends at this hop. One
  // unknown name on its own says no more than that the body runs to the close (RFC 9112 §6.3).
  const codings = (
    String(field)
      .toLowerCase()
      .match(/[^\s,][^,]*/g) ?? []
  ).filter((name) => name !== 'identity')
  if (codings.length <= 1 && !COMPRESSING.test(codings[0] ?? '')) return undefined
  return new Error('The response has a transfer coding other than chunked')
}

/** Without Content-Length. */
export function endToEndHeaders(received: HeaderMap): HeaderMap {
  const hopByHop = hopByHopNames(received.connection)
  const headers = newHeaderMap()
  for (const name of Object.keys(received)) {
    const value = received[name]
    const isLeftOut = hopByHop.has(name) || NEVER_COPIED.has(name) || name.startsWith(':')
    if (value === undefined || isLeftOut) continue
    if (!Array.isArray(value) || !ONE_LINE.has(name)) headers[name] = value
    else headers[name] = JOINED.has(name) ? value.join(', ') : value[0]
  }
  return headers
}

/** What the request was, as far as its response's headers depend on that. */
export interface ForwardedRequest {
  readonly path: MappedPath
  /** The Host that the upstream was given, if that was not its own. */
  readonly host: string | undefined
  readonly altered: readonly string[]
}

/** `appVary` is the Vary that the app's hooks have set. */
export function headersForClient(
  received: HeaderMap,
  upstream: Upstream,
  request: ForwardedRequest,
  appVary?: HeaderMap[string] | number,
): HeaderMap {
  const headers = endToEndHeaders(received)
  for (const name of ['location', 'content-location']) {
    const reference = headers[name]
    if (typeof reference === 'string')
      headers[name] = referenceForClient(reference, upstream, request.path, request.host)
  }
  if (headers.vary !== undefined) {
    // If the upstream chose its response by a header that the proxy altered, no cache in front can tell which
    // requests it suits, and that is what `*` means (RFC 9110 §12.5.5).
    const names = String(headers.vary).toLowerCase().split(',')
    if (names.some((name) => request.altered.includes(name.trim()))) headers.vary = '*'
    else if (appVary !== undefined) headers.vary = [appVary, headers.vary].flat().join(', ')
  }
  headers.via = appended(headers.via, ':status' in received ? '2 modcache' : '1.1 modcache')
  // The length goes last. Once Node has seen it, it reads a Content-Disposition as UTF-8 and sends the low
  // byte of each character, which garbles a file name and can make a line break.
  const length = received['content-length']
  if (length !== undefined) headers['content-length'] = Array.isArray(length) ? length[0] : length
  return headers
}
