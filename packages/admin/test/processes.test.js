import { adminRoutes, watchCache } from '@modcache/admin/internal'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import t from 'tap'
import { addRoutes, BEARER, clientOf, listen, TOKEN } from './support/app.js'

const HITS = 'modcache_requests_total{status="hit"}'
const viaJson = (value) => JSON.parse(JSON.stringify(value))

/** A cache whose questions and answers pass through JSON, as they do between processes. */
async function startWorker(t, mem) {
  const app = Fastify({ forceCloseConnections: true })
  await app.register(modCache)
  await app.register(cacheMem, { size: 1_000_000, ...mem })
  const ask = watchCache(app)
  addRoutes(app)
  return { ...clientOf(await listen(t, app)), ask: async (question) => viaJson(await ask(viaJson(question))) }
}

async function startFleet(t, options, mem) {
  const workers = [await startWorker(t, mem), await startWorker(t, mem)]
  const app = Fastify({ forceCloseConnections: true })
  await app.register(adminRoutes, {
    token: TOKEN,
    processes: () => workers.map(({ ask }) => ask),
    ...options,
  })
  for (const { send } of workers) for (const path of ['/', '/', '/cookie']) await send(path)
  return { workers, ...clientOf(await listen(t, app), '') }
}

t.test('the routes give one answer for all processes', async (t) => {
  const { workers, send, admin, metrics, explain } = await startFleet(t, { purgeMethod: true })
  t.hasStrict(await metrics(), {
    [HITS]: 2,
    modcache_processes: 2,
    'modcache_provider_capacity_bytes{provider="mem"}': 2_000_000,
  })
  t.match((await admin('/stats')).json, { hits: 2, misses: 4, providers: { mem: { entries: 2 } } })
  t.match((await admin('/overview')).json.routes, [
    { name: '/', hits: 2, misses: 2 },
    { name: '/cookie', misses: 2 },
  ])
  t.equal((await admin('/entries')).json.length, 2)
  t.equal((await explain('/cookie')).decisions.length, 2)
  t.equal((await send('/', { method: 'PURGE', headers: BEARER })).status, 200)
  for (const { isHit } of workers) t.notOk(await isHit('/'))
})

t.test('a store that they share is counted once', async (t) => {
  const { metrics } = await startFleet(t, { sharedProviders: ['mem'] })
  t.equal((await metrics())['modcache_provider_capacity_bytes{provider="mem"}'], 1_000_000)
})

t.test(
  'counters do not fall when a process is lost or replaced, and a purge that it misses fails',
  async (t) => {
    const { workers, metrics, purge, admin } = await startFleet(t)
    await metrics()
    workers[0].ask = () => Promise.reject(new Error('it has ended'))
    t.hasStrict(await metrics(), { [HITS]: 2, modcache_processes: 1 })
    t.match(await purge({ url: '/other' }), { status: 503, json: { message: 'it has ended' } })
    t.equal((await admin('/entries')).headers['modcache-partial'], 'true')

    workers[0] = await startWorker(t)
    for (const path of ['/', '/']) await workers[0].send(path)
    t.hasStrict(await metrics(), { [HITS]: 3, modcache_processes: 2 })
    workers.length = 0
    t.equal((await admin('/metrics')).status, 503)
  },
)

t.test("the processes' copies of one URL in a front are one row", async (t) => {
  const { workers, admin } = await startFleet(t, {}, { front: true })
  for (const { send } of workers) await send('/pages/a', { headers: { host: 'shop.example' } })
  t.equal((await admin('/entries?prefix=/pages/')).json.length, 1)
})

t.test('the charts and the misses keep what a process that has ended counted', async (t) => {
  const { workers, admin } = await startFleet(t)
  const figures = async () => {
    const { steps, routes, startedAtMs, silentProcesses } = (await admin('/overview')).json
    const missed = steps.reduce((sum, step) => sum + step.missed, 0)
    return { missed, routes: routes.length, misses: routes[0].misses, startedAtMs, silentProcesses }
  }
  const before = await figures()
  t.hasStrict(before, { missed: 4, misses: 2, silentProcesses: 0 })
  workers.shift()
  t.strictSame(await figures(), { ...before, silentProcesses: 1 })
  workers.push(await startWorker(t))
  t.strictSame(await figures(), before)
})
