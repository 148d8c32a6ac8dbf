import t from 'tap'
import {
  barrier,
  buildApp,
  countingRoute,
  fakeClock,
  get,
  statusOf,
  until,
} from '../../../checks/integration/test/support/app.js'
import { addWatchedProvider, fail } from '../../../checks/integration/test/support/provider.js'

/** Two instances, each with a front, and one store behind both. */
async function twoInstances(t, headers, mem = {}) {
  const start = async () => {
    const app = await buildApp(t, { providerTimeout: 30 }, { mem: { front: true, ...mem } })
    return { app, back: addWatchedProvider(app, 'back'), origin: countingRoute(app, '/', headers) }
  }
  const [a, b] = [await start(), await start()]
  for (const method of ['lookup', 'open', 'begin', 'update', 'delete', 'purge', 'clear']) {
    b.back.faults[method] = (_, ...parameters) => a.back.real[method](...parameters)
  }
  return { a, b }
}

const entriesOf = async ({ app }, provider) => (await app.modCache.stats()).providers[provider].entries
const sourceOf = async ({ app }, headers) => statusOf(await get(app, '/', headers)).detail

async function fill(instance, headers) {
  await get(instance.app, '/', headers)
  await until(async () => (await sourceOf(instance)) === 'mem')
}

t.test('what a later provider stores is copied, and hits then leave that provider alone', async (t) => {
  const { a } = await twoInstances(t)
  await fill(a)
  t.same([await entriesOf(a, 'mem'), await entriesOf(a, 'back')], [1, 1])
  t.notOk(a.back.calls.includes('open'))
  a.back.calls.length = 0
  t.equal((await get(a.app, '/')).body, 'call 1')
  t.same(a.back.calls, [])
})

t.test('what a later provider serves is read once and copied, with its age', async (t) => {
  const clock = fakeClock(t)
  const { a, b } = await twoInstances(t)
  await fill(a)
  clock.advance(20)
  t.equal(await sourceOf(b), 'back')
  t.equal(b.back.calls.filter((call) => call === 'open').length, 1)
  clock.advance(10)
  const hit = await get(b.app, '/')
  t.same(statusOf(hit), { hit: true, ttl: 30, detail: 'mem' })
  t.same([hit.headers.age, hit.body, b.origin.calls], ['30', 'call 1', 0])
})

t.test('behind a stale copy, the later provider is asked before the origin', async (t) => {
  const clock = fakeClock(t)
  const { a, b } = await twoInstances(t, { 'cache-control': 'max-age=60' })
  await fill(a)
  await fill(b)
  clock.advance(61)
  await fill(a)
  t.equal((await get(b.app, '/')).body, 'call 2')
  t.equal(await sourceOf(b), 'mem')
  t.equal(b.origin.calls, 0)
})

t.test('a stale copy covers a failing origin while the later provider is down', async (t) => {
  const clock = fakeClock(t)
  let isDown = false
  const { a } = await twoInstances(t, () =>
    isDown ? fail() : { 'cache-control': 'max-age=1, stale-if-error=60' },
  )
  await fill(a)
  clock.advance(5)
  isDown = true
  a.back.faults.lookup = fail
  t.has(await get(a.app, '/'), { statusCode: 200, body: 'call 1' })
})

for (const [name, purge] of Object.entries({
  url: (cache) => cache.purge({ url: '/' }),
  group: (cache) => cache.purge({ group: 'g' }),
  soft: (cache) => cache.purge({ url: '/' }, { soft: true }),
  clear: (cache) => cache.clear(),
})) {
  const headers = { 'cache-control': 'max-age=600', 'cache-groups': '"g"' }

  t.test(`a copy that is being read when a purge comes is not kept: ${name}`, async (t) => {
    const { a, b } = await twoInstances(t, headers)
    await fill(a)
    const [reading, read] = [barrier(), barrier()]
    b.back.faults.open = (_, entry) => {
      const body = a.back.real.open(entry)
      reading.open()
      return read.then(() => body)
    }
    const early = get(b.app, '/')
    await reading
    await purge(b.app.modCache)
    read.open()
    t.equal((await early).body, 'call 1')
    t.equal(await entriesOf(b, 'mem'), 0)
  })

  t.test(`a purge covers a copy from a machine whose clock is ahead: ${name}`, async (t) => {
    const clock = fakeClock(t)
    const { a, b } = await twoInstances(t, headers)
    await fill(a)
    clock.advance(-30)
    await fill(b)
    await a.app.modCache.clear()
    await purge(b.app.modCache)
    await get(b.app, '/')
    t.equal(b.origin.calls, 1)
  })
}

t.test('a purge of something else does not keep a copy out', async (t) => {
  const { a, b } = await twoInstances(t)
  await fill(a)
  b.back.faults.open = async (_, entry) => {
    await b.app.modCache.purge({ url: '/other' })
    return a.back.real.open(entry)
  }
  t.same([await sourceOf(b), await sourceOf(b)], ['back', 'mem'])
})

t.test('a reload updates the later provider and the copy', async (t) => {
  const { a, b } = await twoInstances(t, (request, reply) => {
    if (request.headers['if-none-match']) reply.code(304)
    return { 'cache-control': 'max-age=60', etag: '"1"', 'x-kind': `${reply.statusCode}` }
  })
  await fill(a)
  await get(a.app, '/', { 'cache-control': 'no-cache' })
  for (const { app } of [a, a, b]) t.equal((await get(app, '/')).headers['x-kind'], '304')
  t.same([a.origin.calls, b.origin.calls], [2, 0])
})

t.test('an entry that the origin withdraws goes from both', async (t) => {
  let cacheControl = 'max-age=60'
  const { a } = await twoInstances(t, () => ({ 'cache-control': cacheControl }))
  await fill(a)
  cacheControl = 'no-store'
  await get(a.app, '/', { 'cache-control': 'no-cache' })
  await until(async () => (await entriesOf(a, 'back')) === 0)
  t.equal(await entriesOf(a, 'mem'), 0)
})

t.test('each variant has its own copy', async (t) => {
  const { a, b } = await twoInstances(t, { 'cache-control': 'max-age=60', vary: 'x-language' })
  for (const language of ['en', 'fr']) await get(a.app, '/', { 'x-language': language })
  await until(async () => (await entriesOf(a, 'back')) === 2)
  const bodies = []
  for (const language of ['fr', 'en', 'fr', 'en'])
    bodies.push((await get(b.app, '/', { 'x-language': language })).body)
  t.same(bodies, ['call 2', 'call 1', 'call 2', 'call 1'])
  t.equal(await entriesOf(b, 'mem'), 2)
})

t.test('a body that is too large for the front is served from behind it', async (t) => {
  const { a } = await twoInstances(t, undefined, { maxObjectSize: 3 })
  await get(a.app, '/')
  t.same([await sourceOf(a), await sourceOf(a), await entriesOf(a, 'mem')], ['back', 'back', 0])
})

t.test('a front keeps a response itself when no other provider will', async (t) => {
  const { a } = await twoInstances(t)
  a.back.faults.begin = () => undefined
  await fill(a)
  t.same([a.origin.calls, await entriesOf(a, 'back')], [1, 0])
})
