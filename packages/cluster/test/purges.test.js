import cacheDisk from '@modcache/cache-disk'
import t from 'tap'
import { barrier, fakeClock, get, until } from '../../../checks/integration/test/support/app.js'
import { addWatchedProvider } from '../../../checks/integration/test/support/provider.js'
import { freePort } from '../../cache-keyv/test/support/redis.js'
import { selfSigned } from '../../proxy/test/support/tls.js'
import { beginStream, createOrigin, isHit, newCache, read, startInstance, warm } from './support/app.js'
import { command, skipWithoutRedis, startServer } from './support/redis.js'
import { startRelay } from './support/relay.js'

const skip = skipWithoutRedis()
const pem = selfSigned('IP:127.0.0.1')
const redis = skip ? undefined : await startServer(t)

async function startPair(t, extras) {
  const [origin, options] = [createOrigin(), await newCache(t, redis)]
  const start = () => startInstance(t, origin, options, extras)
  return { origin, name: options.name, a: await start(), b: await start() }
}

for (const [name, purge] of Object.entries({
  url: (app) => app.modCache.purge({ url: '/a' }),
  path: (app) => app.modCache.purge({ path: '/a' }),
  prefix: (app) => app.modCache.purge({ prefix: 'http://shop.test/a' }),
  group: (app) => app.modCache.purge({ group: 'all' }),
  soft: (app) => app.modCache.purge({ url: '/a' }, { soft: true }),
  clear: (app) => app.modCache.clear(),
  POST: (app) => app.inject({ method: 'POST', url: '/a' }),
})) {
  t.test(`with memory alone, a purge holds in the other instance: ${name}`, { skip }, async (t) => {
    const { origin, a, b } = await startPair(t)
    await warm([a, b])
    origin.version++
    await purge(a)
    t.same([await read(b), await read(a)], ['v2', 'v2'])
  })
}

t.test('a purge leaves other URLs and other caches alone', { skip }, async (t) => {
  const { origin, a, b } = await startPair(t)
  const stranger = await startInstance(t, origin, await newCache(t, redis))
  await warm([b], '/b')
  await warm([stranger])
  await a.modCache.purge({ url: '/a' })
  t.same([await isHit(b, '/b'), await isHit(stranger)], [true, true])
})

t.test('a fetch in flight elsewhere is neither joined nor stored after a purge', { skip }, async (t) => {
  const { origin, a, b } = await startPair(t)
  const slow = barrier()
  origin.wait = slow
  const early = read(b)
  await until(() => origin.calls === 1)
  Object.assign(origin, { version: 2, wait: undefined })
  await a.modCache.purge({ group: 'all' })
  const late = read(b)
  slow.open()
  t.same([await early, await late, await read(b)], ['v1', 'v2', 'v2'])
})

t.test('a copy made while the shared store is being purged is dropped', { skip }, async (t) => {
  const [origin, options] = [createOrigin(), await newCache(t, redis)]
  const backs = []
  const providers = async (app) => {
    await app.register(import('@modcache/cache-mem'), { front: true })
    backs.push(addWatchedProvider(app, 'back'))
  }
  const start = () => startInstance(t, origin, { ...options, shared: ['back'] }, { providers })
  const [a, b] = [await start(), await start()]
  for (const method of ['lookup', 'open', 'begin']) {
    backs[1].faults[method] = (_, ...parameters) => backs[0].real[method](...parameters)
  }
  await warm([a, b])
  origin.version++
  backs[0].faults.purge = async (proceed) => {
    await warm([b])
    proceed()
  }
  await a.modCache.purge({ url: '/a' })
  t.equal(await read(b), 'v2')
  t.notOk(backs[1].calls.includes('purge'), 'only the purger purges the shared store')
})

t.test('hits send Redis nothing', { skip }, async (t) => {
  const { a, b } = await startPair(t, { keyv: redis.url })
  await warm([a, b], '/hot')
  const commands = async () => Number(/total_commands_processed:(\d+)/.exec(await command(redis, 'INFO'))[1])
  const [before, startMs] = [await commands(), performance.now()]
  for (let count = 0; count < 500; count++) await get(b, '/hot')
  const renewals = 2 * (1 + Math.ceil((performance.now() - startMs) / 1000))
  t.ok((await commands()) - before <= 1 + 8 * renewals, 'nothing but renewals, of 8 commands each')
})

