/** Whether a response may be stored, and on what terms (RFC 9111 §3). */

import type { Audience, Meta } from '../contract/types.js'
import type { ResponseDirectives } from '../http/cache-control.js'
import { contentCoding, type Fields, firstLine, mediaType, nameList } from '../http/fields.js'
import { isPassingError, isStorableStatus, isUnderstood } from '../http/status.js'
import {
  forbidsStoring,
  isRestrictive,
  responseDirectives,
  restrictionsByHooks,
  targetedDirectives,
} from './directives.js'
import {
  explicitLifetime,
  guessedLifetime,
  initialAgeMs,
  type Lifetime,
  mayGuess,
  NO_LIFETIME,
  statedAgeMs,
  type Timing,
} from './freshness.js'
import type { Reason } from './reasons.js'
import type { CacheRequest } from './request.js'
import { audienceWithCredentials } from './sharing.js'

export interface FinalResponse {
  readonly status: number
  /** After every hook. */
  readonly headers: Fields
  /** As the handler set them. */
  readonly ownHeaders: Fields
  /** Every value that a hook gave to a header which directs the cache, even if it was overwritten later. */
  readonly fromHooks: Fields | undefined
}

export interface Terms
  extends Pick<Meta, 'initialAgeMs' | 'validate' | 'staleWhileRevalidateMs' | 'staleIfErrorMs' | 'vary'> {
  readonly expiresAtMs: number
  readonly audience: Audience
  readonly immutable: boolean
  readonly unsharedHeaders: readonly string[]
}

/** In Vary. A proxy writes the client's address into the last three after the cache has seen the request. */
const UNMATCHABLE = new Set(['*', 'forwarded', 'x-forwarded-for', 'x-real-ip'])

/** The reasons against storing that need no clock and no arithmetic. They are the common ones. */
export function refuseOutright(
  { status, headers, fromHooks }: Omit<FinalResponse, 'ownHeaders'>,
  request: CacheRequest,
): Reason | undefined {
  const { settings } = request
  const directives = responseDirectives(headers, settings)
  if (!isStorableStatus(status) || (directives.mustUnderstand && !isUnderstood(status))) return 'status'
  let refusal = refuseRestricted(directives, request)
  for (const byHook of restrictionsByHooks(fromHooks, settings)) refusal ??= refuseRestricted(byHook, request)
  return refusal ?? refuseContent(headers, request) ?? refuseAuthorized(directives, request)
}

/** The terms of storage, or the reason against it. */
export function judgeResponse(
  response: FinalResponse,
  request: CacheRequest,
  timing: Timing,
): Terms | Reason {
  const refusal = refuseOutright(response, request)
  if (refusal !== undefined) return refusal
  const vary = varyOf(response, request.settings.ignoreVary)
  if (vary.some((name) => UNMATCHABLE.has(name) || request.wasDerived(name))) return 'vary-star'

  const { status, headers } = response
  const { route, settings } = request
  const isTargeted = targetedDirectives(headers, settings) !== undefined
  const directives = responseDirectives(headers, settings)
  const expires = isTargeted ? undefined : firstLine(headers.expires)
  const explicit = explicitLifetime(status, directives, expires, headers, request, timing.receivedAtMs)
  if (explicit === undefined && !mayGuess(status, directives)) return 'status'
  const guess =
    explicit || request.hasContent ? NO_LIFETIME : guessedLifetime(headers, request, timing.receivedAtMs)
  const lifetime = explicit ?? (request.keyHasQuery ? NO_LIFETIME : guess)

  const canValidate = hasValidator(response.ownHeaders)
  const noCache = directives.noCache && settings.ignoreCacheControl !== true
  const isError = isPassingError(status)
  const validate =
    noCache || lifetime === NO_LIFETIME ? 'always' : validationOf(directives, lifetime, isError)
  if (validate === 'always' && !canValidate)
    return !noCache && guess !== NO_LIFETIME ? 'query' : 'no-freshness'

  const mayBeStale =
    validate !== 'always' && !isError && !directives.mustRevalidate && !directives.proxyRevalidate
  const refreshWindowMs = toMs(directives.staleWhileRevalidate) ?? route.staleWhileRevalidateMs ?? 0
  const errorWindowMs = toMs(directives.staleIfError) ?? route.staleIfErrorMs
  const hasOwnWindow = mayBeStale && (refreshWindowMs > 0 || (errorWindowMs ?? 0) > 0)

  let capMs = lifetime.source === 'default' ? Infinity : settings.maxExpireMs
  if (isError) capMs = Math.min(capMs, settings.maxErrorExpireMs)
  if (validate === 'always') capMs = 0
  // A lifetime that only the transit has used up still serves the requests that waited for this response.
  const wasExpiredWhenSent = Math.min(lifetime.ms - statedAgeMs(headers), capMs) <= 0
  if (wasExpiredWhenSent && !settings.storeExpired && !hasOwnWindow) {
    if (lifetime.source === 'expires' || !canValidate || isError) return 'expired'
  }

  // Personal pages often say no more than no-cache or max-age=0, which is no consent to share them.
  const lacksConsent = (lifetime.ms === 0 || noCache) && !directives.public && !hasOwnWindow
  // A location's `ttl` was given with no particular route in mind.
  const isDefault =
    explicit === undefined ||
    (explicit.source === 'location' &&
      route.key === undefined &&
      !(route.storeCredentialed ?? settings.storeCredentialed))
  const isAnonymousOnly = isDefault || lacksConsent || isError || isOverridden(response, directives, request)
  let audience: Audience | undefined = isAnonymousOnly ? 'anonymous' : 'everyone'
  if (request.hasCredentials) {
    const evidence = { directives, isMeantForThisCache: isTargeted || lifetime.source === 'route', vary }
    audience = isAnonymousOnly
      ? undefined
      : audienceWithCredentials(evidence, request.credentialNames(), request)
  }
  if (audience === undefined) return 'credentials'

  const ageMs = initialAgeMs(headers, timing)
  const defaultErrorWindowMs = validate === 'when-stale' ? 0 : settings.staleOnErrorMs
  return {
    initialAgeMs: ageMs,
    expiresAtMs: timing.receivedAtMs + Math.min(lifetime.ms - ageMs, capMs),
    validate,
    staleWhileRevalidateMs: mayBeStale ? refreshWindowMs : 0,
    staleIfErrorMs: mayBeStale ? (errorWindowMs ?? defaultErrorWindowMs) : 0,
    vary,
    audience,
    immutable: directives.immutable,
    unsharedHeaders: directives.unsharedHeaders,
  }
}

