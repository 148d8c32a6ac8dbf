import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import https from 'node:https'
import net from 'node:net'
import fastifyWebsocket from '@fastify/websocket'
import cacheProxy from '@modcache/proxy'
import t from 'tap'
import { Agent } from 'undici'
import { WebSocket, WebSocketServer } from 'ws'
import {
  barrier,
  closeOf,
  echo,
  HTTP1_CLIENTS,
  refusingUpstream,
  sendRaw,
  serve,
  startProxy,
  startRawUpstream,
  startUpstream,
} from './support/servers.js'
import { selfSigned } from './support/tls.js'

const pem = selfSigned('IP:127.0.0.1')
const needsTls = { skip: !pem && 'openssl is not installed' }

const handshake = (path) =>
  `GET ${path} HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n` +
  'Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n'

/** Greets with the path that it was asked for, and then echoes. Other requests get a page that can be cached. */
async function startEchoServer(t, server = http.createServer(), scheme = 'http') {
  const peers = []
  server.on('request', (request, response) => {
    response.setHeader('cache-control', 'max-age=60')
    echo(request, response)
  })
  new WebSocketServer({ server, perMessageDeflate: true }).on('connection', (socket, request) => {
    peers.push({ socket, request })
    socket.on('error', () => {}).on('message', (data, binary) => socket.send(data, { binary }))
    socket.send(request.url)
  })
  return { url: `${scheme}://127.0.0.1:${await serve(t, server)}`, peers }
}

async function connect(t, url, ...options) {
  const socket = new WebSocket(url, ...options)
  t.teardown(() => socket.terminate())
  const [[{ headers }], [greeting]] = await Promise.all([once(socket, 'upgrade'), once(socket, 'message')])
  const ask = async (data) => {
    socket.send(data)
    return (await once(socket, 'message'))[0]
  }
  return { socket, headers, greeting: String(greeting), ask }
}

async function refusalOf(url, options) {
  const [, response] = await once(new WebSocket(url, options), 'unexpected-response')
  return [response.statusCode, (await response.toArray()).join('')]
}

const agent = new Agent()
t.teardown(() => agent.destroy())
const foreign = { undici: { request: agent.request.bind(agent), upgrade: agent.upgrade.bind(agent) } }

for (const [client, replyFrom] of Object.entries({ ...HTTP1_CLIENTS, foreign })) {
  t.test(`${client}: messages, subprotocols, extensions and the close pass both ways`, async (t) => {
    const server = await startEchoServer(t)
    const upstream = [(await refusingUpstream(t)).url, `${server.url}/base`]
    const proxy = await startProxy(t, { prefix: '/api', upstream, websocket: true, replyFrom })
    const { socket, greeting, ask } = await connect(t, `${proxy.url}/api/chat?a=%7e`, ['v2'], {
      headers: { cookie: 'a=1', 'x-forwarded-for': '192.0.2.9' },
    })
    t.same([greeting, socket.protocol, socket.extensions], ['/base/chat?a=%7e', 'v2', 'permessage-deflate'])
    t.has(server.peers[0].request.headers, {
      cookie: 'a=1',
      'x-forwarded-for': '127.0.0.1',
      via: '1.1 modcache',
    })
    const large = Buffer.from(crypto.getRandomValues(new Uint8Array(60_000)))
      .toString('hex')
      .repeat(30)
    t.ok(String(await ask(large)) === large)
    socket.close(4001, 'bye')
    const [[code, reason]] = await Promise.all([once(server.peers[0].socket, 'close'), closeOf(socket)])
    t.same([code, String(reason)], [4001, 'bye'])
  })
}

t.test('TLS on both sides, with any client for the upstream', needsTls, async (t) => {
  const tls = { key: pem, cert: pem }
  for (const [server, replyFrom] of [
    [https.createServer(tls), { undici: { connect: { ca: pem } } }],
    [http2.createSecureServer({ ...tls, allowHTTP1: true }), { http2: { sessionOptions: { ca: pem } } }],
  ]) {
    const { url } = await startEchoServer(t, server, 'https')
    const proxy = await startProxy(
      t,
      { upstream: url, websocket: true, replyFrom },
      { fastify: { https: tls } },
    )
    t.equal(String(await (await connect(t, proxy.url, { ca: pem })).ask('hi')), 'hi')
    const headers = { connection: 'upgrade', upgrade: 'h2c' }
    const request = https.request(proxy.url, { method: 'POST', ca: pem, agent: false, headers }).end('data')
    const [response] = await once(request, 'response')
    t.equal(JSON.parse((await response.toArray()).join('')).body, 'data')
  }
})