t.test('an instance that has closed is not waited for', { skip }, async (t) => {
  const { name, a, b } = await startPair(t)
  await b.close()
  const leases = await command(redis, 'HKEYS', `modcache-cluster:1:{${name}}:leases`)
  t.equal(leases.split('\n').length, 2, 'the epoch and one lease are left')
  await t.resolves(a.modCache.clear())
})

t.test('a lease ends when the machine has been suspended', { skip }, async (t) => {
  const relay = await startRelay(t, redis.port)
  const clock = fakeClock(t)
  const app = await startInstance(t, createOrigin(), { ...(await newCache(t, redis)), redis: relay.url })
  await warm([app])
  relay.refuse()
  clock.advance(61)
  t.notOk(await isHit(app))
})

t.test('after a restart, a disk keeps all but what was purged meanwhile', { skip }, async (t) => {
  const [origin, options, root] = [createOrigin(), await newCache(t, redis), t.testdir()]
  const start = () =>
    startInstance(t, origin, options, { providers: (app) => app.register(cacheDisk, { root }) })
  const [other, first] = [await startInstance(t, origin, options), await start()]
  for (const url of ['/a', '/b']) await warm([first], url, 'disk')
  await first.close()
  origin.version++
  await other.modCache.purge({ url: '/a' })

  const second = await start()
  t.same([await read(second, '/a'), await read(second, '/b')], ['v2', 'v1'])
  await second.close()

  await other.close()
  await command(redis, 'DEL', `modcache-cluster:1:{${options.name}}:log`)
  const third = await start()
  t.equal(await read(third, '/b'), 'v2', 'without the log, it keeps nothing')
  await third.close()
})

t.test(
  'a shared store that the purger lacks is purged by the instances that have it',
  { skip },
  async (t) => {
    const [origin, options] = [createOrigin(), await newCache(t, redis)]
    const old = await startInstance(t, origin, options)
    const upgraded = await startInstance(t, origin, options, { keyv: redis.url })
    await warm([upgraded], '/deployed')
    origin.version++
    await old.modCache.purge({ url: '/deployed' })
    t.equal(await read(upgraded, '/deployed'), 'v2')
  },
)

t.test('disks that are said to be shared, but have different roots, are each purged', { skip }, async (t) => {
  const [origin, options, dir] = [createOrigin(), await newCache(t, redis), t.testdir()]
  const start = (root) =>
    startInstance(
      t,
      origin,
      { ...options, shared: ['disk'] },
      { providers: (app) => app.register(cacheDisk, { root }) },
    )
  const [a, b] = [await start(`${dir}/a`), await start(`${dir}/b`)]
  await warm([b], '/a', 'disk')
  origin.version++
  await a.modCache.purge({ url: '/a' })
  t.equal(await read(b), 'v2')
  await Promise.all([a.close(), b.close()])
})

t.test('a response that is still arriving elsewhere is not followed after a purge', { skip }, async (t) => {
  const { origin, a, b } = await startPair(t)
  const stream = await beginStream(origin, b)
  await a.modCache.purge({ url: '/a' })
  t.equal(await read(b), 'v2')
  stream.end()
})

t.test(
  'over TLS, the server must be trusted',
  { skip: skip || (pem === undefined && 'no openssl') },
  async (t) => {
    const [file, port] = [`${t.testdir({ 'redis.pem': `${pem}` })}/redis.pem`, await freePort()]
    const files = ['--tls-cert-file', file, '--tls-key-file', file]
    await startServer(t, ['--tls-port', `${port}`, '--tls-auth-clients', 'no', ...files])
    const start = (tls) =>
      startInstance(t, createOrigin(), { redis: `rediss://127.0.0.1:${port}`, lease: 0.1, tls })
    await t.rejects((await start()).modCache.clear(), { message: /self.signed/ })
    await t.resolves((await start({ ca: pem })).modCache.clear())
  },
)
