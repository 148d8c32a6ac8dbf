import { registerProvider } from '@modcache/core/provider'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { openStore } from './open-store.js'
import { type CacheKeyvOptions, type CacheKeyvRedisOptions, readOptions } from './options.js'
import { KeyvProvider } from './provider.js'
import { growthWarning } from './store-warnings.js'

async function plugin(
  app: FastifyInstance,
  options: CacheKeyvOptions | CacheKeyvRedisOptions,
): Promise<void> {
  const given = readOptions(options)
  const warn = (message: string): void => app.log.warn({ provider: given.name }, `modcache: ${message}`)
  const { settings, close } = await openStore(given, warn)
  const warning = growthWarning(settings.keyv)
  if (warning !== undefined) warn(warning)
  registerProvider(app, settings.name, new KeyvProvider(settings, close))
}

export const cacheKeyv: FastifyPluginAsync<CacheKeyvOptions | CacheKeyvRedisOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/cache-keyv',
})

export type { CacheKeyvOptions, CacheKeyvRedisOptions }
export default cacheKeyv
