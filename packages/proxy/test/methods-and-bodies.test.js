import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'
import { PassThrough, Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { gzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import t from 'tap'
import { barrier, CLIENTS, echo, startProxy, startUpstream } from './support/servers.js'

const ALL_BYTES = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))

t.test('every method that Node routes is forwarded with its body, however that is framed', async (t) => {
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { upstream: upstream.url }, { cache: {} })
  for (const method of http.METHODS.filter((name) => name !== 'CONNECT' && name !== 'HEAD')) {
    for (const headers of [{ 'content-length': '256' }, { 'transfer-encoding': 'chunked' }]) {
      const seen = (await proxy.send('/x', { method, headers, body: ALL_BYTES })).json()
      t.same([seen.method, seen.body], [method, ALL_BYTES.toString('latin1')], method)
    }
    t.has((await proxy.send('/x', { method })).json(), { method, body: '' }, `${method} with no body`)
  }
})

t.test('HEAD keeps the length of the body that it does not have', async (t) => {
  const upstream = await startUpstream(t, (_, response) => response.setHeader('content-length', 1234).end())
  const proxy = await startProxy(t, { upstream: upstream.url })
  const response = await proxy.send('/x', { method: 'HEAD' })
  t.equal(upstream.requests[0].method, 'HEAD')
  t.has(response, { status: 200, text: '', headers: { 'content-length': '1234' } })
})

t.test('no Content-Type is parsed, checked or changed', async (t) => {
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { upstream: upstream.url })
  const body = '{ "__proto__" : not json'
  for (const type of [
    'application/json',
    'text/plain; charset=x',
    'multipart/form-data',
    'no slash',
    ';',
    '',
  ]) {
    const seen = (await proxy.send('/', { method: 'POST', headers: { 'content-type': type }, body })).json()
    t.same([seen.headers['content-type'], seen.body], [type, body], `'${type}'`)
  }
})

t.test('a compressed body stays compressed beside @fastify/compress', async (t) => {
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { upstream: upstream.url }, { before: (app) => app.register(compress) })
  const body = gzipSync('hello')
  const response = await proxy.send('/', { method: 'PUT', headers: { 'content-encoding': 'gzip' }, body })
  t.equal(response.json().body, body.toString('latin1'))
})

t.test("the stream that an app's preParsing hook returns is the one forwarded", async (t) => {
  const upstream = await startUpstream(t)
  const before = (app) =>
    app.addHook('preParsing', async (_request, _reply, payload) =>
      Readable.from([...(await payload.toArray()), Buffer.from(' and more')]),
    )
  const proxy = await startProxy(t, { upstream: upstream.url }, { before })
  t.equal((await proxy.send('/', { method: 'POST', body: 'some' })).json().body, 'some and more')
})

t.test('so is that of a hook which a plugin appends to the route', async (t) => {
  const upstream = await startUpstream(t)
  const shout = async (_request, _reply, payload) => payload.map((chunk) => String(chunk).toUpperCase())
  const before = (app) =>
    app.addHook('onRoute', (route) => {
      route.preParsing = [route.preParsing ?? [], shout].flat()
    })
  const proxy = await startProxy(t, { upstream: upstream.url }, { before })
  t.equal((await proxy.send('/', { method: 'POST', body: 'some' })).json().body, 'SOME')
})

for (const [client, replyFrom] of Object.entries(CLIENTS)) {
  t.test(`${client}: QUERY keeps its body and its length, also when the body was read ahead`, async (t) => {
    const upstream = await startUpstream(t, echo, client)
    for (const setUp of [{}, { cache: {} }]) {
      const { app } = await startProxy(t, { upstream: upstream.url, replyFrom }, setUp)
      const headers = { 'content-type': 'application/sql' }
      for (const body of ['select 1', 'x'.repeat(100_000)]) {
        const seen = (await app.inject({ method: 'QUERY', url: '/', headers, body })).json()
        t.has(seen, { method: 'QUERY', body, headers: { ...headers, 'content-length': `${body.length}` } })
      }
    }
  })
}

t.test('a body far over bodyLimit arrives whole, and starts to before it has ended', async (t) => {
  const started = barrier()
  const upstream = await startUpstream(t, async (request, response) => {
    const hash = createHash('sha256')
    for await (const chunk of request) started.open(hash.update(chunk))
    response.end(hash.digest('hex'))
  })
  const proxy = await startProxy(t, { upstream: upstream.url }, { fastify: { bodyLimit: 10 } })
  const chunk = randomBytes(1 << 20)
  const hash = createHash('sha256')
  const request = http.request(proxy.url, { method: 'POST', agent: false })
  const responded = once(request, 'response')
  await pipeline(async function* () {
    for (let count = 0; count < 16; count++) {
      hash.update(chunk)
      yield chunk
      await started
    }
  }, request)
  const [response] = await responded
  t.equal((await response.toArray()).join(''), hash.digest('hex'))
})

t.test('an answer that comes before the end of the body reaches the client', async (t) => {
  const upstream = await startUpstream(t, (_, response) => response.writeHead(413).end('too large'))
  const proxy = await startProxy(t, { upstream: upstream.url })
  const request = http.request(proxy.url, { method: 'POST', agent: false }).on('error', () => {})
  request.write('the first part')
  const [response] = await once(request, 'response')
  t.same([response.statusCode, (await response.toArray()).join('')], [413, 'too large'])
})

t.test('Expect: 100-continue is answered once and not passed on', async (t) => {
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { upstream: upstream.url })
  const request = http.request(proxy.url, {
    method: 'PUT',
    agent: false,
    headers: { expect: '100-continue' },
  })
  let continues = 0
  request.on('continue', () => request.end(`body ${++continues}`))
  const [response] = await once(request, 'response')
  const seen = JSON.parse((await response.toArray()).join(''))
  t.same([seen.body, seen.headers.expect, continues], ['body 1', undefined, 1])
})

t.test('a transfer coding that Node has not undone is refused', async (t) => {
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { upstream: upstream.url })
  const headers = { 'transfer-encoding': 'gzip, chunked' }
  const response = await proxy.send('/', { method: 'POST', headers, body: gzipSync('x') })
  t.same([response.status, response.json().code], [501, 'FST_MODCACHE_PROXY_NOT_IMPLEMENTED'])
  t.equal(upstream.requests.length, 0)
})

t.test('Max-Forwards counts down on OPTIONS and TRACE, and stops them at 0', async (t) => {
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { upstream: upstream.url })
  const send = (method, hops) => proxy.send('/', { method, headers: { 'max-forwards': hops } })
  t.equal((await send('OPTIONS', 0)).status, 204)
  t.equal((await send('TRACE', 0)).status, 501)
  t.equal(upstream.requests.length, 0)
  t.equal((await send('TRACE', 3)).json().headers['max-forwards'], '2')
  t.equal((await send('GET', 0)).json().headers['max-forwards'], '0')
})

t.test('inject can send a string or a stream', async (t) => {
  const upstream = await startUpstream(t)
  const { app } = await startProxy(t, { upstream: upstream.url })
  for (const payload of ['text', new PassThrough().end('text')]) {
    t.equal((await app.inject({ method: 'POST', url: '/', payload })).json().body, 'text')
  }
  t.equal((await app.inject({ method: 'DELETE', url: '/' })).json().body, '')
})
