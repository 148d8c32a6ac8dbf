import { once } from 'node:events'
import http from 'node:http'
import { PassThrough, Readable } from 'node:stream'
import { pendingWork } from '@modcache/core/internal'
import cacheProxy from '@modcache/proxy'
import Fastify from 'fastify'
import t from 'tap'
import { buildApp, get, listen, send, statusOf, until } from './support/app.js'
import { comparable } from './support/compare.js'
import { startOrigin } from './support/origin.js'
import { addWatchedProvider } from './support/provider.js'

const TTL = { config: { cache: { ttl: 60 } } }
const BYTES = Buffer.from(Array.from({ length: 256 }, (_, index) => index))

const HANDLERS = {
  'an object': async () => ({ a: 'é' }),
  null: () => null,
  'a string': () => 'é',
  'JSON as a string': (_request, reply) => reply.type('application/json').send('{}'),
  'all byte values': () => BYTES,
  'a typed array': () => new Uint16Array([1, 2]),
  'an empty string': () => '',
  'a Node stream': () => Readable.from([BYTES, 'text']),
  'an empty stream': () => Readable.from([]),
  'a web stream': () => new Blob([BYTES]).stream(),
  'a Response': () => new Response(BYTES, { status: 203, headers: { 'x-own': '1' } }),
  'a Response without a body': () => new Response(null, { status: 204 }),
  nothing: async () => {},
  'a redirect': (_request, reply) => reply.redirect('/b', 301),
  'a later send': (_request, reply) => void setImmediate(() => reply.send('later')),
  'a send without a return': async (_request, reply) => void reply.send('sent'),
  'a custom serializer': (_request, reply) =>
    reply
      .type('a/b')
      .serializer((value) => `<${value}>`)
      .send('x'),
  'this, the instance': function handler() {
    return this.version
  },
}

for (const setting of ['alone', 'with a hook', 'on a slow provider']) {
  t.test(`every kind of payload behaves as without the cache, ${setting}`, async (t) => {
    const app = await buildApp(t, {}, { mem: false })
    const provider = addWatchedProvider(app)
    if (setting === 'on a slow provider') {
      provider.faults = {
        lookup: async (proceed) => proceed(),
        open: async (proceed) => Readable.from([proceed()], { objectMode: false }),
      }
    }
    const plain = Fastify()
    t.teardown(() => plain.close())
    for (const each of [app, plain]) {
      if (setting === 'with a hook') {
        each.addHook('onSend', (_request, reply, payload, done) => {
          reply.header('x-own', 'hook').header('x-form', payload?.pipe ? 'stream' : typeof (payload ?? {}))
          done()
        })
      }
      for (const [index, handler] of Object.values(HANDLERS).entries()) {
        each.get(`/${index}`, TTL, function route(request, reply) {
          return handler.call(this, request, reply.header('link', ['</a>', '</b>']))
        })
      }
    }
    const [base, plainBase] = [await listen(app), await listen(plain)]
    for (const [index, name] of Object.keys(HANDLERS).entries()) {
      const expected = comparable(await send(plainBase, `/${index}`))
      const [miss, hit] = [await send(base, `/${index}`), await send(base, `/${index}`)]
      t.strictSame([comparable(miss), comparable(hit), statusOf(hit).hit], [expected, expected, true], name)
    }
  })
}

t.test('a handler may reuse its Buffer, and a hook may change it in place', async (t) => {
  const app = await buildApp(t)
  const buffer = Buffer.from('one')
  app.get('/reused', TTL, async () => buffer)
  const onSend = async (request, _reply, payload) => void payload.write(request.headers['x-mark'] ?? '')
  app.get('/marked', { ...TTL, onSend }, async () => Buffer.from('...'))
  await get(app, '/reused')
  buffer.write('two')
  t.equal((await get(app, '/reused')).body, 'one')
  for (const mark of ['ann', 'bob']) await get(app, '/marked', { 'x-mark': mark })
  t.equal((await get(app, '/marked')).body, '...')
})

t.test('a hit that an outer wrapper awaits is sent whole', async (t) => {
  const app = await buildApp(t)
  app.addHook('onSend', (_request, _reply, _payload, done) => void setImmediate(done))
  app.addHook('onRoute', (route) => {
    const { handler } = route
    route.handler = async (request, reply) => handler(request, reply)
  })
  app.get('/a', TTL, async () => 'page')
  for (let round = 0; round < 2; round++) t.equal((await get(app, '/a')).body, 'page')
})

