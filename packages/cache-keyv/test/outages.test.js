import { pendingWork } from '@modcache/core/internal'
import { draft } from '@modcache/provider-tests'
import t from 'tap'
import { buildApp, isHit, until } from './support/app.js'
import {
  closing,
  connect,
  createKeyv,
  fetchText,
  Keyv,
  KeyvRedis,
  providerOn,
  store,
} from './support/keyv.js'
import { freePort, skipWithoutRedis, startRedis } from './support/redis.js'
import { startRelay } from './support/relay.js'

const skip = skipWithoutRedis()

const BUILDS = {
  'new Keyv(adapter)': (url) => new Keyv(new KeyvRedis(url)),
  'new Keyv({ store })': (url) => new Keyv({ store: new KeyvRedis(url), namespace: 'modcache' }),
  'createKeyv(url)': (url) => createKeyv(url),
  'emitErrors: false': (url) => new Keyv(new KeyvRedis(url), { emitErrors: false }),
  'throwOnErrors: true': (url) => createKeyv(url, { throwOnErrors: true }),
}

async function redisFor(t, options) {
  const redis = await startRedis(options)
  t.teardown(redis.stop)
  return redis
}

async function serviceOn(t, keyv) {
  let calls = 0
  const app = await buildApp({ keyv: closing(t, keyv) }, () => `call ${++calls}`, { providerTimeout: 0.5 })
  t.teardown(() => app.close())
  return app
}

/** Resolves to the body once Redis, not a write under way, answers for the URL. */
async function cached(app, url) {
  let response
  await until(async () => {
    await until(() => pendingWork(app).commits === 0)
    response = await app.inject(url)
    return isHit(response)
  })
  return response.body
}

async function servesFromOrigin(t, app) {
  const responses = await Promise.all([1, 2, 3, 4].map((page) => app.inject(`/during/${page}`)))
  for (const response of responses) t.match(response, { statusCode: 200, body: /^call \d+$/ })
  t.ok((await app.modCache.stats()).providers.keyv.errors > 0, 'the failures are counted')
}

const PURGE_FAILED = { code: 'FST_MODCACHE_PURGE_FAILED' }

// These tests mostly wait for timers, so they run side by side.
t.jobs = 20

for (const [name, build] of Object.entries(BUILDS)) {
  t.test(`${name}: Redis is down at start-up, comes up, is killed and returns`, { skip }, async (t) => {
    const port = await freePort()
    const app = await serviceOn(t, build(`redis://127.0.0.1:${port}`))
    await app.ready()
    await servesFromOrigin(t, app)
    const redis = await redisFor(t, { port })
    const before = await cached(app, '/page')

    await redis.stop()
    await servesFromOrigin(t, app)
    await t.rejects(app.modCache.purge({ group: 'any' }), PURGE_FAILED)
    await redisFor(t, { port })
    t.not(await cached(app, '/page'), before, 'caching resumes')
  })

  t.test(`${name}: a connection that drops mid-command is a failure`, { skip }, async (t) => {
    const relay = await startRelay(t, (await redisFor(t)).port)
    const provider = providerOn(closing(t, build(relay.url)))
    const entry = await store(provider, draft())
    const purge = { by: 'url', value: '/other', soft: false, atMs: Date.now() }

    relay.dropOn = /MGET/
    await t.rejects(provider.lookup(entry), 'a lookup')
    await t.rejects(provider.open(entry), 'an open')
    relay.dropOn = /\bSET\b/
    await t.rejects(provider.purge(purge), 'a purge')
    await t.rejects(store(provider, draft({ path: '/new' })), 'a commit')
    relay.dropOn = undefined
    t.equal(await fetchText(provider, entry), entry.id, 'and no failed read was taken for a lost purge log')
  })

  t.test(`${name}: a Redis that refuses writes fails them, and still serves`, { skip }, async (t) => {
    const keyv = closing(t, build((await redisFor(t)).url))
    const provider = providerOn(keyv)
    const entry = await store(provider, draft())
    await keyv.store.client.configSet('maxmemory', '1')
    await t.rejects(store(provider, draft({ path: '/new' })), /OOM/)
    await t.rejects(provider.purge({ by: 'group', value: 'any', soft: false, atMs: Date.now() }), /OOM/)
    t.equal(await fetchText(provider, entry), entry.id)
  })
}

