import { randomUUID } from 'node:crypto'
import { PassThrough } from 'node:stream'
import KeyvRedis, { Keyv } from '@keyv/redis'
import cacheKeyv from '@modcache/cache-keyv'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import { get, statusOf, until } from '../../../../checks/integration/test/support/app.js'
import modCacheCluster from '../../dist/index.js'

/** What all instances fetch from. Every response has the `version` of the moment at which its fetch began. */
export function createOrigin() {
  return { version: 1, calls: 0, cacheControl: 'max-age=600', wait: undefined, stream: undefined }
}

/** An instance in this process: memory alone, or in front of the Redis that `keyv` is a URL or client of. */
export async function startInstance(t, origin, options, { keyv, core, fastify, providers } = {}) {
  const app = Fastify({ forceCloseConnections: true, ...fastify })
  t.teardown(() => app.close())
  const store = keyv && new Keyv(new KeyvRedis(keyv))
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
    const { version, wait, stream } = origin
    origin.calls++
    await wait
    reply.headers({ 'cache-control': origin.cacheControl, 'cache-groups': '"all"' })
    return stream ?? `v${version}`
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

/** The options of a new cache, whose lease no busy machine lets run out, and which Redis has known for longer. */
export async function newCache(t, redis) {
  const options = { redis: redis.url, name: randomUUID() }
  const first = await startInstance(t, createOrigin(), { ...options, lease: 0.1 })
  await canPurge(first)
  await first.close()
  return { ...options, lease: 60 }
}

/** Leaves the instance in the middle of a fetch of `/a`, which a second request follows. Then the origin changes. */
export async function beginStream(origin, app) {
  const stream = new PassThrough()
  stream.write('v1')
  origin.stream = stream
  const open = () => app.inject({ url: '/a', payloadAsStream: true })
  await open()
  Object.assign(origin, { version: 2, stream: undefined })
  if (!statusOf(await open()).collapsed) throw new Error('the fetch cannot be followed')
  return stream
}
