import { registerProvider } from '@modcache/core/provider'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { heapWarning } from './heap-limit.js'
import { type CacheMemOptions, readOptions } from './options.js'
import { MemProvider } from './provider.js'

async function plugin(app: FastifyInstance, options: CacheMemOptions): Promise<void> {
  const settings = readOptions(options)
  const warning = heapWarning(settings)
  if (warning !== undefined) app.log.warn({ provider: settings.name }, `modcache: ${warning}`)
  registerProvider(app, settings.name, new MemProvider(settings))
}

export const cacheMem: FastifyPluginAsync<CacheMemOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/cache-mem',
})

export type { CacheMemOptions }
export default cacheMem
