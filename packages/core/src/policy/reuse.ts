/** Whether a stored entry may answer a request (RFC 9111 §4, RFC 5861). */

import type { Entry } from '../contract/types.js'
import { variantOf } from '../http/vary.js'
import { ageMs, freshForMs } from './freshness.js'
import type { CacheRequest } from './request.js'

/**
 * `fresh` and `allowed-stale` are served as they are, and `refresh` is served while it is fetched again.
 * The origin must be asked first because the entry is `stale`, or because the `request` says so.
 */
export type Reuse = 'fresh' | 'allowed-stale' | 'refresh' | 'stale' | 'request'

export function matchesVariant(entry: Entry, request: CacheRequest): boolean {
  return entry.variant === variantOf(entry.meta.vary, request)
}

/** §4.1: the newest entry that matches, with one that has Vary before one that has none. */
export function selectEntry(entries: readonly Entry[], request: CacheRequest): Entry | undefined {
  let unvaried: Entry | undefined
  for (const entry of entries) {
    if (entry.meta.anonymousOnly && request.hasCredentials) continue
    if (entry.variant === '') unvaried ??= entry
    else if (matchesVariant(entry, request)) return entry
  }
  return unvaried
}

export function judgeReuse(entry: Entry, request: CacheRequest, nowMs: number, expiryCheck: boolean): Reuse {
  const { meta } = entry
  const { noCache, noStore, onlyIfCached, maxAge, minFresh, maxStale } = request.directives
  if (meta.validate === 'always') return 'stale'

  const leftMs = freshForMs(entry, nowMs)
  const isRefused =
    noCache ||
    (noStore && !onlyIfCached) ||
    (maxAge !== undefined && (maxAge === 0 || ageMs(entry, nowMs) > maxAge * 1000)) ||
    (minFresh !== undefined && leftMs < minFresh * 1000)
  if (leftMs > 0) return isRefused ? 'request' : 'fresh'
  if (isRefused) return 'stale'
  if (!expiryCheck && entry.softPurgedAtMs === undefined) return 'allowed-stale'

  // §5.2.1.1: a client that sets max-age wants nothing stale unless it also sets max-stale.
  const isWithinMaxStale = maxStale !== undefined && -leftMs <= maxStale * 1000
  const takesStale = maxStale === undefined ? maxAge === undefined : isWithinMaxStale
  if (takesStale && -leftMs < meta.staleWhileRevalidateMs) return 'refresh'
  const isOverdue =
    nowMs - meta.receivedAtMs >= request.settings.maxExpireMs || entry.softPurgedAtMs !== undefined
  return isWithinMaxStale && meta.validate === 'optional' && !isOverdue ? 'allowed-stale' : 'stale'
}

/** RFC 5861 §4. A client that insists on validation gets the failure, unless it sets stale-if-error too. */
export function mayCoverError(entry: Entry, { directives }: CacheRequest, nowMs: number): boolean {
  const { validate, staleIfErrorMs } = entry.meta
  const staleForMs = -freshForMs(entry, nowMs)
  if (validate === 'always' || (validate === 'when-stale' && staleForMs >= 0)) return false
  if (directives.staleIfError !== undefined) return staleForMs < directives.staleIfError * 1000
  return !directives.noCache && staleForMs < staleIfErrorMs
}
