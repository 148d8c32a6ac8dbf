import { execFile } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'
import net from 'node:net'
import { Readable } from 'node:stream'
import tls from 'node:tls'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import t from 'tap'
import { canIntercept } from '../../../packages/core/dist/node/quick/self-test.js'
import { barrier, countingRoute, listen, send, until } from './support/app.js'
import { addWatchedProvider } from './support/provider.js'
import { FRESH, WAYS } from './support/quick.js'

const get = (path, more = '') => `GET ${path} HTTP/1.1\r\nHost: a\r\n${more}\r\n`
const LAST = 'Connection: close\r\n'

/** A connection that has had its first answer, from /a. `rest` resolves to all that comes after that. */
async function usedConnection(app, connect = net.connect) {
  const socket = connect({ port: app.server.address().port, host: '127.0.0.1' })
  socket.write(get('/a'))
  await once(socket, 'data')
  return Object.assign(socket.pause(), { rest: async () => (await socket.toArray()).join('') })
}

const psk = randomBytes(32)
const TLS = { ciphers: 'PSK+HIGH', maxVersion: 'TLSv1.2' }
const TLS_SERVER = { ...TLS, pskCallback: () => psk }
const connectTls = (address) =>
  tls.connect({ ...address, ...TLS, pskCallback: () => ({ psk, identity: 'a' }), checkServerIdentity() {} })

const statusesIn = (text) => [...text.matchAll(/HTTP\/1\.1 (\d+)/g)].map(([, status]) => Number(status))

t.test('this version of Node lets the quick handler answer from the parser', async (t) => {
  t.equal(await canIntercept(), true)
})

t.test('a parser that Node reuses brings no hit to another server, and breaks no client', async (t) => {
  const { app, ask } = await WAYS['from the parser'](t)
  countingRoute(app, '/a')
  await ask('/a', { host: 'a' })
  const parsers = new Set()
  app.server.on('connection', (socket) => parsers.add(socket.parser))
  const sockets = await Promise.all(Array.from({ length: 8 }, () => usedConnection(app)))
  await Promise.all(sockets.map((socket) => socket.end(get('/a')).rest()))
  await until(() => [...parsers].every((parser) => parser.socket === null))

  const other = http.createServer((_request, response) => response.end('other')).listen(0, '127.0.0.1')
  const agent = new http.Agent({ keepAlive: true })
  t.teardown(() => other.close() && agent.destroy())
  await once(other, 'listening')
  const reused = []
  other.on('connection', (socket) => reused.push(parsers.has(socket.parser)))
  for (let round = 0; round < 3; round++) {
    const response = await send(`http://127.0.0.1:${other.address().port}`, '/a', {
      agent,
      headers: { host: 'a' },
    })
    t.equal(response.body, 'other')
  }
  t.same(reused, [true])
})

t.test('a long head does not cost its connection the parser', async (t) => {
  const state = await WAYS['from the parser'](t)
  countingRoute(state.app, '/a')
  await state.ask('/a', { host: 'a' })
  const socket = await usedConnection(state.app)
  const long = 'A: b\r\n'.repeat(70)
  const text = await socket.end(get('/a', long) + get('/a') + get('/a', `${long}Cookie: a\r\n`)).rest()
  t.same([statusesIn(text), state.responses, state.hooks], [[200, 200, 200], 3, 2])
})

t.test('a server that closes just after a hit has been read still sends it', async (t) => {
  for (const method of ['close', 'closeAllConnections']) {
    const state = await WAYS['from the parser'](t, {}, { mem: false })
    const provider = addWatchedProvider(state.app)
    countingRoute(state.app, '/a')
    await state.ask('/a', { host: 'a' })
    const socket = await usedConnection(state.app)
    provider.faults.open = (proceed) => {
      process.nextTick(() => state.app.server[method]())
      return proceed()
    }
    socket.write(get('/a'))
    t.match(await socket.rest(), /call 1$/, method)
    t.equal(state.responses, 2)
  }
})

t.test('an app whose tests fake the timers, before the import or after start-up, gets hits', async (t) => {
  const fake = `mock.timers.enable({ apis: ['setImmediate'] }); syncBuiltinESMExports()`
  for (const [early, late] of [
    [fake, ''],
    ['', fake],
  ]) {
    const script = `
      import { syncBuiltinESMExports } from 'node:module'
      import { mock } from 'node:test'
      ${early}
      const { WAYS, FRESH } = await import('./support/quick.js')
      mock.timers.reset()
      const { app, ask } = await WAYS['from the parser']({ teardown() {} })
      app.get('/a', (_request, reply) => reply.headers(FRESH).send('a'))
      console.log((await ask('/a')).isQuick)
      ${late}
      for (let round = 0; round < 2; round++) console.log((await ask('/a')).isQuick)
      process.exit()`
    const options = { cwd: fileURLToPath(new URL('.', import.meta.url)), timeout: 20_000 }
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['--input-type=module', '-e', script],
      options,
    )
    t.equal(stdout, 'false\ntrue\ntrue\n')
  }
})