t.test('Redis freezes and thaws', { skip }, async (t) => {
  const redis = await redisFor(t)
  const keyv = createKeyv(redis.url)
  const app = await serviceOn(t, keyv)
  const other = await serviceOn(t, createKeyv(redis.url))
  await cached(app, '/changed')
  await cached(other, '/changed')
  await cached(app, '/purged')

  process.kill(redis.pid, 'SIGSTOP')
  await servesFromOrigin(t, app)
  const getMany = t.capture(keyv, 'getMany', keyv.getMany)
  for (let page = 0; page < 200; page++) await app.inject(`/during/${page}`)
  t.ok(getMany.calls.length < 20, 'requests stop asking Redis')
  t.equal((await app.inject({ method: 'PUT', url: '/changed' })).statusCode, 200)
  await t.rejects(app.modCache.purge({ url: '/purged' }), PURGE_FAILED)

  process.kill(redis.pid, 'SIGCONT')
  await until(async () => /fwd=uri-miss/.test((await other.inject('/changed')).headers['cache-status']))
  t.pass('the PUT reaches the other instance')
  t.ok(await cached(app, '/later'), 'caching resumes')
})

t.test(
  'an app starts and closes while Redis is frozen, and leaves the Keyv connected',
  { skip },
  async (t) => {
    const redis = await redisFor(t)
    process.kill(redis.pid, 'SIGSTOP')
    const keyv = createKeyv(redis.url)
    const app = await serviceOn(t, keyv)
    await servesFromOrigin(t, app)
    const disconnect = t.capture(keyv, 'disconnect')
    await app.close()
    process.kill(redis.pid, 'SIGCONT')
    await keyv.set('mine', 'still usable')
    t.equal(await keyv.get('mine'), 'still usable')
    t.strictSame(disconnect.calls, [])
  },
)

t.test('a closed provider does not reconnect a Keyv that its owner has disconnected', { skip }, async (t) => {
  const keyv = connect(t, (await redisFor(t)).url)
  const provider = providerOn(keyv)
  const entry = await store(provider, draft())
  provider.close()
  await keyv.disconnect()
  await t.rejects(provider.lookup(entry), /closed/)
  t.equal(keyv.store.client.isOpen, false)
})

t.test('what waits for a frozen Redis is bounded', { skip }, async (t) => {
  const redis = await redisFor(t)
  const provider = providerOn(connect(t, redis.url))
  const entry = await store(provider, draft())
  process.kill(redis.pid, 'SIGSTOP')

  const body = Buffer.alloc(1024 * 1024)
  const writers = Array.from({ length: 64 }, (_, page) => provider.begin(draft({ path: `/${page}` }), {}))
  t.ok(writers.every((writer) => writer.write(body)))
  const commit = writers[0].commit()
  writers[0].abort()
  t.equal(provider.begin(draft(), { expectedSize: 1 }), undefined, 'a body counts until Redis answers')
  for (const writer of writers) writer.abort()

  const reads = Array.from({ length: 9999 }, () => provider.open(entry))
  await t.rejects(provider.lookup(entry), { code: 'FST_MODCACHE_KEYV_FAILED', message: /10000 calls/ })
  process.kill(redis.pid, 'SIGCONT')
  await Promise.all([commit, ...reads])
  t.ok(await store(provider, draft(), body), 'the room comes back')
})

t.test('failures of a store with only get, set and delete are seen', async (t) => {
  const map = new Map()
  let fault
  const failing =
    (act) =>
    async (...args) => {
      if (fault === 'throw') throw new Error('down')
      return act(...args)
    }
  const adapter = {
    get: failing((key) => map.get(key)),
    set: failing((key, value) => fault === 'forget' || void map.set(key, value)),
    delete: failing((key) => map.delete(key)),
    clear: failing(() => map.clear()),
  }
  const provider = providerOn(new Keyv({ store: adapter }))
  const entry = await store(provider, draft())
  const purge = { by: 'group', value: 'any', soft: false, atMs: Date.now() }
  fault = 'throw'
  await t.rejects(provider.lookup(entry), /down/)
  await t.rejects(provider.purge(purge), /down/)
  fault = 'forget'
  await t.rejects(provider.purge(purge), /does not keep what is written/)
  fault = undefined
  t.equal(await fetchText(provider, entry), entry.id)
})
