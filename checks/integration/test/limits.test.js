import { PassThrough, Readable } from 'node:stream'
import { mock } from 'node:test'
import { setImmediate as nextTurn } from 'node:timers/promises'
import zlib from 'node:zlib'
import compress from '@fastify/compress'
import { pendingWork } from '@modcache/core/internal'
import t from 'tap'
import * as limits from '../../../packages/core/dist/limits.js'
import {
  barrier,
  buildApp,
  countingRoute,
  fakeClock,
  get,
  listen,
  send,
  statusOf,
  until,
} from './support/app.js'
import { addWatchedProvider, fail, hang } from './support/provider.js'

const FRESH = { 'cache-control': 'max-age=60' }
const TTL = { config: { cache: { ttl: 60 } } }
const fateOf = (response) => statusOf(response).detail ?? 'stored'
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))

t.test('key length', async (t) => {
  const app = await buildApp(t)
  countingRoute(app, '/a')
  const ofLength = (length) => get(app, '/a?'.padEnd(length - '["/a"]http://h'.length, 'x'), { host: 'h' })
  t.equal(fateOf(await ofLength(limits.MAX_KEY_LENGTH)), 'stored')
  t.equal(fateOf(await ofLength(limits.MAX_KEY_LENGTH + 1)), 'key-too-long')
})

t.test('variants per key: the oldest makes way', async (t) => {
  const app = await buildApp(t)
  countingRoute(app, '/a', { ...FRESH, vary: 'x-a' })
  const ask = async (variant) => statusOf(await get(app, '/a', { 'x-a': variant }))
  for (let variant = 0; variant < limits.MAX_VARIANTS; variant++) await ask(variant)
  t.has(await ask(0), { hit: true })
  await ask(limits.MAX_VARIANTS)
  t.has(await ask(1), { hit: true })
  t.has(await ask(0), { fwd: 'vary-miss' })
})

t.test('stored headers, and groups', async (t) => {
  const app = await buildApp(t)
  let headers
  let groups = []
  app.get('/:any', { config: { cache: { ttl: 60, groups: () => groups } } }, (_request, reply) =>
    reply.headers(headers).send(),
  )
  const padding =
    limits.MAX_STORED_HEADER_LENGTH - 'x-a'.length - 'date'.length - new Date().toUTCString().length
  const cases = [
    [{ 'x-a': 'x'.repeat(padding) }, [], 'stored'],
    [{ 'x-a': 'x'.repeat(padding + 1) }, [], 'headers-too-large'],
    [{}, times(limits.MAX_GROUPS, String), 'stored'],
    [{ 'cache-groups': '"more"' }, times(limits.MAX_GROUPS, String), 'too-many-groups'],
    [{}, ['x'.repeat(limits.MAX_GROUP_LENGTH)], 'stored'],
    [{}, ['x'.repeat(limits.MAX_GROUP_LENGTH + 1)], 'too-many-groups'],
  ]
  for (const [index, each] of cases.entries()) {
    ;[headers, groups] = each
    t.equal(fateOf(await get(app, `/${index}`)), each[2])
  }
})

t.test('groups in one invalidation: past the limit the whole origin goes', async (t) => {
  const app = await buildApp(t)
  countingRoute(app, '/a')
  app.post('/:count', ({ params }, reply) =>
    reply
      .header('cache-group-invalidation', times(Number(params.count), (index) => `"${index}"`).join())
      .send(),
  )
  await get(app, '/a')
  for (const [count, body] of [
    [limits.MAX_GROUPS, 'call 1'],
    [limits.MAX_GROUPS + 1, 'call 2'],
  ]) {
    await app.inject({ method: 'POST', url: `/${count}` })
    t.equal((await get(app, '/a')).body, body)
  }
})

t.test('waiters per fetch', async (t) => {
  const app = await buildApp(t, { lockMaxAge: 600 })
  let calls = 0
  const gate = barrier()
  app.get('/a', TTL, async () => (++calls === 1 && (await gate)) || 'page')
  await app.ready()
  const responses = times(limits.MAX_WAITERS + 2, () => get(app, '/a'))
  t.has(statusOf(await responses.at(-1)), { detail: 'too-many-waiters' })
  gate.open()
  await Promise.all(responses)
  t.has(await app.modCache.stats(), { collapsed: limits.MAX_WAITERS, misses: 2 })
})

