import { once } from 'node:events'
import http from 'node:http'
import net from 'node:net'
import { Readable } from 'node:stream'
import { gunzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import t from 'tap'
import { canIntercept } from '../../core/dist/fastify/quick/node-internals.js'
import { barrier, buildApp, countingRoute, fakeClock, listen, send, statusOf, until } from './support/app.js'
import { addWatchedProvider } from './support/provider.js'

const FRESH = { 'cache-control': 'max-age=60', etag: '"a"' }

t.test('this version of Node lets the quick handler answer from the parser', async (t) => {
  t.equal(await canIntercept(), true)
})

// A limit on requests per socket is Node's to count, so it leaves only the public API.
const WAYS = { 'from the parser': {}, 'through the public API': { maxRequestsPerSocket: 1000 } }

for (const [way, fastify] of Object.entries(WAYS)) {
  /** `ask` adds `isQuick`: no hook ran. `responses` counts the ServerResponses that Node made. */
  async function quickApp(t, options, more = {}) {
    const state = { hooks: 0, responses: 0 }
    class Counted extends http.ServerResponse {
      constructor(...parameters) {
        super(...parameters)
        state.responses++
      }
    }
    const app = await buildApp(
      t,
      { quickHandler: true, ...options },
      { ...more, fastify: { http: { ServerResponse: Counted }, ...fastify, ...more.fastify } },
    )
    app.addHook('onRequest', async (_request, reply) => void reply.header('x-hook', ++state.hooks))
    const agent = new http.Agent({ keepAlive: true, maxSockets: 1 })
    t.teardown(() => agent.destroy())
    state.ask = async (path, headers, method) => {
      state.base ??= await listen(app)
      const before = state.hooks
      const response = await send(state.base, path, { agent, headers, method })
      return { ...response, isQuick: state.hooks === before }
    }
    return Object.assign(state, { app })
  }

  t.test(`${way}: hits skip the hooks and keep Age, HEAD, conditions and counts right`, async (t) => {
    const clock = fakeClock(t)
    const state = await quickApp(t)
    const { app, ask } = state
    countingRoute(app, '/a', { ...FRESH, link: ['</a>', '</b>'] })
    await ask('/a')
    for (const age of [0, 0, 0, 7, 7, 7]) {
      if (age === 7 && (await app.modCache.stats()).hits === 3) clock.advance(7)
      const hit = await ask('/a')
      t.has(hit, {
        isQuick: true,
        body: 'call 1',
        headers: { age: `${age}`, 'x-hook': '1', link: '</a>, </b>', connection: 'keep-alive' },
      })
      t.same(statusOf(hit), { hit: true, ttl: 60 - age, detail: 'mem' })
    }
    t.has(await ask('/a', {}, 'HEAD'), { isQuick: true, body: '', headers: { 'content-length': '6' } })
    t.has(await ask('/a', { 'if-none-match': '"a"' }), { isQuick: true, statusCode: 304 })
    t.has(await ask('/a', { 'if-none-match': '"b"' }), { isQuick: true, body: 'call 1' })
    t.has(await app.modCache.stats(), { hits: 9, misses: 1 })
    t.equal(state.responses, way === 'from the parser' ? 1 : 10)
    clock.advance(53)
    t.has(await ask('/a'), { isQuick: false, body: 'call 2' })
  })

  t.test(`${way}: purges, unsafe requests and new versions take effect`, async (t) => {
    const { app, ask } = await quickApp(t)
    countingRoute(app, '/a', FRESH)
    app.put('/a', async () => 'ok')
    const changes = [
      () => app.modCache.purge({ url: '/a' }),
      () => app.modCache.purge({ prefix: '/' }, { soft: true }),
      () => ask('/a', {}, 'PUT'),
      () => ask('/a', { 'cache-control': 'no-cache' }),
    ]
    await ask('/a')
    for (const [index, change] of changes.entries()) {
      for (let round = 0; round < 3; round++)
        t.has(await ask('/a'), { isQuick: true, body: `call ${index + 1}` })
      await change()
      t.equal((await ask('/a')).body, `call ${index + 2}`)
    }
  })

  t.test(`${way}: anything unusual takes the ordinary path`, async (t) => {
    const { app, ask } = await quickApp(
      t,
      { ignoreUrlSessionIdentifiers: ['sid'] },
      { fastify: { trustProxy: true } },
    )
    countingRoute(app, '/a', { ...FRESH, vary: 'x-lang' })
    await ask('/a')
    const unusual = [
      { cookie: 'a' },
      { authorization: 'a' },
      { 'x-api-key': 'a' },
      { range: 'bytes=0-1' },
      { 'cache-control': 'max-age=5' },
      { 'x-lang': 'de' },
      { host: 'other' },
      { 'x-forwarded-host': 'another' },
    ]
    for (const headers of unusual) t.equal((await ask('/a', headers)).isQuick, false, JSON.stringify(headers))
    for (let round = 0; round < 2; round++) t.equal((await ask('/a?sid=1')).isQuick, false)
    t.has(await ask('/a', { 'x-lang': 'de' }), { isQuick: true, body: 'call 3' })
    t.has(await ask('/a'), { isQuick: true, body: 'call 1' })
  })

  t.test(`${way}: not for keys, constraints, other hosts or entries filled with credentials`, async (t) => {
    const { app, ask } = await quickApp(t, { virtualHosts: { slow: { quickHandler: false } } })
    countingRoute(app, '/filled')
    countingRoute(app, '/keyed', FRESH, { config: { cache: { key: () => 'a' } } })
    countingRoute(app, '/shared/:id')
    countingRoute(app, '/shared/:id', FRESH, { constraints: { version: '1.0.0' } })
    countingRoute(app, '/headless', FRESH, { exposeHeadRoute: false })
    await ask('/filled', { cookie: 'a' })
    for (const [path, headers] of [['/filled'], ['/keyed'], ['/shared/1'], ['/headless', { host: 'slow' }]]) {
      await ask(path, headers)
      const hit = await ask(path, headers)
      t.same([hit.isQuick, statusOf(hit).hit], [false, true], path)
    }
    await ask('/headless')
    t.equal((await ask('/headless', {}, 'HEAD')).statusCode, 404)
  })

  t.test(`${way}: it sends what the hooks made, less their cookies`, async (t) => {
    const { app, ask } = await quickApp(t, { storeSetCookie: true })
    await app.register(compress)
    app.addHook(
      'onSend',
      async (request, reply, payload) =>
        reply.header('set-cookie', `id=${request.id}`) && `${payload}${'!'.repeat(2000)}`,
    )
    countingRoute(app, '/a')
    for (const headers of [{ 'accept-encoding': 'gzip' }, {}]) {
      await ask('/a', headers)
      await ask('/a', headers)
      const hit = await ask('/a', headers)
      t.same(
        [hit.isQuick, hit.headers['set-cookie'], hit.headers['content-encoding']],
        [true, undefined, headers['accept-encoding']],
      )
      t.equal(
        `${headers['accept-encoding'] ? gunzipSync(hit.rawPayload) : hit.body}`,
        `call 1${'!'.repeat(2000)}`,
      )
    }
  })

  t.test(`${way}: a provider that answers with promises and streams`, async (t) => {
    const { app, ask } = await quickApp(t, {}, { mem: false })
    const provider = addWatchedProvider(app)
    provider.faults = {
      lookup: async (proceed) => proceed(),
      open: (proceed) => Readable.from([proceed()], { objectMode: false }),
    }
    countingRoute(app, '/a')
    await ask('/a')
    for (let round = 0; round < 3; round++) t.has(await ask('/a'), { isQuick: true, body: 'call 1' })
    provider.real.clear(Infinity)
    t.has(await ask('/a'), { isQuick: false, body: 'call 2' })
  })

  t.test(`${way}: pipelined responses keep their order, and Connection: close is obeyed`, async (t) => {
    const state = await quickApp(t)
    const gate = barrier()
    state.app.get(
      '/:name',
      { config: { cache: { ttl: 60 } } },
      async ({ params }) => (params.name === 'slow' && (await gate)) || `<${params.name}>`,
    )
    await state.ask('/fast', { host: 'a' })
    const socket = net.connect(state.app.server.address().port, '127.0.0.1')
    const request = (name, more = '') => `GET /${name} HTTP/1.1\r\nHost: a\r\n${more}\r\n`
    socket.write(request('fast'))
    await once(socket, 'data')
    socket
      .pause()
      .write(
        [request('fast'), request('slow'), request('fast'), request('fast', 'Connection: close\r\n')].join(
          '',
        ),
      )
    await until(() => state.hooks === 2)
    gate.open()
    t.same((await socket.toArray()).join('').match(/<\w+>/g), ['<fast>', '<slow>', '<fast>', '<fast>'])
  })

  t.test(`${way}: streams are closed when a pipelining client leaves`, async (t) => {
    const state = await quickApp(t, {}, { mem: false })
    const provider = addWatchedProvider(state.app)
    countingRoute(state.app, '/a')
    await state.ask('/a', { host: 'a' })
    const streams = []
    provider.faults.open = () => {
      streams.push(new Readable({ read() {} }))
      streams.at(-1).push('c')
      return streams.at(-1)
    }
    const socket = net.connect(state.app.server.address().port, '127.0.0.1')
    socket.write('GET /a HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(3))
    await once(socket, 'data')
    socket.destroy()
    await t.resolves(until(() => streams.length >= 3 && streams.every((stream) => stream.destroyed)))
  })

  t.test(`${way}: idle connections time out, and close() does not wait for them`, async (t) => {
    for (const keepAliveTimeout of [50, 600_000]) {
      const state = await quickApp(t, {}, { fastify: { keepAliveTimeout, forceCloseConnections: 'idle' } })
      countingRoute(state.app, '/a')
      await state.ask('/a', { host: 'a' })
      const socket = net.connect(state.app.server.address().port, '127.0.0.1')
      for (let round = 0; round < 3; round++) {
        socket.write('GET /a HTTP/1.1\r\nHost: a\r\n\r\n')
        t.match(`${await once(socket, 'data')}`, /; hit;/)
      }
      await Promise.all([once(socket, 'close'), keepAliveTimeout > 50 && state.app.close()])
    }
  })
}
