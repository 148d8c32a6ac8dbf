import replyFrom from '@fastify/reply-from'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { Forwarding } from './forwarding.js'
import { type CacheProxyOptions, readOptions } from './options.js'
import { PathMap } from './path-map.js'
import { declareRoutes, watchSendHooks } from './routes.js'
import { transportFor } from './transport.js'
import { Tunnels } from './websocket/tunnels.js'

async function plugin(app: FastifyInstance, options: CacheProxyOptions): Promise<void> {
  const settings = readOptions(options)
  const { prefix: _prefix, ...registerOptions } = options

  // A context of its own keeps `reply.from` and the extra methods apart from the app's, and from other proxies'.
  await app.register(async function modcacheProxy(scope: FastifyInstance): Promise<void> {
    const transport = transportFor(settings, scope.log)
    const paths = new PathMap(scope.prefix + settings.prefix)
    const tunnels = settings.websocket ? new Tunnels(scope, settings.timeoutMs) : undefined
    const gateway = { settings, transport, paths, tunnels, hasSendHooks: watchSendHooks(scope) }
    await scope.register(replyFrom, transport.replyFrom)
    declareRoutes(scope, settings.prefix, {
      ...tunnels?.routeHooks,
      handler: (request, reply) => new Forwarding(gateway, request, reply).start(),
    })
  }, registerOptions)
}

export const cacheProxy: FastifyPluginAsync<CacheProxyOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/proxy',
})

export type { CacheProxyOptions }
export default cacheProxy
