import { once } from 'node:events'
import http2 from 'node:http2'
import t from 'tap'
import { barrier, startProxy, startRawUpstream, startUpstream } from './support/servers.js'

async function connect(t, upstream, cache) {
  const proxy = await startProxy(t, { upstream }, { fastify: { http2: true }, cache })
  const session = http2.connect(proxy.url)
  t.teardown(() => session.destroy())
  async function send(headers, body) {
    const interim = []
    const stream = session.request(
      { ':authority': 'shop.test', ...headers },
      { endStream: body === undefined },
    )
    stream.on('headers', (info) => interim.push(info)).end(body)
    const [response] = await once(stream, 'response')
    return { headers: response, text: (await stream.toArray()).join(''), interim }
  }
  return { session, send }
}

t.test('a request is forwarded over HTTP/1.1, with a body that no header announces', async (t) => {
  const { send } = await connect(t, (await startUpstream(t)).url)
  const { text } = await send(
    { ':method': 'POST', ':path': '/a?b', cookie: ['a=1', 'b=2'], te: 'trailers' },
    'data',
  )
  const seen = JSON.parse(text)
  t.has(seen, { url: '/a?b', body: 'data' })
  t.has(seen.headers, {
    via: '2 modcache',
    'x-forwarded-host': 'shop.test',
    cookie: 'a=1; b=2',
    te: undefined,
  })
  t.has(JSON.parse((await send({ ':method': 'DELETE' })).text), { method: 'DELETE', body: '' })
})

t.test("one client's GET body never shapes what another is served", async (t) => {
  const upstream = await startUpstream(t, async (request, response) => {
    response.setHeader('cache-control', 'max-age=60').end(`for '${(await request.toArray()).join('')}'`)
  })
  const { send } = await connect(t, upstream.url, {})
  t.equal((await send({ 'content-length': 4 }, 'mine')).text, "for 'mine'")
  await send({}, 'mine')
  t.equal((await send({})).text, "for ''")
})

t.test('hints are relayed, and headers that HTTP/2 forbids do no harm on a miss or a hit', async (t) => {
  const script = [
    'HTTP/1.1 103 Early Hints\r\nLink: </a>\r\nKeep-Alive: x\r\n',
    'HTTP/1.1 200 OK\r\nCache-Control: max-age=60\r\nConnection: close\r\nHTTP2-Settings: x',
    'ETag: "a"\r\nETag: "b"\r\nContent-Language: en\r\nContent-Language: fr',
    'Transfer-Encoding: chunked\r\n\r\n2\r\nok\r\n0\r\n\r\n',
  ].join('\r\n')
  const { send } = await connect(t, await startRawUpstream(t, script), {})
  const [miss, hit] = [await send({}), await send({})]
  t.has(miss.interim, [{ ':status': 103, link: '</a>' }])
  t.match(hit.headers['cache-status'], '; hit')
  for (const response of [miss, hit]) {
    t.has(response, { text: 'ok', headers: { etag: '"a"', 'content-language': 'en, fr' } })
  }
})

t.test('a failure during an upload is a 502', async (t) => {
  const { session } = await connect(t, await startRawUpstream(t, ''))
  const stream = session.request({ ':method': 'POST' })
  stream.write('part')
  t.has(await once(stream, 'response'), [{ ':status': 502 }])
  stream.close()
})

t.test('a cancelled stream ends the upstream request', async (t) => {
  const arrived = barrier()
  const { session } = await connect(t, (await startUpstream(t, (_, response) => arrived.open(response))).url)
  const stream = session.request({})
  const closed = once(await arrived, 'close')
  stream.close(http2.constants.NGHTTP2_CANCEL)
  await t.resolves(closed)
})

t.test('the upstream may repeat any header that Node knows', async (t) => {
  const names = Object.entries(http2.constants)
    .filter(
      ([key, name]) => key.startsWith('HTTP2_HEADER_') && !/^(:|content-length|transfer-encoding)/.test(name),
    )
    .map(([, name]) => name)
  const lines = names.map((name) => `${name}: a\r\n${name}: b\r\n`).join('')
  const { send } = await connect(
    t,
    await startRawUpstream(t, `HTTP/1.1 200 OK\r\n${lines}Content-Length: 2\r\n\r\nok`),
  )
  t.equal((await send({})).text, 'ok')
})
