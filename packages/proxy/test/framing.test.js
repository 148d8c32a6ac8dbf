/** What the upstream's bytes must be for a response to count as one, and as whole. */

import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import net from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import tls from 'node:tls'
import { gzipSync } from 'node:zlib'
import t from 'tap'
import {
  CLIENTS,
  echo,
  HTTP1_CLIENTS,
  serve,
  startProxy,
  startRawUpstream,
  startScriptedUpstream,
} from './support/servers.js'
import { selfSigned } from './support/tls.js'

const head = (...lines) => ['HTTP/1.1 200 OK', 'Cache-Control: max-age=60', ...lines, '', ''].join('\r\n')
const chunk = (text) => `${text.length.toString(16)}\r\n${text}\r\n`

/** 'whole', or 'broken' if the client can tell that it has not got the response. */
const verdictOf = (sent) =>
  sent.then(
    ({ status }) => (status === 502 ? 'broken' : 'whole'),
    () => 'broken',
  )

const CUTS = {
  'chunked, with Connection: close': [
    head('Connection: close', 'Transfer-Encoding: chunked') + chunk('part'),
    (socket) => socket.end(),
  ],
  'short of its length, with Connection: close': [
    `${head('Connection: close', 'Content-Length: 9')}part`,
    (socket) => socket.end(),
  ],
  'chunked, then a reset': [
    head('Connection: close', 'Transfer-Encoding: chunked') + chunk('part'),
    (socket) => socket.resetAndDestroy(),
  ],
  'no length, then a reset': [`${head()}part`, (socket) => socket.resetAndDestroy()],
}

for (const [client, replyFrom] of Object.entries(HTTP1_CLIENTS)) {
  t.test(`${client}: a body that is cut short is neither passed as whole nor stored`, async (t) => {
    for (const [name, [text, cut]] of Object.entries(CUTS)) {
      let open
      const upstream = await startScriptedUpstream(t, (socket, line) => {
        socket.write(text)
        if (line === 'GET /at-once') cut(socket)
        open = socket
      })
      const proxy = await startProxy(t, { upstream: upstream.url, replyFrom }, { cache: {} })
      for (const _ of [0, 1]) {
        t.equal(await verdictOf(proxy.send('/at-once')), 'broken', `${name}, with the last bytes`)
        const [response] = await once(http.get(`${proxy.url}/later`, { agent: false }), 'response')
        cut(open)
        t.equal(await verdictOf(response.toArray()), 'broken', `${name}, after them`)
      }
      t.equal(upstream.lines.length, 4)
    }
  })

  t.test(`${client}: a body with no length that ends in an orderly close is whole`, async (t) => {
    for (const length of [0, 5, 900_000]) {
      const upstream = await startRawUpstream(t, head() + 'x'.repeat(length))
      const proxy = await startProxy(t, { upstream, replyFrom }, { cache: {} })
      const [miss, hit] = [await proxy.send('/'), await proxy.send('/')]
      t.same([miss.text.length, hit.text.length], [length, length])
      t.match(hit.headers['cache-status'], '; hit')
    }
  })

  t.test(`${client}: so is one that closes while its reader is behind`, async (t) => {
    // The reader's buffer fills with the last byte, or before it.
    for (const [length, framing] of [
      [65_536, []],
      [65_536, ['Connection: close', 'Content-Length: 65536']],
      [100_000, []],
    ]) {
      let open
      const upstream = await startScriptedUpstream(t, (socket) => {
        open = socket
        socket.write(head(...framing))
      })
      const before = (app) =>
        app.addHook('onSend', async () => {
          await once(open.end('x'.repeat(length)), 'finish')
          await sleep(50)
        })
      const proxy = await startProxy(t, { upstream: upstream.url, replyFrom }, { before })
      t.equal((await proxy.send('/')).text.length, length)
    }
  })

  t.test(`${client}: a transfer coding that has not been undone is a 502`, async (t) => {
    const gzipped = gzipSync('text').toString('latin1')
    const chunked = `${chunk(gzipped)}0\r\n\r\n`
    for (const [lines, body, status] of [
      [['gzip, chunked'], chunked, 502],
      [['GZIP', 'chunked'], chunked, 502],
      [['new,chunked'], chunked, 502],
      [['gzip'], gzipped, 502],
      [['x-compress'], gzipped, 502],
      [['Chunked'], chunked, 200],
      [['identity'], 'text', 200],
    ]) {
      const text = head(...lines.map((line) => `Transfer-Encoding: ${line}`)) + body
      const proxy = await startProxy(
        t,
        { upstream: await startRawUpstream(t, text), replyFrom },
        { cache: {} },
      )
      t.same(
        [(await proxy.send('/')).status, (await proxy.send('/')).status],
        [status, status],
        lines.join('|'),
      )
    }
  })
}

const pem = selfSigned('IP:127.0.0.1')

t.test(
  'over TLS too, a reset is told from a close',
  { skip: !pem && 'openssl is not installed' },
  async (t) => {
    const server = net.createServer((tcp) => {
      const socket = new tls.TLSSocket(tcp, { isServer: true, key: pem, cert: pem }).on('error', () => {})
      socket.once('data', (data) =>
        socket.write(`${head()}part`, () => (data.includes('/reset') ? tcp.resetAndDestroy() : socket.end())),
      )
    })
    const upstream = `https://127.0.0.1:${await serve(t, server)}`
    for (const replyFrom of [
      { undici: { connect: { ca: pem } } },
      { http: { requestOptions: { ca: pem } } },
    ]) {
      const proxy = await startProxy(t, { upstream, replyFrom })
      t.same(
        [await verdictOf(proxy.send('/reset')), await verdictOf(proxy.send('/close'))],
        ['broken', 'whole'],
      )
    }
  },
)

const hasIpv6 = await new Promise((resolve) => {
  const server = net.createServer().on('error', () => resolve(false))
  server.listen(0, '::1', () => server.close(() => resolve(true)))
})

for (const [client, replyFrom] of Object.entries(CLIENTS)) {
  const createServer = (handler) =>
    client === 'http2'
      ? http2.createServer({ maxSendHeaderBlockLength: 1 << 20 }, handler)
      : http.createServer(handler)

  t.test(`${client}: up to 64 KiB of response headers are passed on`, async (t) => {
    const server = createServer(({ url }, response) => {
      const [count, length] = url.slice(1).split('x').map(Number)
      for (let at = 0; at < count; at++) response.setHeader(`x-${at}`, 't'.repeat(length))
      response.end('ok')
    })
    const proxy = await startProxy(t, { upstream: `http://127.0.0.1:${await serve(t, server)}`, replyFrom })
    for (const [count, length] of [
      [1, 17 * 1024],
      [1, 63 * 1024],
      [900, 60],
    ]) {
      const { status, headers } = await proxy.send(`/${count}x${length}`, { maxHeaderSize: 1 << 20 })
      t.same([status, headers[`x-${count - 1}`]?.length], [200, length])
    }
    t.equal((await proxy.send('/5x14000', { maxHeaderSize: 1 << 20 })).status, 502)
  })

  t.test(`${client}: an upstream can be an IPv6 address`, { skip: !hasIpv6 && 'no IPv6' }, async (t) => {
    const server = createServer(echo)
    t.teardown(() => server.close())
    await once(server.listen(0, '::1'), 'listening')
    const host = `[::1]:${server.address().port}`
    const { headers } = (
      await (await startProxy(t, { upstream: `http://${host}`, replyFrom })).send('/')
    ).json()
    t.equal(headers.host ?? headers[':authority'], host)
  })
}
