/** The checks that need the whole app to be known. */

import type { FastifyInstance } from 'fastify'
import { NoProviderError, UnknownProviderError } from '../../errors.js'
import { withoutQuery } from '../../http/url.js'
import type { CoreConfig } from '../../options/settings.js'
import { isNeededHeader } from '../../policy/draft.js'
import type { Runtime } from '../route.js'
import { ATTACHED } from './attach.js'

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
  if (!app.printRoutes().includes('──')) return
  let hasWarned = false
  app.addHook('onRequest', (request, _reply, done) => {
    if (hasWarned || request.is404 || request.method === 'OPTIONS') return done()
    const { config, url } = request.routeOptions
    if (ATTACHED in config || config.cache === false) return done()
    const rules = runtime.hosts.find(request.protocol, request.host)?.rules
    const path = withoutQuery(request.url)
    if (rules?.mayStore(path)) {
      hasWarned = true
      const message =
        `modcache: ${request.method} ${url} was declared before the plugin had loaded, so the cache does not see it. ` +
        'Write `await app.register(modCache)` before the routes'
      // An app without a logger must hear of it too.
      if (app.log.level === undefined) process.emitWarning(message, { code: 'FST_MODCACHE_EARLY_ROUTE' })
      else app.log.warn(message)
    }
    done()
  })
}
