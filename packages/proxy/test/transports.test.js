import http from 'node:http'
import http2 from 'node:http2'
import net from 'node:net'
import t from 'tap'
import { Agent } from 'undici'
import { echo, serve, startProxy, startRawUpstream, startUpstream } from './support/servers.js'
import { selfSigned } from './support/tls.js'

const forAddress = selfSigned('IP:127.0.0.1')
const forName = selfSigned('DNS:shop.test')

/** For each of reply-from's clients, the options that make it trust `ca`. */
const CLIENTS = {
  undici: (ca) => ({ undici: { connect: { ca } } }),
  http: (ca) => ({ http: { requestOptions: { ca } } }),
  http2: (ca) => ({ http2: { sessionOptions: { ca } } }),
}

async function startTlsUpstream(t, pem) {
  const server = http2.createSecureServer({ key: pem, cert: pem, allowHTTP1: true }, echo)
  return `https://127.0.0.1:${await serve(t, server)}`
}

for (const [client, trusting] of Object.entries(CLIENTS)) {
  t.test(
    `${client}: certificates are verified`,
    { skip: !forName && 'openssl is not installed' },
    async (t) => {
      const statusWith = async (pem, replyFrom) => {
        const proxy = await startProxy(t, {
          upstream: await startTlsUpstream(t, pem),
          preserveHost: true,
          replyFrom,
        })
        return (await proxy.send('/', { headers: { host: 'shop.test' } })).status
      }
      t.equal(
        await statusWith(forAddress, client === 'undici' ? undefined : trusting()),
        502,
        'unknown issuer',
      )
      t.equal(await statusWith(forAddress, trusting(forAddress)), 200, 'trusted issuer')
      t.equal(await statusWith(forName, trusting(forName)), 502, "valid only for the client's Host")
    },
  )
}

for (const client of ['http', 'http2']) {
  t.test(`replyFrom.${client} forwards, times out, and refuses a body that it would lose`, async (t) => {
    const handler = (request, response) => request.url.endsWith('/silent') || echo(request, response)
    const port = await serve(t, { http, http2 }[client].createServer(handler))
    const options = { upstream: `http://127.0.0.1:${port}/base`, replyFrom: { [client]: {} } }
    const proxy = await startProxy(t, options)
    const init = { headers: { 'transfer-encoding': 'chunked' }, body: 'data' }
    for (const method of ['POST', 'OPTIONS']) {
      t.has((await proxy.send('/a\\b?c=%7e', { method, ...init })).json(), {
        url: '/base/a%5Cb?c=%7e',
        body: 'data',
      })
    }
    t.equal((await proxy.send('/', init)).status, 501)
    t.equal((await proxy.send('/%2e%2e/x')).status, 400)
    t.equal((await (await startProxy(t, { ...options, timeout: 0.05 })).send('/silent')).status, 504)
  })
}

t.test('an unrequested 100 Continue is a 502 with undici, and passed over with replyFrom.http', async (t) => {
  const upstream = await startRawUpstream(t, 'HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 204 No Content\r\n\r\n')
  t.equal((await (await startProxy(t, { upstream })).send('/')).status, 502)
  t.equal((await (await startProxy(t, { upstream, replyFrom: { http: {} } })).send('/')).status, 204)
})

t.test('replyFrom.undici sets the options of the pool', async (t) => {
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { upstream: upstream.url, replyFrom: { undici: { connections: 1 } } })
  await Promise.all([proxy.send('/a'), proxy.send('/b'), proxy.send('/c')])
  t.equal(new Set(upstream.requests.map(({ socket }) => socket)).size, 1)
})

t.test("a dispatcher of the app's is used, and outlives the proxy", async (t) => {
  const undici = new Agent()
  t.teardown(() => undici.destroy())
  let connections = 0
  undici.on('connect', () => connections++)
  const proxy = await startProxy(t, { upstream: (await startUpstream(t)).url, replyFrom: { undici } })
  t.equal((await proxy.send('/{a}')).json().url, '/{a}')
  await proxy.app.close()
  t.same([connections, undici.destroyed], [1, false])
})

t.test('replyFrom.undici.proxy reaches the upstream through a forward proxy', async (t) => {
  const upstream = await startUpstream(t)
  const { host, port } = new URL(upstream.url)
  const tunnels = []
  const forward = http.createServer().on('connect', ({ url }, socket) => {
    tunnels.push(url)
    socket.write('HTTP/1.1 200 OK\r\n\r\n')
    socket.pipe(net.connect(port, '127.0.0.1').on('error', () => {})).pipe(socket)
  })
  const undici = { proxy: `http://127.0.0.1:${await serve(t, forward)}` }
  const proxy = await startProxy(t, { upstream: upstream.url, replyFrom: { undici } })
  t.same([(await proxy.send('/a')).json().url, tunnels], ['/a', [host]])
})
