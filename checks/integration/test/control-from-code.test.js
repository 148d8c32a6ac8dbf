import { Readable } from 'node:stream'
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
import { WAYS } from './support/quick.js'

const MEMBER = { cookie: 'session=1' }
const bodyOf = async (app, url, headers) => (await get(app, url, headers)).body

/** A route whose handler gives `act` the reply, and answers with the number of its call. */
function routeThat(app, url, act, options = {}) {
  let calls = 0
  app.get(url, options, async (request, reply) => {
    calls++
    return (await act(reply, request)) ?? `call ${calls}`
  })
}

const isAdmin = (request) => request.user === 'admin'

for (const [where, options, cache] of [
  ['core', { skip: isAdmin }, {}],
  ['a location', { locations: [{ url: '/a', skip: isAdmin }] }, {}],
  ['the route, over a location', { locations: [{ url: '/a', skip: () => true }] }, { skip: isAdmin }],
]) {
  t.test(`skip on ${where} sees what hooks found, and neither looks up nor stores`, async (t) => {
    const app = await buildApp(t, options)
    app.addHook(
      'preHandler',
      async (request) => void Object.assign(request, { user: request.headers['x-user'] }),
    )
    countingRoute(app, '/a', undefined, { config: { cache } })
    const admin = { 'x-user': 'admin' }
    t.same(statusOf(await get(app, '/a', admin)), { fwd: 'bypass', detail: 'skip' })
    t.same(
      [await bodyOf(app, '/a'), await bodyOf(app, '/a', admin), await bodyOf(app, '/a')],
      ['call 2', 'call 3', 'call 2'],
    )
  })
}

t.test('a skip that throws or is async caches nothing, and says so', async (t) => {
  for (const skip of [(request) => request.user.isAdmin, async () => false]) {
    const { lines, fastify } = collectLog()
    const app = await buildApp(t, { skip }, { fastify })
    countingRoute(app, '/a')
    t.has(statusOf(await get(app, '/a')), { detail: 'route-error' })
    t.match(lines[0].msg, /skip failed/)
  }
})

t.test(
  "there are no quick hits under a skip or a location's key, and there are under a handler's ttl",
  async (t) => {
    const locations = [
      { url: '/skip', skip: () => false },
      { url: '/key', key: () => 1 },
    ]
    const { app, ask } = await WAYS['from the parser'](t, { locations })
    routeThat(app, '/*', (reply) => void reply.modCache.set({ ttl: 60 }))
    for (const [path, isQuick] of [
      ['/skip', false],
      ['/key', false],
      ['/other', true],
    ]) {
      await ask(path)
      t.has(await ask(path), { isQuick, headers: { age: '0' } }, path)
    }
  },
)

// The location's options, the route's, the response's headers, the request's, and the lifetime that results.
const LOCATIONS = [
  [{ ttl: 60 }, undefined, {}, {}, 60],
  [{ ttl: 60 }, undefined, { 'last-modified': new Date(0).toUTCString() }, {}, 60],
  [{ ttl: 60 }, undefined, { 'cache-control': 'max-age=5' }, {}, 5],
  [{ ttl: 60 }, undefined, { 'cache-control': 'max-age=0' }, {}, undefined],
  [{ ttl: 60 }, undefined, { expires: '0' }, {}, undefined],
  [{ ttl: 60 }, undefined, { 'cache-control': 'private' }, {}, undefined],
  [{ ttl: 60 }, { ttl: 7 }, { 'cache-control': 'max-age=5' }, {}, 7],
  [{ ttl: 60 }, false, {}, {}, undefined],
  [{ ttl: 60 }, undefined, {}, MEMBER, undefined],
  [{ ttl: 60 }, undefined, { vary: 'cookie' }, MEMBER, undefined],
  [{ ttl: 60, key: () => 1 }, undefined, {}, MEMBER, 60],
  [{ ttl: 60, storeCredentialed: true }, undefined, {}, MEMBER, 60],
  [{ ttl: 60, storeCredentialed: true }, { storeCredentialed: false }, {}, MEMBER, undefined],
  [{ ttl: 60, storeAuthorized: true }, undefined, {}, { authorization: 'a' }, undefined],
  [{ ttl: 60, storeAuthorized: true, key: () => 1 }, undefined, {}, { authorization: 'a' }, 60],
]

for (const [location, cache, headers, requestHeaders, ttl] of LOCATIONS) {
  t.test(
    `a location: ${Object.keys(location)} ${JSON.stringify([cache, headers, requestHeaders])}`,
    async (t) => {
      fakeClock(t)
      const app = await buildApp(t, { locations: [{ url: '/a', ...location }] })
      countingRoute(app, '/a', headers, { config: { cache } })
      await get(app, '/a', requestHeaders)
      t.equal(statusOf(await get(app, '/a', requestHeaders)).ttl, ttl)
    },
  )
}

