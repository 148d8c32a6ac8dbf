/** One fetch for the fleet. */

import { once } from 'node:events'
import { createServer } from 'node:http'
import cacheMem from '@modcache/cache-mem'
import t from 'tap'
import { barrier, get, send, statusOf, until } from '../../../checks/integration/test/support/app.js'
import { createOrigin, newCache, read, startInstance, warm } from './support/app.js'
import { InstanceProcess } from './support/processes.js'
import { command, skipWithoutRedis, startRedisCluster, startServer } from './support/redis.js'
import { startRelay } from './support/relay.js'

const skip = skipWithoutRedis()
const redis = skip ? undefined : await startServer(t)

async function startFleet(t, { server = redis, ...extras } = {}) {
  const [origin, options] = [createOrigin(), await newCache(t, server)]
  const start = () => startInstance(t, origin, options, { keyv: redis.url, ...extras })
  return { origin, name: options.name, apps: [await start(), await start(), await start()] }
}

/** How many instances have been told that the cache's one lock is taken. */
async function waitingFor(name, server = redis) {
  const lock = await command(server, 'KEYS', `modcache-cluster:1:{${name}}:lock:*`)
  return lock ? Number(await command(server, 'HLEN', lock)) - 1 : 0
}

/** Five requests to each instance, while the origin holds its answer until all the other instances are waiting. */
async function crowd({ origin, name, apps }, url, server) {
  origin.wait = barrier()
  const responses = Promise.all(apps.flatMap((app) => Array.from({ length: 5 }, () => read(app, url))))
  await until(async () => (await waitingFor(name, server)) === apps.length - 1)
  origin.wait.open()
  return [...new Set(await responses)]
}

/** Stores an entry that is fresh for one second, and waits until it no longer is. */
async function expire({ origin, apps }, url, directives = '') {
  origin.cacheControl = `max-age=1${directives}`
  await read(apps[0], url)
  await until(async () => {
    const { hit, ttl } = statusOf(await get(apps[1], url, { 'cache-control': 'only-if-cached, max-stale' }))
    return hit && ttl <= 0
  })
  Object.assign(origin, { calls: 0, version: 2, cacheControl: 'max-age=600' })
}

t.test('a cold key costs the origin one call', { skip }, async (t) => {
  const fleet = await startFleet(t)
  t.same([await crowd(fleet, '/cold'), fleet.origin.calls], [['v1'], 1])
  await until(async () => (await command(redis, 'KEYS', `*{${fleet.name}}:lock:*`)) === '')
})

t.test('an expired key costs the origin one call', { skip }, async (t) => {
  const fleet = await startFleet(t)
  await expire(fleet, '/expired')
  t.same([await crowd(fleet, '/expired'), fleet.origin.calls], [['v2'], 1])
})

t.test('a stale key is refreshed once, and nobody waits for that', { skip }, async (t) => {
  const fleet = await startFleet(t)
  const { origin, name, apps } = fleet
  await expire(fleet, '/stale', ', stale-while-revalidate=600')
  origin.wait = barrier()
  t.same(await Promise.all(apps.map((app) => read(app, '/stale'))), ['v1', 'v1', 'v1'])
  await until(async () => (await waitingFor(name)) === 2)
  origin.wait.open()
  for (const app of apps) await until(async () => (await read(app, '/stale')) === 'v2')
  t.equal(origin.calls, 1)
})

for (const [why, cacheControl, providers] of [
  ['is private', 'private'],
  ['stays in memory that is not a front', 'max-age=600', (app) => app.register(cacheMem)],
]) {
  t.test(`after a response that ${why}, the others fetch side by side`, { skip }, async (t) => {
    const { origin, name, apps } = await startFleet(t, { core: { lockMaxAge: 600 }, providers })
    const [first, rest] = [barrier(), barrier()]
    Object.assign(origin, { cacheControl, wait: first })
    const responses = Promise.all(apps.map((app) => read(app, `/${name}`)))
    await until(async () => origin.calls === 1 && (await waitingFor(name)) === 2)
    origin.wait = rest
    first.open()
    await until(() => origin.calls === 3)
    rest.open()
    t.same(await responses, ['v1', 'v1', 'v1'])
  })
}

t.test('a purge during the fetch sends those who waited to the origin', { skip }, async (t) => {
  const { origin, name, apps } = await startFleet(t)
  const slow = barrier()
  origin.wait = slow
  const early = read(apps[0], '/purged')
  await until(() => origin.calls === 1)
  const waiter = read(apps[1], '/purged')
  await until(async () => (await waitingFor(name)) === 1)
  Object.assign(origin, { version: 2, wait: undefined })
  await apps[2].modCache.purge({ url: '/purged' })
  t.same([await waiter, await read(apps[2], '/purged')], ['v2', 'v2'])
  slow.open()
  t.equal(await early, 'v1')
})

