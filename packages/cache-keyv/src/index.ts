import { registerProvider } from '@modcache/core/provider'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { type CacheKeyvOptions, readOptions } from './options.js'
import { KeyvProvider } from './provider.js'
import { growthWarning } from './store-warnings.js'

async function plugin(app: FastifyInstance, options: CacheKeyvOptions): Promise<void> {
  const settings = readOptions(options)
  const warning = growthWarning(settings.keyv)
  if (warning !== undefined) app.log.warn({ provider: settings.name }, `modcache: ${warning}`)
  registerProvider(app, settings.name, new KeyvProvider(settings))
}

export const cacheKeyv: FastifyPluginAsync<CacheKeyvOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/cache-keyv',
})

export type { CacheKeyvOptions }
export default cacheKeyv
