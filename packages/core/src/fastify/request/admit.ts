/** What stands in for a route's handler: it decides whether the cache takes part in a request at all. */

import type { Http2ServerRequest } from 'node:http2'
import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Target } from '../../contract/types.js'
import type { Recipient } from '../../engine/deliver/recipient.js'
import { isCacheableMethod, isSafeMethod } from '../../http/status.js'
import { withoutQuery } from '../../http/url.js'
import { serverOf } from '../../node/internals.js'
import { restrictionsByHooks } from '../../policy/directives.js'
import { keyedUrlOf, targetOf, varyInKey } from '../../policy/key.js'
import { bypassOutcome } from '../../policy/outcome.js'
import type { Reason } from '../../policy/reasons.js'
import { CacheRequest } from '../../policy/request.js'
import type { ResolvedUrl } from '../../policy/resolved-url.js'
import type { Settings } from '../../policy/settings.js'
import type { VirtualHost } from '../../policy/virtual-hosts.js'
import { peekHeaders } from '../internals/objects.js'
import { CachedExchange } from '../reply/cached-exchange.js'
import { Exchange } from '../reply/exchange.js'
import { controlOf } from '../reply/reply-control.js'
import { UnsafeExchange } from '../reply/unsafe-exchange.js'
import { onClose } from '../reply/watch-reply.js'
import {
  type Handler,
  headersFor,
  type Route,
  resolvedUrlOf,
  safePostOf,
  scopeOf,
  settingsAt,
} from '../route.js'
import { respell } from './canonical.js'
import { contentKeyOf } from './content.js'
import { holdsFor, keyOf } from './user-functions.js'

const RESTRICTIVE = /private|no-store|no-cache/i
const NODE_MAX_HEADERS_COUNT = 1000

/** On a raw request that has failed on the direct path, and comes to Fastify only for its error page. */
export const FAILED_DIRECTLY: unique symbol = Symbol('modcache.failedDirectly')

export type FailedRequest = { [FAILED_DIRECTLY]?: { readonly recipient: Recipient; readonly error: Error } }

export function admit(route: Route, request: FastifyRequest, reply: FastifyReply, handler: Handler): unknown {
  const { method } = request
  const failed = (request.raw as FailedRequest)[FAILED_DIRECTLY]
  if (failed !== undefined) {
    new Exchange(reply, failed.recipient.scope).continueFrom(failed.recipient)
    throw failed.error
  }
  if (!isCacheableMethod(method) && holdsFor('safePost', safePostOf(route, request), request) !== true) {
    const exchange = isSafeMethod(method) ? undefined : UnsafeExchange.open(route, request, reply, true)
    return exchange ? exchange.run(handler) : handler(request, reply)
  }

  const resolved = resolvedUrlOf(route, request)
  if (resolved === undefined) {
    const { hosts } = route.runtime
    const virtualHost = hosts.find(request.protocol ?? 'http', request.host)
    if (virtualHost === undefined || !request.url.startsWith('/'))
      passBy(route, reply, 'bad-target', hosts.main.settings, virtualHost)
    return handler(request, reply)
  }

  const cacheRequest = cacheRequestOf(route, request, reply, resolved)
  if (typeof cacheRequest !== 'string') return new CachedExchange(route, reply, cacheRequest).run(handler)
  passBy(route, reply, cacheRequest, resolved.coverage.settings, resolved.virtualHost)
  return handler(request, reply)
}

/** The request as the policy sees it, or the reason why the cache stays out of it. The direct path has no `reply`. */
export function cacheRequestOf(
  route: Route,
  request: FastifyRequest,
  reply: FastifyReply | undefined,
  sent: ResolvedUrl,
): CacheRequest | Reason {
  const { method, raw } = request
  const config = settingsAt(route, sent)
  if (config.disabled) return 'route-disabled'
  if (sent.isDisabled || isDisabledBeforeRewrite(request, sent)) return 'disabled'
  const isSkipped = holdsFor('skip', config.skip, request)
  if (isSkipped !== false) return isSkipped ? 'skip' : 'route-error'
  // A hook that keeps this response out expects the handler to make it.
  const veto = reply && controlOf(reply)?.veto
  if (veto !== undefined) return veto
  if (hasDroppedHeaders(request)) return 'headers-too-large'

  const hasContent = method !== 'GET' && method !== 'HEAD'
  const content = hasContent ? contentKeyOf(request) : undefined
  if (hasContent ? content === undefined : hasOpenStream(request)) return 'request-body'
  const resolved = sent.coverage.settings.canonicalQuery ? respell(route, request, sent) : sent
  if (resolved === undefined) return 'route-error'
  const key = config.key && keyOf(config.key, request)
  if (config.key && key === undefined) return 'route-error'

  const target = reply ? targetFor(route, request, reply, resolved, key, content) : resolved.target
  const headers = headersFor(route, request)
  const cacheRequest = new CacheRequest(method, headers, raw.rawHeaders, resolved, target, config)
  return cacheRequest.bypassReason() ?? cacheRequest
}

function passBy(
  route: Route,
  reply: FastifyReply,
  reason: Reason,
  settings: Settings,
  virtualHost: VirtualHost | undefined,
): void {
  const exchange = new Exchange(reply, scopeOf(route, { settings, virtualHost }), bypassOutcome(reason))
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

/** Adds to the key whatever else can make the handler answer differently. */
function targetFor(
  route: Route,
  request: FastifyRequest,
  reply: FastifyReply,
  resolved: ResolvedUrl,
  key: string | undefined,
  content: string | undefined,
): Target {
  const sentUrl = urlBeforeRewrite(request)
  const original = sentUrl && keyedUrlOf(sentUrl, resolved.coverage.settings)
  // A hook that marks only some requests' responses private or varying, or sets their status, tells those apart.
  const { 'cache-control': cacheControl, vary: wholeVary } = peekHeaders(reply)
  const vary = varyInKey(wholeVary, resolved.coverage.settings)
  const isKeptOut =
    restrictionsByHooks(route.runtime.hookHeaders.of(reply), resolved.coverage.settings).length > 0
  const restriction =
    isKeptOut ||
    (cacheControl !== undefined && RESTRICTIVE.test(String(cacheControl)) ? cacheControl : undefined)
  const status = reply.statusCode === 200 ? undefined : reply.statusCode
  if ((key ?? original ?? restriction ?? vary ?? status ?? content) === undefined) return resolved.target
  const scope =
    resolved.scope + JSON.stringify([key, original, restriction, vary, status, ...(content ? [content] : [])])
  return targetOf(scope, resolved.virtualHost.origin, resolved.keyedUrl)
}
