import type { FastifyInstance, FastifyPluginAsync, RouteOptions } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import type { ModCache, ReplyCache } from '../../api.js'
import { Cache } from '../../engine/cache.js'
import { listEntries } from '../../engine/entries.js'
import { DuplicateCoreError, DuplicateProviderError, InvalidPurgeError } from '../../errors.js'
import { CODED_SHARE } from '../../limits.js'
import { QuickHandler } from '../../node/quick/handler.js'
import { readCoreOptions } from '../../options/settings.js'
import type { ModCacheOptions, RouteCacheOptions } from '../../options/types.js'
import { selectorsFor } from '../../policy/invalidation.js'
import { VirtualHosts } from '../../policy/virtual-hosts.js'
import type { Declaration } from '../direct/routes.js'
import { installDirectPath } from '../direct/routes.js'
import { addHookFirst } from '../internals/hooks.js'
import { privateMember } from '../internals/objects.js'
import { CodingMemo } from '../reply/coding-memo.js'
import { HookHeaders } from '../reply/hook-headers.js'
import { decorateReplies } from '../reply/reply-control.js'
import type { Route, Runtime } from '../route.js'
import { attach } from './attach.js'
import { INSPECTION, Inspection, UNSEEN } from './inspection.js'
import { CACHE } from './pending-work.js'
import { ADD_PROVIDER, type ProviderHost } from './register-provider.js'
import { settleSharing } from './sharing.js'
import {
  checkProviders,
  hasRoutes,
  isRoot,
  warnOfCappedLifetimes,
  warnOfEarlyRoutes,
  warnOfEmptyContext,
  warnOfIgnoredHeaders,
} from './start-up.js'
import { keepTickShape } from './tick-shape.js'
import { warm } from './warm.js'

declare module 'fastify' {
  interface FastifyInstance {
    modCache: ModCache
  }

  interface FastifyReply {
    modCache: ReplyCache
  }

  interface FastifyContextConfig {
    /** `false` keeps the route out of the cache. */
    cache?: false | RouteCacheOptions
  }
}

keepTickShape()

async function plugin(app: FastifyInstance, options: ModCacheOptions): Promise<void> {
  const config = readCoreOptions(options)
  if (app.hasDecorator('modCache')) throw new DuplicateCoreError()
  warnOfIgnoredHeaders(app, config)

  const cache = new Cache(config.main.settings.providerTimeoutMs, app.log)
  const hostsFor = (providers: string[]): VirtualHosts =>
    new VirtualHosts(config.main, config.virtualHosts, providers)
  const directingHeaders = [config.main, ...config.virtualHosts.values()].flatMap(({ settings }) => [
    ...settings.targetedHeaders,
    ...settings.groupHeaders,
  ])
  const runtime: Runtime = {
    cache,
    codings: new CodingMemo(),
    hookHeaders: new HookHeaders(app, directingHeaders),
    hosts: hostsFor([]),
    quick: undefined,
    isReady: false,
    hasWarnedOfGroups: false,
  }
  const unsettled: (() => Route)[] = []
  const declarations: Declaration[] = []
  // A context that is older than the cache can declare routes without its onRoute hook.
  const seesAllRoutes =
    isRoot(app) && !hasRoutes(app) && privateMember<unknown[]>(app, 'fastify.children')?.length === 0
  const inspection = new Inspection(runtime, config)

  app.decorate('modCache', Object.assign(publicApi(app, runtime), { [INSPECTION]: inspection }))
  cache.events.source = app.modCache
  decorateReplies(app)
  warnOfEarlyRoutes(app, runtime)
  addHookFirst(app, 'onRoute', function onRoute(this: FastifyInstance, route: RouteOptions): void {
    if (!(UNSEEN in (route.config ?? {}))) {
      inspection.addRoute(route)
      unsettled.push(attach(runtime, this, route))
    }
    declarations.push({ instance: this, options: route, handler: route.handler })
  })
  app.addHook('onReady', async () => {
    const providers = [...cache.chain.providers.keys()]
    checkProviders(config, providers)
    runtime.hosts = hostsFor(providers)
    const routes = unsettled.splice(0).map((settle) => settle())
    settleSharing(app, runtime.hosts, routes)
    runtime.codings.setRoom(cache.memoryBytes * CODED_SHARE)
    runtime.isReady = true
    warnOfEmptyContext(app, routes)
    warnOfCappedLifetimes(app, config, runtime, routes)
    if (seesAllRoutes) installDirectPath(app, runtime, declarations.splice(0))
    runtime.quick = await QuickHandler.install(app, cache, runtime.hosts, routes)
  })
  app.addHook('preClose', async () => {
    runtime.isReady = false
    runtime.quick?.close()
  })
  app.addHook('onClose', () => cache.close())
}

function publicApi(app: FastifyInstance, runtime: Runtime): ModCache & ProviderHost & { [CACHE]: Cache } {
  const { cache } = runtime
  return {
    async purge(target, options): Promise<void> {
      const { soft = false, ...unknown } = options ?? {}
      if (
        typeof (options ?? {}) !== 'object' ||
        typeof soft !== 'boolean' ||
        Object.keys(unknown).length > 0
      ) {
        throw new InvalidPurgeError('the only option is { soft }, which is true or false')
      }
      await cache.purger.purge(selectorsFor(target, runtime.hosts), soft)
    },
    [CACHE]: cache,
    clear(): Promise<void> {
      runtime.codings.clear()
      runtime.quick?.clear()
      return cache.purger.clear()
    },
    warm: (urls, options) => warm(app, runtime, urls, options),
    stats: () => cache.stats(),
    entries: (filter) => listEntries(cache.chain.providers.values(), runtime.hosts, filter),
    [ADD_PROVIDER](name, provider): void {
      if (cache.chain.providers.has(name)) throw new DuplicateProviderError(name)
      cache.addProvider(name, provider)
    },
  }
}

export const modCache: FastifyPluginAsync<ModCacheOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/core',
})
