import { once } from 'node:events'
import http from 'node:http'
import net from 'node:net'
import t from 'tap'
import { barrier, serve, startProxy, startRawUpstream, startUpstream } from './support/servers.js'

const BAD_GATEWAY = [502, 'FST_MODCACHE_PROXY_BAD_GATEWAY']
const TIMEOUT = [504, 'FST_MODCACHE_PROXY_TIMEOUT']
const failureOf = (response) => [response.status, response.json().code]

t.test('a refused connection is a 502, whose cause is logged and not shown', async (t) => {
  const server = net.createServer()
  const port = await serve(t, server)
  const logged = []
  const fastify = { logger: { level: 'error', stream: { write: (line) => logged.push(line) } } }
  const proxy = await startProxy(t, { upstream: `http://127.0.0.1:${port}` }, { fastify })
  await once(server.close(), 'close')
  for (const init of [{}, { method: 'POST', body: 'x'.repeat(10_000) }]) {
    const response = await proxy.send('/', init)
    t.same(failureOf(response), BAD_GATEWAY)
    t.notMatch(response.text, String(port))
  }
  t.match(logged[0], 'ECONNREFUSED')
})

t.test('what is not a valid response is a 502', async (t) => {
  for (const text of [
    '',
    'not HTTP\r\n\r\n',
    'HTTP/1.1 200 OK\r\nCut: o',
    'HTTP/1.1 999 Odd\r\nContent-Length: 2\r\n\r\nok',
    'HTTP/1.1 200 OK\r\nBad: a\x01b\r\nContent-Length: 0\r\n\r\n',
    'HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nok',
    'HTTP/1.1 101 Switching Protocols\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n',
  ]) {
    const proxy = await startProxy(t, { upstream: await startRawUpstream(t, text) })
    t.same(failureOf(await proxy.send('/')), BAD_GATEWAY, JSON.stringify(text))
  }
})

t.test("a body that fails before its first byte is a 502 without the upstream's headers", async (t) => {
  const head =
    'HTTP/1.1 200 OK\r\nCache-Control: max-age=60\r\nContent-Encoding: gzip\r\nContent-Length: 5\r\n\r\n'
  for (const cache of [undefined, {}]) {
    const proxy = await startProxy(t, { upstream: await startRawUpstream(t, head) }, { cache })
    const response = await proxy.send('/')
    t.same(failureOf(response), BAD_GATEWAY)
    t.strictSame(
      [response.headers['cache-control'], response.headers['content-encoding']],
      [undefined, undefined],
    )
  }
})

t.test('a body that breaks off later breaks off for the client, and is not stored', async (t) => {
  for (const framing of [{ 'content-length': 100 }, {}]) {
    const responses = []
    const upstream = await startUpstream(t, (_, response) => {
      responses.push(response)
      response.writeHead(200, { 'cache-control': 'max-age=60', ...framing }).write('part')
    })
    const proxy = await startProxy(t, { upstream: upstream.url }, { cache: {} })
    for (const call of [0, 1]) {
      const [response] = await once(http.get(proxy.url, { agent: false }), 'response')
      responses[call].destroy()
      await t.rejects(response.toArray(), { code: 'ECONNRESET' })
    }
  }
})

t.test('silence is a 504, before the headers or after them', async (t) => {
  const upstream = await startUpstream(t, ({ url }, response) => url === '/body' && response.flushHeaders())
  const proxy = await startProxy(t, { upstream: upstream.url, timeout: 0.05 })
  const responses = await Promise.all([proxy.send('/headers'), proxy.send('/body')])
  t.same(responses.map(failureOf), [TIMEOUT, TIMEOUT])
})

t.test("the app's error handler makes the error page", async (t) => {
  const before = (app) => app.setErrorHandler((error, _, reply) => reply.code(error.statusCode).send('sorry'))
  const proxy = await startProxy(t, { upstream: await startRawUpstream(t, '') }, { before })
  t.has(await proxy.send('/'), { status: 502, text: 'sorry' })
})

t.test('the upstream request ends when the client leaves', async (t) => {
  const get = (path) => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`
  for (const [when, text, count] of [
    ['before the headers', get('/silent'), 1],
    ['during the body', get('/started'), 1],
    ['during its upload', 'POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 99\r\n\r\npart', 1],
    ['with pipelined requests', get('/a') + get('/b') + get('/c'), 3],
  ]) {
    // Until the headers say otherwise, a GET may be storable, and then it belongs to the cache.
    for (const cache of when.startsWith('during') ? [undefined, {}] : [undefined]) {
      const arrived = barrier()
      const closes = []
      const upstream = await startUpstream(t, (request, response) => {
        if (request.url === '/started') response.write('part')
        if (closes.push(once(response, 'close')) === count) arrived.open()
      })
      const proxy = await startProxy(t, { upstream: upstream.url, timeout: '1h' }, { cache })
      const socket = net.connect(new URL(proxy.url).port, '127.0.0.1')
      socket.write(text)
      await (when === 'during the body' ? once(socket, 'data') : arrived)
      socket.destroy()
      await t.resolves(Promise.all(closes), when)
    }
  }
})

t.test('event streams open at once, and many of them hold up nothing', async (t) => {
  const upstream = await startUpstream(t, ({ url }, response) =>
    url === '/events'
      ? response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders()
      : response.end('ok'),
  )
  const proxy = await startProxy(t, { upstream: upstream.url }, { cache: {} })
  const open = () =>
    once(
      http.get(`${proxy.url}/events`, { agent: false }).on('error', () => {}),
      'response',
    )
  const streams = await Promise.all(Array.from({ length: 140 }, open))
  t.equal((await proxy.send('/')).text, 'ok')
  for (const [stream] of streams) stream.destroy()
})

t.test('closing the app closes its connections to the upstream', async (t) => {
  const upstream = await startUpstream(t, (_, response) =>
    response.setHeader('keep-alive', 'timeout=600').end(),
  )
  const proxy = await startProxy(t, { upstream: upstream.url })
  await proxy.send('/')
  const closed = new Promise((resolve) => upstream.requests[0].socket.on('close', resolve))
  await proxy.app.close()
  await t.resolves(closed)
})