t.test('a connection that comes back to the server again and again closes cleanly', async (t) => {
  const { app, ask } = await WAYS['from the parser'](t)
  countingRoute(app, '/a')
  await ask('/a', { host: 'a' })
  const destroyers = new Set()
  app.server.on('connect', (_request, socket) => {
    app.server.emit('connection', socket)
    destroyers.add(socket.destroy)
    socket.write('HTTP/1.1 200 OK\r\n\r\n')
  })
  const socket = (await usedConnection(app)).resume()
  for (let round = 0; round < 3; round++) {
    socket.write('CONNECT a:80 HTTP/1.1\r\nHost: a\r\n\r\n')
    await once(socket, 'data')
  }
  t.match(await socket.pause().end(get('/a')).rest(), /call 1$/)
  t.equal(destroyers.size, 1, 'wrappers do not pile up until the stack overflows')
})

t.test('a hit over TLS is sent before the TCP socket under it is destroyed', async (t) => {
  const state = await WAYS['from the parser'](t, {}, { mem: false, fastify: { https: TLS_SERVER } })
  const provider = addWatchedProvider(state.app)
  countingRoute(state.app, '/a')
  await listen(state.app)
  const accepted = once(state.app.server, 'connection')
  const socket = await usedConnection(state.app, connectTls)
  const [tcp] = await accepted
  provider.faults.open = (proceed) => {
    process.nextTick(() => tcp.destroy())
    return proceed()
  }
  socket.write(get('/a'))
  t.match(await socket.rest(), /; hit;.*call 1$/s)
})

t.test('two caches on one server both answer from the parser', async (t) => {
  const app = Fastify({ forceCloseConnections: true })
  t.teardown(() => app.close())
  for (const name of ['a', 'b']) {
    app.register(async (context) => {
      await context.register(modCache, { quickHandler: true })
      await context.register(cacheMem)
      context.get(`/${name}`, (_request, reply) => reply.headers(FRESH).send(`<${name}>`))
    })
  }
  await send(await listen(app), '/b', { headers: { host: 'a' } })
  const socket = await usedConnection(app)
  let requests = 0
  app.server.on('request', () => requests++)
  const text = await socket.end(get('/b') + get('/a') + get('/b')).rest()
  t.same([text.match(/<\w>/g), requests], [['<b>', '<a>', '<b>'], 0])
})

