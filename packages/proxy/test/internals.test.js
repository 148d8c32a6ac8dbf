/** Each test breaks something that Fastify, Node, undici or reply-from does not document, as a later release might. */

import { channel } from 'node:diagnostics_channel'
import { ServerResponse } from 'node:http'
import { Socket } from 'node:net'
import { Duplex } from 'node:stream'
import fastifyWebsocket from '@fastify/websocket'
import t from 'tap'
import { WebSocket } from 'ws'
import { UpstreamDispatcher } from '../dist/dispatcher/dispatcher.js'
import {
  CLIENTS,
  closeOf,
  HTTP1_CLIENTS,
  startProxy,
  startRawUpstream,
  startUpstream,
} from './support/servers.js'

const symbolNamed = (owner, name) =>
  Object.getOwnPropertySymbols(owner).find((key) => key.description === name)

/** Gives `owner` this property until the test ends. */
function override(t, owner, name, descriptor) {
  const original = Object.getOwnPropertyDescriptor(owner, name)
  Object.defineProperty(owner, name, { configurable: true, ...descriptor })
  t.teardown(() => (original ? Object.defineProperty(owner, name, original) : delete owner[name]))
}

t.test("start-up stops if Fastify's table of methods has moved or changed", async (t) => {
  const { url: upstream } = await startUpstream(t)
  for (const change of [
    (app, key) => delete app[key],
    (app, key) => Object.assign(app[key], { other: new Set() }),
  ]) {
    const before = (app) => void change(app, symbolNamed(app, 'fastify.acceptedHTTPMethods'))
    await t.rejects(startProxy(t, { upstream }, { before }), { code: 'FST_MODCACHE_UNSUPPORTED_FASTIFY' })
  }
})

t.test(
  'if `ips` ignores the stand-in, only a trusted peer that sent X-Forwarded-For is trusted',
  async (t) => {
    const before = (app) =>
      app.addHook(
        'onRequest',
        async (request) => void Object.defineProperty(request, 'ips', { value: request.ips }),
      )
    const options = { upstream: (await startUpstream(t)).url }
    const proxy = await startProxy(t, options, { before, fastify: { trustProxy: '127.0.0.2' } })
    const passes = async (localAddress, headers) =>
      'x-real-ip' in
      (await proxy.send('/', { localAddress, headers: { 'x-real-ip': '192.0.2.7', ...headers } })).json()
        .headers
    const list = { 'x-forwarded-for': '192.0.2.7' }
    t.same(
      [await passes('127.0.0.1', list), await passes('127.0.0.2'), await passes('127.0.0.2', list)],
      [false, false, true],
    )
  },
)

t.test("if reply-from drops the proxy's options, nothing is forwarded", async (t) => {
  const { request } = UpstreamDispatcher.prototype
  override(t, UpstreamDispatcher.prototype, 'request', {
    value(options, callback) {
      request.call(
        this,
        { ...options, headers: Object.fromEntries(Object.entries(options.headers)) },
        callback,
      )
    },
  })
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { upstream: upstream.url })
  t.same([(await proxy.send('/{a}')).status, upstream.requests.length], [502, 0])
})

/** Which of a body with a length and one without are stored. Both must arrive whole. */
async function storedBodies(t, replyFrom) {
  const stored = []
  for (const [name, line] of Object.entries({ framed: 'Content-Length: 2\r\n', unframed: '' })) {
    const upstream = await startRawUpstream(
      t,
      `HTTP/1.1 200 OK\r\nCache-Control: max-age=60\r\n${line}\r\nok`,
    )
    const proxy = await startProxy(t, { upstream, replyFrom }, { cache: {} })
    const [first, second] = [await proxy.send('/'), await proxy.send('/')]
    t.same([first.text, second.text], ['ok', 'ok'])
    if (second.headers['cache-status'].includes('; hit')) stored.push(name)
  }
  return stored
}

t.test('if undici does not show its sockets, a body without a length is not stored', async (t) => {
  override(t, channel('undici:client:sendHeaders'), 'publish', { value() {} })
  t.same(await storedBodies(t, {}), ['framed'])
})

t.test("nor is it if a socket's handle cannot tell a reset", async (t) => {
  const { connect } = Socket.prototype
  override(t, Socket.prototype, 'connect', {
    value(...parameters) {
      return connect.apply(
        this.once('connect', () => Object.assign(this._handle, { getpeername: undefined })),
        parameters,
      )
    },
  })
  for (const replyFrom of Object.values(HTTP1_CLIENTS)) t.same(await storedBodies(t, replyFrom), ['framed'])
})

t.test('if END_STREAM cannot be seen, no HTTP/2 body passes for whole', async (t) => {
  const upstream = await startUpstream(
    t,
    (_, response) => response.writeHead(200, { 'cache-control': 'max-age=60' }).end('ok'),
    'http2',
  )
  const proxy = await startProxy(t, { upstream: upstream.url, replyFrom: CLIENTS.http2 }, { cache: {} })
  const { push } = Duplex.prototype
  override(t, Duplex.prototype, 'push', { get: () => push, set() {} })
  await t.rejects(
    proxy.send('/').then(({ status }) => status === 200 || Promise.reject(new Error(`${status}`))),
  )
  t.equal((await proxy.app.modCache.stats()).providers.mem.entries, 0)
})

t.test('WebSockets stop start-up if a socket does not show the response that it owes', async (t) => {
  const { url: upstream } = await startUpstream(t)
  override(t, ServerResponse.prototype, 'assignSocket', { value() {} })
  await t.rejects(startProxy(t, { upstream, websocket: true }), { code: 'FST_MODCACHE_UNSUPPORTED_NODE' })
  await t.resolves(startProxy(t, { upstream }))
})

t.test(
  "if @fastify/websocket's mark is not found, that plugin closes the handshake, and nothing is forwarded",
  async (t) => {
    const { get } = Object.getOwnPropertyDescriptor(Symbol.prototype, 'description')
    override(t, Symbol.prototype, 'description', {
      get() {
        return get.call(this)?.replace('ws-socket', 'renamed')
      },
    })
    const upstream = await startUpstream(t)
    const before = (app) => app.register(fastifyWebsocket)
    const proxy = await startProxy(t, { upstream: upstream.url, websocket: true }, { before })
    await closeOf(new WebSocket(proxy.url).on('error', () => {}))
    t.equal(upstream.requests.length, 0)
  },
)
