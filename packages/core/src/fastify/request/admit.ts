/** What stands in for a route's handler: it decides whether the cache takes part in a request at all. */

import type { Http2ServerRequest } from 'node:http2'
import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Target } from '../../contract/types.js'
import { isSafeMethod } from '../../http/status.js'
import { withoutQuery } from '../../http/url.js'
import { restrictionsByHooks } from '../../policy/directives.js'
import { keyedUrlOf, targetOf } from '../../policy/key.js'
import type { Reason } from '../../policy/reasons.js'
import { CacheRequest } from '../../policy/request.js'
import { type ResolvedUrl, resolveUrl } from '../../policy/resolved-url.js'
import type { Settings } from '../../policy/settings.js'
import type { VirtualHost } from '../../policy/virtual-hosts.js'
import { serverOf } from '../../quick/node-internals.js'
import { peekHeaders } from '../fastify-internals.js'
import { onClose } from '../response/watch-reply.js'
import { type Handler, headersFor, type Route, routeKeyOf } from '../route.js'
import { CachedRequest } from './cached.js'
import { Exchange } from './exchange.js'
import { UnsafeExchange } from './unsafe-exchange.js'

const RESTRICTIVE = /private|no-store|no-cache/i
const NODE_MAX_HEADERS_COUNT = 1000

export function admit(route: Route, request: FastifyRequest, reply: FastifyReply, handler: Handler): unknown {
  const { method, url, raw } = request
  const { hosts } = route.runtime
  if (method !== 'GET' && method !== 'HEAD') {
    const exchange = isSafeMethod(method) ? undefined : UnsafeExchange.open(route, request, reply, true)
    return exchange ? exchange.run(handler) : handler(request, reply)
  }

  const virtualHost = hosts.find(request.protocol ?? 'http', request.host)
  let resolved = route.lastResolved
  if (resolved?.url !== url || resolved.virtualHost !== virtualHost) {
    if (virtualHost === undefined || !url.startsWith('/')) {
      passBy(route, request, reply, 'bad-target', hosts.main.settings, virtualHost)
      return handler(request, reply)
    }
    resolved = resolveUrl(route.id, virtualHost, url)
    if (resolved === undefined) return handler(request, reply)
    route.lastResolved = resolved
  }

  let reason: Reason | undefined
  if (route.config.disabled) reason = 'route-disabled'
  else if (resolved.isDisabled || isDisabledBeforeRewrite(request, resolved)) reason = 'disabled'
  else if (hasOpenStream(request)) reason = 'request-body'
  else if (hasDroppedHeaders(request)) reason = 'headers-too-large'
  else {
    const target = targetFor(route, request, reply, resolved)
    const cacheRequest =
      target &&
      new CacheRequest(
        method === 'HEAD',
        headersFor(route, request),
        raw.rawHeaders,
        resolved,
        target,
        route.config,
      )
    reason = cacheRequest ? cacheRequest.bypassReason() : 'route-error'
    if (cacheRequest && reason === undefined) {
      return new CachedRequest(route, request, reply, cacheRequest).run(handler)
    }
  }
  passBy(route, request, reply, reason as Reason, resolved.coverage.settings, resolved.virtualHost)
  return handler(request, reply)
}

function passBy(
  route: Route,
  request: FastifyRequest,
  reply: FastifyReply,
  reason: Reason,
  settings: Settings,
  virtualHost: VirtualHost | undefined,
): void {
  const fwd = reason === 'request-no-store' ? 'request' : 'bypass'
  const whereabouts = { events: route.runtime.cache.events, settings, virtualHost, routeUrl: route.url }
  const exchange = new Exchange(request, reply, whereabouts, { kind: 'not-stored', fwd, reason })
  // The hooks never run if the handler writes to the raw response.
  onClose(reply, () => exchange.publish())
}

/** In HTTP/2 a request can have a body without any header that announces it. */
function hasOpenStream({ raw }: FastifyRequest): boolean {
  return raw.httpVersionMajor === 2 && !(raw as unknown as Http2ServerRequest).stream.endAfterHeaders
}

/** Node 20 leaves the lines past its limit out of `headers` only, so the handler would not see what a key has. */
function hasDroppedHeaders(request: FastifyRequest): boolean {
  const { raw } = request
  const limit = (serverOf(raw) ?? request.server.server).maxHeadersCount ?? NODE_MAX_HEADERS_COUNT
  return limit > 0 && raw.rawHeaders.length > 2 * limit
}

/** Undefined unless `rewriteUrl` has changed the URL. */
function urlBeforeRewrite({ raw }: FastifyRequest): string | undefined {
  const { originalUrl } = raw as { originalUrl?: string }
  return originalUrl === raw.url ? undefined : originalUrl
}

function isDisabledBeforeRewrite(request: FastifyRequest, { virtualHost }: ResolvedUrl): boolean {
  const sentUrl = urlBeforeRewrite(request)
  return sentUrl !== undefined && virtualHost.rules.isDisabled(withoutQuery(sentUrl))
}

/** Adds to the key whatever else can make the handler answer differently. Undefined when the route's `key` fails. */
function targetFor(
  route: Route,
  request: FastifyRequest,
  reply: FastifyReply,
  resolved: ResolvedUrl,
): Target | undefined {
  const key = route.config.key && routeKeyOf(route, request)
  if (route.config.key && key === undefined) return undefined
  const sentUrl = urlBeforeRewrite(request)
  const original = sentUrl && keyedUrlOf(sentUrl, resolved.coverage.settings)
  // A hook that marks only some requests' responses private or varying, or sets their status, tells those apart.
  const { 'cache-control': cacheControl, vary } = peekHeaders(reply)
  const isKeptOut =
    restrictionsByHooks(route.runtime.hookHeaders.of(reply), resolved.coverage.settings).length > 0
  const restriction =
    isKeptOut ||
    (cacheControl !== undefined && RESTRICTIVE.test(String(cacheControl)) ? cacheControl : undefined)
  const status = reply.statusCode === 200 ? undefined : reply.statusCode
  if ((key ?? original ?? restriction ?? vary ?? status) === undefined) return resolved.target
  const scope = route.id + JSON.stringify([key, original, restriction, vary, status])
  return targetOf(scope, resolved.virtualHost.origin, resolved.keyedUrl)
}
