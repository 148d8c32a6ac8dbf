import { registerProvider } from '@modcache/core/provider'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { type CacheMemOptions, readOptions } from './options.js'
import { MemProvider } from './provider.js'

async function plugin(app: FastifyInstance, options: CacheMemOptions): Promise<void> {
  const settings = readOptions(options)
  registerProvider(app, settings.name, new MemProvider(settings))
}

export const cacheMem: FastifyPluginAsync<CacheMemOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/cache-mem',
})

export type { CacheMemOptions }
export default cacheMem
