import { LocalCache } from '@modcache/core/internal'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { ClusterSetupError } from './errors.js'
import { Member } from './member.js'
import { type ClusterOptions, readOptions, type SentinelOptions } from './options.js'

async function plugin(app: FastifyInstance, options: ClusterOptions): Promise<void> {
  const settings = readOptions(options)
  const cache = LocalCache.of(app)
  if (cache === undefined) {
    throw new ClusterSetupError('register @modcache/core first, in the same context or a parent')
  }
  if (cache.hasJoined) throw new ClusterSetupError('it is already registered for this cache')

  const member = new Member(settings, cache, app.log)
  cache.join(member)
  app.addHook('onReady', () => member.start())
  app.addHook('onClose', () => member.stop())
}

export const modCacheCluster: FastifyPluginAsync<ClusterOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/cluster',
})

export { setupPrimary } from './ipc/primary.js'
export type { ClusterOptions, SentinelOptions }
export default modCacheCluster
