import { createKeyv } from '@keyv/redis'
import cacheKeyv from '@modcache/cache-keyv'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import { get, statusOf, until } from '../../../integration/test/support/app.js'
import modCacheCluster from '../../dist/index.js'

/** What all instances fetch from. Every response has the `version` of the moment at which its fetch began. */
export function createOrigin() {
  return { version: 1, calls: 0, cacheControl: 'max-age=600', wait: undefined }
}

/** An instance in this process: memory alone, or in front of the Redis at `keyv`. */
export async function startInstance(t, origin, options, { keyv, core, fastify, providers } = {}) {
  const app = Fastify({ forceCloseConnections: true, ...fastify })
  t.teardown(() => app.close())
  const store = keyv && createKeyv(keyv)
  if (store) app.addHook('onClose', () => store.store.disconnect(true))
  await app.register(modCache, {
    keyBaseUrl: 'http://shop.test',
    providerTimeout: 10,
    lockMaxAge: 30,
    ...core,
  })
  await app.register(modCacheCluster, options)
  if (providers) await providers(app)
  else await app.register(cacheMem, { front: store !== undefined })
  if (store) await app.register(cacheKeyv, { keyv: store })
  app.get('/*', async (_request, reply) => {
    const { version, wait } = origin
    origin.calls++
    await wait
    reply.headers({ 'cache-control': origin.cacheControl, 'cache-groups': '"all"' })
    return `v${version}`
  })
  app.post('/*', async () => 'changed')
  await app.ready()
  return app
}

export const read = async (app, url = '/a') => (await get(app, url)).body

export const isHit = async (app, url = '/a', provider = 'mem') => {
  const { hit, detail } = statusOf(await get(app, url))
  return hit === true && detail === provider
}

export async function warm(apps, url, provider) {
  for (const app of apps) await until(() => isHit(app, url, provider))
}

/** Resolves once the instance can purge. In a new Redis, that takes one lease. */
export function canPurge(app) {
  return until(() =>
    app.modCache.purge({ url: '/nothing' }).then(
      () => true,
      () => false,
    ),
  )
}
