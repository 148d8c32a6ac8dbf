/** Asking the origin about a stored response, and updating it from the answer (RFC 9111 §3.2, §4.3). */

import type { Entry, Meta } from '../contract/types.js'
import { matchesStrongly, matchesWeakly } from '../http/etag.js'
import { type FieldValue, firstLine, nameList } from '../http/fields.js'
import type { ResponseHead } from './draft.js'
import { freshForMs } from './freshness.js'
import type { Reason } from './reasons.js'
import type { CacheRequest } from './request.js'

/** These take the place of the client's own; undefined removes one. */
export type Conditions = Readonly<Record<'if-none-match' | 'if-modified-since', string | undefined>>

export const NO_CONDITIONS: Conditions = { 'if-none-match': undefined, 'if-modified-since': undefined }

/** §3.2: these describe the stored bytes, which an update does not replace. */
const KEPT_ON_UPDATE = new Set([
  'content-length',
  'content-encoding',
  'content-range',
  'content-md5',
  'content-digest',
  'etag',
])

/** §4.3.1. */
export function conditionsFor({ etag, lastModified }: Meta): Conditions {
  return { 'if-none-match': etag, 'if-modified-since': lastModified }
}

/** §4.3.4. Tags are compared weakly, because a server that compresses weakens them on a 200 but not on a 304. */
export function confirms({ headers }: ResponseHead, meta: Meta): boolean {
  const etag = firstLine(headers.etag)
  if (etag !== undefined && meta.etag !== undefined) return matchesWeakly(etag, meta.etag)
  const lastModified = firstLine(headers['last-modified'])
  return meta.etag !== undefined || lastModified === undefined || lastModified === meta.lastModified
}

/**
 * §4.3.5. Without a validator, an equal length is weak evidence. It is taken only from an upstream server, which
 * shows by its Date: a local handler may well have made another body for HEAD. A purge says that the content has
 * changed, which Last-Modified and a weak tag can miss, so only a strong tag counts against one.
 */
export function headConfirms(head: ResponseHead, length: number | undefined, entry: Entry): boolean {
  const { meta } = entry
  const etag = firstLine(head.headers.etag)
  const lastModified = firstLine(head.headers['last-modified'])
  if (entry.softPurgedAtMs !== undefined && !(etag && meta.etag && matchesStrongly(etag, meta.etag)))
    return false
  return (
    head.status === meta.status &&
    (etag === undefined || etag === meta.etag) &&
    (lastModified === undefined || lastModified === meta.lastModified) &&
    (length === undefined || length === entry.size) &&
    (etag ?? lastModified ?? head.headers.date) !== undefined
  )
}

/** §3.2: every header of the newer response replaces the stored one. The old Date goes in any case. */
export function updatedResponse(meta: Meta, newer: ResponseHead): ResponseHead {
  const { date: _date, ...stored } = { ...meta.withheldHeaders, ...meta.headers }
  const headers: Record<string, FieldValue | undefined> = stored
  const oldVary = headers.vary
  // Fastify makes up a Content-Type for any string or Buffer, even the empty one of a 304.
  const hasMadeUpType = newer.status === 304 && (newer.payload === 'string' || newer.payload === 'buffer')
  for (const [name, value] of Object.entries(newer.headers)) {
    if (!KEPT_ON_UPDATE.has(name) && !(hasMadeUpType && name === 'content-type')) headers[name] = value
  }
  // The body was made for certain requests, and a 304 that forgets to say so does not change that.
  const forgotten = nameList(oldVary).filter((name) => !nameList(headers.vary).includes(name))
  if (forgotten.length > 0) headers.vary = [...nameList(headers.vary), ...forgotten].join(', ')
  const appended = [
    ...(meta.appendedHeaders ?? []).filter((name) => !(name in newer.headers)),
    ...(newer.appendedHeaders ?? []),
  ]
  const { status, removedHeaders, pinnedHeaders, payload, declaredLength, raw } = meta
  return {
    status,
    headers,
    appendedHeaders: appended.length > 0 ? appended : undefined,
    removedHeaders,
    pinnedHeaders,
    payload,
    declaredLength,
    raw,
  }
}

/** §4.3.5: whether a HEAD shows that the entry's body is no longer current. A stale entry is doubted already. */
export function headContradicts(
  head: ResponseHead,
  length: number | undefined,
  entry: Entry,
  nowMs: number,
): boolean {
  const differs = (own: string | undefined, stored: string | undefined): boolean =>
    own !== undefined && stored !== undefined && own !== stored
  return (
    head.status !== entry.meta.status ||
    differs(firstLine(head.headers.etag), entry.meta.etag) ||
    differs(firstLine(head.headers['last-modified']), entry.meta.lastModified) ||
    (length !== undefined && length !== entry.size && freshForMs(entry, nowMs) > 0)
  )
}

/** Answers that are about one request, or about the origin's health, and not about the resource. */
const SAYS_NOTHING = new Set([304, 400, 407, 408, 416, 429, 431])

/** The response was not seen whole, or something newer has dealt with the entry. */
const INCONCLUSIVE = new Set<Reason>(['purged', 'superseded', 'incomplete'])

/** The response was fit to share, and only the cache failed to keep it. */
const OWN_FAILURES = new Set<Reason>(['declined', 'provider-error', 'busy', 'validator-mismatch'])

/** Whether a response that is not stored still shows that the stored one is out of date. */
export function supersedes(
  entry: Entry,
  status: number,
  reason: Reason,
  request: CacheRequest,
  nowMs: number,
): boolean {
  if (status >= 500 || SAYS_NOTHING.has(status) || INCONCLUSIVE.has(reason)) return false
  if (OWN_FAILURES.has(reason)) return true
  const { filledWithCredentials, audience, vary } = entry.meta
  if (!request.hasCredentials) return status !== 401 || !filledWithCredentials
  // What one signed-in user gets says nothing about the page that others get.
  const isOwnEntry =
    audience === 'credentialed' || request.credentialNames().every((name) => vary.includes(name))
  return filledWithCredentials && (isOwnEntry || freshForMs(entry, nowMs) <= 0)
}
