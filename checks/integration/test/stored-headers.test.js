import { parseList } from 'structured-headers'
import t from 'tap'
import { buildApp, collectLog, countingRoute, fakeClock, get, statusOf } from './support/app.js'

const FRESH = { 'cache-control': 'max-age=60' }

t.test('hop-by-hop headers are not stored', async (t) => {
  const app = await buildApp(t)
  const names = [
    'keep-alive',
    'proxy-authenticate',
    'proxy-authentication-info',
    'proxy-authorization',
    'proxy-connection',
    'te',
    'trailers',
    'upgrade',
    'x-named',
  ]
  const hopByHop = Object.fromEntries(names.map((name) => [name, 'secret']))
  countingRoute(app, '/a', { ...FRESH, ...hopByHop, connection: 'X-Named', 'x-kept': '1' })
  await get(app, '/a')
  const { headers } = await get(app, '/a')
  t.has(headers, { 'x-kept': '1', age: '0' })
  t.notMatch(JSON.stringify(headers), /secret|named/i)
})

t.test(
  'ignoreHeaders and qualified directives leave headers to the client that caused the fetch',
  async (t) => {
    const app = await buildApp(t, { ignoreHeaders: ['X-A'] })
    countingRoute(app, '/a', {
      'cache-control': 'max-age=60, private="x-b", no-cache="X-C, x-d"',
      'x-a': '1',
      'x-b': '1',
      'x-c': '1',
      'x-d': '1',
      'x-e': '1',
    })
    const own = (response) => Object.keys(response.headers).filter((name) => name.startsWith('x-'))
    t.same(own(await get(app, '/a')), ['x-a', 'x-b', 'x-c', 'x-d', 'x-e'])
    t.same(own(await get(app, '/a')), ['x-e'])
  },
)

t.test('ignoring a header that the cache needs warns, and it is still obeyed after a 304', async (t) => {
  const clock = fakeClock(t)
  const { lines, fastify } = collectLog()
  const app = await buildApp(t, { ignoreHeaders: ['vary', 'cache-control'] }, { fastify })
  app.get('/a', async (request, reply) => {
    if (request.headers['if-none-match']) return reply.code(304).send()
    reply.headers({ ...FRESH, vary: 'x-user', etag: '"a"' })
    return request.headers['x-user']
  })
  await get(app, '/a', { 'x-user': 'ann' })
  clock.advance(60)
  t.has(statusOf(await get(app, '/a', { 'x-user': 'ann' })), { 'fwd-status': 304, ttl: 60 })
  t.equal((await get(app, '/a', { 'x-user': 'bob' })).body, 'bob')
  t.match(lines, [{ msg: /ignoreHeaders names vary/ }, { msg: /ignoreHeaders names cache-control/ }])
})

t.test("a header that the handler removed stays removed, and a hook's own is not frozen", async (t) => {
  const app = await buildApp(t)
  app.addHook('onRequest', async (request, reply) => {
    reply.header('x-frame-options', 'deny')
    if (request.headers['x-user']) reply.raw.setHeader('x-user', request.headers['x-user'])
  })
  countingRoute(app, '/a', (_request, reply) => reply.removeHeader('x-frame-options') && FRESH)
  await get(app, '/a', { 'x-user': 'ann' })
  const { headers, body } = await get(app, '/a')
  t.same([body, headers['x-frame-options'], headers['x-user']], ['call 1', undefined, undefined])
})

t.test("Cache-Status is a structured list that keeps an upstream cache's member", async (t) => {
  const app = await buildApp(t)
  countingRoute(app, '/a', { ...FRESH, 'cache-status': 'cdn; fwd=uri-miss' })
  for (const parameter of ['stored', 'hit']) {
    const members = parseList((await get(app, '/a')).headers['cache-status'])
    t.same(
      members.map(([name]) => `${name}`),
      ['cdn', 'modcache'],
    )
    t.equal(members[1][1].get(parameter), true)
  }
})

t.test("httpd's X-Cache headers, in place of Cache-Status", async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t, { statusHeader: false, header: true, detailHeader: true })
  countingRoute(
    app,
    '/a',
    (request, reply) => reply.code(request.headers['if-none-match'] ? 304 : 200) && { ...FRESH, etag: '"a"' },
  )
  countingRoute(app, '/b', { 'cache-control': 'private' })
  const ask = async (url) => {
    const { headers } = await get(app, url, { host: 'shop:81' })
    return [headers['x-cache'], headers['x-cache-detail'], headers['cache-status']]
  }
  t.same(await ask('/a'), ['MISS from shop', '"cache miss: stored" from shop', undefined])
  t.same(await ask('/a'), ['HIT from shop', '"cache hit" from shop', undefined])
  t.same(await ask('/b'), ['MISS from shop', '"cache miss: private" from shop', undefined])
  clock.advance(60)
  t.same(await ask('/a'), ['REVALIDATE from shop', '"conditional cache hit: stored" from shop', undefined])
})

t.test('each decision is logged at debug level, and counted', async (t) => {
  const { lines, fastify } = collectLog('debug')
  const app = await buildApp(t, {}, { fastify })
  countingRoute(app, '/a')
  countingRoute(app, '/b', { 'cache-control': 'private' })
  for (const url of ['/a', '/a', '/b']) await get(app, url)
  await get(app, '/a', { authorization: 'x' })
  t.same(
    lines.filter((line) => line.modcache).map((line) => line.msg),
    [
      'modcache: stored',
      'modcache: hit: mem',
      'modcache: not-stored: private',
      'modcache: not-stored: authorization',
    ],
  )
  const { providers, ...counts } = await app.modCache.stats()
  t.strictSame(counts, {
    hits: 1,
    misses: 2,
    revalidations: 0,
    stale: 0,
    collapsed: 0,
    notStored: { private: 1, authorization: 1 },
  })
  t.has(providers, { mem: { entries: 1, evictions: 0, errors: 0 } })
  t.ok(providers.mem.bytes > 'call 1'.length)
})