t.test("a location's ttl does not give members the strangers' page; its key and groups work", async (t) => {
  const keyed = { url: '/keyed', key: ({ headers }) => Number(headers['x-id']), groups: ['keyed'] }
  const app = await buildApp(t, { locations: [{ url: '/', ttl: 60 }, keyed] })
  countingRoute(app, '/*', {})
  t.same([await bodyOf(app, '/a'), await bodyOf(app, '/a', MEMBER)], ['call 1', 'call 2'])
  const ask = (id) => bodyOf(app, '/keyed', { ...MEMBER, 'x-id': id })
  t.same([await ask('1'), await ask('2'), await ask('1')], ['call 3', 'call 4', 'call 3'])
  t.same([await ask('NaN'), await ask('NaN')], ['call 5', 'call 6'])
  await app.modCache.purge({ group: 'keyed' })
  t.equal(await ask('1'), 'call 7')
})

t.test('set(): lifetimes replace, groups add up, and clients see none of it', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  const groups = ['route', 'a b, "c"', 'café 🍰', '\n']
  const act = (reply) => {
    reply.modCache.set({ ttl: 5, groups: [groups[1]], staleWhileRevalidate: 30 })
    reply.modCache.set({ ttl: '1m', groups: groups.slice(2) })
  }
  routeThat(app, '/a', act, { config: { cache: { ttl: 1, groups: ['route'] } } })
  const first = await get(app, '/a', MEMBER)
  t.has(statusOf(first), { stored: true, ttl: 60 })
  t.same(
    Object.keys(first.headers).filter((name) => name.includes('cache')),
    ['cache-status'],
  )
  for (const group of groups) {
    t.ok(statusOf(await get(app, '/a')).hit)
    await app.modCache.purge({ group })
    t.ok(statusOf(await get(app, '/a')).stored, group)
  }
  clock.advance(70)
  t.has(statusOf(await get(app, '/a')), { hit: true, ttl: -10 })
})

t.test('what set() gave still holds after a 304 that did not repeat it', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t, { groupHeaders: ['xkey'] })
  routeThat(app, '/a', (reply, request) => {
    if (request.headers['if-none-match']) return reply.code(304).send()
    reply.headers({ etag: '"a"', xkey: 'word' }).modCache.set({ ttl: 60, groups: ['given'] })
  })
  for (const group of ['given', 'word']) {
    await get(app, '/a')
    clock.advance(61)
    t.has(statusOf(await get(app, '/a')), { 'fwd-status': 304, ttl: 60 })
    await app.modCache.purge({ group })
    t.has(statusOf(await get(app, '/a')), { fwd: 'uri-miss' })
  }
})

t.test('a bad value in set() costs the entry and not the request', async (t) => {
  const { lines, fastify } = collectLog()
  const app = await buildApp(t, {}, { fastify })
  const given = [{ ttl: -1 }, { groups: [7] }, { tll: 1 }, undefined]
  routeThat(app, '/:at', (reply, { params }) => void reply.modCache.set(given[params.at]), {
    config: { cache: { ttl: 60 } },
  })
  for (const at of given.keys()) {
    const response = await get(app, `/${at}`)
    t.same([response.statusCode, statusOf(response).detail], [200, 'route-error'])
  }
  t.match(
    lines.map((line) => line.err.message),
    [/ttl must be/, /groups\[0\]/, /Did you mean ttl/, /an object/],
  )
})

for (const hook of ['onRequest', 'handler', 'onSend']) {
  t.test(`noStore() in ${hook} beats a ttl and public`, async (t) => {
    const app = await buildApp(t)
    const act = async (request, reply) => void (request.headers['x-draft'] && reply.modCache.noStore())
    if (hook !== 'handler') app.addHook(hook, act)
    routeThat(app, '/a', async (reply, request) => {
      if (hook === 'handler') await act(request, reply)
      reply.header('cache-control', 'public').modCache.set({ ttl: 60 })
    })
    t.has(statusOf(await get(app, '/a', { 'x-draft': '1' })), { detail: 'no-store' })
    t.equal(await bodyOf(app, '/a'), 'call 2')
    if (hook === 'onRequest') t.equal(await bodyOf(app, '/a', { 'x-draft': '1' }), 'call 3')
  })
}

t.test(
  'outcome is there in onResponse, and reply.modCache does no harm where nothing is cached',
  async (t) => {
    fakeClock(t)
    const app = await buildApp(t, { enable: [{ provider: 'mem', url: '/a' }], statusHeader: false })
    const outcomes = []
    app.addHook('onResponse', async (_request, reply) => void outcomes.push(reply.modCache.outcome))
    for (const url of ['/a', '/b']) routeThat(app, url, (reply) => void reply.modCache.set({ ttl: 60 }))
    for (const url of ['/a', '/a', '/b', '/missing']) await get(app, url)
    await until(() => outcomes.length === 4)
    t.has(outcomes.slice(0, 2), [
      { kind: 'stored', fwd: 'uri-miss', ttl: 60 },
      { kind: 'hit', provider: 'mem', ttl: 60 },
    ])
    t.strictSame(outcomes.slice(2), [undefined, undefined])
  },
)

