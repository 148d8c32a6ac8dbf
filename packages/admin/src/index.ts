import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { gateFor } from './http/access.js'
import { answerPurgeMethod } from './http/purge.js'
import { declareRoutes } from './http/routes.js'
import { addToRegistry } from './metrics/registry.js'
import { type MetricsRegistry, type ModCacheAdminOptions, readOptions } from './options.js'
import { Processes } from './process/processes.js'
import { watchCache } from './process/watch.js'

async function plugin(app: FastifyInstance, options: ModCacheAdminOptions): Promise<void> {
  const settings = readOptions(options)
  const ask = watchCache(app)
  const processes = new Processes(() => [ask], [])
  const gate = gateFor(settings)

  if (settings.registry !== undefined) {
    const remove = addToRegistry(settings.registry, processes)
    app.addHook('onClose', async () => remove())
  }
  if (settings.purgeMethod) answerPurgeMethod(app, gate, processes, ({ host }) => host)
  await app.register((scope) => declareRoutes(scope, gate, processes), {
    ...options,
    prefix: settings.prefix,
  })
}

export const modCacheAdmin: FastifyPluginAsync<ModCacheAdminOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/admin',
})

export type { MetricsRegistry, ModCacheAdminOptions }
export default modCacheAdmin
