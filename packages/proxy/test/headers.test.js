import t from 'tap'
import { isFastifyBefore, sendRaw, startProxy, startRawUpstream, startUpstream } from './support/servers.js'

const CLAIMS = {
  forwarded: 'host=claimed.test',
  'x-forwarded-for': '203.0.113.7',
  'x-forwarded-host': 'first.test, claimed.test',
  'x-forwarded-proto': 'https',
  'x-forwarded-port': '444',
  'x-forwarded-prefix': '/claimed',
  x_forwarded_host: 'claimed.test',
  'x-real-ip': '203.0.113.7',
  'x-original-url': '/claimed',
}

async function headersSeen(t, headers, { options, ...setUp } = {}) {
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { upstream: upstream.url, ...options }, setUp)
  const response = await proxy.send('/', { headers: { host: 'shop.test', ...headers } })
  const { connection, host, ...seen } = response.json().headers
  return { seen, connection, host: host === new URL(upstream.url).host ? 'upstream' : host }
}

const ADDED = {
  'x-forwarded-for': '127.0.0.1',
  'x-forwarded-host': 'shop.test',
  'x-forwarded-proto': 'http',
  via: '1.1 modcache',
}

t.test('hop-by-hop request headers are dropped, and the rest kept', async (t) => {
  const result = await headersSeen(t, {
    connection: ['close, X-One', 'x-two, host, via, x-forwarded-for'],
    'x-one': '1',
    'x-two': ['2', '3'],
    'keep-alive': 'timeout=5',
    te: 'trailers',
    upgrade: 'h2c',
    'http2-settings': 'AA',
    'proxy-authorization': 'Basic eA==',
    'proxy-connection': 'close',
    authorization: 'Bearer x',
    'x-kept': 'caf\xe9',
  })
  const seen = { authorization: 'Bearer x', 'x-kept': 'caf\xe9', ...ADDED }
  t.strictSame(result, { seen, connection: 'keep-alive', host: 'upstream' })
})

t.test("a client's Connection cannot remove a header that a hook set", async (t) => {
  const before = (app) =>
    app.addHook('onRequest', async (request) => {
      request.raw.headers['x-role'] = 'guest'
      request.headers = { 'x-tenant': 'a', 'x-forwarded-user': 'ann' }
    })
  const { seen } = await headersSeen(t, { connection: 'x-role, x-tenant', 'x-role': 'admin' }, { before })
  t.has(seen, { 'x-role': 'guest', 'x-tenant': 'a', 'x-forwarded-user': 'ann' })
})

t.test('the forwarding headers of a client that trustProxy does not cover are dropped', async (t) => {
  // An earlier Fastify reports any peer's X-Forwarded-Host and -Proto as the request's, once trustProxy is set.
  for (const trustProxy of isFastifyBefore('5.8.3') ? [false] : [false, '10.0.0.0/8', () => false]) {
    t.strictSame((await headersSeen(t, CLAIMS, { fastify: { trustProxy } })).seen, ADDED, String(trustProxy))
  }
})

t.test('those of a trusted proxy are passed on, with the host that Fastify reports', async (t) => {
  const fastify = { trustProxy: '127.0.0.1' }
  t.strictSame((await headersSeen(t, { ...CLAIMS, via: '1.0 edge' }, { fastify })).seen, {
    ...CLAIMS,
    'x-forwarded-for': '203.0.113.7, 127.0.0.1',
    'x-forwarded-host': 'claimed.test',
    via: '1.0 edge, 1.1 modcache',
  })
  t.equal((await headersSeen(t, { forwarded: 'for=a' }, { fastify })).seen.forwarded, 'for=a')
})

t.test('preserveHost sends the host in the one spelling that the cache key has', async (t) => {
  const options = { preserveHost: true }
  const { host, seen } = await headersSeen(t, { host: 'SHOP.test:080' }, { options })
  t.same([host, seen['x-forwarded-host']], ['shop.test', 'shop.test'])
  t.equal((await headersSeen(t, { host: '[::1]:8080' }, { options })).host, '[::1]:8080')
})

