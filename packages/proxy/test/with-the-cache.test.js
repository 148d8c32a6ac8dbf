import { once } from 'node:events'
import { IncomingMessage } from 'node:http'
import net from 'node:net'
import t from 'tap'
import { barrier, CLIENTS, closeOf, startProxy, startUpstream } from './support/servers.js'

const isHit = (response) => /; hit/.test(response.headers['cache-status'])

t.test('a hit equals the miss, over a socket and under inject', async (t) => {
  const upstream = await startUpstream(t, (_, response) =>
    response.setHeader('cache-control', 'max-age=60').end('ok'),
  )
  const proxy = await startProxy(t, { upstream: upstream.url }, { cache: {} })
  const comparable = ({ headers: { age, date, 'cache-status': status, ...rest } }) => rest
  for (const send of [() => proxy.send('/'), () => proxy.app.inject('/')]) {
    const [miss, hit] = [await send(), await send()]
    t.same([isHit(miss), isHit(hit)], [false, true])
    t.strictSame(comparable(hit), comparable(miss))
  }
})

t.test("the cache's validators reach the upstream, and its 304 does not reach the client", async (t) => {
  const upstream = await startUpstream(t, ({ headers }, response) => {
    const status = headers['if-none-match'] === '"v1"' ? 304 : 200
    response.writeHead(status, { etag: '"v1"', 'cache-control': 'no-cache', 'content-length': 4 }).end('body')
  })
  const proxy = await startProxy(t, { upstream: upstream.url }, { cache: {} })
  await proxy.send('/')
  const response = await proxy.send('/')
  t.has(response, { status: 200, text: 'body' })
  t.match(response.headers['cache-status'], 'fwd-status=304')
})

t.test("a background refresh is the client's request once more", async (t) => {
  const refreshed = barrier()
  let version = 0
  const upstream = await startUpstream(t, (_, response) => {
    const cacheControl = ++version === 1 ? 'max-age=10, stale-while-revalidate=600' : 'max-age=600'
    response.writeEarlyHints({ link: '</a>; rel=preload' })
    response
      .writeHead(200, { 'cache-control': cacheControl, age: 20, etag: `"${version}"` })
      .end(`v${version}`)
  })
  const before = (app) =>
    app.addHook('onResponse', async ({ raw }) => !(raw instanceof IncomingMessage) && refreshed.open())
  const proxy = await startProxy(t, { prefix: '/api', upstream: upstream.url }, { cache: {}, before })
  const send = () => proxy.send('/api/{a}?b', { headers: { host: 'shop.test' } })
  t.same([(await send()).text, (await send()).text], ['v1', 'v1'])
  await refreshed
  t.equal((await send()).text, 'v2')
  const [first, second, ...more] = upstream.requests.map(({ url, headers }) => ({ url, ...headers }))
  t.strictSame([second, more], [{ ...first, 'if-none-match': '"1"' }, []])
})

t.test('a stale entry covers a failure of the upstream', async (t) => {
  const upstream = await startUpstream(t, ({ headers: { fail } }, response) => {
    if (fail) response.destroy()
    else response.writeHead(200, { 'cache-control': 'max-age=10, stale-if-error=600', age: 20 }).end('old')
  })
  const proxy = await startProxy(t, { upstream: upstream.url }, { cache: {} })
  await proxy.send('/')
  t.has(await proxy.send('/', { headers: { fail: 'yes' } }), { status: 200, text: 'old' })
})

t.test('a response chosen by a header that the proxy altered is not shared', async (t) => {
  for (const [name, first, second] of [
    [
      'accept-language',
      { 'accept-language': 'fr', connection: 'accept-language' },
      { 'accept-language': 'fr' },
    ],
    ['accept-language', { accept_language: 'fr' }, {}],
    ['x-forwarded-for', {}, {}],
    ['x-real-ip', { 'x-real-ip': '203.0.113.7' }, { 'x-real-ip': '203.0.113.7' }],
  ]) {
    for (const quickHandler of [false, true]) {
      const upstream = await startUpstream(t, (_, response) =>
        response
          .writeHead(200, { 'cache-control': 'max-age=60', vary: `Accept, ${name.toUpperCase()}` })
          .end(),
      )
      const proxy = await startProxy(t, { upstream: upstream.url }, { cache: { quickHandler } })
      t.equal(
        (await proxy.send('/', { headers: first })).headers.vary,
        '*',
        Object.keys(first).join() || name,
      )
      t.notOk(isHit(await proxy.send('/', { headers: second })))
    }
  }
})

