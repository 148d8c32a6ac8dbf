/** What was true of one request alone must not outlive it: in a fetch that others follow, a memo or a quick hit. */

import http from 'node:http'
import { PassThrough, Readable } from 'node:stream'
import zlib from 'node:zlib'
import compress from '@fastify/compress'
import t from 'tap'
import {
  barrier,
  buildApp,
  countingRoute,
  fakeClock,
  get,
  listen,
  settled,
  statusOf,
  until,
} from './support/app.js'
import { WAYS } from './support/quick.js'

const PUBLIC = { 'cache-control': 'public, max-age=60' }
const ANN = { cookie: 'ann' }
const GZIP = { 'accept-encoding': 'gzip' }
const TTL = { config: { cache: { ttl: 60 } } }

for (const [name, headers, first, second, cache] of [
  ['Vary', { ...PUBLIC, vary: 'cookie' }, ANN, { cookie: 'bob' }],
  ['a guessed lifetime', { 'last-modified': 'Sun, 06 Nov 1994 08:49:37 GMT' }, {}, ANN],
  ['a key that guests have too', { 'cache-control': 'max-age=60' }, ANN, {}, { key: () => '' }],
]) {
  t.test(`under ${name}, another user does not follow a body that is arriving`, async (t) => {
    const app = await buildApp(t)
    const stream = new PassThrough()
    let calls = 0
    let arrivals = 0
    app.addHook('preHandler', async () => void arrivals++)
    app.get(
      '/a',
      { config: { cache } },
      async (_request, reply) => reply.headers(headers) && (calls++ ? 'own' : stream),
    )
    const leader = get(app, '/a', first)
    stream.write('first')
    await until(() => stream.readableDidRead)
    const follower = get(app, '/a', second)
    await until(() => arrivals === 2)
    stream.end()
    t.same([(await leader).body, (await follower).body], ['first', 'own'])
  })
}

t.test("a request hook's no-cache keeps its request from the others' entry", async (t) => {
  const app = await buildApp(t)
  app.addHook(
    'onRequest',
    async ({ headers }, reply) =>
      void reply.header('cache-control', headers.cookie ? 'no-cache' : 'max-age=5'),
  )
  countingRoute(app, '/a', {}, TTL)
  await get(app, '/a')
  t.equal((await get(app, '/a', ANN)).body, 'call 2')
})

t.test('a stale entry that covers a failure has none of its headers', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  const origin = countingRoute(app, '/a', (_request, reply) =>
    origin.calls === 1 ? PUBLIC : reply.code(500) && { 'x-trace': 'secret' },
  )
  await get(app, '/a')
  clock.advance(61)
  const { body, headers } = await get(app, '/a')
  t.strictSame([body, headers['x-trace']], ['call 1', undefined])
})

t.test('a range cannot get round a hook that masks a stream', async (t) => {
  const app = await buildApp(t)
  app.addHook('onSend', async (_request, _reply, stream) =>
    (await stream.toArray()).join('').replace('42', '**'),
  )
  app.get(
    '/a',
    TTL,
    async (_request, reply) => reply.header('accept-ranges', 'bytes') && Readable.from(['is 42']),
  )
  await get(app, '/a')
  t.has(await get(app, '/a', { range: 'bytes=3-3' }), { statusCode: 200, body: 'is **' })
})

t.test('what is compressed for a HEAD, a 304 or a range is not remembered as the body', async (t) => {
  const app = await buildApp(t)
  await app.register(compress)
  const page = 'page'.repeat(1000)
  app.get(
    '/a',
    TTL,
    async (_request, reply) =>
      reply.headers({ etag: '"a"', 'accept-ranges': 'bytes' }).type('text/plain') && Readable.from([page]),
  )
  await get(app, '/a')
  await app.inject({ method: 'HEAD', url: '/a', headers: GZIP })
  await get(app, '/a', { ...GZIP, 'if-none-match': '"a"' })
  for (let round = 0; round < 3; round++) {
    t.has(await get(app, '/a', { ...GZIP, range: 'bytes=0-3' }), { statusCode: 206, body: 'page' })
    t.equal(`${zlib.gunzipSync((await get(app, '/a', GZIP)).rawPayload)}`, page)
  }
})

t.test("nor is what a function in @fastify/compress's options made for one request", async (t) => {
  const app = await buildApp(t)
  const onUnsupportedEncoding = (_coding, { headers }, reply) =>
    reply.header('content-encoding', 'gzip') && zlib.gzipSync(headers.cookie)
  await app.register(compress, { onUnsupportedEncoding })
  app.get('/a', TTL, async () => 'page'.repeat(1000))
  for (const cookie of ['ann', 'ann', 'bob']) {
    const { rawPayload } = await get(app, '/a', { cookie, 'accept-encoding': 'unheard-of' })
    t.equal(`${zlib.gunzipSync(rawPayload)}`, cookie)
    await settled(app)
  }
})