t.test('rounds of waiting', async (t) => {
  const app = await buildApp(t, { lockMaxAge: 600 })
  let calls = 0
  app.get('/a', TTL, async () => {
    const isOvertaken = ++calls <= limits.MAX_WAIT_ROUNDS
    await new Promise(setImmediate)
    if (isOvertaken) await app.modCache.purge({ url: '/a' })
    return 'page'
  })
  await app.ready()
  const responses = await Promise.all(times(limits.MAX_WAIT_ROUNDS + 2, () => get(app, '/a')))
  t.same(responses.map(fateOf), [...times(limits.MAX_WAIT_ROUNDS, () => 'purged'), 'stored', 'lock-timeout'])
})

t.test('markers: one is forgotten when it is old, or when too many others follow', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  app.get('/a', () => `${pendingWork(app).locks}`)
  const isMarked = async () => (await get(app, '/a')).body === '0'
  t.same([await isMarked(), await isMarked()], [false, true])
  clock.advance(limits.MARKER_LIFETIME_MS / 1000)
  t.same([await isMarked(), await isMarked()], [false, true])
  for (let index = 0; index <= limits.MAX_MARKER_BYTES / 8000; index++)
    await get(app, `/a?${index}`.padEnd(8000, 'x'))
  t.equal(await isMarked(), false)
})

t.test('group purges during one fetch', async (t) => {
  const app = await buildApp(t)
  app.get('/:count', TTL, async ({ params }) => {
    for (let index = 0; index < params.count; index++) await app.modCache.purge({ group: 'other' })
    return 'page'
  })
  t.equal(fateOf(await get(app, `/${limits.MAX_PURGES_PER_FETCH}`)), 'stored')
  t.equal(fateOf(await get(app, `/${limits.MAX_PURGES_PER_FETCH + 1}`)), 'purged')
})

t.test('background refreshes', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  let gate
  app.get(
    '/:id',
    { config: { cache: { ttl: 1, staleWhileRevalidate: 60 } } },
    async () => (await gate) || 'page',
  )
  const askAll = () => Promise.all(times(limits.MAX_REFRESHES + 1, (index) => get(app, `/${index}`)))
  await askAll()
  clock.advance(2)
  gate = barrier()
  t.ok((await askAll()).every((response) => statusOf(response).hit))
  t.equal(pendingWork(app).refreshes, limits.MAX_REFRESHES)
  gate.open()
  await until(() => pendingWork(app).refreshes === 0)
})

t.test('bytes held by all fills', async (t) => {
  const app = await buildApp(t, {}, { mem: { size: '256mb' } })
  const streams = []
  app.get('/:id', TTL, () => {
    streams.push(new PassThrough())
    streams.at(-1).write(Buffer.alloc(limits.MAX_HELD_BYTES))
    return streams.at(-1)
  })
  const start = async (id) => {
    const response = await app.inject({ url: `/${id}`, payloadAsStream: true })
    response.stream().resume()
    return fateOf(response)
  }
  const fates = new Set()
  for (let id = 0; id < limits.MAX_HELD_BYTES_TOTAL / limits.MAX_HELD_BYTES; id++) fates.add(await start(id))
  t.same([[...fates], await start('one-more')], [['stored'], 'busy'])
  for (const stream of streams) stream.end()
  await until(() => pendingWork(app).heldBytes === 0)
})

t.test('bytes that a hook reads before the response is judged', async (t) => {
  const app = await buildApp(t)
  app.addHook('onSend', async (_request, _reply, payload) => Buffer.concat(await payload.toArray()))
  app.get('/:size', TTL, ({ params }) => Readable.from([Buffer.alloc(Number(params.size))]))
  for (const [size, fate] of [
    [limits.MAX_HELD_BYTES, 'stored'],
    [limits.MAX_HELD_BYTES + 1, 'busy'],
  ]) {
    const response = await get(app, `/${size}`)
    t.same([fateOf(response), response.rawPayload.length], [fate, size])
  }
})