t.test('a malformed host is refused, and a missing one is not made up', async (t) => {
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { upstream: upstream.url, preserveHost: true })
  for (const host of ['a/b', 'a@b', 'a b', 'a:b', 'a,b']) {
    t.equal((await proxy.send('/', { headers: { host } })).status, 400, host)
  }
  t.match(await sendRaw(proxy.url, 'GET / HTTP/1.0\r\n\r\n'), /^HTTP\/1.1 200/)
  const { host, via, 'x-forwarded-host': forwardedHost } = upstream.requests[0].headers
  t.strictSame([host, via, forwardedHost], [new URL(upstream.url).host, '1.0 modcache', undefined])
})

t.test('hop-by-hop response headers are dropped, and repeated ones stay apart', async (t) => {
  const lines = [
    ...['HTTP/1.1 200 OK', 'Connection: close, X-One', 'Connection: x-two', 'X-One: 1', 'X-Two: 2'],
    ...[
      'Keep-Alive: timeout=77',
      'Proxy-Authenticate: Basic',
      'Upgrade: h2c',
      'Trailer: x-sum',
      'Via: 1.1 app',
    ],
    ...['Set-Cookie: a=1', 'Set-Cookie: b=2', 'Link: </a>', 'Link: </b>', 'X-Name: caf\xe9', 'Date: today'],
    'Content-Length: 2',
  ]
  const proxy = await startProxy(t, {
    upstream: await startRawUpstream(t, `${lines.join('\r\n')}\r\n\r\nok`),
  })
  t.strictSame(
    { ...(await proxy.send('/')).lines },
    {
      'set-cookie': ['a=1', 'b=2'],
      link: ['</a>', '</b>'],
      'x-name': ['caf\xe9'],
      date: ['today'],
      'content-length': ['2'],
      via: ['1.1 app, 1.1 modcache'],
      connection: ['close'],
    },
  )
})

t.test("the upstream's Vary is added to that of the app's hooks", async (t) => {
  const upstream = await startUpstream(t, (_, response) => response.setHeader('vary', 'Accept').end())
  const before = (app) => app.addHook('onRequest', async (_, reply) => void reply.header('vary', 'Origin'))
  const proxy = await startProxy(t, { upstream: upstream.url }, { before })
  t.equal((await proxy.send('/')).headers.vary, 'Origin, Accept')
})

t.test('a 304 with a Content-Length is no failure', async (t) => {
  const upstream = await startRawUpstream(t, 'HTTP/1.1 304 Not Modified\r\nContent-Length: 9\r\n\r\n')
  const proxy = await startProxy(t, { upstream })
  t.equal((await proxy.send('/')).status, 304)
})

t.test('a file name keeps its bytes, wherever Content-Length stands', async (t) => {
  // The low bytes of the first two characters are CR and LF.
  for (const name of [Buffer.from('不上x: é').toString('latin1'), '\xe9']) {
    const disposition = `attachment; filename="${name}"`
    const upstream = await startRawUpstream(
      t,
      `HTTP/1.1 200 OK\r\nConnection: close\r\nCache-Control: max-age=60\r\nContent-Length: 1\r\nContent-Disposition: ${disposition}\r\n\r\nx`,
    )
    for (const cache of [undefined, {}, { quickHandler: true }]) {
      const { send } = await startProxy(t, { upstream }, { cache })
      for (const method of ['GET', 'GET', 'GET', 'HEAD'])
        t.equal((await send('/', { method })).headers['content-disposition'], disposition)
    }
  }
})

t.test('a 204 loses its Content-Length', async (t) => {
  const upstream = await startRawUpstream(t, 'HTTP/1.1 204 No Content\r\nContent-Length: 5\r\n\r\n')
  const { status, headers } = await (await startProxy(t, { upstream })).send('/')
  t.same([status, headers['content-length']], [204, undefined])
})

t.test('an IPv4 client of an IPv6 listener is named in IPv4 form', async (t) => {
  const { app } = await startProxy(t, { upstream: (await startUpstream(t)).url })
  const response = await app.inject({ url: '/', remoteAddress: '::ffff:192.0.2.7' })
  t.equal(response.json().headers['x-forwarded-for'], '192.0.2.7')
})
