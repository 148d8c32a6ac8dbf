import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { Readable } from 'node:stream'
import zlib from 'node:zlib'
import compress from '@fastify/compress'
import cors from '@fastify/cors'
import etag from '@fastify/etag'
import helmet from '@fastify/helmet'
import httpProxy from '@fastify/http-proxy'
import rateLimit from '@fastify/rate-limit'
import fastifyStatic from '@fastify/static'
import websocket from '@fastify/websocket'
import cacheProxy from '@modcache/proxy'
import Fastify from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import t from 'tap'
import { WebSocket } from 'ws'
import { buildApp, countingRoute, fakeClock, get, inBothOrders, listen, statusOf } from './support/app.js'
import { startOrigin } from './support/origin.js'

const FRESH = { 'cache-control': 'max-age=60' }
const TTL = { config: { cache: { ttl: 60 } } }
const TEXT = 'All work and no play. '.repeat(500)

function decode({ headers, rawPayload }) {
  const decoders = { gzip: zlib.gunzipSync, br: zlib.brotliDecompressSync }
  return `${headers['content-encoding'] ? decoders[headers['content-encoding']](rawPayload) : rawPayload}`
}

const addCors = (app) =>
  app.register(cors, { origin: ['https://a.example', 'https://b.example'], credentials: true })

inBothOrders(t, '@fastify/cors', addCors, async (t, app) => {
  const plain = await addCors(Fastify())
  const origins = [app, plain].map((each) => countingRoute(each, '/a'))
  const corsOf = ({ statusCode, headers }) => [
    statusCode,
    Object.entries(headers).filter(([name]) => /^access-|^vary/.test(name)),
  ]
  for (let round = 0; round < 2; round++) {
    for (const origin of ['https://a.example', 'https://b.example', 'https://c.example', undefined]) {
      for (const method of ['GET', 'OPTIONS']) {
        const request = {
          method,
          url: '/a',
          headers: origin ? { origin, 'access-control-request-method': 'GET' } : {},
        }
        t.strictSame(corsOf(await app.inject(request)), corsOf(await plain.inject(request)))
      }
    }
  }
  t.same(
    origins.map((origin) => origin.calls),
    [4, 8],
  )
})

const BODIES = {
  string: () => TEXT,
  stream: () => Readable.from([TEXT]),
  'web stream': () => new Blob([TEXT]).stream(),
  Response: () => new Response(TEXT),
}

for (const [kind, body] of Object.entries(BODIES)) {
  let compressions
  const counting = (name) => ({ [name]: (...parameters) => ++compressions && zlib[name](...parameters) })
  const counted = Object.assign(
    {},
    ...['createGzip', 'gzipSync', 'createBrotliCompress', 'brotliCompressSync'].map(counting),
  )
  inBothOrders(
    t,
    `@fastify/compress and a ${kind}`,
    (app) => app.register(compress, { zlib: counted }),
    async (t, app) => {
      compressions = 0
      let calls = 0
      app.get(
        '/a',
        TTL,
        async (_request, reply) => ++calls && reply.type('text/plain').header('etag', '"a"').send(body()),
      )
      for (const coding of ['gzip', 'identity', 'br', 'gzip', 'br', 'identity', 'gzip']) {
        const response = await get(app, '/a', { 'accept-encoding': coding })
        const expected = coding === 'identity' ? [undefined, undefined] : [coding, 'accept-encoding']
        t.same([response.headers['content-encoding'], response.headers.vary], expected)
        t.ok(decode(response) === TEXT)
      }
      t.equal((await get(app, '/a', { 'accept-encoding': 'gzip', 'if-none-match': '"a"' })).statusCode, 304)
      t.notOk(
        (await get(app, '/a', { 'accept-encoding': 'gzip', 'x-no-compression': '1' })).headers[
          'content-encoding'
        ],
      )
      t.same({ calls, compressions }, { calls: 1, compressions: 2 }, 'a hit is not compressed again')
    },
  )
}

t.test('a hook that personalises as it compresses is never skipped', async (t) => {
  const app = await buildApp(t)
  const onSend = async (request, reply, payload) =>
    reply.header('content-encoding', 'gzip') && zlib.gzipSync(payload + request.headers['x-user'])
  app.get('/a', { ...TTL, onSend }, async () => 'hello ')
  for (const user of ['ann', 'bob'])
    t.equal(decode(await get(app, '/a', { 'accept-encoding': 'gzip', 'x-user': user })), `hello ${user}`)
})

for (const [name, plugin] of Object.entries({
  '@modcache/proxy': cacheProxy,
  '@fastify/http-proxy': httpProxy,
})) {
  inBothOrders(
    t,
    `an upstream that compresses and forgets Vary, through ${name}`,
    (app) => app.register(compress),
    async (t, app) => {
      const encoders = { gzip: zlib.gzipSync, br: zlib.brotliCompressSync }
      const origin = await startOrigin(t, ({ headers }, response) => {
        const coding = headers['accept-encoding']
        response.writeHead(200, {
          ...FRESH,
          'content-type': 'text/plain',
          ...(encoders[coding] && { 'content-encoding': coding }),
        })
        response.end(encoders[coding]?.(TEXT) ?? TEXT)
      })
      await app.register(plugin, { upstream: origin.url })
      for (const coding of ['gzip', 'br', 'identity', 'br', 'gzip', 'identity']) {
        const response = await get(app, '/a', { 'accept-encoding': coding })
        t.equal(response.headers['content-encoding'] ?? 'identity', coding)
        t.ok(decode(response) === TEXT)
      }
      t.equal(origin.calls, 3)
    },
  )
}