t.test('nobody waits past lockMaxAge for a fetch elsewhere', { skip }, async (t) => {
  const { origin, apps } = await startFleet(t, { core: { lockMaxAge: 0.2 } })
  const slow = barrier()
  origin.wait = slow
  const early = read(apps[0], '/slow')
  await until(() => origin.calls === 1)
  Object.assign(origin, { version: 2, wait: undefined })
  t.equal(await read(apps[1], '/slow'), 'v2')
  slow.open()
  await early
})

t.test('a request is answered when Redis does not say who fetches', { skip }, async (t) => {
  const relay = await startRelay(t, redis.port)
  const options = { ...(await newCache(t, redis)), redis: relay.url }
  const app = await startInstance(t, createOrigin(), options, { keyv: redis.url, core: { lockMaxAge: 600 } })
  relay.hold()
  t.equal(await read(app, '/unanswered'), 'v1')
  relay.refuse()
})

t.test('without a shared provider, no instance waits for another', { skip }, async (t) => {
  const [origin, options] = [createOrigin(), await newCache(t, redis)]
  const apps = [await startInstance(t, origin, options), await startInstance(t, origin, options)]
  origin.wait = barrier()
  const responses = Promise.all(apps.map((app) => read(app)))
  await until(() => origin.calls === 2)
  origin.wait.open()
  t.same(await responses, ['v1', 'v1'])
})

t.test('on a Redis Cluster, through a node that does not hold the keys', { skip }, async (t) => {
  const nodes = await startRedisCluster(t)
  const fleet = await startFleet(t, { server: nodes[0] })
  const { origin, name, apps } = fleet
  const keys = await Promise.all(nodes.map((node) => command(node, 'KEYS', `*{${name}}*`)))
  const holder = nodes[keys.findIndex(Boolean)]
  const other = nodes.find((node) => node !== holder)
  apps.push(await startInstance(t, origin, { redis: other.url, name, lease: 60 }, { keyv: redis.url }))
  t.same([await crowd(fleet, '/sharded', holder), origin.calls], [['v1'], 1])
  await warm(apps, '/sharded')
  origin.version++
  await apps[0].modCache.purge({ url: '/sharded' })
  t.equal(await read(apps[3], '/sharded'), 'v2')
})

for (const [hub, setUp] of Object.entries({
  Redis: () => ({ cluster: { redis: redis.url, name: 'takeover', lease: 2 }, keyv: [redis.url] }),
  IPC: (t) => ({ cluster: { ipc: true, lease: 60 }, disk: t.testdir() }),
})) {
  t.test(`when the fetching process dies, one other takes over: ${hub}`, { skip }, async (t) => {
    let calls = 0
    const server = createServer((_request, response) => {
      if (++calls === 1) return
      response.writeHead(200, { 'cache-control': 'max-age=600', 'cache-groups': '"g"', etag: '"1"' }).end('1')
    }).listen(0, '127.0.0.1')
    await once(server, 'listening')
    t.teardown(() => void server.close().closeAllConnections())
    const settings = {
      ...setUp(t),
      origin: `http://127.0.0.1:${server.address().port}`,
      core: { lockMaxAge: 600, providerTimeout: 30 },
    }
    const [doomed, ...others] = await Promise.all([1, 2, 3].map(() => InstanceProcess.start(t, settings)))
    const lost = t.rejects(send(doomed.url, '/items/1'))
    await until(() => calls === 1)
    const responses = Promise.all(others.map(({ url }) => send(url, '/items/1')))
    await doomed.kill()
    t.same([(await responses).map(({ body }) => body), calls], [['1', '1'], 2])
    await lost
  })
}

t.test('after each lockMaxAge only one more instance asks a slow origin', { skip }, async (t) => {
  const { origin, apps } = await startFleet(t, { core: { lockMaxAge: 0.5, lockMaxWait: 600 } })
  const slow = barrier()
  origin.wait = slow
  const startedAt = performance.now()
  const reads = apps.flatMap((app) => [1, 2, 3, 4].map(() => read(app, '/turns')))
  await until(() => origin.calls >= 3)
  slow.open()
  t.same([...new Set(await Promise.all(reads))], ['v1'])
  t.ok(origin.calls <= 1 + (performance.now() - startedAt) / 500)
})