/** Whether a handler that set these headers may answer a conditional request. */
export function hasValidator(headers: Fields): boolean {
  return (headers.etag ?? headers['last-modified']) !== undefined
}

export function isEventStream(headers: Fields): boolean {
  const type = mediaType(headers['content-type'])
  return type === 'text/event-stream' || type === 'multipart/x-mixed-replace'
}

function refuseRestricted(directives: ResponseDirectives, { settings }: CacheRequest): Reason | undefined {
  if (forbidsStoring(directives) && !settings.storeNoStore && settings.ignoreCacheControl !== true)
    return 'no-store'
  return directives.private && !settings.storePrivate ? 'private' : undefined
}

/** Whether the response is storable only because an option or a hook overruled someone who said otherwise. */
function isOverridden(response: FinalResponse, final: ResponseDirectives, request: CacheRequest): boolean {
  const { settings } = request
  return (
    isRestrictive(final) ||
    isRestrictive(responseDirectives(response.ownHeaders, settings)) ||
    restrictionsByHooks(response.fromHooks, settings).length > 0 ||
    (final.noCache && settings.ignoreCacheControl === true) ||
    request.directives.noStore === true
  )
}

/** The request headers that select the stored body, sorted. Nobody can take back what another has named. */
function varyOf({ headers, ownHeaders, fromHooks }: FinalResponse, ignored: readonly string[]): string[] {
  if ((headers.vary ?? ownHeaders.vary ?? fromHooks?.vary ?? ownHeaders['content-encoding']) === undefined)
    return []
  const names = new Set([...nameList(headers.vary), ...nameList(fromHooks?.vary)])
  // A hook that applies a coding does so again on each hit, so one stored body serves every client.
  if (contentCoding(headers['content-encoding']) !== undefined) names.delete('accept-encoding')
  for (const name of ignored) names.delete(name)
  for (const name of nameList(ownHeaders.vary)) names.add(name)
  // A coded body suits only clients that accept the coding, whether or not its sender says so.
  if (contentCoding(ownHeaders['content-encoding']) !== undefined) names.add('accept-encoding')
  return [...names].sort()
}

function refuseContent(headers: Fields, { settings }: CacheRequest): Reason | undefined {
  const setsCookie = (headers['set-cookie']?.length ?? 0) > 0
  if (setsCookie && !settings.storeSetCookie && !settings.ignoreHeaders.includes('set-cookie'))
    return 'set-cookie'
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

/** §3.5. A route's `ttl` counts as s-maxage only where that route also sets `storeAuthorized`, and a location's only with a `key`. */
function refuseAuthorized(directives: ResponseDirectives, request: CacheRequest): Reason | undefined {
  if (!request.hasAuthorization) return undefined
  const byResponse = directives.public || directives.mustRevalidate || directives.sMaxage !== undefined
  const byRoute = request.route.storeAuthorized === true && request.route.ttlMs !== undefined
  const byLocation = request.settings.ttlMs !== undefined && request.route.key !== undefined
  return byResponse || byRoute || byLocation ? undefined : 'authorization'
}

/** §4.2.4. */
function validationOf(
  directives: ResponseDirectives,
  lifetime: Lifetime,
  isError: boolean,
): Meta['validate'] {
  if (
    isError ||
    directives.mustRevalidate ||
    directives.proxyRevalidate ||
    directives.sMaxage !== undefined
  ) {
    return 'when-stale'
  }
  return lifetime.source === 'route' || lifetime.source === 'location' ? 'by-window' : 'optional'
}

function toMs(seconds: number | undefined): number | undefined {
  return seconds === undefined ? undefined : seconds * 1000
}
