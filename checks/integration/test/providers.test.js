import { Readable } from 'node:stream'
import { pendingWork } from '@modcache/core/internal'
import t from 'tap'
import {
  barrier,
  buildApp,
  collectLog,
  countingRoute,
  fakeClock,
  get,
  statusOf,
  until,
} from './support/app.js'
import { addWatchedProvider, fail, hang } from './support/provider.js'

const TTL = { config: { cache: { ttl: 60 } } }
const KIB = 1024

async function entriesOf(app) {
  await until(() => pendingWork(app).fetches === 0)
  return Object.values((await app.modCache.stats()).providers).map((provider) => provider.entries)
}

t.test('providers are tried in enable order, not by longest prefix', async (t) => {
  const enable = [
    { provider: 'wide', url: '/' },
    { provider: 'narrow', url: '/a' },
  ]
  const app = await buildApp(t, { enable }, { mem: false })
  for (const name of ['narrow', 'wide']) addWatchedProvider(app, name)
  countingRoute(app, '/a')
  await get(app, '/a')
  t.equal(statusOf(await get(app, '/a')).detail, 'wide')
})

for (const isDeclared of [true, false]) {
  t.test(
    `a provider passes on a body that is too big, of ${isDeclared ? 'known' : 'unknown'} length`,
    async (t) => {
      const app = await buildApp(t, {}, { mem: false })
      for (const maxObjectSize of ['10kb', '2mb', '4mb'])
        addWatchedProvider(app, `upto${maxObjectSize}`, { maxObjectSize })
      const chunksOf = (count) => Array.from({ length: count }, (_, index) => Buffer.alloc(4 * KIB, index))
      app.get('/:count', TTL, async ({ params }, reply) => {
        if (isDeclared) reply.header('content-length', params.count * 4 * KIB)
        return Readable.from(chunksOf(Number(params.count)))
      })
      for (const [count, provider] of [
        [2, 'upto10kb'],
        [3, 'upto2mb'],
        [400, 'upto2mb'],
        [800, 'upto4mb'],
        [1025, undefined],
      ]) {
        const miss = await get(app, `/${count}`)
        await entriesOf(app)
        const hit = await get(app, `/${count}`)
        t.equal(statusOf(hit).hit && statusOf(hit).detail, provider)
        t.ok(miss.rawPayload.equals(Buffer.concat(chunksOf(count))) && hit.rawPayload.equals(miss.rawPayload))
      }
      t.same(await entriesOf(app), [1, 2, 1])
      t.equal((await app.modCache.stats()).notStored.declined, 2)
    },
  )
}

t.test('a new version leaves no older copy in another provider', async (t) => {
  const app = await buildApp(t, {}, { mem: false })
  addWatchedProvider(app, 'small', { maxObjectSize: 5 })
  addWatchedProvider(app, 'large', { maxObjectSize: 10 })
  let body
  app.get('/a', TTL, async () => body)
  for (const [text, entries] of [
    ['v1', [1, 0]],
    ['version 2', [0, 1]],
    ['v3', [1, 0]],
    ['too big for both', [0, 0]],
  ]) {
    body = text
    await get(app, '/a', { 'cache-control': 'no-cache' })
    t.same(await entriesOf(app), entries)
    t.equal((await get(app, '/a')).body, text)
  }
})

const FAULTS = {
  'lookup throws': { lookup: fail },
  'lookup rejects': { lookup: async () => fail() },
  'lookup hangs': { lookup: hang },
  'lookup gives nonsense': { lookup: () => [null] },
  'lookup gives another key': { lookup: (proceed) => proceed().map((entry) => ({ ...entry, key: 'other' })) },
  'open throws': { open: fail },
  'open hangs': { open: hang },
  'open gives a short body': { open: (proceed) => proceed().subarray(1) },
  'open gives a stream that fails': {
    open: () =>
      new Readable({
        read() {
          this.destroy(new Error('unreadable'))
        },
      }),
  },
}

for (const [name, faults] of Object.entries(FAULTS)) {
  t.test(`${name}: logged, counted and a miss`, async (t) => {
    const { lines, fastify } = collectLog()
    const app = await buildApp(t, { providerTimeout: 0.05 }, { mem: false, fastify })
    const provider = addWatchedProvider(app)
    countingRoute(app, '/a')
    await get(app, '/a')
    provider.faults = faults
    t.has(await get(app, '/a'), { statusCode: 200, body: 'call 2' })
    t.equal((await app.modCache.stats()).providers.mem.errors, 1)
    t.match(lines, [{ msg: 'modcache: provider failed', provider: 'mem' }])
  })
}

for (const method of ['begin', 'write', 'commit']) {
  t.test(`when ${method} fails, the next provider gets the response`, async (t) => {
    const app = await buildApp(t, {}, { mem: false })
    addWatchedProvider(app, 'broken').faults[method] = fail
    addWatchedProvider(app, 'sound')
    countingRoute(app, '/a')
    t.equal((await get(app, '/a')).body, 'call 1')
    t.same(await entriesOf(app), [0, 1])
    t.equal((await app.modCache.stats()).providers.broken.bytes, 0)
  })
}

