import replyFrom from '@fastify/reply-from'
import { DIRECT_ORIGIN, type DirectOriginFactory } from '@modcache/core/internal'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { UpstreamDispatcher } from './dispatcher/dispatcher.js'
import { Forwarding } from './forwarding.js'
import { type CacheProxyOptions, readOptions } from './options.js'
import { PathMap } from './path-map.js'
import { declareRoutes, watchSendHooks } from './routes.js'
import { UpstreamOrigin } from './upstream-origin.js'
import { Tunnels } from './websocket/tunnels.js'

async function plugin(app: FastifyInstance, options: CacheProxyOptions): Promise<void> {
  const settings = readOptions(options)
  const { prefix: _prefix, ...registerOptions } = options

  // A context of its own keeps `reply.from` and the extra methods apart from the app's, and from other proxies'.
  await app.register(async function modcacheProxy(scope: FastifyInstance): Promise<void> {
    const paths = new PathMap(scope.prefix + settings.prefix)
    const tunnels = settings.websocket ? new Tunnels(scope, settings.timeoutMs) : undefined
    const gateway = { settings, paths, tunnels, hasSendHooks: watchSendHooks(scope) }
    // The dispatcher applies the options that choose and set up an HTTP client. clients/ says why they are its own.
    const { http: _http, http2: _http2, globalAgent: _globalAgent, ...others } = settings.replyFrom
    const dispatcher = new UpstreamDispatcher(settings, scope.log)
    await scope.register(replyFrom, {
      retryMethods: [],
      disableRequestLogging: true,
      ...others,
      base: settings.upstreams[0]?.origin,
      undici: dispatcher,
      destroyAgent: true,
    })
    const originFor: DirectOriginFactory = (request, response) =>
      new UpstreamOrigin(gateway, dispatcher, request, response)
    declareRoutes(scope, settings.prefix, {
      // Any other option asks for something that only reply-from does, such as its retries.
      config: Object.keys(others).every((name) => name === 'undici') ? { [DIRECT_ORIGIN]: originFor } : {},
      ...tunnels?.routeHooks,
      handler: (_request, reply) => new Forwarding(gateway, reply).start(),
    })
  }, registerOptions)
}

export const cacheProxy: FastifyPluginAsync<CacheProxyOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/proxy',
})

export type { CacheProxyOptions }
export default cacheProxy
