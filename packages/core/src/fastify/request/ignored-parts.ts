/** Takes ignored cookies and tracking parameters off a request, before any hook or handler can read them. */

import type { FastifyReply, FastifyRequest } from 'fastify'
import type { CookieFilter } from '../../policy/cookie-filter.js'
import { withoutTracking } from '../../policy/key.js'
import { nameMatcher } from '../../policy/name-patterns.js'
import type { ResolvedUrl } from '../../policy/resolved-url.js'
import { scriptParameters, trackingParameters } from '../../policy/tracking.js'
import { coveredUrlOf, routeOf } from '../route.js'
import { changeUrl } from './change-request.js'

/** The first onRequest hook. */
export function removeIgnoredParts(request: FastifyRequest, _reply: FastifyReply, done: () => void): void {
  const mayHaveAny = request.raw.headers.cookie !== undefined || request.url.includes('?')
  const route = mayHaveAny ? routeOf(request) : undefined
  const resolved = route && coveredUrlOf(route, request)
  if (resolved !== undefined) {
    const { cookies, cookiesWithCredentials, settings } = resolved.virtualHost.rules
    const keepsIdentifiers = settings.ignoreTracking && hasCredentialsAnyway(request, resolved)
    const filter = keepsIdentifiers ? cookiesWithCredentials : cookies
    if (filter) removeCookies(request, filter)
    if (settings.ignoreTracking)
      removeParameters(request, keepsIdentifiers ? scriptParameters : trackingParameters)
  }
  done()
}

/** Whether the request would have credentials even if all that is ignored were removed. */
export function hasCredentialsAnyway({ raw }: FastifyRequest, resolved: ResolvedUrl): boolean {
  const { cookies } = resolved.virtualHost.rules
  const remains = (name: string): boolean =>
    name !== 'cookie' || cookies?.apply(raw.headers.cookie ?? '') !== undefined
  return resolved.carriesSessionId || resolved.coverage.credentials.namesIn(raw.headers, []).some(remains)
}

function removeCookies({ raw }: FastifyRequest, filter: CookieFilter): void {
  const { headers, rawHeaders } = raw
  if (headers.cookie === undefined) return
  const cookie = filter.apply(headers.cookie)
  if (cookie === undefined) delete headers.cookie
  else headers.cookie = cookie

  const lines = filter.applyToLines(rawHeaders)
  if (lines === rawHeaders) return
  // Node builds this when it is first read, from as many lines as it had received. So it is read before any goes.
  const { headersDistinct } = raw as Partial<typeof raw>
  if (headersDistinct && cookie === undefined) delete headersDistinct.cookie
  else if (headersDistinct) headersDistinct.cookie = [cookie as string]
  rawHeaders.splice(0, rawHeaders.length, ...lines)
}

function removeParameters(request: FastifyRequest, names: readonly string[]): void {
  const { url } = request
  changeUrl(request, (each) => withoutTracking(each, names))
  if (request.url === url) return
  const query = (request.query ?? {}) as Record<string, unknown>
  const isTracking = nameMatcher(names)
  for (const name of Object.keys(query)) if (isTracking(name)) delete query[name]
}
