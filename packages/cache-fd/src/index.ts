import { registerProvider } from '@modcache/core/provider'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { type CacheFdOptions, readOptions } from './options.js'
import { FdProvider } from './provider.js'

async function plugin(app: FastifyInstance, options: CacheFdOptions): Promise<void> {
  const settings = readOptions(options)
  registerProvider(app, settings.name, new FdProvider(settings, app.log))
}

export const cacheFd: FastifyPluginAsync<CacheFdOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/cache-fd',
})

export type { CacheFdOptions }
export default cacheFd