t.test('Vary on a header that the key already covers, or that nobody altered, is cached', async (t) => {
  const vary = 'X-Forwarded-Proto, X-Forwarded-Host, Accept-Language'
  const upstream = await startUpstream(t, (_, response) =>
    response.writeHead(200, { 'cache-control': 'max-age=60', vary }).end(),
  )
  const proxy = await startProxy(t, { upstream: upstream.url }, { cache: {} })
  await proxy.send('/', { headers: { 'accept-language': 'fr' } })
  t.ok(isHit(await proxy.send('/', { headers: { 'accept-language': 'fr' } })))
})

t.test('a mapped Location invalidates the URL that clients use', async (t) => {
  const upstream = await startUpstream(t, ({ method, headers }, response) => {
    if (method === 'GET') response.setHeader('cache-control', 'max-age=60').end()
    else response.writeHead(201, { location: `http://${headers.host}/base/item` }).end()
  })
  const proxy = await startProxy(t, { prefix: '/api', upstream: `${upstream.url}/base` }, { cache: {} })
  await proxy.send('/api/item')
  t.ok(isHit(await proxy.send('/api/item')))
  await proxy.send('/api/items', { method: 'MKCOL' })
  t.notOk(isHit(await proxy.send('/api/item')))
})

for (const quickHandler of [false, true]) {
  t.test(
    `a forwarding header that is dropped selects no variant (quickHandler: ${quickHandler})`,
    async (t) => {
      const upstream = await startUpstream(t, ({ headers }, response) =>
        response
          .writeHead(200, { 'cache-control': 'max-age=60', vary: 'X-Forwarded-User' })
          .end(headers['x-forwarded-user'] ?? 'nobody'),
      )
      const before = (app) =>
        app.addHook('onRequest', async ({ headers }) => {
          if (headers['x-login']) headers['x-forwarded-user'] = headers['x-login']
        })
      const proxy = await startProxy(
        t,
        { upstream: upstream.url },
        { cache: { quickHandler }, fastify: { trustProxy: '127.0.0.2' }, before },
      )
      for (const [user, init] of [
        ['ann', { headers: { 'x-forwarded-user': 'ann' }, localAddress: '127.0.0.2' }],
        ['bob', { headers: { 'x-login': 'bob' } }],
      ]) {
        for (const hit of [false, true]) {
          const response = await proxy.send('/', init)
          t.same([response.text, isHit(response)], [user, hit])
        }
        t.equal((await proxy.send('/', { headers: { 'x-forwarded-user': user } })).text, 'nobody')
      }
    },
  )
}

for (const [client, replyFrom] of Object.entries(CLIENTS)) {
  /** Resolves to the upstream's response, once the proxy has seen the client of that request leave. */
  async function leaveEarly(t) {
    const arrived = barrier()
    const upstream = await startUpstream(t, (_, response) => arrived.open(response), client)
    const proxy = await startProxy(t, { upstream: upstream.url, replyFrom, timeout: '1h' }, { cache: {} })
    // Core would take a listener that is added later for a handler that watches its connection.
    const left = once(proxy.app.server, 'connection').then(([peer]) => closeOf(peer))
    const socket = net.connect(new URL(proxy.url).port, '127.0.0.1')
    socket.write('GET / HTTP/1.1\r\nHost: a\r\n\r\n')
    const response = await arrived
    socket.destroy()
    await left
    return { proxy, upstream, response }
  }

  for (const [size, text] of [
    ['small', 'page'],
    ['large', 'x'.repeat(500_000)],
  ]) {
    t.test(`${client}: a ${size} storable response is stored though its client has left`, async (t) => {
      const { proxy, upstream, response } = await leaveEarly(t)
      response.writeHead(200, { 'cache-control': 'max-age=60', 'content-type': 'text/plain' }).end(text)
      for (let count = 0; count < 2; count++)
        t.ok((await proxy.send('/', { headers: { host: 'a' } })).text === text)
      t.equal(upstream.requests.length, 1)
    })
  }

  t.test(`${client}: one that proves unstorable is then ended at its headers`, async (t) => {
    const { response } = await leaveEarly(t)
    response.writeHead(200, { 'cache-control': 'no-store' }).write('part')
    await t.resolves(closeOf(response))
  })
}
