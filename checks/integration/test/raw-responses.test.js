import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import { PassThrough, Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { gunzipSync } from 'node:zlib'
import { pendingWork } from '@modcache/core/internal'
import compression from 'compression'
import t from 'tap'
import { barrier, buildApp, fakeClock, get, listen, send, statusOf, until } from './support/app.js'
import { comparable } from './support/compare.js'
import { needsFastify } from './support/fastify-version.js'

const FRESH = { 'cache-control': 'max-age=60', 'content-type': 'text/html' }
const IDLE = { locks: 0, fetches: 0, commits: 0, refreshes: 0, recodings: 0, heldBytes: 0 }
const CHUNK = Buffer.alloc(64 * 1024, 'x')

async function rawApp(t, handler, { options, parts, prepare } = {}) {
  const app = await buildApp(t, { storeRaw: true, lockMaxAge: 600, ...options }, parts)
  const state = { app, calls: 0, arrived: 0 }
  app.addHook('preHandler', async () => void state.arrived++)
  prepare?.(app)
  app.get('/a', (request, reply) => handler(reply, request, ++state.calls))
  state.base = await listen(app)
  state.ask = (headers, method) => send(state.base, '/a', { headers, method })
  state.settle = () => until(() => Object.values(pendingWork(app)).every((count) => count === 0))
  return state
}

const WAYS = {
  'hijack and end': (reply) => void reply.hijack().raw.writeHead(200, FRESH).end('page'),
  'setHeader and end': ({ raw }) =>
    void raw.setHeader('cache-control', 'max-age=60').end(Buffer.from('page')),
  'names and values in turn': ({ raw }) =>
    void raw
      .writeHead(203, 'Fine', ['Cache-Control', 'max-age=60', 'Link', ['a', 'b']])
      .end('cGFnZQ==', 'base64'),
  'an async handler that returns before its end': async ({ raw }) => {
    raw.writeHead(200, FRESH).write('pa')
    setImmediate(() => raw.end('ge'))
  },
  'an async handler that ends and returns': async ({ raw }) => {
    await new Promise(setImmediate)
    raw.writeHead(200, FRESH).flushHeaders()
    await new Promise((resolve) => raw.write('page', resolve))
    await new Promise((resolve) => raw.end(resolve))
  },
  'a large pipeline': ({ raw }) => pipeline(Readable.from(Array(12).fill(CHUNK)), raw.writeHead(200, FRESH)),
  'a buffer that is filled again': async ({ raw }) => {
    const buffer = Buffer.alloc(2)
    raw.writeHead(200, FRESH)
    for (const text of ['pa', 'ge']) await new Promise((resolve) => raw.write(buffer.fill(text), resolve))
    raw.end()
  },
  'a redirect': ({ raw }) => void raw.writeHead(301, { ...FRESH, location: '/b' }).end(),
  "a copy of the reply's headers": (reply) =>
    void reply
      .hijack()
      .raw.writeHead(200, { ...reply.getHeaders(), ...FRESH })
      .end('page'),
}

function addHooks(app) {
  app.addHook('onRequest', async ({ headers }, reply) => {
    reply.header('x-own', headers['x-id']).raw.setHeader('x-raw', headers['x-id'])
  })
  app.addHook('onSend', async () => 'from a hook')
}

for (const [way, handler] of Object.entries(WAYS)) {
  t.test(`${way}: the miss and the hit are what the app sends without storeRaw`, async (t) => {
    const cached = await rawApp(t, handler, { prepare: addHooks })
    const plain = await rawApp(t, handler, { prepare: addHooks, options: { storeRaw: false } })
    for (const [id, method] of [
      ['1', 'GET'],
      ['2', 'GET'],
      ['3', 'HEAD'],
    ]) {
      t.same(
        comparable(await cached.ask({ 'x-id': id }, method)),
        comparable(await plain.ask({ 'x-id': id }, method)),
      )
    }
    t.same([cached.calls, plain.calls], [1, 3])
    await cached.settle()
    t.same(pendingWork(cached.app), IDLE)
  })

  t.test(`${way}: inject`, async (t) => {
    const { app } = await rawApp(t, handler)
    const [miss, hit] = [await get(app, '/a'), await get(app, '/a')]
    t.same([statusOf(miss).stored, statusOf(hit).hit, hit.body], [true, true, miss.body])
  })
}

for (const [detail, headers, requestHeaders, prepare] of [
  ['private', { 'cache-control': 'private' }],
  ['set-cookie', { ...FRESH, 'set-cookie': ['a=1', 'b=2'] }],
  ['credentials', FRESH, { cookie: 'session=1' }],
  [
    'private',
    FRESH,
    {},
    (app) =>
      app.addHook('onRequest', async (_request, reply) => void reply.header('cache-control', 'private')),
  ],
]) {
  t.test(`the usual rules hold: ${detail}`, async (t) => {
    const { ask } = await rawApp(
      t,
      ({ raw }, _request, call) => void raw.writeHead(200, headers).end(`call ${call}`),
      { prepare },
    )
    const first = await ask(requestHeaders)
    t.same([statusOf(first).detail, first.headers['set-cookie']], [detail, headers['set-cookie']])
    t.equal((await ask(requestHeaders)).body, 'call 2')
  })
}

t.test(
  'storeRaw can be set for a location or a route, and replies that are sent as usual are unaffected',
  async (t) => {
    const app = await buildApp(t, { locations: [{ url: '/in', storeRaw: true }] })
    const handler = WAYS['hijack and end']
    for (const [url, storeRaw] of [['/in/a'], ['/in/off', false], ['/on', true], ['/out']])
      app.get(url, { config: { cache: { storeRaw } } }, (_request, reply) => handler(reply))
    app.get(
      '/in/usual',
      { onSend: async (_request, _reply, text) => `${text}!` },
      async (_request, reply) => reply.headers(FRESH) && 'page',
    )
    const answers = []
    for (const url of ['/in/a', '/in/off', '/on', '/out', '/in/usual']) {
      await get(app, url)
      const response = await get(app, url)
      answers.push(`${response.body} ${statusOf(response).hit}`)
    }
    t.same(answers, ['page true', 'page undefined', 'page true', 'page undefined', 'page! true'])
  },
)

t.test('conditions, ranges, validation and stale-if-error', async (t) => {
  const clock = fakeClock(t)
  let isDown = false
  const headers = { 'cache-control': 'max-age=60, stale-if-error=60', etag: '"a"' }
  const { ask } = await rawApp(
    t,
    ({ raw }, request) => {
      if (isDown) raw.writeHead(503).end('down')
      else if (request.headers['if-none-match']) raw.writeHead(304, headers).end()
      else raw.writeHead(200, headers).end('page')
    },
    { prepare: (app) => app.addHook('onSend', async () => 'from a hook') },
  )
  await ask()
  t.has(await ask({ 'if-none-match': '"a"' }), { statusCode: 304, body: '' })
  t.has(await ask({ range: 'bytes=1-2' }), { statusCode: 206, body: 'ag' })
  clock.advance(70)
  const validated = await ask()
  t.same([validated.statusCode, validated.body, statusOf(validated)['fwd-status']], [200, 'page', 304])
  t.has(statusOf(await ask()), { hit: true, ttl: 60 })
  clock.advance(70)
  isDown = true
  t.has(await ask(), { statusCode: 200, body: 'page' })
})

t.test('an entry that needs the hooks never covers a raw failure', async (t) => {
  const clock = fakeClock(t)
  const { ask } = await rawApp(
    t,
    (reply, _request, call) =>
      void (call === 1 ? reply.headers(FRESH).send('secret') : reply.raw.writeHead(503).end('down')),
    { prepare: (app) => app.addHook('onSend', async () => 'masked') },
  )
  await ask()
  clock.advance(70)
  t.has(await ask(), { statusCode: 503, body: 'down' })
})

t.test('a background refresh lets a piping handler finish', async (t) => {
  const clock = fakeClock(t)
  const headers = { 'cache-control': 'max-age=60, stale-while-revalidate=60' }
  const { ask, settle } = await rawApp(t, ({ raw }, _request, call) => {
    Readable.from([`${call}`, ...Array(8).fill(CHUNK)]).pipe(raw.writeHead(200, headers))
  })
  await ask()
  clock.advance(70)
  t.equal((await ask()).body[0], '1')
  await settle()
  const { body } = await ask()
  t.same([body[0], body.length], ['2', 1 + 8 * CHUNK.length])
})

for (const moment of ['before the head', 'in the body']) {
  t.test(`others follow the fetch, and it outlives a client that leaves ${moment}`, async (t) => {
    const [gate, source] = [barrier(), new PassThrough()]
    const state = await rawApp(t, async (reply) => {
      const { raw } = reply.hijack()
      if (moment === 'before the head') await gate
      await pipeline(source, raw.writeHead(200, FRESH))
    })
    source.write('pa')
    const leader = http.get(`${state.base}/a`).on('error', () => {})
    await until(() => state.calls === 1)
    const others = Promise.all([state.ask(), state.ask()])
    await until(() => state.arrived === 3)
    leader.destroy()
    const connections = () =>
      new Promise((resolve) => state.app.server.getConnections((_error, count) => resolve(count)))
    await until(async () => (await connections()) === 2)
    gate.open()
    source.end('ge')
    t.same(
      [...(await others), await state.ask()].map(({ body }) => body),
      ['page', 'page', 'page'],
    )
    t.equal(state.calls, 1)
    await state.settle()
  })
}

t.test('a client that stops reading holds up nobody', async (t) => {
  const parts = { mem: { maxObjectSize: '40mb', size: '128mb' } }
  const state = await rawApp(
    t,
    ({ raw }) => void Readable.from(Array(400).fill(CHUNK)).pipe(raw.writeHead(200, FRESH)),
    { parts },
  )
  const leader = http.get(`${state.base}/a`).on('error', () => {})
  const [response] = await once(leader, 'response')
  t.equal((await state.ask()).rawPayload.length, 400 * CHUNK.length)
  t.equal(Buffer.concat(await response.toArray()).length, 400 * CHUNK.length)
  t.equal(state.calls, 1)
})

for (const [name, fail] of Object.entries({
  destroys: (reply) => void reply.raw.destroy(),
  throws: () => Promise.reject(new Error('broken')),
  'has hijacked and throws': (reply) => reply.hijack() && Promise.reject(new Error('broken')),
})) {
  // Fastify 5.0 itself fails on an error that comes after the headers.
  const options = name === 'throws' ? needsFastify('5.12.0') : {}
  t.test(
    `a handler that ${name} in the body stores nothing, and its client sees that`,
    options,
    async (t) => {
      const { ask, settle } = await rawApp(t, async (reply, _request, call) => {
        reply.raw.writeHead(200, FRESH).write('pa')
        await new Promise(setImmediate)
        return call === 1 ? fail(reply) : void reply.raw.end('ge')
      })
      await t.rejects(ask())
      await settle()
      t.equal((await ask()).body, 'page')
    },
  )
}

t.test('an event stream passes as it is written, and learns that its client has left', async (t) => {
  const closed = barrier()
  const { base, settle } = await rawApp(t, ({ raw }) => {
    raw.on('close', closed.open).writeHead(200, { 'content-type': 'text/event-stream' }).write('data: 1\n\n')
  })
  const request = http.get(`${base}/a`).on('error', () => {})
  const [response] = await once(request, 'response')
  t.equal(`${await once(response, 'data')}`, 'data: 1\n\n')
  request.destroy()
  await closed
  await settle()
})

t.test('HTTP/2', async (t) => {
  const state = await rawApp(t, WAYS['a large pipeline'], { parts: { fastify: { http2: true } } })
  const session = http2.connect(state.base)
  for (const _turn of ['miss', 'hit'])
    t.equal(Buffer.concat(await session.request({ ':path': '/a' }).toArray()).length, 12 * CHUNK.length)
  session.close()
  t.equal(state.calls, 1)
})

const NOISE = Buffer.from(randomBytes(1_000_000).toString('hex'))

const WRITERS = {
  'all at once': (raw) => raw.end(NOISE),
  'by a pipe': (raw) => Readable.from(NOISE.toString().match(/.{50000}/g)).pipe(raw),
  async 'waiting for room'(raw) {
    for (let at = 0; at < NOISE.length; at += 50_000)
      if (!raw.write(NOISE.subarray(at, at + 50_000))) await once(raw, 'drain')
    raw.end()
  },
}

for (const place of ['in a hook', 'in the handler']) {
  for (const [way, write] of Object.entries(WRITERS)) {
    t.test(
      `with the compression middleware ${place}, a body that is written ${way} ends whole`,
      async (t) => {
        const middleware = compression()
        const handler = (reply, request) => {
          if (place === 'in the handler') middleware(request.raw, reply.raw, () => {})
          write(
            reply
              .hijack()
              .raw.setHeader('cache-control', 'max-age=60')
              .setHeader('content-type', 'text/html'),
          )
        }
        const prepare = (app) =>
          place === 'in a hook' &&
          app.addHook('onRequest', (request, reply, done) => middleware(request.raw, reply.raw, done))
        const state = await rawApp(t, handler, { prepare, parts: { mem: { maxObjectSize: '4mb' } } })
        for (const coding of ['gzip', 'gzip', 'identity', 'identity']) {
          const { rawPayload } = await state.ask({ 'accept-encoding': coding })
          t.ok((coding === 'gzip' ? gunzipSync(rawPayload) : rawPayload).equals(NOISE))
        }
        t.equal(state.calls, place === 'in a hook' ? 1 : 2)
      },
    )
  }
}