/** Registers @fastify/compress, and counts the bodies that it compresses. */
async function addCompression(app, zlibOptions) {
  const counter = { compressions: 0 }
  const createGzip = () => ++counter.compressions && zlib.createGzip(zlibOptions)
  await app.register(compress, { zlib: { createGzip }, syncThreshold: 0 })
  return counter
}

t.test('size of a body whose compressed form is remembered', async (t) => {
  const app = await buildApp(t, {}, { mem: { maxObjectSize: '8mb' } })
  const counter = await addCompression(app)
  app.get('/:size', TTL, ({ params }) => Buffer.alloc(Number(params.size)))
  for (const [size, total] of [
    [limits.MAX_CODED_BODY_BYTES, 1],
    [limits.MAX_CODED_BODY_BYTES + 1, 3],
  ]) {
    for (let round = 0; round < 2; round++) {
      await get(app, `/${size}`, { 'accept-encoding': 'gzip' })
      await nextTurn()
    }
    t.equal(counter.compressions, total)
  }
})

t.test("the quick handler's variants per URL, and size of a rewritten body", async (t) => {
  const app = await buildApp(t, { quickHandler: true }, { mem: { size: '256mb' } })
  let hooks = 0
  app.addHook('onSend', async (request) => ++hooks && Buffer.alloc(Number(request.params.size)))
  app.get('/:size', TTL, () => 'page')
  const base = await listen(app)
  const isQuick = async (size, host) => {
    const before = hooks
    await send(base, `/${size}`, { headers: { host } })
    return hooks === before
  }
  for (const [size, expected] of [
    [limits.MAX_QUICK_BODY_BYTES, true],
    [limits.MAX_QUICK_BODY_BYTES + 1, false],
  ]) {
    await isQuick(size, 'a')
    t.equal(await isQuick(size, 'a'), expected)
  }
  for (let index = 0; index <= limits.MAX_QUICK_VARIANTS; index++) await isQuick(1, `h${index}`)
  t.same([await isQuick(1, 'h1'), await isQuick(1, 'h0')], [true, false])
})

t.test('pending calls to one provider', async (t) => {
  const app = await buildApp(t, { providerTimeout: 600 }, { mem: false })
  const gate = barrier()
  addWatchedProvider(app).faults.stats = () => gate.then(() => ({}))
  const calls = times(limits.MAX_PROVIDER_CALLS, () => app.modCache.stats())
  await t.rejects(app.modCache.purge({ url: '/a' }), { message: /already pending/ })
  gate.open()
  await t.resolves(Promise.all(calls))
})

t.test('purges owed to a provider: past the limit, all that it held goes', async (t) => {
  const app = await buildApp(t, {}, { mem: false })
  const provider = addWatchedProvider(app)
  countingRoute(app, '/a')
  await get(app, '/a')
  provider.faults.purge = fail
  // A lookup after each failure keeps the provider from being suspended.
  const isKeptAfterFailedPurge = async () => {
    await app.modCache.purge({ url: '/b' }).catch(() => {})
    return (await get(app, '/a', { 'cache-control': 'only-if-cached' })).statusCode === 200
  }
  let survived = 0
  while (survived <= limits.MAX_PURGE_RETRIES && (await isKeptAfterFailedPurge())) survived++
  t.equal(survived, limits.MAX_PURGE_RETRIES)
})

t.test('all remembered compressed bodies: the least recently used is forgotten', async (t) => {
  const app = await buildApp(t)
  const counter = await addCompression(app, { level: 0 })
  const size = 1_000_000
  app.get('/:id', TTL, () => Buffer.alloc(size))
  const isRemembered = async (id) => {
    const before = counter.compressions
    await get(app, `/${id}`, { 'accept-encoding': 'gzip' })
    return counter.compressions === before
  }
  for (let id = 0; id <= (limits.MIN_MEMORY_BYTES * limits.CODED_SHARE) / size; id++) await isRemembered(id)
  t.same([await isRemembered(1), await isRemembered(0)], [true, false])
})