for (const [way, quickApp] of Object.entries(WAYS)) {
  const HOOKS = {
    'has credentials': [ANN, () => {}],
    'is marked private by a hook': [
      { 'x-token': 'ann' },
      (reply) => reply.header('cache-control', 'private'),
    ],
    'gets another status from a hook': [{ 'x-token': 'ann' }, (reply) => reply.code(403)],
    'has the header named as private': [
      { 'x-token': 'ann' },
      (reply) => reply.header('cache-control', 'max-age=60, private="x-user"'),
    ],
  }

  for (const [name, [headers, mark]] of Object.entries(HOOKS)) {
    t.test(`${way}: no quick hit repeats a hook's header for a request that ${name}`, async (t) => {
      const { app, ask } = await quickApp(t)
      app.addHook('onSend', async ({ headers }, reply) => {
        if (headers.cookie ?? headers['x-token']) mark(reply.header('x-user', 'ann'))
      })
      countingRoute(app, '/a', PUBLIC)
      await ask('/a', { host: 'shop' })
      // A condition on two lines takes the ordinary path, which prepares the next quick hit.
      const own = await ask('/a', { host: 'shop', ...headers, 'if-none-match': ['"x"', '"y"'] })
      const next = await ask('/a', { host: 'shop' })
      t.strictSame([own.headers['x-user'], next.isQuick, next.headers['x-user']], ['ann', true, undefined])
    })
  }

  for (const [name, status, seconds] of [
    ['freshened', 304, 61],
    ['replaced in the same millisecond', 200, 0],
  ]) {
    t.test(`${way}: a quick hit does not outlive an entry that a user's request has ${name}`, async (t) => {
      const clock = fakeClock(t)
      const { app, ask } = await quickApp(t)
      app.get('/a', async ({ headers }, reply) => {
        reply.headers({ ...PUBLIC, etag: '"a"', 'x-version': headers.cookie ? 'new' : 'old' })
        return headers.cookie && status === 304 ? reply.code(304).send() : 'page'
      })
      await ask('/a')
      t.ok((await ask('/a')).isQuick)
      clock.advance(seconds)
      t.has(statusOf(await ask('/a', { ...ANN, 'cache-control': 'no-cache' })), { stored: true })
      t.equal((await ask('/a')).headers['x-version'], 'new')
    })
  }

  t.test(`${way}: a guest's 304 does not open to quick hits what a user fetched`, async (t) => {
    const clock = fakeClock(t)
    const { app, ask } = await quickApp(t)
    app.get(
      '/a',
      async ({ headers }, reply) =>
        reply.headers({ ...PUBLIC, etag: '"a"' }) &&
        (headers['if-none-match'] ? reply.code(304).send() : 'page'),
    )
    await ask('/a', ANN)
    clock.advance(61)
    t.has(statusOf(await ask('/a')), { 'fwd-status': 304 })
    const hit = await ask('/a')
    t.same([statusOf(hit).hit, hit.isQuick], [true, false])
  })
}

t.test('a response whose status a hook has changed is not stored', async (t) => {
  const app = await buildApp(t)
  app.addHook('onSend', async (_request, reply) => void reply.code(403))
  countingRoute(app, '/a', PUBLIC)
  t.has(statusOf(await get(app, '/a')), { detail: 'status' })
})

t.test('disable also covers the URL as it was before rewriteUrl', async (t) => {
  const app = await buildApp(t, { disable: ['/account'] }, { fastify: { rewriteUrl: () => '/page' } })
  countingRoute(app, '/page', PUBLIC)
  t.has(statusOf(await get(app, '/account')), { detail: 'disabled' })
  t.has(statusOf(await get(app, '/about')), { stored: true })
})

t.test("a stale entry that covers a delay has none of the unfinished response's headers", async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t, { lockMaxAge: 0.01 })
  const mayAnswer = barrier()
  let calls = 0
  app.get('/a', async (_request, reply) => {
    if (calls++ > 0) await (reply.header('x-trace', 'secret') && mayAnswer)
    return reply.headers(PUBLIC) && 'page'
  })
  await get(app, '/a')
  clock.advance(61)
  const covered = await get(app, '/a')
  mayAnswer.open()
  t.strictSame([statusOf(covered).detail, covered.headers['x-trace']], ['origin-slow', undefined])
})

t.test(
  'a page that was made for another host, after its client left, is not stored under the first',
  async (t) => {
    let isTrusted = true
    // Fastify asks this on each read of `host`, with an address that a closed socket may have lost.
    const app = await buildApp(t, {}, { fastify: { trustProxy: () => isTrusted } })
    const [asked, left] = [barrier(), barrier()]
    app.server.on('connection', (socket) => socket.on('close', left.open))
    app.get('/a', TTL, async (request) => {
      asked.open()
      await left
      return request.host
    })
    const headers = { host: 'internal', 'x-forwarded-host': 'shop' }
    const client = http.get(`${await listen(app)}/a`, { headers }).on('error', () => {})
    await asked
    isTrusted = false
    client.destroy()
    await left
    await settled(app)
    isTrusted = true
    t.equal((await get(app, '/a', headers)).body, 'shop')
  },
)
