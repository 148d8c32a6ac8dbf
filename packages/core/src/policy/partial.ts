/** What a 206 or 304, sent in answer to a client's own range or condition, tells about the whole response. */

import { type Fields, firstLine } from '../http/fields.js'
import { targetedDirectives } from './directives.js'
import type { CacheRequest } from './request.js'
import { type FinalResponse, judgeResponse, refuseOutright } from './storability.js'

/**
 * The length of a 206 that has every byte, as one for `bytes=0-` does. RFC 9111 §3.3 lets it be stored as a 200.
 * After If-Range it may lack headers that a 200 would have (RFC 9110 §15.3.7).
 */
export function lengthIfWhole(
  status: number,
  headers: Fields,
  request: Pick<CacheRequest, 'headers'>,
): number | undefined {
  if (status !== 206 || request.headers['if-range'] !== undefined) return undefined
  const [, last, length] =
    /^bytes 0-(\d{1,15})\/(\d{1,15})$/i.exec(firstLine(headers['content-range']) ?? '') ?? []
  return Number(last) + 1 === Number(length) ? Number(length) : undefined
}

export function withoutContentRange({ 'content-range': _range, ...headers }: Fields): Fields {
  return headers
}

/** Whether the cache would gain by fetching the whole response. */
export function isWorthFetchingWhole(partial: FinalResponse, request: CacheRequest, nowMs: number): boolean {
  const whole = { ...partial, status: 200 }
  const { headers } = partial
  const terms = judgeResponse(whole, request, { requestedAtMs: nowMs, receivedAtMs: nowMs })
  // An entry that must be validated each time still saves sending a part again, but nothing over a 304.
  if (typeof terms !== 'string' && (partial.status === 206 || terms.expiresAtMs > nowMs)) return true
  // Many handlers answer a condition before they set the headers that would tell.
  const isSilent =
    (headers['cache-control'] ?? headers.expires ?? targetedDirectives(headers, request.settings)) ===
    undefined
  return partial.status === 304 && isSilent && refuseOutright(whole, request) === undefined
}
