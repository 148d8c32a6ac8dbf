import { AsyncLocalStorage } from 'node:async_hooks'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import { Readable } from 'node:stream'
import t from 'tap'
import { barrier, buildApp, countingRoute, fakeClock, get, listen, send, until } from './support/app.js'
import { addWatchedProvider, fail } from './support/provider.js'
import { FRESH, WAYS } from './support/quick.js'

/** Collects what is published about this app's cache. */
function watch(t, app, name, keep = ({ cache: _, ...message }) => message) {
  const messages = []
  const listener = (message) => message.cache === app.modCache && messages.push(keep(message))
  subscribe(`modcache:${name}`, listener)
  t.teardown(() => unsubscribe(`modcache:${name}`, listener))
  return messages
}

t.test('a decision is published once for each request to a covered URL', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t, { enable: [{ provider: 'mem', url: '/shop' }] })
  const decisions = watch(t, app, 'decision')
  app.get('/shop/:id', (request, reply) =>
    reply
      .code(request.headers['if-none-match'] ? 304 : 200)
      .headers(FRESH)
      .send('café'),
  )
  app.post('/shop/:id', async () => 'changed')
  countingRoute(app, '/shop/cart', { 'cache-control': 'private' })
  countingRoute(app, '/elsewhere')

  await get(app, '/shop/1?a=b')
  await get(app, '/shop/1?a=b')
  await app.inject({ method: 'HEAD', url: '/shop/1?a=b' })
  clock.advance(61)
  await get(app, '/shop/1?a=b')
  await get(app, '/shop/cart')
  await get(app, '/shop/1', { authorization: 'Bearer a' })
  await app.inject({ method: 'POST', url: '/shop/1' })
  await get(app, '/elsewhere')

  t.strictSame(decisions[1], {
    status: 'hit',
    outcome: { kind: 'hit', provider: 'mem', ttl: 60 },
    method: 'GET',
    origin: 'http://localhost',
    url: '/shop/1?a=b',
    route: '/shop/:id',
    statusCode: 200,
    bytes: 5,
    originMs: undefined,
    via: 'route',
  })
  t.strictSame(
    decisions.map((one) => [one.method, one.status, one.outcome.reason, one.bytes, one.originMs >= 0]),
    [
      ['GET', 'miss', undefined, 5, true],
      ['GET', 'hit', undefined, 5, false],
      ['HEAD', 'hit', undefined, 0, false],
      ['GET', 'revalidated', undefined, 5, true],
      ['GET', 'miss', 'private', 6, true],
      ['GET', 'bypass', 'authorization', 5, false],
      ['POST', 'bypass', undefined, 7, false],
    ],
  )
})

t.test('a stale answer and its refresh are two decisions, and one request in stats()', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  const decisions = watch(t, app, 'decision', ({ status, via }) => `${status} ${via}`)
  countingRoute(app, '/', { 'cache-control': 'max-age=1, stale-while-revalidate=60' })
  await get(app, '/')
  clock.advance(2)
  await get(app, '/')
  await until(() => decisions.length === 3)
  t.strictSame(decisions.toSorted(), ['miss refresh', 'miss route', 'stale route'])
  t.match(await app.modCache.stats(), { misses: 1, stale: 1, hits: 0 })
})

for (const [way, quickApp] of Object.entries(WAYS)) {
  t.test(`quick hits ${way} are counted and published`, async (t) => {
    const { app, ask } = await quickApp(t)
    const decisions = watch(t, app, 'decision')
    countingRoute(app, '/items/:id', FRESH)
    await ask('/items/1')
    const answers = [
      await ask('/items/1'),
      await ask('/items/1', {}, 'HEAD'),
      await ask('/items/1', { 'if-none-match': '"a"' }),
    ]
    t.ok(answers.every(({ isQuick }) => isQuick))
    const { origin, url, route } = decisions[0]
    const hit = { status: 'hit', via: 'quick', origin, url, route, outcome: { provider: 'mem' } }
    t.equal(decisions.length, 4)
    t.hasStrict(decisions.slice(1), [
      { ...hit, method: 'GET', statusCode: 200, bytes: 6 },
      { ...hit, method: 'HEAD', statusCode: 200, bytes: 0 },
      { ...hit, method: 'GET', statusCode: 304, bytes: 0 },
    ])
    t.equal((await app.modCache.stats()).hits, 3)
  })
}

