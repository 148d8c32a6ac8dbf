import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import net from 'node:net'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import cacheProxy from '@modcache/proxy'
import Fastify from 'fastify'

/** Listens on a free loopback port until the test ends, and gives the port. */
export async function serve(t, server) {
  const sockets = new Set()
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})))
  t.teardown(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server.address().port
}

/** Answers with what it was sent. */
export async function echo(request, response) {
  const body = Buffer.concat(await request.toArray().catch(() => []))
  const { method, url, headers } = request
  response.end(JSON.stringify({ method, url, headers, body: body.toString('latin1') }))
}

/** An upstream that keeps each request it gets in `requests`. It speaks what `client` needs. */
export async function startUpstream(t, handler = echo, client = 'undici') {
  const requests = []
  const server = (client === 'http2' ? http2 : http).createServer((request, response) => {
    requests.push(request)
    handler(request, response)
  })
  return { url: `http://127.0.0.1:${await serve(t, server)}`, requests }
}

/** An upstream that writes these bytes in answer to anything, and closes the connection. */
export async function startRawUpstream(t, text) {
  const server = net.createServer((socket) => socket.once('data', () => socket.end(text, 'latin1')))
  return `http://127.0.0.1:${await serve(t, server)}`
}

/** A listening app with the proxy. `cache` holds core's options, `before` and `after` add the rest. */
export async function startProxy(t, options, { fastify, cache, before, after } = {}) {
  const app = Fastify({ forceCloseConnections: true, ...fastify })
  t.teardown(() => app.close())
  await before?.(app)
  if (cache) {
    await app.register(modCache, cache)
    await app.register(cacheMem)
  }
  await app.register(cacheProxy, options)
  await after?.(app)
  const url = await app.listen({ host: '127.0.0.1', port: 0 })
  return { app, url, send: (path, init) => send(url, path, init) }
}

/** One request, with the path as it is. `interim` lists the 1xx responses. */
export async function send(base, path, { body, ...options } = {}) {
  const interim = []
  const request = http.request(base, { path, agent: false, ...options })
  // After an early answer, the rest of the body may fail to go out.
  request.on('error', () => {})
  request.on('information', (info) => interim.push(info)).end(body)
  const [response] = await once(request, 'response')
  const text = Buffer.concat(await response.toArray()).toString()
  const { statusCode: status, headers, headersDistinct: lines } = response
  return { status, headers, lines, text, interim, json: () => JSON.parse(text) }
}

/** Writes these bytes and gives all that comes back before the server closes the connection. */
export async function sendRaw(base, text) {
  const socket = net.connect(new URL(base).port, '127.0.0.1')
  socket.write(text, 'latin1')
  return Buffer.concat(await socket.toArray()).toString('latin1')
}

/** A promise with `open` on it, to force an order of events. */
export function barrier() {
  let open
  const promise = new Promise((resolve) => {
    open = resolve
  })
  return Object.assign(promise, { open })
}

/** For each HTTP client, the `replyFrom` that selects it. */
export const CLIENTS = { undici: {}, http: { http: {} }, http2: { http2: true } }
export const HTTP1_CLIENTS = { undici: CLIENTS.undici, http: CLIENTS.http }

/**
 * A URL at which connections are refused until `start(server)`. Its port stays the test's own meanwhile, since a
 * server holds the same number on another loopback address.
 */
export async function refusingUpstream(t) {
  const port = await serve(t, net.createServer())
  async function start(server) {
    t.teardown(() => server.close())
    await once(server.listen(port, '127.0.0.2'), 'listening')
  }
  return { url: `http://127.0.0.2:${port}`, start }
}

/** A raw upstream. `onRequest(socket, line, count)` gets each request's first line, and its number on the socket. */
export async function startScriptedUpstream(t, onRequest) {
  const lines = []
  const server = net.createServer((socket) => {
    let count = 0
    socket.on('data', (data) => {
      const line = /^\w+ \S+(?= HTTP\/1.1\r\n)/.exec(data.toString('latin1'))?.[0]
      if (line === undefined) return
      lines.push(line)
      onRequest(socket, line, ++count)
    })
  })
  return { url: `http://127.0.0.1:${await serve(t, server)}`, lines }
}

/** Unlike `once`, it does not reject when an error comes first. */
export const closeOf = (emitter) => new Promise((resolve) => emitter.on('close', resolve))

export const isFastifyBefore = (version) =>
  Fastify().version.localeCompare(version, 'en', { numeric: true }) < 0
