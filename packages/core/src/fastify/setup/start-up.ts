/** The checks that need the whole app to be known. */

import type { FastifyInstance } from 'fastify'
import { NoProviderError, UnknownProviderError } from '../../errors.js'
import { withoutQuery } from '../../http/url.js'
import type { CoreConfig } from '../../options/settings.js'
import { isNeededHeader } from '../../policy/draft.js'
import { ATTACHED, type Route, type Runtime } from '../route.js'

export function isRoot(app: FastifyInstance): boolean {
  return Object.getPrototypeOf(app) === Object.prototype
}

/** Any text but that of an empty router counts as a route. */
export function hasRoutes(app: FastifyInstance): boolean {
  return app.printRoutes() !== '(empty tree)'
}

export function checkProviders({ main, virtualHosts }: CoreConfig, registered: readonly string[]): void {
  if (registered.length === 0) throw new NoProviderError()
  for (const { provider } of [main, ...virtualHosts.values()].flatMap((host) => host.enable ?? [])) {
    if (!registered.includes(provider)) throw new UnknownProviderError(provider, registered.join(', '))
  }
}

export function warnOfIgnoredHeaders(app: FastifyInstance, { main, virtualHosts }: CoreConfig): void {
  const needed = [main, ...virtualHosts.values()].flatMap(({ settings, locations }) =>
    [settings, ...locations.map((location) => location.settings)]
      .flatMap(({ ignoreHeaders = [] }) => ignoreHeaders)
      .filter((name) => isNeededHeader(name, settings)),
  )
  for (const name of new Set(needed)) {
    app.log.warn(
      `modcache: ignoreHeaders names ${name}. The cache still obeys it, but clients get hits without it`,
    )
  }
}

/** onRoute misses routes that were declared before the plugin loaded, but an instance hook reaches them. */
export function warnOfEarlyRoutes(app: FastifyInstance, runtime: Runtime): void {
  if (!hasRoutes(app)) return
  let hasWarned = false
  app.addHook('onRequest', (request, _reply, done) => {
    if (hasWarned || request.is404 || request.method === 'OPTIONS') return done()
    const { config, url } = request.routeOptions
    if (ATTACHED in config || config.cache === false) return done()
    const rules = runtime.hosts.find(request.protocol, request.host)?.rules
    const path = withoutQuery(request.url)
    if (rules?.mayStore(path)) {
      hasWarned = true
      warn(
        app,
        'FST_MODCACHE_EARLY_ROUTE',
        `${request.method} ${url} was declared before the plugin had loaded, so the cache does not see it. ` +
          'Write `await app.register(modCache)` before the routes',
      )
    }
    done()
  })
}

/** A plugin that is not wrapped with fastify-plugin has a context of its own, which ends with it. */
export function warnOfEmptyContext(app: FastifyInstance, routes: readonly Route[]): void {
  if (isRoot(app) || routes.length > 0) return
  warn(
    app,
    'FST_MODCACHE_NO_ROUTES',
    'it was registered in an encapsulated plugin that has no routes, so it caches nothing. ' +
      'Wrap that plugin with fastify-plugin, as every autoloaded file that registers it must be',
  )
}

export function warnOfCappedLifetimes(
  app: FastifyInstance,
  config: CoreConfig,
  runtime: Runtime,
  routes: readonly Route[],
): void {
  const capped = new Set<string>()
  for (const {
    url,
    config: { ttlMs = 0 },
  } of routes) {
    if (runtime.hosts.allRules.every((rules) => ttlMs > rules.cover(url).settings.maxExpireMs))
      capped.add(url)
  }
  for (const { settings, locations } of [config.main, ...config.virtualHosts.values()]) {
    const longestMs = Math.max(...[{ settings }, ...locations].map((each) => each.settings.maxExpireMs ?? 0))
    for (const { url, settings: own } of locations) {
      if ((own.ttlMs ?? 0) > (own.maxExpireMs ?? longestMs)) capped.add(String(url))
    }
  }
  if (capped.size === 0) return
  const urls = [...capped].join(', ')
  warn(
    app,
    'FST_MODCACHE_TTL_CAPPED',
    `the ttl of ${urls} is longer than maxExpire, which cuts it short. Raise maxExpire`,
  )
}

/** An app without a logger must hear of these too. */
function warn(app: FastifyInstance, code: string, message: string): void {
  if (app.log.level === undefined) process.emitWarning(`modcache: ${message}`, { code })
  else app.log.warn(`modcache: ${message}`)
}
