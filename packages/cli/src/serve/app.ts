/** The Fastify app for a configuration. A provider's dependencies are loaded only if it is used. */

import modCache from '@modcache/core'
import { registerProvider } from '@modcache/core/provider'
import Fastify, { type FastifyInstance } from 'fastify'
import type { HttpdConfig, ProviderConfig } from '../httpd/types.js'
import httpdRoutes from '../routes.js'
import { problemLog } from './log.js'
import type { RedisConnection } from './redis.js'

interface HttpError extends Error {
  statusCode?: number
  headers?: Record<string, string>
}

export async function buildApp({ cache, providers, hosts }: HttpdConfig): Promise<FastifyInstance> {
  const app = Fastify({ logger: { level: 'warn', stream: problemLog }, pluginTimeout: 0 })
  app.setErrorHandler((error: HttpError, request, reply) => {
    const status = error.statusCode ?? 500
    if (status >= 500) request.log.error({ err: error }, `${request.method} ${request.url} failed`)
    // The message of an unforeseen error can hold a path on this machine.
    reply
      .code(status)
      .headers(error.headers ?? {})
      .type('text/plain; charset=utf-8')
      .send(`${status === 500 ? 'Internal Server Error' : error.message}\n`)
  })
  // No route reads a body, and a malformed one must not turn a 404 into a 400.
  app.removeAllContentTypeParsers()
  app.setNotFoundHandler((_request, reply) =>
    reply.code(404).type('text/plain; charset=utf-8').send('Not Found\n'),
  )
  // onClose hooks run last to first, so these connections outlast the cache that writes to them.
  const stores: RedisConnection[] = []
  app.addHook('onClose', () => Promise.all(stores.map((store) => store.close())))
  try {
    if (providers.length > 0) await app.register(modCache, cache)
    for (const provider of providers) await addProvider(app, provider, stores)
    await app.register(httpdRoutes, { hosts })
    await app.ready()
    return app
  } catch (error) {
    await app.close()
    throw error
  }
}

async function addProvider(
  app: FastifyInstance,
  provider: ProviderConfig,
  stores: RedisConnection[],
): Promise<unknown> {
  switch (provider.type) {
    case 'mem':
      return app.register(import('@modcache/cache-mem'), provider.options)
    case 'fd':
      return app.register(import('@modcache/cache-fd'), provider.options)
    case 'disk':
      return app.register(import('@modcache/cache-disk'), provider.options)
    case 'keyv': {
      const { RedisConnection } = await import('./redis.js')
      const redis = new RedisConnection(provider.redisUrl, () =>
        app.log.warn('Redis does not answer; reconnecting'),
      )
      stores.push(redis)
      return registerProvider(app, provider.options.name ?? 'keyv', redis.provider(provider.options))
    }
  }
}