for (const kind of ['string', 'stream']) {
  t.test(`a decision is published in its own request's async context, with a ${kind} body`, async (t) => {
    const storage = new AsyncLocalStorage()
    const app = await buildApp(t)
    const decisions = watch(t, app, 'decision', ({ status }) => `${storage.getStore()} ${status}`)
    const gate = barrier()
    let arrived = 0
    app.addHook('onRequest', ({ headers }, _reply, done) => storage.run(headers.name, done))
    app.addHook('preHandler', async () => void arrived++)
    app.get('/', async (_request, reply) => {
      await gate
      reply.headers(FRESH)
      return kind === 'string' ? 'page' : Readable.from(['pa', 'ge'])
    })
    const base = await listen(app)
    const responses = []
    for (const name of ['a', 'b', 'c']) {
      responses.push(send(base, '/', { headers: { name } }))
      await until(() => arrived === responses.length)
    }
    gate.open()
    await Promise.all(responses)
    await send(base, '/', { headers: { name: 'd' } })
    t.strictSame(decisions.toSorted(), ['a miss', 'b collapsed', 'c collapsed', 'd hit'])
  })
}

t.test('a store is published when it is complete or given up, and so is an eviction', async (t) => {
  const app = await buildApp(t, {}, { mem: { maxObjectCount: 1, maxObjectSize: 10 } })
  const [stores, evictions] = [watch(t, app, 'store'), watch(t, app, 'evict')]
  countingRoute(app, '/small/:id')
  app.get('/large', (_request, reply) => reply.headers(FRESH).send(Readable.from(['12345678', '12345678'])))
  for (const url of ['/small/1', '/small/1', '/small/2?a', '/large']) await get(app, url)
  await until(() => stores.length === 3)
  const origin = 'http://localhost'
  t.strictSame(stores, [
    { origin, path: '/small/1', provider: 'mem', bytes: 6 },
    { origin, path: '/small/2?a', provider: 'mem', bytes: 6 },
    { origin, path: '/large', reason: 'declined' },
  ])
  await app.modCache.clear()
  t.strictSame(evictions, [{ provider: 'mem', origin, path: '/small/1', bytes: 6 }], 'a purge evicts nothing')
})

t.test('every purge is published with its cause', async (t) => {
  const app = await buildApp(t)
  const purges = watch(t, app, 'purge', ({ cause, by, value, origin, soft }) => [
    cause,
    by,
    value,
    origin,
    soft,
  ])
  app.put('/items/:id', async () => 'changed')
  await app.modCache.purge({ url: 'https://shop.example/a?b' })
  await app.modCache.purge({ prefix: '/a' }, { soft: true })
  await app.modCache.purge({ group: 'items' })
  await app.modCache.clear()
  await app.inject({ method: 'PUT', url: '/items/1' })
  await t.rejects(app.modCache.purge({ url: 'a' }))
  t.strictSame(purges, [
    ['purge', 'url', '/a?b', 'https://shop.example', false],
    ['purge', 'prefix', '/a', undefined, true],
    ['purge', 'group', 'items', undefined, false],
    ['clear', 'prefix', '', undefined, false],
    ['invalidation', 'url', '/items/1', 'http://localhost', false],
  ])
})

t.test("a provider's failure is published, and only as its own cache's", async (t) => {
  const [app, other] = [await buildApp(t, {}, { mem: false }), await buildApp(t)]
  const [errors, others] = [watch(t, app, 'provider-error'), watch(t, other, 'provider-error')]
  addWatchedProvider(app, 'flaky').faults.lookup = fail
  countingRoute(app, '/')
  t.equal((await get(app, '/')).statusCode, 200)
  t.match(errors[0], { provider: 'flaky', operation: 'lookup', error: { message: 'out of order' } })
  t.equal(errors.length, (await app.modCache.stats()).providers.flaky.errors)
  t.strictSame(others, [])
})