for (const plugin of ['absent', 'first', 'last']) {
  t.test(`hooks run once and can refuse, with @fastify/websocket ${plugin}`, async (t) => {
    const server = await startEchoServer(t)
    const seen = []
    const addOwnRoute = (app) =>
      app.register(async (child) => {
        await child.register(fastifyWebsocket)
        child.get('/own', { websocket: true }, (socket) => socket.send('own'))
      })
    async function before(app) {
      if (plugin === 'first') {
        await app.register(fastifyWebsocket)
        app.get('/own', { websocket: true }, (socket) => socket.send('own'))
      }
      app.addHook('preHandler', async ({ url }, reply) => {
        seen.push(url)
        if (url === '/secret') return reply.code(401).send('no')
      })
      app.addHook('onSend', async (_, reply) => void reply.header('set-cookie', 'id=1'))
      app.addHook('onResponse', async (_, reply) => void seen.push(reply.statusCode))
      await app.register(cacheProxy, { prefix: '/other', upstream: server.url, websocket: true })
      if (plugin === 'last') addOwnRoute(app)
    }
    const proxy = await startProxy(t, { upstream: server.url, websocket: true }, { before })
    const { headers, ask } = await connect(t, `${proxy.url}/chat`)
    t.same([String(await ask('hi')), headers['set-cookie']], ['hi', ['id=1']])
    t.same(await refusalOf(`${proxy.url}/secret`), [401, 'no'])
    t.match(await sendRaw(proxy.url, handshake('/a/../b')), /^HTTP\/1.1 400 /, 'and the connection is closed')
    t.same([seen, server.peers.length], [['/chat', 101, '/secret', 401, '/a/../b', 400], 1])
    t.equal((await connect(t, `${proxy.url}/other/x`)).greeting, '/x')
    if (plugin !== 'absent') t.equal((await connect(t, `${proxy.url}/own`)).greeting, 'own')
  })
}

t.test('another upgrade listener keeps the connections that it takes', async (t) => {
  const server = await startEchoServer(t)
  const own = new WebSocketServer({ noServer: true })
  const before = (app) =>
    void app.server.on('upgrade', (request, socket, head) => {
      if (request.url === '/own') own.handleUpgrade(request, socket, head, (peer) => peer.send('own'))
    })
  const proxy = await startProxy(t, { upstream: server.url, websocket: true }, { before })
  t.equal((await connect(t, `${proxy.url}/own`)).greeting, 'own')
  t.same([(await connect(t, `${proxy.url}/x`)).greeting, server.peers.length], ['/x', 1])
})

t.test('a cached page at the same URL does not answer a handshake, nor is it lost', async (t) => {
  for (const quickHandler of [false, true]) {
    const server = await startEchoServer(t)
    const proxy = await startProxy(t, { upstream: server.url, websocket: true }, { cache: { quickHandler } })
    for (const _ of [0, 1]) await proxy.send('/')
    t.equal(String(await (await connect(t, proxy.url)).ask('hi')), 'hi')
    t.match((await proxy.send('/')).headers['cache-status'], '; hit')
  }
})

t.test("the upstream's refusal reaches the client whole, and its failure is a 502", async (t) => {
  const page = 'x'.repeat(5_000_000)
  const refusing = await startUpstream(t, (_, response) => response.writeHead(403).end(page))
  const otherProtocol = 'HTTP/1.1 101 Switching Protocols\r\nConnection: upgrade\r\nUpgrade: h2c\r\n\r\n'
  for (const replyFrom of Object.values(HTTP1_CLIENTS)) {
    const refusal = async (upstream) =>
      refusalOf((await startProxy(t, { upstream, websocket: true, replyFrom })).url)
    const [status, text] = await refusal(refusing.url)
    t.same([status, text.length], [403, page.length])
    t.equal((await refusal((await refusingUpstream(t)).url))[0], 502)
    t.equal((await refusal(await startRawUpstream(t, otherProtocol)))[0], 502)
  }
})

