import { performance } from 'node:perf_hooks'
import { registerProvider } from '@modcache/core/provider'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { type CacheDiskGcRule, type CacheDiskOptions, readOptions } from './options.js'
import { DiskProvider } from './provider.js'

/** Every failure is counted, but a broken disk fails too often to log each one. */
const LOG_INTERVAL_MS = 1000

async function plugin(app: FastifyInstance, options: CacheDiskOptions): Promise<void> {
  const settings = readOptions(options)
  let loggedAtMs = -Infinity
  const provider = new DiskProvider(settings, (err) => {
    if (performance.now() - loggedAtMs < LOG_INTERVAL_MS) return
    loggedAtMs = performance.now()
    app.log.warn({ err, provider: settings.name }, 'modcache: the disk cache met a fault and carries on')
  })
  registerProvider(app, settings.name, provider)
  await provider.start()
}

export const cacheDisk: FastifyPluginAsync<CacheDiskOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/cache-disk',
})

export type { CacheDiskGcRule, CacheDiskOptions }
export default cacheDisk
