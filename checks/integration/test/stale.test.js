import { pendingWork } from '@modcache/core/internal'
import cacheProxy from '@modcache/proxy'
import t from 'tap'
import {
  barrier,
  buildApp,
  collectLog,
  countingRoute,
  fakeClock,
  get,
  listen,
  send,
  statusOf,
  until,
} from './support/app.js'
import { startOrigin } from './support/origin.js'

t.test('stale-while-revalidate: twenty requests, one refresh, no wait', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  const gate = barrier()
  const seen = []
  const preHandler = async (request) => {
    request.user = request.headers['x-user']
  }
  app.get('/*', { preHandler, config: { cache: { ttl: 10, staleWhileRevalidate: 30 } } }, async (request) => {
    const call = seen.push([
      request.user,
      request.url,
      request.ip,
      request.headers['user-agent'],
      request.headers.range,
    ])
    if (call > 1) await gate
    return `call ${call}`
  })
  const base = await listen(app)
  const ask = (headers) => send(base, '/x/../a?b', { headers: { 'x-user': 'ann', ...headers } })
  await ask()
  clock.advance(15)
  t.equal((await ask({ range: 'bytes=0-1' })).body, 'ca')
  const responses = await Promise.all(Array.from({ length: 19 }, () => ask()))
  t.same(
    new Set(responses.map((response) => `${response.body} ${statusOf(response).ttl}`)),
    new Set(['call 1 -5']),
  )
  gate.open()
  await until(() => pendingWork(app).refreshes === 0)
  t.equal((await ask()).body, 'call 2')
  t.same(seen, Array(2).fill(['ann', '/x/../a?b', '127.0.0.1', undefined, undefined]))
  t.has(await app.modCache.stats(), { stale: 20, hits: 1, misses: 1 })

  clock.advance(40)
  t.equal((await ask()).body, 'call 3', 'past the window the client waits')
})

t.test('a failed refresh leaves the entry, and the next request tries again', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t, { staleOnError: 0 })
  const origin = countingRoute(app, '/a', () => {
    if (origin.calls === 2) throw new Error('down')
    return { 'cache-control': 'max-age=1, stale-while-revalidate=30' }
  })
  await get(app, '/a')
  clock.advance(2)
  for (const body of ['call 1', 'call 1', 'call 3']) {
    t.equal((await get(app, '/a')).body, body)
    await until(() => pendingWork(app).refreshes === 0)
  }
})

// [Cache-Control, options, route's config.cache, request headers, seconds past expiry, is the failure covered?]
const WINDOWS = [
  ['max-age=10', {}, undefined, {}, 59, true],
  ['max-age=10', {}, undefined, {}, 60, false],
  ['max-age=10', { staleOnError: 0 }, undefined, {}, 0, false],
  ['max-age=10, stale-if-error=300', {}, undefined, {}, 299, true],
  ['max-age=10, stale-if-error=5', {}, undefined, {}, 6, false],
  ['public', {}, { ttl: 10, staleIfError: '5m' }, {}, 299, true],
  ['max-age=10', {}, undefined, { 'cache-control': 'stale-if-error=300' }, 299, true],
  ['max-age=10', {}, undefined, { 'cache-control': 'no-cache' }, 1, false],
  ['s-maxage=10', {}, undefined, {}, 1, false],
  ['s-maxage=10, stale-if-error=300', {}, undefined, {}, 299, true],
  ['s-maxage=10', {}, { staleIfError: 300 }, {}, 299, true],
  ...['must-revalidate', 'proxy-revalidate', 'no-cache'].map((directive) => [
    `max-age=10, stale-if-error=300, stale-while-revalidate=300, ${directive}`,
    {},
    undefined,
    {},
    1,
    false,
  ]),
]

