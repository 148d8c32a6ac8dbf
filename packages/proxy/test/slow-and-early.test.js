/** Clients that stall, and upstreams that answer before an upload has ended. */

import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import net from 'node:net'
import { Transform } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import t from 'tap'
import { barrier, CLIENTS, closeOf, sendRaw, startProxy, startUpstream } from './support/servers.js'
import { selfSigned } from './support/tls.js'

const BLOCK = Buffer.alloc(1 << 18)
const get = (path) => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`

function flood(response) {
  response.write(BLOCK, (error) => error || flood(response))
}

function connect(t, url) {
  const socket = net.connect(new URL(url).port, '127.0.0.1').on('error', () => {})
  t.teardown(() => socket.destroy())
  return socket
}

for (const [client, replyFrom] of Object.entries(CLIENTS)) {
  /** `released` resolves when the upstream has seen the end of its first request. */
  async function start(t, handler, context) {
    const released = barrier()
    const onRequest = (request, response) =>
      handler(
        request,
        response.on('close', () => released.open()),
      )
    const { url: upstream } = await startUpstream(t, onRequest, client)
    return { released, proxy: await startProxy(t, { upstream, replyFrom, timeout: 0.5 }, context) }
  }

  t.test(`${client}: a client that stalls in an upload gets 408, and the upstream is let go`, async (t) => {
    const { proxy, released } = await start(t, (request) => request.on('error', () => {}).resume())
    const text = await sendRaw(proxy.url, 'POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 99\r\n\r\npart')
    t.match(text, /^HTTP\/1.1 408 .*connection: close.*FST_MODCACHE_PROXY_CLIENT_TIMEOUT/s)
    await t.resolves(released)
  })

  t.test(`${client}: an upstream that takes no more of an upload is a 504`, async (t) => {
    const { proxy } = await start(t, () => {})
    const request = http.request(proxy.url, { method: 'POST', agent: false }).on('error', () => {})
    flood(request)
    const [response] = await once(request, 'response')
    t.equal(response.statusCode, 504)
    request.destroy()
  })

  t.test(`${client}: a client that stops reading is cut off, and the upstream is let go`, async (t) => {
    const { proxy, released } = await start(t, (_, response) => flood(response), { cache: {} })
    const socket = connect(t, proxy.url)
    socket.write(get('/'))
    await released
    await t.resolves(closeOf(socket.resume()))
  })
}

t.test('so is one that has pipelined requests, and a stream of an HTTP/2 client', async (t) => {
  const closes = []
  const arrived = barrier()
  const upstream = await startUpstream(t, (_, response) => {
    if (closes.push(closeOf(response)) === 2) arrived.open()
    flood(response)
  })
  const options = { upstream: upstream.url, timeout: 0.5 }
  // The first response is not the proxy's, so nothing else would end this connection.
  const before = (app) => app.get('/own', async () => Buffer.alloc(1 << 25))
  connect(t, (await startProxy(t, options, { before })).url).write(get('/own') + get('/'))
  const session = http2.connect((await startProxy(t, options, { fastify: { http2: true } })).url)
  const stream = session.request().on('error', () => {})
  const streamClosed = closeOf(stream)
  await arrived
  await t.resolves(Promise.all(closes))
  stream.resume()
  await streamClosed
  t.ok(stream.rstCode > 0)
  session.destroy()
})

t.test('a transfer that keeps moving, or that a hook holds up, may take longer than timeout', async (t) => {
  const upstream = await startUpstream(t, async (request, response) => {
    if (request.method === 'POST') response.end(`${(await request.toArray()).join('').length}`)
    else response.end(Buffer.alloc(1 << 20))
  })
  const before = (app) =>
    app.addHook('onSend', async ({ method }) => void (method === 'GET' && (await sleep(2500))))
  const proxy = await startProxy(t, { upstream: upstream.url, timeout: 2 }, { before })
  const download = proxy.send('/')
  const request = http.request(proxy.url, { method: 'POST', agent: false })
  for (let count = 0; count < 25; count++) await sleep(100, request.write('x'))
  const [response] = await once(request.end(), 'response')
  t.same([(await response.toArray()).join(''), (await download).text.length], ['25', 1 << 20])
})

t.test("a preParsing hook's stream can refuse an upload with a status of its own", async (t) => {
  const refusal = Object.assign(new Error('too large'), { statusCode: 413 })
  const limit = () => new Transform({ transform: (_chunk, _encoding, done) => done(refusal) })
  const before = (app) =>
    app.addHook('preParsing', (_request, _reply, payload, done) => done(null, payload.pipe(limit())))
  const proxy = await startProxy(t, { upstream: (await startUpstream(t)).url }, { before })
  t.equal((await proxy.send('/', { method: 'POST', body: 'x' })).status, 413)
})

const pem = selfSigned('IP:127.0.0.1')?.toString()

for (const scheme of pem ? ['http', 'https'] : ['http']) {
  t.test(`${scheme}: a 413 that is followed by a close reaches a client that is still sending`, async (t) => {
    const workerData = scheme === 'https' ? pem : undefined
    const worker = new Worker(new URL('./support/refusing-uploads.js', import.meta.url), { workerData })
    t.teardown(() => worker.terminate())
    const upstream = `${scheme}://127.0.0.1:${(await once(worker, 'message'))[0]}`
    const body = Buffer.alloc(8 << 20)
    for (const replyFrom of [
      { undici: { connect: { ca: pem } } },
      { http: { requestOptions: { ca: pem } } },
    ]) {
      const proxy = await startProxy(t, { upstream, replyFrom })
      const answers = new Set()
      for (let count = 0; count < 10; count++) {
        const { status, text } = await proxy.send('/', { method: 'POST', body })
        answers.add(`${status} ${text}`)
      }
      t.same([...answers], ['413 too large'])
    }
  })
}

t.test('a client that reads only after it has sent everything gets the early answer', async (t) => {
  const upstream = await startUpstream(t, (_, response) => response.writeHead(413).end('too large'))
  const socket = connect(t, (await startProxy(t, { upstream: upstream.url })).url).pause()
  const length = 32 << 20
  socket.write(`POST / HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: ${length}\r\n\r\n`)
  t.error(await new Promise((resolve) => socket.write(Buffer.alloc(length), resolve)))
  t.match((await socket.toArray()).join(''), /^HTTP\/1.1 413 .*too large/s)
})