t.test('groupHeaders: words are groups, and no client gets the header', async (t) => {
  const { app, ask } = await WAYS['from the parser'](t, { groupHeaders: ['Surrogate-Key', 'cache-tag'] })
  app.addHook('onSend', async (_request, reply) => void reply.header('cache-tag', 'hook'))
  const utf8 = Buffer.from('café').toString('latin1')
  const headers = {
    'cache-control': 'max-age=60',
    'surrogate-key': [`a  b,c ${utf8}`, '/d'],
    'cache-tag': 'replaced',
  }
  countingRoute(app, '/a', headers)
  countingRoute(app, '/private', { ...headers, 'cache-control': 'private' })
  const responses = [await ask('/a'), await ask('/private'), await ask('/a', { authorization: 'a' })]
  for (const group of ['a', 'b', 'c', '/d', 'café', 'hook', 'replaced']) {
    responses.push(await ask('/a'), await ask('/a', MEMBER))
    await app.modCache.purge({ group })
    t.ok(statusOf(await ask('/a')).stored, group)
  }
  t.ok(responses[3].isQuick)
  t.same(
    responses.filter(({ headers }) => headers['surrogate-key'] ?? headers['cache-tag']),
    [],
  )
})

t.test('purge({ groups })', async (t) => {
  const app = await buildApp(t)
  routeThat(app, '/:id', (reply, { params }) => void reply.modCache.set({ ttl: 60, groups: [params.id] }))
  for (const id of 'abc') await get(app, `/${id}`)
  await app.modCache.purge({ groups: [] })
  await app.modCache.purge({ groups: ['a', 'c', 'unknown'] })
  t.same(await Promise.all(['a', 'b', 'c'].map(async (id) => statusOf(await get(app, `/${id}`)).hit)), [
    undefined,
    true,
    undefined,
  ])
  for (const target of [
    { groups: 'b' },
    { groups: ['b', undefined] },
    { groups: ['b'], url: '/b' },
    { groups: [...Array(1001).fill('b'), ''] },
  ])
    await t.rejects(app.modCache.purge(target), { code: 'FST_MODCACHE_INVALID_PURGE' })
  t.ok(statusOf(await get(app, '/b')).hit)
})

t.test('warm() fills through the routes, and gives each outcome in order', async (t) => {
  const app = await buildApp(t, {}, { mem: { maxObjectSize: '4kb' } })
  const origin = countingRoute(app, '/a', { 'cache-control': 'max-age=60', vary: 'accept-language' })
  countingRoute(app, '/private', { 'cache-control': 'private' })
  routeThat(app, '/large', () => Readable.from(Array(9).fill('x'.repeat(1024))), {
    config: { cache: { ttl: 60 } },
  })
  const endless = new Readable({ read() {} })
  endless.push('data: 1\n\n')
  app.get('/events', { config: { cache: false } }, (_request, reply) =>
    reply.type('text/event-stream').send(endless),
  )
  const paths = ['/a', '/a', '/private', '/large', '/events', '/missing']
  const urls = [...paths.map((path) => `http://shop.example${path}`), 'https://shop.example/a']
  const results = await app.modCache.warm(urls, { headers: { 'Accept-Language': 'de' } })
  t.same(
    results.map(({ url }) => url),
    urls,
  )
  t.same(
    results.map(({ outcome }) => outcome.reason ?? outcome.kind),
    ['stored', 'hit', 'private', 'declined', 'route-disabled', 'not-stored', 'stored'],
  )
  t.equal(results[5].statusCode, 404)
  t.ok(statusOf(await get(app, '/a', { host: 'shop.example', 'accept-language': 'de' })).hit)
  t.equal(origin.calls, 2)
  await until(() => endless.destroyed)
})

t.test('warm() keeps to its concurrency, and works in onReady', async (t) => {
  const app = await buildApp(t)
  const [gate, running] = [barrier(), { now: 0, most: 0 }]
  const act = async () => {
    running.most = Math.max(running.most, ++running.now)
    if (running.now === 3) gate.open()
    await gate
    running.now--
  }
  routeThat(app, '/:id', act, { config: { cache: { ttl: 60 } } })
  const urls = Array.from({ length: 20 }, (_, id) => new URL(`http://localhost/${id}`))
  app.addHook('onReady', async () => void (await app.modCache.warm(urls, { concurrency: 3 })))
  await app.ready()
  t.same([running.most, (await app.modCache.stats()).providers.mem.entries], [3, 20])
})

t.test('warm() refuses bad input before it fetches anything', async (t) => {
  const app = await buildApp(t)
  const origin = countingRoute(app, '/a')
  const url = 'http://localhost/a'
  await t.rejects(app.modCache.warm([url, '/a']), /urls\[1\] must be an absolute/)
  await t.rejects(app.modCache.warm(url), /urls must be an array/)
  await t.rejects(app.modCache.warm([url], { concurrency: 0 }), /concurrency must be/)
  await t.rejects(
    app.modCache.warm([url], { headers: { a: 'b\r\nc: d' } }),
    /headers.a must be a valid header/,
  )
  t.equal(origin.calls, 0)
})