t.test('a stalled write is abandoned, and the client gets the whole body', async (t) => {
  const app = await buildApp(t, {}, { mem: false })
  addWatchedProvider(app, 'mem', { maxObjectSize: '8mb' }).faults.write = hang
  app.get('/a', TTL, async () => Readable.from(Array(64).fill(Buffer.alloc(64 * KIB))))
  t.equal((await get(app, '/a')).rawPayload.length, 4096 * KIB)
  t.same([await entriesOf(app), pendingWork(app).heldBytes], [[0], 0])
})

for (const size of [10, 2048 * KIB]) {
  t.test(`the next request is a hit while a write of ${size} bytes is still finishing`, async (t) => {
    const app = await buildApp(
      t,
      { lock: false, providerTimeout: size > 1024 * KIB ? 60 : 0.02 },
      { mem: false },
    )
    const gate = barrier()
    addWatchedProvider(app, 'mem', { maxObjectSize: '8mb' }).faults.commit = (proceed) => gate.then(proceed)
    app.get('/a', TTL, async (_request, reply) =>
      reply.header('content-length', size).send(Readable.from([Buffer.alloc(size)])),
    )
    await get(app, '/a')
    const next = get(app, '/a')
    // A small body is answered from memory once the provider is late. A large one waits for its commit.
    if (size > 1024 * KIB) setTimeout(gate.open, 30)
    t.same([statusOf(await next).hit, (await next).rawPayload.length], [true, size])
    gate.open()
  })
}

t.test(
  'a write that a shared store hides, as purged elsewhere, is not served while it finishes',
  async (t) => {
    const app = await buildApp(t, { providerTimeout: 60 }, { mem: false })
    const provider = addWatchedProvider(app)
    const gate = barrier()
    provider.faults.commit = (proceed) => gate.then(proceed).finally(() => provider.real.clear(Infinity))
    let arrived = 0
    app.addHook('preHandler', (_request, _reply, done) => {
      done()
      if (++arrived === 2) gate.open()
    })
    countingRoute(app, '/a')
    await get(app, '/a')
    t.equal((await get(app, '/a')).body, 'call 2')
  },
)

t.test(
  'a provider that is down is left alone, owes its purges, and is taken up again by itself',
  async (t) => {
    fakeClock(t)
    const app = await buildApp(t, { providerTimeout: 0.02 }, { mem: false })
    const provider = addWatchedProvider(app)
    countingRoute(app, '/:name')
    app.put('/:name', async () => 'ok')
    for (const url of ['/kept', '/purged', '/put']) await get(app, url)

    provider.faults = { lookup: hang, purge: async () => fail() }
    for (let count = 0; count < 3; count++) await get(app, '/kept', { 'cache-control': 'only-if-cached' })
    provider.calls.length = 0
    t.same(statusOf(await get(app, '/kept')), { fwd: 'uri-miss', detail: 'provider-error' })
    t.equal((await app.inject({ method: 'PUT', url: '/put' })).statusCode, 200)
    t.same(provider.calls, [], 'no request calls it')
    await t.rejects(app.modCache.purge({ url: '/purged' }), {
      code: 'FST_MODCACHE_PURGE_FAILED',
      message: /'mem'.*out of order/,
    })

    provider.faults = {}
    await until(
      async () => (await get(app, '/kept', { 'cache-control': 'only-if-cached' })).statusCode === 200,
    )
    for (const url of ['/purged', '/put'])
      t.equal((await get(app, url, { 'cache-control': 'only-if-cached' })).statusCode, 504)
    await until(() => provider.real.stats().entries === 1)
  },
)

t.test('a provider that finds entries but cannot open them is soon left alone too', async (t) => {
  const app = await buildApp(t, { providerTimeout: 0.02 }, { mem: false })
  const provider = addWatchedProvider(app)
  provider.faults.open = hang
  countingRoute(app, '/a')
  for (let count = 0; count < 8; count++) await get(app, '/a')
  t.equal(provider.calls.filter((call) => call === 'open').length, 3)
})

t.test('HEAD and 304 open no body', async (t) => {
  const app = await buildApp(t, {}, { mem: false })
  const provider = addWatchedProvider(app)
  countingRoute(app, '/a', { 'cache-control': 'max-age=60', etag: '"a"' })
  t.has(statusOf(await app.inject({ method: 'HEAD', url: '/a' })), { detail: 'head' })
  t.equal((await get(app, '/a')).body, 'call 2')
  t.has(await app.inject({ method: 'HEAD', url: '/a' }), {
    body: '',
    headers: { 'content-length': '6', age: '0' },
  })
  t.equal((await get(app, '/a', { 'if-none-match': '"a"' })).statusCode, 304)
  t.notOk(provider.calls.includes('open'))
})

t.test('a memory hit is sent before the handler slot returns', async (t) => {
  const app = await buildApp(t)
  const sentAtOnce = []
  app.addHook('preHandler', (_request, reply, done) => {
    done()
    sentAtOnce.push(reply.sent)
  })
  countingRoute(app, '/a')
  await get(app, '/a')
  await get(app, '/a')
  t.same(sentAtOnce, [false, true])
})
