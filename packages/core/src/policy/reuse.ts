/** Whether a stored entry may answer a request (RFC 9111 §4, RFC 5861). */

import type { Entry } from '../contract/types.js'
import { isPassingError } from '../http/status.js'
import { variantOf } from '../http/vary.js'
import { suitsAfterRecoding } from './coding.js'
import { ageMs, freshForMs, hasLifetime } from './freshness.js'
import { audienceOfOlderEntry } from './older-entries.js'
import type { RequestFacts } from './request-facts.js'
import { isInAudience } from './sharing.js'

/**
 * `fresh` and `allowed-stale` are served as they are, and `refresh` is served while it is fetched again.
 * The origin must be asked first because the entry is `stale`, or because the `request` says so.
 */
export type Reuse = 'fresh' | 'allowed-stale' | 'refresh' | 'stale' | 'request'

export function matchesVariant(entry: Entry, request: RequestFacts): boolean {
  if (entry.variant === variantOf(entry.meta.vary, request)) return true
  return request.coding !== undefined && suitsAfterRecoding(entry, request, request.coding)
}

/** §4.1: the newest entry that matches, with one that has Vary before one that has none. */
export function selectEntry(entries: readonly Entry[], request: RequestFacts): Entry | undefined {
  let unvaried: Entry | undefined
  for (const entry of entries) {
    const audience = entry.meta.audience ?? audienceOfOlderEntry(entry.meta, request)
    if (audience === undefined || !isInAudience(audience, request)) continue
    if (entry.variant === '') unvaried ??= entry
    else if (matchesVariant(entry, request)) return entry
  }
  return unvaried
}

export function judgeReuse(entry: Entry, request: RequestFacts, nowMs: number, expiryCheck: boolean): Reuse {
  const { meta } = entry
  const { noCache, noStore, onlyIfCached, maxAge, minFresh, maxStale } = request.directives
  if (meta.validate === 'always') return 'stale'

  const leftMs = freshForMs(entry, nowMs)
  // RFC 8246 §2.1: a reload cannot find anything newer. A forced one, which sends no-cache, still goes through.
  const ageLimit = meta.immutable && leftMs > 0 ? undefined : maxAge
  const isRefused =
    noCache ||
    (noStore && !onlyIfCached) ||
    (ageLimit !== undefined && (ageLimit === 0 || ageMs(entry, nowMs) > ageLimit * 1000)) ||
    (minFresh !== undefined && leftMs < minFresh * 1000)
  if (leftMs > 0) return isRefused ? 'request' : 'fresh'
  if (isRefused) return 'stale'
  if (!expiryCheck && entry.softPurgedAtMs === undefined && !isPassingError(meta.status))
    return 'allowed-stale'

  // §5.2.1.1: a client that sets max-age wants nothing stale unless it also sets max-stale.
  const isWithinMaxStale = maxStale !== undefined && -leftMs <= maxStale * 1000
  const takesStale = maxStale === undefined ? maxAge === undefined : isWithinMaxStale
  if (takesStale && -leftMs < meta.staleWhileRevalidateMs) return 'refresh'
  const isOverdue =
    nowMs - meta.receivedAtMs >= request.settings.maxExpireMs || entry.softPurgedAtMs !== undefined
  return isWithinMaxStale && meta.validate === 'optional' && !isOverdue ? 'allowed-stale' : 'stale'
}

/** RFC 5861 §4. A client that insists on validation gets the failure, unless it sets stale-if-error too. */
export function mayReplaceError(entry: Entry, { directives }: RequestFacts, nowMs: number): boolean {
  const { validate, staleIfErrorMs } = entry.meta
  const staleForMs = -freshForMs(entry, nowMs)
  if (validate === 'always' || (validate === 'when-stale' && staleForMs >= staleIfErrorMs)) return false
  if (directives.staleIfError !== undefined) return staleForMs < directives.staleIfError * 1000
  return !directives.noCache && staleForMs < staleIfErrorMs
}

/**
 * Whether a request that has waited since `arrivedAtMs` may have an entry that `judgeReuse` would send to the
 * origin. A fetch that began after it arrived is as good as its own. One that ended after it arrived is as fresh
 * as its own would be, unless the client has limited the age.
 */
export function satisfiesWaiter(entry: Entry, request: RequestFacts, arrivedAtMs: number): boolean {
  if (!hasLifetime(entry) || entry.softPurgedAtMs !== undefined) return false
  if (entry.requestedAtMs > arrivedAtMs) return true
  const { noCache, maxAge, minFresh } = request.directives
  return !noCache && (maxAge ?? minFresh) === undefined && entry.meta.receivedAtMs >= Math.floor(arrivedAtMs)
}
