/** Whether a response may be stored, and on what terms (RFC 9111 §3). */

import type { Meta } from '../contract/types.js'
import {
  parseResponseDirectives,
  parseTargetedDirectives,
  type ResponseDirectives,
} from '../http/cache-control.js'
import { combined, type Fields, firstLine, mediaType, nameList } from '../http/fields.js'
import { isStorableStatus, isUnderstood } from '../http/status.js'
import {
  explicitLifetime,
  guessedLifetime,
  initialAgeMs,
  type Lifetime,
  mayGuess,
  NO_LIFETIME,
  type Timing,
} from './freshness.js'
import type { Reason } from './reasons.js'
import type { CacheRequest } from './request.js'
import type { Settings } from './settings.js'

export interface FinalResponse {
  readonly status: number
  /** After every hook. */
  readonly headers: Fields
  /** The handler itself gave an ETag or Last-Modified, so it may answer a conditional request. */
  readonly hasValidator: boolean
}

export interface Terms
  extends Pick<
    Meta,
    'initialAgeMs' | 'validate' | 'staleWhileRevalidateMs' | 'staleIfErrorMs' | 'anonymousOnly'
  > {
  readonly expiresAtMs: number
  readonly unsharedHeaders: readonly string[]
}

/** In Vary. A proxy writes the client's address into the last three after the cache has seen the request. */
const UNMATCHABLE = new Set(['*', 'forwarded', 'x-forwarded-for', 'x-real-ip'])

/** The reasons against storing that need no clock and no arithmetic. They are the common ones. */
export function refuseOutright(status: number, headers: Fields, request: CacheRequest): Reason | undefined {
  const { settings } = request
  const directives = responseDirectives(headers, settings)
  if (!isStorableStatus(status) || (directives.mustUnderstand && !isUnderstood(status))) return 'status'
  if (forbidsStoring(directives) && !settings.storeNoStore && settings.ignoreCacheControl !== true)
    return 'no-store'
  if (directives.private && !settings.storePrivate) return 'private'
  return refuseContent(headers, request) ?? refuseAuthorized(directives, request)
}

/** The terms of storage, or the reason against it. */
export function judgeResponse(
  response: FinalResponse,
  request: CacheRequest,
  timing: Timing,
): Terms | Reason {
  const { status, headers, hasValidator } = response
  const refusal = refuseOutright(status, headers, request)
  if (refusal !== undefined) return refusal

  const { settings } = request
  const directives = responseDirectives(headers, settings)
  const expires = targetedDirectives(headers, settings) ? undefined : firstLine(headers.expires)
  const explicit = explicitLifetime(status, directives, expires, headers, request, timing.receivedAtMs)
  if (explicit === undefined && !mayGuess(status, directives)) return 'status'
  const guess = explicit ? NO_LIFETIME : guessedLifetime(headers, request, timing.receivedAtMs)
  const lifetime = explicit ?? (request.keyHasQuery ? NO_LIFETIME : guess)

  const noCache = directives.noCache && settings.ignoreCacheControl !== true
  const validate = validationOf(directives, lifetime, noCache)
  if (validate === 'always' && !hasValidator) {
    return !noCache && guess !== NO_LIFETIME ? 'query' : 'no-freshness'
  }

  const mayBeStale = validate === 'optional' || validate === 'by-window'
  const refreshWindowMs = toMs(directives.staleWhileRevalidate) ?? request.route.staleWhileRevalidateMs ?? 0
  const errorWindowMs = toMs(directives.staleIfError) ?? request.route.staleIfErrorMs
  const hasOwnWindow = mayBeStale && (refreshWindowMs > 0 || (errorWindowMs ?? 0) > 0)

  const ageMs = initialAgeMs(headers, timing)
  const capMs = lifetime.source === 'default' ? Infinity : settings.maxExpireMs
  const freshMs = Math.min(lifetime.ms - ageMs, validate === 'always' ? 0 : capMs)
  if (freshMs <= 0 && !settings.storeExpired && !hasOwnWindow) {
    if (lifetime.source === 'expires' || !hasValidator) return 'expired'
  }

  // Personal pages often say no more than no-cache or max-age=0, which is no consent to share them.
  const lacksConsent = (lifetime.ms === 0 || noCache) && !directives.public && !hasOwnWindow
  const isOverridden =
    forbidsStoring(directives) ||
    directives.private ||
    directives.noCache !== noCache ||
    request.directives.noStore === true
  const anonymousOnly = explicit === undefined || lacksConsent || isOverridden
  if (anonymousOnly && request.hasCredentials) return 'credentials'

  return {
    initialAgeMs: ageMs,
    expiresAtMs: timing.receivedAtMs + freshMs,
    validate,
    staleWhileRevalidateMs: mayBeStale ? refreshWindowMs : 0,
    staleIfErrorMs: mayBeStale ? (errorWindowMs ?? settings.staleOnErrorMs) : 0,
    anonymousOnly,
    unsharedHeaders: directives.unsharedHeaders,
  }
}

