import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import t from 'tap'
import { barrier, closeOf, serve, startProxy } from './support/servers.js'

const { NGHTTP2_INTERNAL_ERROR, NGHTTP2_REFUSED_STREAM, NGHTTP2_NO_ERROR } = http2.constants

const answer = (stream) => {
  stream.respond({ ':status': 200 })
  stream.end('ok')
}

/** `onStream(stream, path, socket)` handles each request. */
async function start(t, onStream, { cache, ...options } = {}) {
  const sessions = []
  const sockets = []
  const requests = []
  const server = http2.createServer()
  server.on('connection', (socket) => sockets.push(socket))
  server.on('session', (session) => sessions.push(session.on('error', () => {})))
  server.on('stream', (stream, headers) => {
    requests.push(headers)
    onStream(
      stream.on('error', () => {}),
      headers[':path'],
      sockets.at(-1),
    )
  })
  const upstream = `http://127.0.0.1:${await serve(t, server)}`
  const proxy = await startProxy(t, { upstream, replyFrom: { http2: true }, ...options }, { cache })
  return { proxy, sessions, sockets, requests }
}

const BREAKS = {
  'a reset': (_session, socket) => socket.resetAndDestroy(),
  'a close': (_session, socket) => socket.destroy(),
  'a GOAWAY with an error': (session) => session.destroy(new Error('broken'), NGHTTP2_INTERNAL_ERROR),
}

for (const [name, breakSession] of Object.entries(BREAKS)) {
  t.test(`${name} of an idle session does no harm`, async (t) => {
    const { proxy, sessions, sockets } = await start(t, answer)
    for (const round of [0, 1, 2]) {
      t.equal((await proxy.send('/')).text, 'ok')
      const closed = closeOf(sockets[round])
      breakSession(sessions[round], sockets[round])
      await closed
    }
  })

  t.test(`after ${name} of a reused session, a GET is sent again and a POST is not`, async (t) => {
    let isBreaking = false
    const { proxy, requests } = await start(t, (stream, _, socket) => {
      if (isBreaking) breakSession(stream.session, socket)
      else answer(stream)
      isBreaking = !isBreaking && requests.length < 4
    })
    await proxy.send('/')
    t.same([(await proxy.send('/')).status, requests.length], [200, 3])
    t.same([(await proxy.send('/', { method: 'POST' })).status, requests.length], [502, 4])
  })
}

t.test('a request in flight finishes after a graceful GOAWAY, beside a new session', async (t) => {
  const arrived = barrier()
  const { proxy, sessions } = await start(t, (stream, path) =>
    path === '/slow' ? arrived.open(stream) : answer(stream),
  )
  const slow = proxy.send('/slow', { method: 'POST' })
  const stream = await arrived
  sessions[0].goaway()
  while (sessions.length < 2) t.equal((await proxy.send('/')).text, 'ok')
  answer(stream)
  t.has(await slow, { status: 200, text: 'ok' })
})

t.test('a refused stream is sent again whatever its method, once', async (t) => {
  const { proxy, requests } = await start(t, (stream, path) =>
    path === '/never' || requests.length === 1 ? stream.close(NGHTTP2_REFUSED_STREAM) : answer(stream),
  )
  t.same([(await proxy.send('/', { method: 'POST' })).status, requests.length], [200, 2])
  t.same([(await proxy.send('/never')).status, requests.length], [502, 4])
})

t.test('a stream that is reset before its response is a 502, and is not sent again', async (t) => {
  for (const code of [NGHTTP2_NO_ERROR, NGHTTP2_INTERNAL_ERROR]) {
    const { proxy, requests } = await start(t, (stream, path) =>
      path === '/' ? answer(stream) : stream.close(code),
    )
    await proxy.send('/')
    t.same([(await proxy.send('/reset')).status, requests.length], [502, 2])
  }
})

t.test('a body without END_STREAM breaks off for the client, and is not stored', async (t) => {
  const cuts = {
    ...BREAKS,
    'a reset of the stream with no error': (_session, _socket, stream) => stream.destroy(),
  }
  for (const [name, cut] of Object.entries(cuts)) {
    let finish
    const onStream = (stream, _, socket) => {
      stream.respond({ ':status': 200, 'cache-control': 'max-age=60' })
      stream.write('part')
      finish = () => cut(stream.session, socket, stream)
    }
    const { proxy, requests } = await start(t, onStream, { cache: {} })
    for (const count of [1, 2]) {
      const [response] = await once(http.get(proxy.url, { agent: false }), 'response')
      t.equal(requests.length, count)
      finish()
      await t.rejects(response.toArray(), { code: 'ECONNRESET' }, name)
    }
  }
})

t.test('an empty body, a large one and one with trailers are whole', async (t) => {
  const { proxy } = await start(t, (stream, path) => {
    stream.respond({ ':status': 200 }, { endStream: path === '/0', waitForTrailers: path === '/2' })
    stream.on('wantTrailers', () => stream.sendTrailers({ sum: 1 }))
    if (path !== '/0') stream.end('x'.repeat(Number(path.slice(1))))
  })
  for (const length of [0, 2, 3_000_000]) {
    const { status, text, headers } = await proxy.send(`/${length}`)
    t.same([status, text.length, headers.via], [200, length, '2 modcache'])
  }
})

t.test('an upload that breaks off does not look whole to the upstream', async (t) => {
  const arrived = barrier()
  const { proxy } = await start(t, (stream) => stream.once('data', () => arrived.open(stream)))
  const request = http.request(proxy.url, { method: 'POST', agent: false }).on('error', () => {})
  request.write('part')
  const stream = await arrived
  const ended = Promise.race(
    ['end', 'close'].map((event) => new Promise((resolve) => stream.on(event, resolve))),
  )
  request.destroy()
  await ended
  t.ok(stream.rstCode > 0)
})

t.test("preserveHost makes the client's Host the authority", async (t) => {
  const { proxy, requests } = await start(t, answer, { preserveHost: true })
  await proxy.send('/', { headers: { host: 'shop.test' } })
  t.equal(requests[0][':authority'], 'shop.test')
})
