import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { registerProvider } from '@modcache/core/provider'
import { Counter, Registry } from 'prom-client'
import t from 'tap'
import { addRoutes, flakyProvider, samplesOf, startApp, until } from './support/app.js'
import { findProgram } from './support/programs.js'

const promtool = findProgram('promtool')

function lint(text) {
  const { status, stdout, stderr } = spawnSync(promtool.path, ['check', 'metrics'], { input: text })
  return { status, output: `${stdout}${stderr}` }
}

/** A little of everything, against an app that holds two entries. */
async function busyApp(t, admin) {
  const client = await startApp(t, { admin, mem: { size: '1mb', maxObjectCount: 2 } })
  for (const path of ['/products/1', '/products/1', '/products/2', '/products/3', '/cookie', '/health'])
    await client.send(path)
  await client.send('/search?q="secret"', { headers: { host: 'secret.example' } })
  await client.purge({ url: '/nothing' })
  return client
}

t.test('the metrics count what happened, and no label comes from a request', async (t) => {
  const { metrics, admin } = await busyApp(t)
  t.hasStrict(await metrics(), {
    'modcache_requests_total{status="hit"}': 1,
    'modcache_requests_total{status="miss"}': 5,
    'modcache_requests_total{status="bypass"}': 1,
    'modcache_requests_total{status="stale"}': 0,
    'modcache_response_bytes_total{status="hit"}': 'product 1'.length,
    'modcache_not_stored_total{reason="set-cookie"}': 1,
    'modcache_not_stored_total{reason="route-disabled"}': 1,
    'modcache_origin_calls_total{by="request"}': 6,
    'modcache_origin_duration_seconds_bucket{le="+Inf"}': 5,
    modcache_origin_duration_seconds_count: 5,
    modcache_fetches_under_way: 0,
    'modcache_purges_total{cause="purge"}': 1,
    'modcache_provider_entries{provider="mem"}': 2,
    'modcache_provider_capacity_entries{provider="mem"}': 2,
    'modcache_provider_capacity_bytes{provider="mem"}': 2 ** 20,
    'modcache_provider_stores_total{provider="mem"}': 3,
    'modcache_provider_evictions_total{provider="mem"}': 1,
    'modcache_provider_suspended{provider="mem"}': 0,
  })
  const { text, headers } = await admin('/metrics')
  t.match(headers['content-type'], 'text/plain; version=0.0.4')
  t.notMatch(text, /secret|products/)

  const docs = readFileSync(new URL('../../../docs/admin.md', import.meta.url), 'utf8')
  const names = [...text.matchAll(/^# TYPE modcache_(\w+)/gm)].map(([, name]) => `\`${name}\``)
  t.strictSame(
    names.filter((name) => !docs.includes(name)),
    [],
  )
})

t.test('promtool accepts them, before and after traffic', { skip: promtool.skip }, async (t) => {
  const registry = new Registry()
  for (const { admin } of [await startApp(t), await busyApp(t, { registry })]) {
    t.strictSame(lint((await admin('/metrics')).text), { status: 0, output: '' })
  }
  t.strictSame(lint(await registry.metrics()), { status: 0, output: '' })
})

t.test("the origin calls that are counted are the handler's calls", async (t) => {
  let calls = 0
  let release
  const gate = new Promise((resolve) => {
    release = resolve
  })
  const routes = (app) =>
    app.all('/:kind', async ({ params, headers }, reply) => {
      calls++
      await gate
      if (params.kind === 'throws') throw new Error('broken')
      if (params.kind === 'raw') return void reply.hijack().raw.end('raw')
      reply.header('cache-control', 'max-age=60, stale-while-revalidate=60').header('etag', '"a"')
      reply.header('age', params.kind === 'stale' ? 61 : 0)
      return reply.code(headers['if-none-match'] ? 304 : 200).send('page')
    })
  const { send, metrics } = await startApp(t, { routes })
  const together = Promise.all([send('/page'), send('/page'), send('/page')])
  await until(async () => (await metrics()).modcache_fetches_under_way === 1)
  release()
  await together
  const requests = [
    ['/page'],
    ['/page', { headers: { 'cache-control': 'no-cache' } }],
    ['/page', { headers: { authorization: 'Bearer user' } }],
    ['/other', { headers: { 'cache-control': 'only-if-cached' } }],
    ['/other', { headers: { 'cache-control': 'only-if-cached', authorization: 'Bearer user' } }],
    ['/other', { method: 'HEAD' }],
    ['/page', { method: 'POST' }],
    ['/throws'],
    ['/raw'],
    ['/stale'],
    ['/stale'],
  ]
  for (const [path, options] of requests) await send(path, options)
  await until(async () => (await metrics())['modcache_origin_calls_total{by="refresh"}'] === 1)
  const samples = Object.entries(await metrics())
  const total = (name) => samples.reduce((sum, [key, value]) => sum + (key.startsWith(name) ? value : 0), 0)
  t.equal(total('modcache_origin_calls_total'), calls)
  t.equal(total('modcache_requests_total'), 3 + requests.length)
})

t.test('quick hits are in the metrics, and the requests of another cache are not', async (t) => {
  let routed = 0
  const routes = (app) => addRoutes(app.addHook('onRequest', async ({ url }) => url === '/' && routed++))
  const [quick, other] = [await startApp(t, { core: { quickHandler: true }, routes }), await startApp(t)]
  for (let at = 0; at < 5; at++) await quick.send('/')
  t.ok(routed < 5)
  t.equal((await quick.metrics())['modcache_requests_total{status="hit"}'], 4)
  t.equal((await other.metrics())['modcache_requests_total{status="hit"}'], 0)
})

t.test('a provider that is down shows as suspended, and the metrics still answer', async (t) => {
  const provider = flakyProvider()
  const { send, metrics } = await startApp(t, { before: (app) => registerProvider(app, 'flaky', provider) })
  provider.isDown = true
  for (let at = 0; at < 4; at++) await send(`/products/${at}`)
  const samples = await metrics()
  t.equal(samples['modcache_provider_suspended{provider="flaky"}'], 1)
  t.equal(samples['modcache_provider_suspended{provider="mem"}'], 0)
  t.ok(samples['modcache_provider_errors_total{provider="flaky"}'] >= 3)
})

t.test('a prom-client registry has the same samples beside its own, until the app closes', async (t) => {
  for (const contentType of [Registry.PROMETHEUS_CONTENT_TYPE, Registry.OPENMETRICS_CONTENT_TYPE]) {
    const registry = new Registry(contentType)
    new Counter({ name: 'orders_total', help: 'Orders.', registers: [registry] }).inc()
    const { app, metrics } = await busyApp(t, { registry })
    const expected = { orders_total: 1, ...(await metrics()) }
    t.strictSame(samplesOf(await registry.metrics()), expected)
    t.strictSame(samplesOf(await registry.metrics()), expected, 'in a second scrape too')
    await app.close()
    t.strictSame(samplesOf(await registry.metrics()), { orders_total: 1 })
  }
})
