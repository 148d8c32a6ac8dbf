import { AsyncLocalStorage } from 'node:async_hooks'
import http from 'node:http'
import http2 from 'node:http2'
import { Readable } from 'node:stream'
import { gzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import { pendingWork } from '@modcache/core/internal'
import proxy from '@modcache/proxy'
import t from 'tap'
import { barrier, buildApp, fakeClock, get, listen, send, statusOf, until } from './support/app.js'
import { startOrigin } from './support/origin.js'

const TEXT = { 'content-type': 'text/plain' }
const JSON_TYPE = { 'content-type': 'application/json' }
const CHUNKED = { 'transfer-encoding': 'chunked' }
const LIMIT = 64 * 1024

/** An origin at /q that answers with the number of its call and the body that it got, locally or behind the proxy. */
async function serve(t, place, method, headers = { 'cache-control': 'max-age=60' }) {
  const app = await buildApp(t, { lockMaxAge: 600, locations: [{ url: '/q', safePost: true }] })
  const state = { app, calls: 0, arrived: 0, gate: undefined }
  app.addHook('preHandler', async () => void state.arrived++)
  const respond = async (request, body) => {
    const call = ++state.calls
    await state.gate
    const isKnown = headers.etag !== undefined && request.headers['if-none-match'] === headers.etag
    return isKnown ? [method === 'POST' ? 412 : 304, ''] : [200, `${call} ${body}`]
  }
  if (place === 'local') {
    app.all('/q', async (request, reply) => {
      const [status, body] = await respond(request, request.body ?? '')
      return reply.code(status).headers(headers).send(body)
    })
  } else {
    const upstream = await startOrigin(t, async (request, response) => {
      const [status, body] = await respond(request, Buffer.concat(await request.toArray()))
      response.writeHead(status, headers).end(body)
    })
    await app.register(proxy, { upstream: upstream.url })
  }
  const base = await listen(app)
  const agent = new http.Agent({ keepAlive: true })
  t.teardown(() => agent.destroy())
  state.ask = (body, more) => send(base, '/q', { method, body, agent, headers: { ...TEXT, ...more } })
  state.bodyOf = async (...parameters) => (await state.ask(...parameters)).body
  return state
}

for (const place of ['local', 'proxy']) {
  for (const method of ['QUERY', 'POST']) {
    t.test(
      `${method}, ${place}: the body's bytes and type are in the key, and a purge covers all`,
      async (t) => {
        const { app, bodyOf } = await serve(t, place, method)
        t.same(
          [await bodyOf('a'), await bodyOf('b'), await bodyOf('a', CHUNKED), await bodyOf('b')],
          ['1 a', '2 b', '1 a', '2 b'],
        )
        t.equal(await bodyOf('a', { 'content-type': 'text/plain; charset=utf-8' }), '3 a')
        t.same([await bodyOf(''), await bodyOf('', CHUNKED)], ['4 ', '4 '])
        t.equal((await get(app, '/q', { host: `127.0.0.1:${app.server.address().port}` })).body, '5 ')
        await app.modCache.purge({ url: '/q' })
        t.same([await bodyOf('a'), await bodyOf('b')], ['6 a', '7 b'])
      },
    )

    t.test(`${method}, ${place}: a body over the limit passes whole, and invalidates nothing`, async (t) => {
      const { ask, bodyOf } = await serve(t, place, method)
      await ask('a')
      for (const framing of [{}, CHUNKED]) {
        for (const size of [LIMIT + 1, 500_000]) {
          const body = `${'x'.repeat(size - 1)}y`
          const response = await ask(body, framing)
          t.same([statusOf(response).detail, response.body.split(' ')[1] === body], ['request-body', true])
        }
      }
      t.ok(statusOf(await ask('x'.repeat(LIMIT))).stored)
      t.ok(statusOf(await ask('x'.repeat(LIMIT), CHUNKED)).hit)
      t.equal(await bodyOf('a'), '1 a')
    })

    t.test(`${method}, ${place}: equal bodies collapse`, async (t) => {
      const state = await serve(t, place, method)
      state.gate = barrier()
      const bodies = Array.from({ length: 20 }, (_, at) => `${at % 2}`)
      const answers = Promise.all(bodies.map((body) => state.bodyOf(body)))
      await until(() => state.arrived === 20)
      state.gate.open()
      t.same(
        (await answers).map((answer) => answer.split(' ')[1]),
        bodies,
      )
      t.equal(state.calls, 2)
    })

    t.test(`${method}, ${place}: validation`, async (t) => {
      const clock = fakeClock(t)
      const { ask } = await serve(t, place, method, { 'cache-control': 'max-age=60', etag: '"a"' })
      await ask('a')
      clock.advance(70)
      const validated = await ask('a')
      t.same([validated.statusCode, validated.body, statusOf(validated)['fwd-status']], [200, '1 a', 304])
      t.equal((await ask('a', { 'if-none-match': '"a"' })).statusCode, 304)
    })

    t.test(`${method}, ${place}: a background refresh sends the same body`, async (t) => {
      const clock = fakeClock(t)
      const { app, bodyOf } = await serve(t, place, method, {
        'cache-control': 'max-age=60, stale-while-revalidate=60',
      })
      await bodyOf('a')
      clock.advance(70)
      t.equal(await bodyOf('a', CHUNKED), '1 a')
      await until(() => pendingWork(app).refreshes === 0)
      t.equal(await bodyOf('a'), '2 a')
    })

    t.test(`${method}, ${place}: no lifetime is guessed`, async (t) => {
      const { bodyOf } = await serve(t, place, method, { 'last-modified': new Date(0).toUTCString() })
      t.same([await bodyOf('a'), await bodyOf('a')], ['1 a', '2 a'])
    })
  }
}

/** An app whose QUERY route answers with what `show` makes of the request. `ask` gives that, and whether it was a hit. */
async function showing(t, prepare, show = (request) => JSON.stringify(request.body), parts = {}) {
  const app = await buildApp(t, {}, parts)
  await prepare(app)
  app.route({
    method: 'QUERY',
    url: '/q',
    config: { cache: { ttl: 60 } },
    handler: async (request) => show(request),
  })
  const base = await listen(app)
  const ask = async (body, headers) => {
    const response = await send(base, '/q', { method: 'QUERY', body, headers: { ...JSON_TYPE, ...headers } })
    return [response.body, statusOf(response).hit === true, response.statusCode].slice(
      0,
      response.statusCode === 200 ? 2 : 3,
    )
  }
  return Object.assign(ask, { base })
}

t.test('equal bytes that a hook has made different do not share', async (t) => {
  const ask = await showing(t, (app) =>
    app.addHook(
      'preHandler',
      async ({ body, headers }) => void Object.assign(body, { tenant: headers['x-tenant'] }),
    ),
  )
  await ask('{}', { 'x-tenant': 'a' })
  t.same(await ask('{}', { 'x-tenant': 'b' }), ['{"tenant":"b"}', false])
  t.same(await ask('{}', { 'x-tenant': 'a' }), ['{"tenant":"a"}', true])
})

t.test('different bytes that a parser has made equal do not share', async (t) => {
  const parser = (request, text, done) => done(null, Object.assign(request, { text }) && {})
  const ask = await showing(
    t,
    (app) => app.addContentTypeParser('application/json', { parseAs: 'string' }, parser),
    ({ text }) => text,
  )
  await ask('1')
  t.same(
    [await ask('2'), await ask('1')],
    [
      ['2', false],
      ['1', true],
    ],
  )
})

t.test('a stream that a hook has replaced counts too, where the handler reads it itself', async (t) => {
  const prepare = (app) => {
    app.addHook('preParsing', async ({ headers }) =>
      Readable.from([Buffer.from(headers['x-user'])], { objectMode: false }),
    )
    app.addContentTypeParser('application/json', (_request, payload, done) => done(null, payload))
  }
  const ask = await showing(t, prepare, async ({ body }) => (await body.toArray()).join(''))
  await ask('{}', { 'x-user': 'a' })
  t.same(
    [await ask('{}', { 'x-user': 'b' }), await ask('{}', { 'x-user': 'a' })],
    [
      ['b', false],
      ['a', true],
    ],
  )
})

t.test('a handler that reads the raw request gets all of it', async (t) => {
  const prepare = (app) =>
    app.addContentTypeParser('application/json', (_request, _payload, done) => done(null))
  const ask = await showing(t, prepare, async ({ raw }) => (await raw.toArray()).join(''))
  t.same(
    [await ask('1'), await ask('2', CHUNKED), await ask('1')],
    [
      ['1', false],
      ['2', false],
      ['1', true],
    ],
  )
})

t.test('a body that is parsed into something opaque is not cached', async (t) => {
  class Sealed {}
  const ask = await showing(t, (app) =>
    app.addHook('preHandler', async (request) => void Object.assign(request, { body: new Sealed() })),
  )
  await ask('{}')
  t.same(await ask('{}'), ['{}', false])
})

t.test('compressed bodies are cached, and a broken one is a 400', async (t) => {
  const ask = await showing(t, (app) => app.register(compress))
  const gzip = { 'content-encoding': 'gzip' }
  await ask(gzipSync('[1]'), gzip)
  t.same(
    [await ask(gzipSync('[1]'), gzip), await ask(gzipSync('[2]'), gzip)],
    [
      ['[1]', true],
      ['[2]', false],
    ],
  )
  t.equal((await ask('not gzip', gzip))[2], 400)
  const bomb = JSON.stringify('x'.repeat(2 * LIMIT))
  await ask(gzipSync(bomb), gzip)
  t.same(await ask(gzipSync(bomb), gzip), [bomb, false])
})

t.test("later hooks keep the request's AsyncLocalStorage", async (t) => {
  const storage = new AsyncLocalStorage()
  const prepare = (app) =>
    app.addHook('onRequest', ({ headers }, _reply, done) => storage.run(headers['x-id'], done))
  const { base } = await showing(t, prepare, () => storage.getStore())
  const request = http.request(`${base}/q`, {
    method: 'QUERY',
    agent: false,
    headers: { ...JSON_TYPE, 'x-id': 'mine', expect: '100-continue' },
  })
  request.on('continue', () => request.end('{}')).flushHeaders()
  const response = await new Promise((resolve) => request.on('response', resolve))
  t.equal((await response.toArray()).join(''), 'mine')
})

t.test('HTTP/2 bodies, which need no length', async (t) => {
  const { base } = await showing(t, () => {}, undefined, { fastify: { http2: true } })
  const session = http2.connect(base)
  const ask = async (body) => {
    const stream = session.request({ ':method': 'QUERY', ':path': '/q', ...JSON_TYPE }).end(body)
    const headers = await new Promise((resolve) => stream.on('response', resolve))
    return [(await stream.toArray()).join(''), statusOf({ headers }).hit === true]
  }
  t.same(
    [await ask('[1]'), await ask('[2]'), await ask('[1]')],
    [
      ['[1]', false],
      ['[2]', false],
      ['[1]', true],
    ],
  )
  session.close()
})

t.test('a safePost function tells reads from writes, and a write invalidates', async (t) => {
  const app = await buildApp(t)
  let calls = 0
  const cache = { ttl: 60, safePost: ({ body }) => body.read.startsWith('yes') }
  app.post('/q', { config: { cache } }, async () => ++calls)
  const ask = async (body) => (await app.inject({ method: 'POST', url: '/q', body })).json()
  const [read, write, broken] = [{ read: 'yes' }, { read: 'no' }, {}]
  const answers = []
  for (const body of [read, read, write, write, read, broken, read]) answers.push(await ask(body))
  t.same(answers, [1, 1, 2, 3, 4, 5, 6])
})

t.test('a safe POST that a hook answers invalidates nothing, and hooks guard its hits', async (t) => {
  const app = await buildApp(t)
  let calls = 0
  app.addHook('onRequest', async ({ headers }, reply) =>
    headers['x-stranger'] ? reply.redirect('/login') : undefined,
  )
  app.post('/q', { config: { cache: { ttl: 60, safePost: true } } }, async () => ++calls)
  const ask = (headers) => app.inject({ method: 'POST', url: '/q', body: {}, headers })
  await ask()
  t.equal((await ask({ 'x-stranger': '1' })).statusCode, 302)
  t.equal((await ask()).json(), 1)
})
