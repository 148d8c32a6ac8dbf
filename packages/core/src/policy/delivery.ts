/** How a stored response answers the client's own conditions and range (RFC 9111 §4.3.2, RFC 9110 §13.2.2). */

import type { ByteRange, Entry, Meta } from '../contract/types.js'
import { parseHttpDate } from '../http/dates.js'
import { listIncludes, matchesStrongly } from '../http/etag.js'
import { combined, type Fields, firstLine } from '../http/fields.js'
import { selectRange } from '../http/range.js'
import type { CacheRequest } from './request.js'

export type Delivery =
  | { readonly kind: 'whole' | 'not-modified' | 'unsatisfiable' }
  | { readonly kind: 'range'; readonly range: ByteRange }

export const WHOLE: Delivery = { kind: 'whole' }
export const NOT_MODIFIED: Delivery = { kind: 'not-modified' }

/** RFC 9110 §15.4.5: a 304 does not describe the content that it leaves out. */
export const CONTENT_HEADERS: readonly string[] = [
  'content-type',
  'content-length',
  'content-encoding',
  'content-language',
  'content-range',
]

export function planDelivery(
  entry: Entry,
  { headers, isHead, coding }: CacheRequest,
  nowMs: number,
): Delivery {
  const { meta } = entry
  if (meta.status >= 300) return WHOLE
  // A Date says nothing about a body that hooks make anew for each request.
  const stored = meta.rewritten && meta.lastModified === undefined ? { etag: meta.etag } : meta
  if (isNotModified(headers, stored, nowMs)) return NOT_MODIFIED
  if (headers.range === undefined || isHead || meta.status !== 200 || meta.rewritten) return WHOLE
  // A part of a coded body cannot be decoded.
  if (coding?.refuses(meta.headers['content-encoding'])) return WHOLE
  if (!satisfiesIfRange(firstLine(headers['if-range']), meta, nowMs)) return WHOLE
  const range = selectRange(combined(headers.range) ?? '', entry.size)
  if (range === undefined) return WHOLE
  return range === 'unsatisfiable' ? { kind: range } : { kind: 'range', range }
}

export function isNotModified(
  request: Fields,
  stored: { readonly etag?: string; readonly modifiedAtMs?: number },
  nowMs: number,
): boolean {
  const tags = combined(request['if-none-match'])
  if (tags !== undefined) return listIncludes(tags, stored.etag)
  const sinceMs = parseHttpDate(combined(request['if-modified-since']), nowMs)
  return sinceMs !== undefined && stored.modifiedAtMs !== undefined && stored.modifiedAtMs <= sinceMs
}

/** RFC 9110 §13.1.5 needs a strong validator. A date is one if it is a second older than Date (§8.8.2.2). */
function satisfiesIfRange(condition: string | undefined, meta: Meta, nowMs: number): boolean {
  if (condition === undefined) return true
  if (condition.includes('"')) return meta.etag !== undefined && matchesStrongly(condition, meta.etag)
  const dateMs = parseHttpDate(firstLine(meta.headers.date), nowMs) ?? meta.receivedAtMs
  return condition === meta.lastModified && dateMs - meta.modifiedAtMs >= 1000
}