inBothOrders(
  t,
  '@fastify/http-proxy passes our validators on',
  () => {},
  async (t, app) => {
    const origin = await startOrigin(t, ({ headers }, response) =>
      response.writeHead(headers['if-none-match'] ? 304 : 200, { etag: '"a"' }).end('page'),
    )
    await app.register(httpProxy, { upstream: origin.url })
    await get(app, '/a')
    const response = await get(app, '/a')
    t.same([response.statusCode, response.body, statusOf(response)['fwd-status']], [200, 'page', 304])
  },
)

inBothOrders(
  t,
  '@fastify/helmet with nonces',
  (app) => app.register(helmet, { enableCSPNonces: true }),
  async (t, app) => {
    app.get('/page', TTL, async (_request, reply) => reply.type('text/html').send(reply.cspNonce.script))
    app.get('/data', TTL, async () => ({ a: 1 }))
    const policies = new Set()
    for (const detail of [undefined, 'mem']) {
      const [page, data] = [await get(app, '/page'), await get(app, '/data')]
      t.match(page.headers['content-security-policy'], `'nonce-${page.body}'`)
      t.same([statusOf(page).detail, statusOf(data).detail], ['csp-nonce', detail])
      policies.add(data.headers['content-security-policy'])
    }
    t.equal(policies.size, 2)
  },
)

const addLimits = (app) =>
  app
    .addHook('onRequest', async (request, reply) => void reply.header('x-request-id', request.id))
    .addHook('onSend', async (request, reply) => void reply.header('x-sent-id', request.id))
    .register(rateLimit, { max: 3, keyGenerator: (request) => request.headers['x-user'] })

inBothOrders(t, '@fastify/rate-limit and request ids', addLimits, async (t, app) => {
  const origin = countingRoute(app, '/a')
  const seen = []
  for (const user of ['ann', 'ann', 'ann', 'ann', 'bob']) {
    const { statusCode, headers } = await get(app, '/a', { 'x-user': user })
    seen.push(
      `${statusCode} ${headers['x-ratelimit-remaining']} ${headers['x-request-id']} ${headers['x-sent-id']}`,
    )
  }
  t.same(seen, [
    '200 2 req-1 req-1',
    '200 1 req-2 req-2',
    '200 0 req-3 req-3',
    '429 0 req-4 req-4',
    '200 2 req-5 req-5',
  ])
  t.equal(origin.calls, 1)
})

for (const source of ['@fastify/etag', '@fastify/static']) {
  inBothOrders(
    t,
    `${source}: no 304 for a client without a validator`,
    (app) => source === '@fastify/etag' && app.register(etag),
    async (t, app) => {
      const clock = fakeClock(t)
      if (source === '@fastify/etag') app.get('/a', TTL, async () => 'page')
      else await app.register(fastifyStatic, { root: t.testdir({ a: 'page' }), maxAge: 60_000 })
      const validator = {
        'if-none-match': (await get(app, '/a', { 'cache-control': 'no-store' })).headers.etag,
      }
      t.equal((await get(app, '/a', validator)).statusCode, 304, 'on a cold cache')
      t.has(await get(app, '/a'), { statusCode: 200, body: 'page' })
      const known = await get(app, '/a', validator)
      t.same([known.statusCode, statusOf(known).hit], [304, true])
      clock.advance(60)
      t.has(await get(app, '/a'), { statusCode: 200, body: 'page' }, 'on a stale entry')
      t.has(statusOf(await get(app, '/a')), { hit: true })
    },
  )
}

t.test(
  "@fastify/static's default max-age=0 is validated on each use, so a changed file shows at once",
  async (t) => {
    const app = await buildApp(t)
    const root = t.testdir({ a: 'one' })
    await app.register(fastifyStatic, { root })
    await get(app, '/a')
    t.has(statusOf(await get(app, '/a')), { 'fwd-status': 304 })
    writeFileSync(`${root}/a`, 'three')
    t.equal((await get(app, '/a')).body, 'three')
  },
)

const sign = async (request, _reply, payload) => payload.concat(` for ${request.headers['x-user']}`)
const REWRITERS = {
  'an instance hook': (app) => app.addHook('onSend', sign),
  'a hook that a plugin appends': (app) =>
    app.register(
      fastifyPlugin(
        async (each) =>
          void each.addHook('onRoute', (route) => {
            route.onSend = [sign, route.onSend ?? []].flat()
          }),
      ),
    ),
}

for (const [name, install] of Object.entries(REWRITERS)) {
  inBothOrders(t, `${name} rewrites the payload once`, install, async (t, app) => {
    countingRoute(app, '/a')
    t.equal((await get(app, '/a', { 'x-user': 'ann' })).body, 'call 1 for ann')
    t.has(await get(app, '/a', { 'x-user': 'bob', range: 'bytes=0-1' }), {
      statusCode: 200,
      body: 'call 1 for bob',
    })
    t.has((await app.inject({ method: 'HEAD', url: '/a', headers: { 'x-user': 'carol' } })).headers, {
      'content-length': '16',
    })
  })
}

inBothOrders(
  t,
  '@fastify/websocket',
  (app) => app.register(websocket),
  async (t, app) => {
    app.get('/a', { ...TTL, wsHandler: (socket) => socket.send('hello') }, async () => 'page')
    app.get('/b', { websocket: true }, (socket) => socket.send('hello'))
    const base = await listen(app)
    await (await fetch(`${base}/a`)).text()
    const sockets = ['a', 'a', 'b'].map((name) => new WebSocket(`${base.replace('http', 'ws')}/${name}`))
    const messages = await Promise.all(sockets.map((socket) => once(socket, 'message')))
    t.same(messages.map(String), Array(3).fill('hello,false'))
    for (const socket of sockets) socket.terminate()
    t.match((await fetch(`${base}/a`)).headers.get('cache-status'), 'hit')
  },
)
