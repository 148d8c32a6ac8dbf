import t from 'tap'
import { barrier, collectLog, get, statusOf, until } from '../../../checks/integration/test/support/app.js'
import { beginStream, canPurge, createOrigin, isHit, read, startInstance, warm } from './support/app.js'
import { command, masterOf, skipWithoutRedis, startSentinel, startServer } from './support/redis.js'
import { startRelay } from './support/relay.js'

const skip = skipWithoutRedis()
const lease = 0.4
const FAILED = { code: 'FST_MODCACHE_PURGE_FAILED', message: /'cluster'/ }

t.jobs = 4

/** Instance `b` reaches Redis through a relay. */
async function startPair(t, options, extras) {
  const [origin, redis] = [createOrigin(), await startServer(t)]
  const relay = await startRelay(t, redis.port)
  const a = await startInstance(t, origin, { redis: redis.url, lease })
  const b = await startInstance(t, origin, { redis: relay.url, lease, ...options }, extras)
  await warm([a, b])
  return { origin, redis, relay, a, b }
}

t.test('an instance that is cut off serves nothing purged, and then catches up', { skip }, async (t) => {
  const { lines, fastify } = collectLog('info')
  const { origin, relay, a, b } = await startPair(t, {}, { fastify })
  await warm([b], '/kept')
  relay.hold()
  origin.version++
  await a.inject({ method: 'POST', url: '/a' })
  t.same([await read(b), await read(b, '/kept')], ['v2', 'v2'])
  relay.refuse()
  relay.mend()
  await warm([b], '/kept')
  t.same([await read(b), await read(b, '/kept')], ['v2', 'v1'])
  t.match(lines.map(({ msg }) => msg).join(), /cut off from its cluster.*back in its cluster/)
})

t.test('without a lease, a request joins no fetch that began before it', { skip }, async (t) => {
  const { origin, relay, a, b } = await startPair(t)
  relay.refuse()
  await until(async () => !(await isHit(b)))
  const [slow, calls] = [barrier(), origin.calls]
  origin.wait = slow
  const early = read(b)
  await until(() => origin.calls > calls)
  Object.assign(origin, { version: 2, wait: undefined })
  await a.modCache.clear()
  t.equal(await read(b), 'v2')
  slow.open()
  t.equal(await early, 'v1')
})

t.test(
  'while Redis is down, requests work and purges reject, and are sent on its return',
  { skip },
  async (t) => {
    const { origin, relay, a, b } = await startPair(t)
    await canPurge(a)
    await warm([a])
    relay.refuse()
    origin.version++
    await t.rejects(b.modCache.purge({ url: '/a' }), FAILED)
    await t.rejects(b.modCache.purge({ url: '/b' }), FAILED)
    t.has(await b.inject({ method: 'POST', url: '/c' }), { statusCode: 200 })
    t.has(await get(b, '/a'), { statusCode: 200, body: 'v2' })
    relay.mend()
    await until(async () => (await isHit(a)) && (await read(a)) === 'v2' && (await isHit(a)))
  },
)

t.test('serveDuringOutage goes on with local entries, and catches up afterwards', { skip }, async (t) => {
  const { origin, relay, a, b } = await startPair(t, { serveDuringOutage: true })
  relay.refuse()
  origin.version++
  await a.modCache.purge({ url: '/a' })
  await warm([b])
  t.equal(await read(b), 'v1')
  await warm([b], '/new')
  relay.mend()
  await until(async () => (await isHit(b)) && (await read(b)) === 'v2' && (await isHit(b)))
})

t.test('a connection that goes silent is replaced', { skip }, async (t) => {
  const { relay, b } = await startPair(t)
  relay.silence()
  await t.rejects(b.modCache.purge({ url: '/other' }), { ...FAILED, message: /did not answer/ })
  await warm([b])
  await canPurge(b)
})

for (const [name, lose] of Object.entries({
  'a restart with no data': (redis) => redis.restart(),
  'a restart from a snapshot': async (redis) => {
    await command(redis, 'HDEL', 'modcache-cluster:1:{default}:leases', ...(await holders(redis)))
    await command(redis, 'SAVE')
    await redis.restart()
  },
  'an eviction of the leases': (redis) => command(redis, 'DEL', 'modcache-cluster:1:{default}:leases'),
})) {
  t.test(`after ${name}, a purge outwaits the leases that Redis forgot`, { skip }, async (t) => {
    const [origin, redis] = [createOrigin(), await startServer(t, ['--dir', t.testdir()])]
    const relay = await startRelay(t, redis.port)
    const b = await startInstance(t, origin, { redis: relay.url, lease: 1.5 })
    await canPurge(b)
    await warm([b])
    relay.hold()
    await lose(redis)
    const a = await startInstance(t, origin, { redis: redis.url, lease: 1.5 })
    origin.version++
    await a.modCache.purge({ url: '/a' })
    t.equal(await read(b), 'v2')
    relay.refuse()
    relay.mend()
    await warm([b])
    t.equal(await read(b), 'v2')
  })
}