const BROKEN = {
  'ends short of its length': 'content-length: 10\r\n\r\nhalf',
  'lacks its last chunk': 'transfer-encoding: chunked\r\n\r\n4\r\nhalf\r\n',
}

for (const [name, rest] of Object.entries(BROKEN)) {
  t.test(`an upstream's body that ${name} fails, and is not stored`, async (t) => {
    const origin = await startOrigin(t, ({ socket }) =>
      socket.end(`HTTP/1.1 200 OK\r\ncache-control: max-age=60\r\n${rest}`),
    )
    const app = await buildApp(t)
    await app.register(cacheProxy, { upstream: origin.url })
    const base = await listen(app)
    for (const calls of [1, 2]) {
      t.not(
        await send(base, '/a').then(
          (response) => response.statusCode,
          () => 'reset',
        ),
        200,
      )
      t.equal(origin.calls, calls)
    }
  })
}

for (const [name, length, chunks] of [
  ['short', 9, ['half']],
  ['long', 4, ['half', 'more']],
  ['failing', undefined, ['half', new Error('broken')]],
]) {
  t.test(`a handler's ${name} stream is not stored`, async (t) => {
    const app = await buildApp(t)
    app.get('/a', TTL, async (_request, reply) => {
      if (length) reply.header('content-length', length)
      return Readable.from(
        (async function* body() {
          for (const chunk of chunks) {
            if (chunk instanceof Error) throw chunk
            yield chunk
          }
        })(),
      )
    })
    await get(app, '/a').catch(() => {})
    t.has(await app.modCache.stats(), {
      notStored: { incomplete: 1 },
      providers: { mem: { entries: 0, bytes: 0 } },
    })
  })
}

t.test('a stream that has sent its whole length is delivered even if it never ends', async (t) => {
  const app = await buildApp(t)
  app.get('/a', TTL, async (_request, reply) => {
    const stream = new PassThrough()
    stream.write('page')
    return reply.header('content-length', 4).send(stream)
  })
  t.equal((await send(await listen(app), '/a')).body, 'page')
})

for (const isDeclared of [true, false]) {
  t.test(
    `huge bodies ${isDeclared ? 'with' : 'without'} a length stream to slow readers, a bounded way ahead`,
    async (t) => {
      const chunk = Buffer.alloc(64 * 1024)
      const size = 1024 * chunk.length
      const app = await buildApp(t, { lock: false })
      let produced = 0
      app.get('/a', TTL, async (_request, reply) => {
        if (isDeclared) reply.header('content-length', size)
        return Readable.from(
          (function* body() {
            for (let sent = 0; sent < size; sent += chunk.length) {
              produced += chunk.length
              yield chunk
            }
          })(),
        )
      })
      const base = await listen(app)
      const responses = await Promise.all(
        Array.from({ length: 4 }, async () => (await once(http.get(`${base}/a`), 'response'))[0]),
      )
      let seen = -1
      while (seen !== produced) {
        seen = produced
        await new Promise((resolve) => setTimeout(resolve, 50))
      }
      t.ok(produced < size, 'the origins wait for their readers')
      for (const response of responses)
        t.equal(await response.reduce((sum, part) => sum + part.length, 0), size)
      await until(() => pendingWork(app).fetches === 0)
      t.same([pendingWork(app).heldBytes, (await app.modCache.stats()).providers.mem.bytes], [0, 0])
    },
  )
}

t.test('a stream of objects reaches the hook that serialises it, and is not stored', async (t) => {
  const app = await buildApp(t)
  app.addHook('onSend', async (_request, _reply, payload) => payload.map((row) => `${JSON.stringify(row)}\n`))
  app.get('/a', TTL, () => Readable.from([{ a: 1 }, { a: 2 }]))
  for (let round = 0; round < 2; round++) t.equal((await get(app, '/a')).body, '{"a":1}\n{"a":2}\n')
  t.has(await app.modCache.stats(), { hits: 0, notStored: { incomplete: 2 } })
})

t.test('a Buffer that a provider gives back as a stream keeps its Content-Length', async (t) => {
  const app = await buildApp(t, {}, { mem: false })
  addWatchedProvider(app).faults.open = (proceed) => Readable.from([proceed()])
  app.get('/a', { config: { cache: { ttl: 60 } } }, async () => Buffer.from('page'))
  const base = await listen(app)
  await send(base, '/a')
  t.has(await send(base, '/a'), { body: 'page', headers: { age: '0', 'content-length': '4' } })
})