for (const [way, quickApp] of Object.entries(WAYS)) {
  /** An app that listens, with /a in its cache. */
  async function filledApp(t, declare) {
    const state = await quickApp(t)
    countingRoute(state.app, '/a')
    declare?.(state.app)
    await state.ask('/a', { host: 'a' })
    return state
  }

  t.test(`${way}: a client that has ended its side still gets its hit`, async (t) => {
    const state = await filledApp(t)
    const socket = await usedConnection(state.app)
    t.match(await socket.end(get('/a')).rest(), /^HTTP\/1.1 200 .*call 1$/s)
    t.equal(state.hooks, 1)
  })

  t.test(`${way}: a hit is sent before a malformed request cuts the connection`, async (t) => {
    const socket = await usedConnection((await filledApp(t)).app)
    socket.write(`${get('/a')}no request\r\n\r\n`)
    t.match(await socket.rest(), /^HTTP\/1.1 200 .*call 1/s)
  })

  t.test(`${way}: a hit does not wait for the handler of a later request`, async (t) => {
    const { app } = await filledApp(t, (app) =>
      app.get('/unsent', ({ socket }) => `<${socket.writableLength} unsent>`),
    )
    const socket = await usedConnection(app)
    socket.write(get('/a') + get('/unsent', LAST))
    t.match(await socket.rest(), /call 1.*<0 unsent>$/s)
  })

  t.test(`${way}: bodies and trailers between hits reach their own handlers`, async (t) => {
    const { app } = await filledApp(t, (app) =>
      app.post('/echo', ({ body, raw }) => `<${body} ${raw.trailers.sum}>`),
    )
    const socket = await usedConnection(app)
    const post = (text) =>
      `POST /echo HTTP/1.1\r\nHost: a\r\nContent-Type: text/plain\r\nTransfer-Encoding: chunked\r\n\r\n1\r\n${text}\r\n0\r\nSum: ${text}\r\n\r\n`
    socket.write([get('/a'), post('x'), get('/a'), post('y'), get('/a', LAST)].join(''))
    t.same((await socket.rest()).match(/call 1|<.*?>/g), ['call 1', '<x x>', 'call 1', '<y y>', 'call 1'])
  })

  t.test(`${way}: a connection can be upgraded after a hit`, async (t) => {
    const { app } = await filledApp(t)
    app.server.on('upgrade', (_request, socket, head) =>
      socket.end(`HTTP/1.1 101 Switching\r\n\r\n<${head}>`),
    )
    const socket = await usedConnection(app)
    socket.write(`${get('/a')}${get('/a', 'Connection: upgrade\r\nUpgrade: echo\r\n')}hello`)
    t.match(await socket.rest(), /call 1HTTP\/1.1 101 .*<hello>$/s)
  })

  t.test(`${way}: a hit is sent before a refused upgrade cuts the connection`, async (t) => {
    const { app } = await filledApp(t)
    app.server.on('upgrade', (_request, socket) => {
      socket.write('HTTP/1.1 401 Unauthorized\r\n\r\n')
      socket.destroy()
    })
    const socket = await usedConnection(app)
    socket.write(get('/a') + get('/a', 'Connection: upgrade\r\nUpgrade: echo\r\n'))
    t.same(statusesIn(await socket.rest()), [200, 401])
  })

  t.test(`${way}: a connection that is handed to another server gets that server's answers`, async (t) => {
    const { app } = await filledApp(t)
    const other = http.createServer((_request, response) => response.end('<other>'))
    app.server.on('connect', (_request, socket) => {
      socket.write('HTTP/1.1 200 OK\r\n\r\n')
      other.emit('connection', socket)
    })
    const socket = await usedConnection(app)
    socket.resume().write('CONNECT a:80 HTTP/1.1\r\nHost: a\r\n\r\n')
    await once(socket, 'data')
    socket.pause().write(get('/a') + get('/a', LAST))
    t.same((await socket.rest()).match(/<other>|call 1/g), ['<other>', '<other>'])
  })

  t.test(`${way}: a connection is not idle while a hit is on its way, and is idle after it`, async (t) => {
    const size = 24_000_000
    const { app, ask } = await quickApp(
      t,
      {},
      { mem: { maxObjectSize: size }, fastify: { keepAliveTimeout: 500 } },
    )
    countingRoute(app, '/a')
    app.get('/big', (_request, reply) => reply.headers(FRESH).send(Buffer.alloc(size, '!')))
    await ask('/big', { host: 'a' })
    const accepted = once(app.server, 'connection')
    const socket = await usedConnection(app)
    const [serverSide] = await accepted
    socket.write(get('/big'))
    await until(() => serverSide.writableLength > 0 && !serverSide.writableCorked)
    t.equal(serverSide.timeout, 0)
    const text = await socket.rest()
    t.equal(text.length - text.indexOf('!'), size)
  })

  t.test(`${way}: a connection that the app ends behind a large hit still times out`, async (t) => {
    const size = 24_000_000
    const clientErrorHandler = (_error, socket) => socket.end('HTTP/1.1 400 Bad Request\r\n\r\n')
    const { app, ask } = await quickApp(
      t,
      {},
      { mem: { maxObjectSize: size }, fastify: { keepAliveTimeout: 500, clientErrorHandler } },
    )
    countingRoute(app, '/a')
    app.get('/big', (_request, reply) => reply.headers(FRESH).send(Buffer.alloc(size, '!')))
    await ask('/big', { host: 'a' })
    const accepted = once(app.server, 'connection')
    const socket = await usedConnection(app, (address) => net.connect({ ...address, allowHalfOpen: true }))
    t.teardown(() => socket.destroy())
    const [serverSide] = await accepted
    socket.resume().write(`${get('/big')}no request\r\n\r\n`)
    await once(socket, 'end')
    t.ok(socket.bytesRead > size)
    await t.resolves(until(() => serverSide.destroyed))
  })

  t.test(`${way}: a client that asks and does not read is made to wait, and loses nothing`, async (t) => {
    const { app } = await filledApp(t, (app) =>
      app.get('/big', (_request, reply) => reply.headers(FRESH).send('x'.repeat(10_000))),
    )
    const accepted = once(app.server, 'connection')
    const socket = await usedConnection(app)
    const [serverSide] = await accepted
    // Padded, so that one read holds few of them.
    const requests = get('/big', `X-Pad: ${'p'.repeat(4000)}\r\n`).repeat(899) + get('/big', LAST)
    socket.write(requests)
    await until(() => serverSide.isPaused() && serverSide.writableLength > 0)
    t.ok(serverSide.writableLength < 200_000)
    t.same(statusesIn(await socket.rest()), Array(900).fill(200))
  })

  t.test(`${way}: over TLS`, async (t) => {
    const state = await quickApp(t, {}, { fastify: { https: TLS_SERVER } })
    let requests = 0
    countingRoute(state.app, '/a')
    await listen(state.app)
    state.app.server.on('request', () => requests++)
    const socket = await usedConnection(state.app, connectTls)
    socket.write(get('/a') + get('/a') + get('/a', LAST))
    t.same((await socket.rest()).match(/call \d/g), ['call 1', 'call 1', 'call 1'])
    t.same([state.hooks, requests], [1, way === 'from the parser' ? 2 : 4])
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
