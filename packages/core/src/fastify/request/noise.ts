/** Takes ignored cookies and tracking parameters off a request, before any hook or handler can read them. */

import type { FastifyReply, FastifyRequest } from 'fastify'
import type { CookieFilter } from '../../policy/cookie-filter.js'
import { isTrackingParameter, withoutTracking } from '../../policy/key.js'
import { coveredUrlOf, routeOf } from '../route.js'

/** The first onRequest hook. */
export function removeNoise(request: FastifyRequest, _reply: FastifyReply, done: () => void): void {
  const mayHaveNoise = request.raw.headers.cookie !== undefined || request.url.includes('?')
  const route = mayHaveNoise ? routeOf(request) : undefined
  const rules = route && coveredUrlOf(route, request)?.virtualHost.rules
  if (rules?.cookies) removeCookies(request, rules.cookies)
  if (rules?.settings.ignoreTracking) removeParameters(request)
  done()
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

function removeParameters(request: FastifyRequest): void {
  const raw: { url?: string; originalUrl?: string } = request.raw
  const url = withoutTracking(request.url)
  // `rewriteUrl` keeps what the client sent here.
  if (raw.originalUrl !== undefined) raw.originalUrl = withoutTracking(raw.originalUrl)
  if (url === raw.url) return
  raw.url = url
  const query = (request.query ?? {}) as Record<string, unknown>
  for (const name of Object.keys(query)) if (isTrackingParameter(name)) delete query[name]
}
