/** The upstream's headers as the client gets them. */

import { hopByHopNames } from '@modcache/core/internal'
import type { HeaderMap } from './request-headers.js'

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

/** Why a response that the HTTP client has accepted cannot be passed on. */
export function framingError(status: number, headers: HeaderMap, hasBody: boolean): Error | undefined {
  if (status < 200 || status > 599) return new Error(`The status ${status} is not that of a final response`)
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

export function isEventStream(contentType: HeaderMap[string]): boolean {
  return /^text\/event-stream/i.test(String(contentType))
}

export function endToEndHeaders(received: HeaderMap): Map<string, string | string[]> {
  const hopByHop = hopByHopNames(received.connection)
  const headers = new Map<string, string | string[]>()
  for (const name of Object.keys(received)) {
    const value = received[name]
    if (value === undefined || hopByHop.has(name) || name === 'http2-settings' || name.startsWith(':'))
      continue
    if (!Array.isArray(value) || !ONE_LINE.has(name)) headers.set(name, value)
    else headers.set(name, JOINED.has(name) ? value.join(', ') : (value[0] ?? ''))
  }
  return headers
}

/**
 * The upstream's Vary after the one that the app's hooks set. If the upstream chose its response by a header
 * that the proxy altered, no cache in front can tell which requests it suits, and that is what `*` means
 * (RFC 9110 §12.5.5).
 */
export function varyFor(
  upstreamVary: string | string[],
  appVary: HeaderMap[string] | number,
  altered: readonly string[],
): string | string[] {
  const names = String(upstreamVary).toLowerCase().split(',')
  if (names.some((name) => altered.includes(name.trim()))) return '*'
  return appVary === undefined ? upstreamVary : [appVary, upstreamVary].flat().join(', ')
}
