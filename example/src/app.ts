/** The service. This is the file to copy from. */

import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import fastifyStatic from '@fastify/static'
import modCacheAdmin from '@modcache/admin'
import cacheDisk from '@modcache/cache-disk'
import cacheFd from '@modcache/cache-fd'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import cacheProxy from '@modcache/proxy'
import Fastify, { type FastifyInstance } from 'fastify'

export interface AppOptions {
  readonly cacheRoot: string
  readonly upstream: string
  readonly adminToken: string
  /** Send every path to the upstream, and have no local routes. */
  readonly proxyOnly: boolean
}

/** Stands for a template or a query that takes its time. */
const WORK_MS = 200

export async function buildApp(options: AppOptions): Promise<FastifyInstance> {
  const { cacheRoot, upstream, adminToken, proxyOnly } = options
  const app = Fastify({ forceCloseConnections: true, logger: { level: 'error' } })

  // What one provider declines, such as a body that is too large or not a file, goes on to disk.
  await app.register(modCache, {
    enable: [
      { provider: 'mem', url: '/manual' },
      { provider: 'fd', url: '/images' },
      { provider: 'disk', url: '/' },
    ],
    // Without this, a file that was modified a moment ago would be fresh for a tenth of that moment.
    minExpire: '1m',
  })
  await app.register(cacheMem, { size: '256mb' })
  await app.register(cacheFd)
  await app.register(cacheDisk, { root: cacheRoot, size: '2gb' })
  await app.register(modCacheAdmin, { token: adminToken })

  if (!proxyOnly) await addLocalRoutes(app)
  await app.register(cacheProxy, { prefix: proxyOnly ? '/' : '/api', upstream })
  return app
}

async function addLocalRoutes(app: FastifyInstance): Promise<void> {
  app.get('/', async () => 'Try /api/report, /manual/intro, /images/logo.svg, /products/42 and /stats\n')

  // Cached by its own Cache-Control.
  app.get<{ Params: { page: string } }>('/manual/:page', async ({ params }, reply) => {
    await sleep(WORK_MS)
    reply.header('cache-control', 'max-age=300')
    return `The manual's page '${params.page}', made at ${new Date().toISOString()}\n`
  })

  // Cached by a route option, which clients do not see.
  const config = { cache: { ttl: '5m', groups: ['products'] } }
  app.get<{ Params: { id: string } }>('/products/:id', { config }, async ({ params }) => {
    await sleep(WORK_MS)
    return { id: params.id, madeAt: new Date() }
  })

  // Not cached, each for another reason. The status page says which, and what would mend it.
  app.get('/search', async ({ query }) => {
    await sleep(WORK_MS)
    return { query, results: [] }
  })
  app.get('/offers', async (_request, reply) => {
    await sleep(WORK_MS)
    reply.header('cache-control', 'max-age=60').header('set-cookie', `visit=${Date.now()}`)
    return 'The same offers for everyone\n'
  })
  app.get('/cart', async (_request, reply) => {
    reply.header('cache-control', 'private')
    return { items: [] }
  })

  const root = fileURLToPath(new URL('../images', import.meta.url))
  await app.register(fastifyStatic, { root, prefix: '/images/', maxAge: '1h' })

  // Open to all only because this service listens on loopback.
  app.post('/purge', async () => {
    await app.modCache.purge({ group: 'products' })
    return { purged: 'products' }
  })
  app.get('/stats', { config: { cache: false } }, () => app.modCache.stats())
}
