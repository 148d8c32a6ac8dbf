/** Ways in which a request might get round a check that the same app makes without the cache. */

import { Readable } from 'node:stream'
import { gunzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import t from 'tap'
import {
  buildApp,
  countingRoute,
  fakeClock,
  get,
  inBothOrders,
  listen,
  send,
  statusOf,
} from './support/app.js'
import { addWatchedProvider } from './support/provider.js'

const FRESH = { 'cache-control': 'max-age=60' }
const TTL = { config: { cache: { ttl: 60 } } }
const KEY = { 'x-key': 'good' }

async function checkKey(request, reply) {
  if (request.headers['x-key'] !== 'good') return reply.code(401).send('no')
}

t.test("an open route never gets a guarded route's entry, though both spell one URL", async (t) => {
  const app = await buildApp(t, { ignoreUrlSessionIdentifiers: ['sid'], quickHandler: true })
  app.head('/report', TTL, async (_request, reply) => reply.code(204).send())
  app.get('/report', { ...TTL, onRequest: checkKey }, async () => 'secret')
  app.get('/:page', TTL, async () => 'open')
  const base = await listen(app)
  await send(base, '/report', { headers: KEY })
  t.equal((await send(base, '/report;sid=1')).body, 'open')
  t.equal((await send(base, '/report', { method: 'HEAD' })).statusCode, 204)
  t.equal((await send(base, '/report', { headers: KEY })).body, 'secret')
})

t.test("the not-found handler's guard holds, whatever it answers", async (t) => {
  const app = await buildApp(t)
  app.setNotFoundHandler({ preHandler: checkKey }, (_request, reply) => reply.code(200).send('app shell'))
  app.get('/a', TTL, (_request, reply) => reply.callNotFound())
  t.equal((await get(app, '/a', KEY)).body, 'app shell')
  t.equal((await get(app, '/a')).statusCode, 401)
})

const wrapHandlers = (app) =>
  app.addHook('onRoute', (route) => {
    const { handler } = route
    route.handler = (request, reply) =>
      request.headers['x-key'] ? handler(request, reply) : checkKey(request, reply)
  })

inBothOrders(t, 'a guard that wraps the handler', wrapHandlers, async (t, app) => {
  countingRoute(app, '/a')
  await get(app, '/a', KEY)
  t.same([(await get(app, '/a')).statusCode, (await get(app, '/a', KEY)).body], [401, 'call 1'])
})

for (const isStreamedBack of [false, true]) {
  t.test(
    `a range does not get round a hook that filters a stream, from a ${isStreamedBack ? 'stream' : 'Buffer'}`,
    async (t) => {
      const app = await buildApp(t, {}, { mem: false })
      const provider = addWatchedProvider(app)
      if (isStreamedBack)
        provider.faults.open = (proceed) => Readable.from([...proceed()].map((byte) => Buffer.of(byte)))
      app.addHook('onSend', async (request, _reply, payload) =>
        request.headers['x-key'] ? payload : (await payload.toArray()).join('').replace(/pin=\d+/, 'pin=#'),
      )
      app.get('/a', TTL, () => Readable.from(['pin=1234']))
      await get(app, '/a', KEY)
      t.has(await get(app, '/a', { range: 'bytes=2-5' }), { statusCode: 200, body: 'pin=#' })
      t.has(await get(app, '/a', { range: 'bytes=2-5', ...KEY }), { statusCode: 206, body: 'n=12' })
    },
  )
}

t.test('Vary on a header that the handler derives from the user is not trusted', async (t) => {
  const app = await buildApp(t)
  app.get('/a', TTL, async (request, reply) => {
    request.headers['x-user'] = request.headers.cookie
    return reply.header('vary', 'x-user').send(request.headers.cookie)
  })
  for (const more of [{}, { 'x-user': 'any' }]) {
    for (const cookie of ['ann', 'bob']) t.equal((await get(app, '/a', { cookie, ...more })).body, cookie)
  }
})

t.test('a 304 with a narrower Vary does not widen who gets the body', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  app.get('/a', async ({ headers }, reply) => {
    if (headers['if-none-match']) return reply.code(304).header('vary', 'accept').send()
    return reply.headers({ ...FRESH, etag: '"a"', vary: 'accept, cookie' }).send(headers.cookie)
  })
  await get(app, '/a', { cookie: 'ann' })
  clock.advance(60)
  t.has(statusOf(await get(app, '/a', { cookie: 'ann' })), { 'fwd-status': 304, stored: true })
  t.equal((await get(app, '/a', { cookie: 'bob' })).body, 'bob')
})

t.test("one user's change to a Buffer is not remembered with its compressed form", async (t) => {
  const app = await buildApp(t)
  await app.register(compress)
  app.addHook('onSend', async (request, _reply, payload) => void payload.write(request.headers['x-user']))
  app.get('/a', TTL, (_request, reply) => reply.type('text/plain').send(Buffer.alloc(2000, '.')))
  for (const user of ['ann', '...', 'bob', 'eve']) {
    const { rawPayload } = await get(app, '/a', { 'x-user': user, 'accept-encoding': 'gzip' })
    t.equal(`${gunzipSync(rawPayload)}`.slice(0, 3), user)
  }
})

t.test("a handler that extends a hook's header does not freeze the hook's part", async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  app.addHook(
    'onRequest',
    async ({ headers }, reply) =>
      void (headers['x-user'] && reply.header('server-timing', headers['x-user'])),
  )
  app.get('/a', async ({ headers }, reply) => {
    if (headers['if-none-match']) return reply.code(304).send()
    return reply
      .headers({ ...FRESH, etag: '"a"', 'server-timing': `${reply.getHeader('server-timing')}, db` })
      .send('page')
  })
  const timingFor = async (user) =>
    (await get(app, '/a', user && { 'x-user': user })).headers['server-timing']
  t.same([await timingFor('ann'), await timingFor('bob'), await timingFor()], ['ann, db', 'bob, db', 'db'])
  clock.advance(60)
  t.same([await timingFor('eve'), await timingFor('bob')], ['eve, db', 'bob, db'])
})

t.test("a status that a request hook sets is that request's own", async (t) => {
  const app = await buildApp(t)
  app.addHook('preHandler', async ({ headers }, reply) => void reply.code(headers['x-key'] ? 200 : 402))
  countingRoute(app, '/a')
  for (const headers of [KEY, {}, KEY, {}])
    t.equal((await get(app, '/a', headers)).statusCode, headers === KEY ? 200 : 402)
})

t.test('the quick handler leaves an app with rewriteUrl to the ordinary path', async (t) => {
  const rewriteUrl = ({ url, headers }) => (headers['x-tenant'] ? `/${headers['x-tenant']}${url}` : url)
  const app = await buildApp(t, { quickHandler: true }, { fastify: { rewriteUrl } })
  app.get('/*', TTL, async ({ url }) => url)
  const base = await listen(app)
  await send(base, '/home')
  t.equal((await send(base, '/home', { headers: { 'x-tenant': 'acme' } })).body, '/acme/home')
})
