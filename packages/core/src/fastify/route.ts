/** What the cache knows about a route, worked out once. */

import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Draft } from '../contract/types.js'
import type { Cache } from '../engine/cache.js'
import type { Form } from '../engine/coding/forms.js'
import type { Recipient, RequestScope } from '../engine/deliver/recipient.js'
import type { Fields } from '../http/fields.js'
import { isCacheableMethod } from '../http/status.js'
import { decodePath, isPlainPath, resolvePath } from '../http/url.js'
import type { CacheRequest } from '../policy/request.js'
import { type ResolvedUrl, resolveUrl } from '../policy/resolved-url.js'
import { type RouteSettings, type Settings, withDefaults } from '../policy/settings.js'
import type { VirtualHosts } from '../policy/virtual-hosts.js'
import { configOf } from './internals/objects.js'
import type { CodingMemo } from './reply/coding-memo.js'
import type { HookHeaders } from './reply/hook-headers.js'

/** The parts of one cache. `hosts` and `quick` are settled when the app is ready and all providers are known. */
export interface Runtime {
  readonly cache: Cache
  readonly codings: CodingMemo
  readonly hookHeaders: HookHeaders
  hosts: VirtualHosts
  quick: QuickHits | undefined
  /** From the app's start until it begins to close. */
  isReady: boolean
  hasWarnedOfGroups: boolean
}

/** The quick handler, as the rest of the plugin knows it. */
export interface QuickHits {
  /** `sent` is the final payload, or the entry itself if the hooks left its body alone. */
  learn(route: Route, to: Recipient, request: CacheRequest, entry: Draft, sent: unknown, form?: Form): void
  clear(): void
  close(): void
}

export type Handler = (request: FastifyRequest, reply: FastifyReply) => unknown

export interface Route {
  readonly runtime: Runtime
  readonly url: string
  /** The route's own. `settingsAt` adds what locations set. */
  readonly config: RouteSettings
  readonly configBySettings: Map<Settings, RouteSettings>
  /**
   * Starts each key, so that a request can get only entries of the route whose hooks it has passed. A GET route
   * shares it with the HEAD route that Fastify makes for it.
   */
  readonly id: string
  readonly answersHead: boolean
  readonly isConstrained: boolean
  readonly defersLookup: boolean
  readonly ignoredHeaders: IgnoredHeaders | undefined
  /** Many routes have just one URL, and many others one that is asked for again and again. */
  lastResolved: ResolvedUrl | undefined
  /** By `performance.now()`. Until then no background request is sent, because one has failed where the client's own request had not. */
  repeatsPausedUntilMs: number
}

/** In the config of every route that the cache has seen, and on a direct request: a function that gives its Route once the app is ready. */
export const ATTACHED: unique symbol = Symbol('modcache.attached')

/** For hooks on an instance, which all of its routes share. */
export function routeOf(request: FastifyRequest): Route | undefined {
  const attached = (request as { [ATTACHED]?: unknown })[ATTACHED] ?? configOf(request)?.[ATTACHED]
  return (attached as (() => Route) | undefined)?.()
}

/** Undefined when the target is malformed, or no rule covers it. */
export function resolvedUrlOf(route: Route, request: FastifyRequest): ResolvedUrl | undefined {
  const { url } = request
  const virtualHost = route.runtime.hosts.find(request.protocol ?? 'http', request.host)
  const last = route.lastResolved
  if (last?.url === url && last.virtualHost === virtualHost) return last
  if (virtualHost === undefined || !url.startsWith('/')) return undefined
  route.lastResolved = resolveUrl(route.id, virtualHost, url, route.config.sharing)
  return route.lastResolved
}

export function settingsAt({ config, configBySettings }: Route, { coverage }: ResolvedUrl): RouteSettings {
  let merged = configBySettings.get(coverage.settings)
  if (merged === undefined) {
    merged = withDefaults(config, coverage.settings)
    configBySettings.set(coverage.settings, merged)
  }
  return merged
}