export function isEventStream(headers: Fields): boolean {
  const type = mediaType(headers['content-type'])
  return type === 'text/event-stream' || type === 'multipart/x-mixed-replace'
}

export function responseDirectives(headers: Fields, settings: Settings): ResponseDirectives {
  return (
    targetedDirectives(headers, settings) ?? parseResponseDirectives(combined(headers['cache-control']) ?? '')
  )
}

/** RFC 9213 §2.2: the first targeted header that is present and valid. */
function targetedDirectives(headers: Fields, settings: Settings): ResponseDirectives | undefined {
  for (const name of settings.targetedHeaders) {
    const value = combined(headers[name])
    const directives = value !== undefined && parseTargetedDirectives(value)
    if (directives) return directives
  }
  return undefined
}

/** §5.2.2.3: beside must-understand, no-store is meant for caches that do not know the status. */
function forbidsStoring({ noStore, mustUnderstand }: ResponseDirectives): boolean {
  return noStore && !mustUnderstand
}

function refuseContent(headers: Fields, { settings }: CacheRequest): Reason | undefined {
  const setsCookie = (headers['set-cookie']?.length ?? 0) > 0
  if (setsCookie && !settings.storeSetCookie && !settings.ignoreHeaders.includes('set-cookie'))
    return 'set-cookie'
  if (headers.vary !== undefined && nameList(headers.vary).some((name) => UNMATCHABLE.has(name)))
    return 'vary-star'
  if (isEventStream(headers)) return 'event-stream'
  return hasNonce(headers) ? 'csp-nonce' : undefined
}

/** A nonce in a page works only with the header that it was made for, and only while it is secret. */
function hasNonce(headers: Fields): boolean {
  const enforced = headers['content-security-policy']
  const reported = headers['content-security-policy-report-only']
  if ((enforced ?? reported) === undefined || !/'nonce-/i.test(`${enforced} ${reported}`)) return false
  const type = mediaType(headers['content-type'])
  return type === undefined || type === 'text/html' || type === 'application/xhtml+xml'
}

/** §3.5. A route's `ttl` counts as s-maxage only where that route also sets `storeAuthorized`. */
function refuseAuthorized(directives: ResponseDirectives, request: CacheRequest): Reason | undefined {
  if (!request.hasAuthorization) return undefined
  const byResponse = directives.public || directives.mustRevalidate || directives.sMaxage !== undefined
  const byRoute = request.route.storeAuthorized === true && request.route.ttlMs !== undefined
  return byResponse || byRoute ? undefined : 'authorization'
}

/** §4.2.4. */
function validationOf(
  directives: ResponseDirectives,
  lifetime: Lifetime,
  noCache: boolean,
): Meta['validate'] {
  if (noCache || lifetime === NO_LIFETIME) return 'always'
  if (directives.mustRevalidate || directives.proxyRevalidate || directives.sMaxage !== undefined) {
    return 'when-stale'
  }
  return lifetime.source === 'route' ? 'by-window' : 'optional'
}

function toMs(seconds: number | undefined): number | undefined {
  return seconds === undefined ? undefined : seconds * 1000
}