t.test('compressed streams being collected at once', async (t) => {
  const app = await buildApp(t)
  const sources = []
  const counter = await addCompression(app)
  app.get('/:id', TTL, () => sources[sources.push(new PassThrough()) - 1])
  const askAll = () =>
    Promise.all(
      times(limits.MAX_CODINGS_OBSERVED + 1, (id) => get(app, `/${id}`, { 'accept-encoding': 'gzip' })),
    )
  const first = askAll()
  await until(() => sources.length > limits.MAX_CODINGS_OBSERVED)
  for (const source of sources) source.end('page')
  await first
  await nextTurn()
  counter.compressions = 0
  await askAll()
  t.equal(counter.compressions, 1)
})

t.test("all the quick handler's memory: the least recently used URL takes the ordinary path", async (t) => {
  const app = await buildApp(t, { quickHandler: true }, { mem: { size: 2 * limits.MIN_MEMORY_BYTES } })
  let hooks = 0
  const size = 1_000_000
  app.addHook('onSend', async () => ++hooks && Buffer.alloc(size))
  app.get('/:id', TTL, () => 'page')
  const base = await listen(app)
  const isQuick = async (id) => {
    const before = hooks
    await send(base, `/${id}`)
    return hooks === before
  }
  // A full table takes a URL in by chance, and would then drop another.
  const luck = mock.method(Math, 'random', () => 1 / limits.QUICK_ADMISSION_ODDS)
  t.teardown(() => luck.mock.restore())
  const count = Math.ceil((2 * limits.MIN_MEMORY_BYTES * limits.QUICK_SHARE) / size)
  const second = []
  for (let id = 0; id < count; id++) {
    await isQuick(id)
    second.push(await isQuick(id))
  }
  t.same([second[0], second.at(-1)], [true, false], 'misses get only a part of the room')
  t.same([await isQuick(2), await isQuick(0)], [true, false])

  t.same([await isQuick('new'), await isQuick('new'), await isQuick(3)], [false, false, true], 'no luck')
  luck.mock.mockImplementation(() => 0.99 / limits.QUICK_ADMISSION_ODDS)
  t.same([await isQuick('new'), await isQuick('new')], [false, true], 'a new URL can still get in')
})

t.test('the time that a refresh, a commit and a purge may take', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t, {}, { mem: false })
  const provider = addWatchedProvider(app)
  let calls = 0
  app.get('/a', { config: { cache: { ttl: 1, staleWhileRevalidate: 60 } } }, () =>
    ++calls === 1 ? 'page' : hang(),
  )
  countingRoute(app, '/b')
  await get(app, '/a')
  clock.advance(2)

  mock.timers.enable({ apis: ['setTimeout'] })
  t.teardown(() => mock.timers.reset())
  const turn = () => new Promise(setImmediate)
  async function endsAfter(ms, isPending, name) {
    for (const step of [ms - 1, 1]) {
      t.ok(isPending(), `${name} is pending`)
      // One long tick would look like a stall of the process.
      for (let tick = 0; tick < step; tick++) mock.timers.tick(1)
      for (let count = 0; count < 10; count++) await turn()
    }
    t.notOk(isPending(), `${name} has ended`)
  }

  await get(app, '/a')
  while (calls < 2) await turn()
  await endsAfter(
    limits.REFRESH_TIMEOUT_MS,
    () => pendingWork(app).refreshes + pendingWork(app).fetches > 0,
    'the refresh',
  )

  provider.faults = { commit: hang, purge: hang }
  await get(app, '/b')
  await endsAfter(limits.COMMIT_TIMEOUT_MS, () => pendingWork(app).commits > 0, 'the commit')

  let failure
  app.modCache.purge({ url: '/b' }).catch((error) => {
    failure = error
  })
  await endsAfter(limits.PURGE_TIMEOUT_MS, () => failure === undefined, 'the purge')
})