/** The `safePost` that applies, if the request is a POST to a covered URL. */
export function safePostOf(route: Route, request: FastifyRequest): RouteSettings['safePost'] {
  const resolved = request.method === 'POST' ? resolvedUrlOf(route, request) : undefined
  return resolved && settingsAt(route, resolved).safePost
}

/** The request's URL if, going by its method, URL and route alone, the cache may answer it. */
export function coveredUrlOf(route: Route, request: FastifyRequest): ResolvedUrl | undefined {
  if (route.config.disabled || !(isCacheableMethod(request.method) || safePostOf(route, request)))
    return undefined
  const resolved = resolvedUrlOf(route, request)
  return resolved?.isDisabled ? undefined : resolved
}

/** A constraint that follows from the host and the path alone, which every key and every quick hit already match. */
export const URL_CONSTRAINT = 'modcacheTarget'

/** In a route's config: names the request headers that its handler will act as if it had not been sent. */
export const IGNORED_HEADERS: unique symbol = Symbol.for('modcache.ignoredHeaders')

/** In a route's config: its handler says when to look up. See request/deferred-lookup.ts. */
export const DEFERS_LOOKUP: unique symbol = Symbol.for('modcache.defersLookup')

/** On a raw request: who asks for its URL matters to a hook, so the quick handler must not learn the response. */
export const NO_QUICK_HITS: unique symbol = Symbol.for('modcache.noQuickHits')

/** On a raw request: the codings that `compress` may make for its response, in place of the option's. */
export const OFFERED_CODINGS: unique symbol = Symbol.for('modcache.offeredCodings')

/** On a request: the path and query that the proxy is to map, in place of those that the client sent. */
export const PROXIED_URL: unique symbol = Symbol.for('modcache.proxiedUrl')

export type IgnoredHeaders = (request: FastifyRequest) => readonly string[]

/** The request's headers that count for the handler. */
export function headersFor({ ignoredHeaders }: Route, request: FastifyRequest): Fields {
  const ignored = ignoredHeaders?.(request)
  if (ignored === undefined || ignored.length === 0) return request.headers
  const headers = { ...request.headers }
  for (const name of ignored) delete headers[name]
  return headers
}

export function describeConstraints(constraints: object | undefined): string | undefined {
  const entries = Object.entries(constraints ?? {})
    .filter(([name]) => name !== URL_CONSTRAINT)
    .sort(([a], [b]) => (a < b ? -1 : 1))
  if (entries.length === 0) return undefined
  return JSON.stringify(entries, (_, value: unknown) =>
    value instanceof RegExp || typeof value === 'function' ? String(value) : value,
  )
}

export function warnOfUnreadableGroups(runtime: Runtime, request: FastifyRequest, header: string): void {
  if (runtime.hasWarnedOfGroups) return
  runtime.hasWarnedOfGroups = true
  request.log.warn(
    { route: request.routeOptions.url },
    `modcache: cannot read ${header}. Write each name in double quotes and in ASCII, as in "products", "7f3a". ` +
      'A response with unreadable Cache-Groups is not stored',
  )
}

export function scopeOf(
  route: Route,
  { settings, virtualHost }: Pick<RequestScope, 'settings' | 'virtualHost'>,
): RequestScope {
  return { events: route.runtime.cache.events, settings, virtualHost, routeUrl: route.url }
}

/** A test for the paths that routes with these patterns may take, under any of the router's settings. */
export function pathsTakenBy(patterns: readonly string[]): (path: string) => boolean {
  const starts = patterns.map((pattern) => ({
    start: comparable(pattern.split(/[:*]/, 1)[0] as string),
    isWhole: !/[:*]/.test(pattern),
  }))
  return (sent) => {
    if (starts.length === 0) return false
    const path = comparable(sent)
    return starts.some(({ start, isWhole }) => (isWhole ? path === start : path.startsWith(start)))
  }
}

/** One spelling for the paths that some router setting takes for the same. */
function comparable(path: string): string {
  return (isPlainPath(path) ? path : resolvePath(decodePath(path, true))).toLowerCase().replace(/\/$/, '')
}