async function holders(redis) {
  const fields = await command(redis, 'HKEYS', 'modcache-cluster:1:{default}:leases')
  return fields.split('\n').filter((field) => field !== 'epoch')
}

t.test('the app starts and closes without Redis, and caches once it is there', { skip }, async (t) => {
  const [origin, redis] = [createOrigin(), await startServer(t)]
  await redis.stop()
  const start = () => startInstance(t, origin, { redis: redis.url, lease })
  await (await start()).close()
  const app = await start()
  t.same([await read(app), statusOf(await get(app, '/a')).detail], ['v1', 'provider-error'])
  await redis.restart()
  await warm([app])
})

t.test('a wrong password is named in the rejection', { skip }, async (t) => {
  const redis = await startServer(t, ['--requirepass', 'p@ss'])
  const start = (password) =>
    startInstance(t, createOrigin(), { redis: `redis://:${password}@127.0.0.1:${redis.port}/3`, lease })
  await t.rejects((await start('wrong')).modCache.clear(), { message: /WRONGPASS/ })
  await t.resolves((await start('p%40ss')).modCache.clear())
})

t.test('purges hold across a Sentinel failover', { skip }, async (t) => {
  const { master, replica, sentinel } = await startSentinel(t)
  const [origin, dead] = [createOrigin(), await startRelay(t, sentinel.port)]
  dead.refuse()
  const options = { redis: { sentinels: [dead.url, sentinel.url], master: 'shop' }, lease }
  const start = () => startInstance(t, origin, options)
  const b = await start()
  await warm([b])

  // The old master goes on taking writes, and only an instance that starts now is sure to find the new one.
  await command(sentinel, 'SENTINEL', 'FAILOVER', 'shop')
  await until(async () => (await masterOf(sentinel)) === replica.port)
  const a = await start()
  await canPurge(a)
  await warm([b])
  origin.version++
  await a.modCache.purge({ url: '/a' })
  t.equal(await read(b), 'v2')

  await master.stop()
  await warm([a, b])
  origin.version++
  await b.modCache.purge({ url: '/a' })
  t.equal(await read(a), 'v3')
})

t.test('without a lease, a request follows no response that is still arriving', { skip }, async (t) => {
  const [origin, redis] = [createOrigin(), await startServer(t)]
  const relay = await startRelay(t, redis.port)
  const a = await startInstance(t, origin, { redis: redis.url, lease: 2 })
  const b = await startInstance(t, origin, { redis: relay.url, lease: 2 })
  await warm([b], '/other')
  const stream = await beginStream(origin, b)
  relay.refuse()
  await a.modCache.purge({ url: '/a' })
  t.equal(await read(b), 'v2')
  stream.end()
})

for (const [name, isPurgeLost] of [
  ['a snapshot from before a purge does not bring back what it covered', true],
  ['a snapshot that lacks no purge keeps the shared entries', false],
]) {
  t.test(name, { skip }, async (t) => {
    const [origin, redis] = [createOrigin(), await startServer(t, ['--dir', t.testdir()])]
    const app = await startInstance(t, origin, { redis: redis.url, lease }, { keyv: redis.url })
    await canPurge(app)
    await warm([app])
    await command(redis, 'SAVE')
    origin.version++
    if (isPurgeLost) await app.modCache.purge({ url: '/a' })
    await redis.restart()
    await canPurge(app)
    await warm([app], '/new')
    await warm([app])
    t.equal(await read(app), isPurgeLost ? 'v2' : 'v1')
  })
}

t.test('a Redis that is full keeps the leases and carries purges', { skip }, async (t) => {
  const { origin, redis, a, b } = await startPair(t)
  await command(redis, 'CONFIG', 'SET', 'maxmemory', 1)
  origin.version++
  await a.modCache.purge({ url: '/a' })
  await warm([b])
  t.equal(await read(b), 'v2')
})