for (const [cacheControl, options, cache, headers, past, isCovered] of WINDOWS) {
  t.test(`a throw ${past} s after ${JSON.stringify([cacheControl, options, cache, headers])}`, async (t) => {
    const clock = fakeClock(t)
    const { lines, fastify } = collectLog()
    const app = await buildApp(t, options, { fastify })
    const respond = (_request, reply) => {
      if (origin.calls === 1) return { 'cache-control': cacheControl, etag: '"a"' }
      reply.header('x-failed', '1')
      throw new Error('down')
    }
    const origin = countingRoute(app, '/a', respond, { config: { cache } })
    await get(app, '/a')
    clock.advance(10 + past)
    const response = await get(app, '/a', headers)
    t.equal(response.statusCode, isCovered ? 200 : 500)
    t.match(lines, [{ err: { message: 'down' } }], 'the error is logged')
    if (!isCovered) return
    t.same([response.body, response.headers['x-failed']], ['call 1', undefined])
    t.same(statusOf(response), { fwd: 'stale', 'fwd-status': 500, ttl: -past, detail: 'origin-error' })
  })
}

const FAILURES = {
  'answers 503': (response) => response.writeHead(503).end('busy'),
  resets: (response) => response.socket.resetAndDestroy(),
  'resets after its headers': (response) => {
    response.writeHead(200, { 'content-length': 9, 'cache-control': 'max-age=9' }).flushHeaders()
    response.socket.end()
  },
  'times out': () => {},
  refuses: undefined,
}

for (const [name, failure] of Object.entries(FAILURES)) {
  t.test(`stale content when the upstream ${name}`, async (t) => {
    const clock = fakeClock(t)
    const origin = await startOrigin(t, (_request, response) => {
      response.sendDate = false
      if (origin.calls > 1) failure(response)
      else response.writeHead(200, { 'cache-control': 'max-age=10, stale-if-error=60' }).end('good')
    })
    const app = await buildApp(t)
    await app.register(cacheProxy, { upstream: origin.url, timeout: name === 'times out' ? 1 : 60 })
    const base = await listen(app)
    await send(base, '/a')
    if (failure === undefined) await origin.stop()
    clock.advance(20)
    const stale = await send(base, '/a')
    t.same([stale.statusCode, stale.body, statusOf(stale).detail], [200, 'good', 'origin-error'])
    clock.advance(60)
    t.ok((await send(base, '/a')).statusCode >= 500, 'but not past the window')
  })
}

t.test('a thrown error is not stored, though Cache-Control survives onto it', async (t) => {
  const app = await buildApp(t)
  app.setErrorHandler((_error, _request, reply) => reply.code(200).send('sorry'))
  app.get('/a', async (_request, reply) => {
    reply.header('cache-control', 'max-age=60')
    throw new Error('down')
  })
  await get(app, '/a')
  t.same(statusOf(await get(app, '/a')), { fwd: 'uri-miss', detail: 'error' })
})

for (const window of [
  'stale-while-revalidate',
  'stale-while-revalidate=',
  'stale-while-revalidate=-1',
  'stale-while-revalidate=1m',
]) {
  t.test(`${window} is no window, so the location's applies`, async (t) => {
    const clock = fakeClock(t)
    const app = await buildApp(t, { locations: [{ url: '/', staleWhileRevalidate: 60 }] })
    countingRoute(app, '/a', { 'cache-control': `s-maxage=2, ${window}` })
    await get(app, '/a')
    clock.advance(30)
    t.equal((await get(app, '/a')).body, 'call 1')
  })
}

t.test(
  'stale-if-error without a number leaves the default window, in a response and in a request',
  async (t) => {
    const clock = fakeClock(t)
    const app = await buildApp(t)
    let status = 200
    app.get('/a', (_request, reply) =>
      reply.code(status).header('cache-control', 'max-age=2, stale-if-error').send('page'),
    )
    await get(app, '/a')
    clock.advance(30)
    status = 503
    t.equal((await get(app, '/a')).statusCode, 200)
    t.equal((await get(app, '/a', { 'cache-control': 'stale-if-error' })).statusCode, 200)
  },
)