t.test('other routes, and other upgrades, are served as ordinary requests', async (t) => {
  const server = await startEchoServer(t)
  async function before(app) {
    app.all('/own', async ({ body }) => body ?? 'page')
    await app.register(cacheProxy, { prefix: '/plain', upstream: server.url })
  }
  const proxy = await startProxy(t, { upstream: server.url, websocket: true }, { before })
  t.same(await refusalOf(`${proxy.url}/own`), [200, 'page'])
  t.equal((await refusalOf(`${proxy.url}/plain`))[0], 200, 'a proxy without websocket')

  const body = 'x'.repeat(300_000)
  const h2c = {
    connection: 'Upgrade, HTTP2-Settings, X-Hop',
    upgrade: 'h2c',
    'http2-settings': '',
    'x-hop': '1',
  }
  for (const upgrade of [h2c, { connection: 'upgrade', upgrade: 'websocket' }]) {
    for (const framing of [{}, { 'transfer-encoding': 'chunked' }]) {
      const init = { method: 'POST', headers: { ...upgrade, ...framing, 'content-type': 'text/plain' }, body }
      t.equal((await proxy.send('/own', init)).text.length, body.length)
      const seen = (await proxy.send('/x', init)).json()
      t.same(
        [seen.body.length, seen.headers.upgrade, seen.headers['x-hop']],
        [body.length, undefined, undefined],
      )
    }
  }
  t.equal(server.peers.length, 0)
})

t.test('a frame that comes with the handshake is passed on', async (t) => {
  const server = await startEchoServer(t)
  const proxy = await startProxy(t, { upstream: server.url, websocket: true })
  const frames = '\x81\x85\0\0\0\0early\x88\x80\0\0\0\0'
  t.match(await sendRaw(proxy.url, handshake('/') + frames), /^HTTP\/1.1 101 .*early/s)
})

t.test('a handshake that is pipelined behind an unanswered request ends the connection', async (t) => {
  const proxy = await startProxy(t, { upstream: (await startEchoServer(t)).url, websocket: true })
  t.equal(await sendRaw(proxy.url, `GET / HTTP/1.1\r\nHost: a\r\n\r\n${handshake('/')}`), '')
  t.equal((await proxy.send('/')).status, 200)
})

t.test('when one side vanishes, the other is closed', async (t) => {
  const server = await startEchoServer(t)
  const proxy = await startProxy(t, { upstream: server.url, websocket: true, timeout: '1h' })
  const [first, second] = [await connect(t, proxy.url), await connect(t, proxy.url)]
  first.socket._socket.resetAndDestroy()
  server.peers[1].request.socket.resetAndDestroy()
  t.same(await Promise.all([closeOf(server.peers[0].socket), closeOf(second.socket)]), [1006, 1006])
})

t.test(
  'the upstream is let go if the client leaves during the handshake, or a hook fails the 101',
  async (t) => {
    const arrived = barrier()
    const silent = await startUpstream(t, (_, response) => arrived.open(response))
    const { url } = await startProxy(t, { upstream: silent.url, websocket: true, timeout: '1h' })
    const socket = net.connect(new URL(url).port, '127.0.0.1')
    socket.write(handshake('/'))
    const closed = closeOf(await arrived)
    socket.end()
    await t.resolves(closed)

    const server = await startEchoServer(t)
    const before = (app) =>
      app.addHook('onSend', async (_, reply) => {
        if (reply.statusCode === 101) throw new Error('refused')
      })
    const proxy = await startProxy(t, { upstream: server.url, websocket: true, timeout: '1h' }, { before })
    t.equal((await refusalOf(proxy.url))[0], 500)
    const [{ socket: peer }] = server.peers
    if (peer.readyState !== WebSocket.CLOSED) await closeOf(peer)
  },
)

t.test('a quiet tunnel outlives timeout, and one whose client stops reading does not', async (t) => {
  const server = await startEchoServer(t)
  const proxy = await startProxy(t, { upstream: server.url, websocket: true, timeout: 0.5 })
  const quiet = await connect(t, proxy.url)
  const stalled = await connect(t, proxy.url, { perMessageDeflate: false })
  stalled.socket.pause()
  const { socket: peer } = server.peers[1]
  const flood = (error) => error || peer.send(Buffer.alloc(1 << 20), flood)
  flood()
  await closeOf(peer)
  t.equal(String(await quiet.ask('still here')), 'still here')
})

t.test('closing the app closes its tunnels, and the handshakes under way', async (t) => {
  const server = await startEchoServer(t)
  const arrived = barrier()
  const silent = await startUpstream(t, () => arrived.open())
  const options = { websocket: true, timeout: '1h' }
  const before = (app) => app.register(cacheProxy, { prefix: '/silent', upstream: silent.url, ...options })
  const fastify = { forceCloseConnections: 'idle' }
  const proxy = await startProxy(t, { upstream: server.url, ...options }, { before, fastify })
  const { socket } = await connect(t, proxy.url)
  const pending = sendRaw(proxy.url, handshake('/silent'))
  await arrived
  await t.resolves(
    Promise.all([closeOf(socket), closeOf(server.peers[0].socket), pending, proxy.app.close()]),
  )
})
