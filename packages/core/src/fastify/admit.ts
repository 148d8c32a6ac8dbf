/** What stands in for a route's handler: it decides whether the cache takes part in a request at all. */

import type { Http2ServerRequest } from 'node:http2'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { isSafeMethod } from '../http/status.js'
import { withoutQuery } from '../http/url.js'
import { keyedUrlOf } from '../policy/key.js'
import type { Reason } from '../policy/reasons.js'
import { CacheRequest } from '../policy/request.js'
import type { Rules } from '../policy/rules.js'
import type { Settings } from '../policy/settings.js'
import { CachedExchange, type Handler } from './cached-exchange.js'
import { Exchange } from './exchange.js'
import { type Route, routeKeyOf } from './route.js'
import { UnsafeExchange } from './unsafe-exchange.js'

const RESTRICTIVE = /private|no-store|no-cache/i

export function admit(route: Route, request: FastifyRequest, reply: FastifyReply, handler: Handler): unknown {
  const { method, url } = request
  const { sites } = route.runtime
  if (method !== 'GET' && method !== 'HEAD') {
    if (!isSafeMethod(method)) UnsafeExchange.open(route.runtime, request, reply, true)
    return handler(request, reply)
  }

  // Where the host cannot matter, a URL that no rule covers is let go before Node has to parse any header.
  const path = withoutQuery(url)
  const mainCoverage = sites.hasVirtualHosts ? undefined : sites.main.cover(path)
  if (mainCoverage?.providers.length === 0) return handler(request, reply)
  const site = sites.find(request.protocol ?? 'http', request.host)
  const rules = site?.rules ?? sites.main
  const coverage = mainCoverage ?? rules.cover(path)
  if (coverage.providers.length === 0) return handler(request, reply)

  let reason: Reason | undefined
  if (site === undefined || !url.startsWith('/')) reason = 'bad-target'
  else if (hasOpenStream(request)) reason = 'request-body'
  else if (route.config.disabled) reason = 'route-disabled'
  else if (rules.isDisabled(path) || isOriginalDisabled(request, rules)) reason = 'disabled'
  else {
    const scope = keyScopeOf(route, request, reply, coverage.settings)
    const incoming = { method, url, headers: request.headers, rawHeaders: request.raw.rawHeaders }
    const cacheRequest =
      scope !== undefined && new CacheRequest(incoming, site.origin, scope, coverage, route.config)
    reason = cacheRequest ? cacheRequest.bypassReason() : 'route-error'
    if (cacheRequest && reason === undefined) {
      return new CachedExchange(route, request, reply, cacheRequest, site.hostname).run(handler)
    }
  }

  if (reason !== undefined) route.runtime.cache.counts.notStored(reason)
  const fwd = reason === 'request-no-store' ? 'request' : 'bypass'
  new Exchange(request, reply, coverage.settings, site?.hostname ?? 'modcache', {
    kind: 'not-stored',
    fwd,
    reason,
  })
  return handler(request, reply)
}

/** In HTTP/2 a request can have a body without any header that announces it. */
function hasOpenStream({ raw }: FastifyRequest): boolean {
  return raw.httpVersionMajor === 2 && !(raw as unknown as Http2ServerRequest).stream.endAfterHeaders
}

/** With `rewriteUrl`, `disable` may name the URL on either side of the rewrite. */
function isOriginalDisabled({ url, originalUrl }: FastifyRequest, rules: Rules): boolean {
  return originalUrl !== url && rules.isDisabled(withoutQuery(originalUrl))
}

/** What else, beside the URL, can make the handler answer differently. Undefined when the route's `key` fails. */
function keyScopeOf(
  route: Route,
  request: FastifyRequest,
  reply: FastifyReply,
  settings: Settings,
): string | undefined {
  const key = route.config.key && routeKeyOf(route, request)
  if (route.config.key && key === undefined) return undefined
  const original = request.originalUrl === request.url ? undefined : keyedUrlOf(request.originalUrl, settings)
  // A hook that marks only some requests' responses private or varying, or sets their status, has told those requests apart.
  const cacheControl = reply.getHeader('cache-control')
  const restriction =
    cacheControl !== undefined && RESTRICTIVE.test(String(cacheControl)) ? cacheControl : undefined
  const vary = reply.getHeader('vary')
  const status = reply.statusCode === 200 ? undefined : reply.statusCode
  if ((key ?? original ?? restriction ?? vary ?? status) === undefined) return route.id
  return route.id + JSON.stringify([key, original, restriction, vary, status])
}
