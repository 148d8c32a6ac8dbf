import http from 'node:http'
import t from 'tap'
import { barrier, sendRaw, startProxy, startRawUpstream, startUpstream } from './support/servers.js'

const LINKS = ['</a.css>; rel=preload; as=style, </b,c.js>; rel="preload x"', '</d.js>; rel=modulepreload']
const FINAL = 'HTTP/1.1 200 OK\r\nCache-Control: max-age=60\r\nContent-Length: 2\r\n\r\nok'
const SCRIPT = [
  'HTTP/1.1 102 Processing\r\n\r\n',
  `HTTP/1.1 103 Early Hints\r\nLink: ${LINKS[0]}\r\nLink: ${LINKS[1]}\r\nConnection: x-hop\r\nX-Hop: 1\r\n\r\n`,
  'HTTP/1.1 199 New\r\nX-Note: n\r\n\r\n',
  FINAL,
].join('')

t.test('1xx responses are relayed in order, and never stored', async (t) => {
  const proxy = await startProxy(t, { upstream: await startRawUpstream(t, SCRIPT) }, { cache: {} })
  const miss = await proxy.send('/')
  t.strictSame(
    miss.interim.map(({ statusCode, rawHeaders }) => [statusCode, ...rawHeaders]),
    [[102], [103, 'link', LINKS[0], 'link', LINKS[1]], [199, 'x-note', 'n']],
  )
  const hit = await proxy.send('/')
  t.match(hit.headers['cache-status'], '; hit')
  t.strictSame([hit.interim, hit.text, hit.headers.link, miss.headers.link], [[], 'ok', undefined, undefined])
})

t.test('hints arrive while the upstream is still working', async (t) => {
  const hinted = barrier()
  const upstream = await startUpstream(t, (_, response) => {
    response.writeEarlyHints({ link: LINKS[1] })
    hinted.then(() => response.end())
  })
  const proxy = await startProxy(t, { upstream: upstream.url }, { cache: {} })
  const response = await new Promise((resolve) =>
    http.get(proxy.url, { agent: false }, resolve).on('information', hinted.open),
  )
  t.equal(response.resume().statusCode, 200)
})

t.test('an HTTP/1.0 client and inject get only the final response', async (t) => {
  const proxy = await startProxy(t, { upstream: await startRawUpstream(t, SCRIPT) })
  t.match(await sendRaw(proxy.url, 'GET / HTTP/1.0\r\n\r\n'), /^HTTP\/1.1 200 OK\r\n.*\r\n\r\nok$/s)
  t.has(await proxy.app.inject('/'), { statusCode: 200, body: 'ok' })
})

t.test("a pipelined request's hints do not land in the response before it", async (t) => {
  const second = barrier()
  const upstream = await startUpstream(t, ({ url }, response) => {
    response.setHeader('content-length', 4)
    if (url === '/first') response.write('ab', () => second.then(() => response.end('cd')))
    else response.writeEarlyHints({ link: LINKS[1] }, () => response.end('efgh'))
  })
  const before = (app) => app.addHook('onSend', async ({ url }) => void (url === '/second' && second.open()))
  const proxy = await startProxy(t, { upstream: upstream.url }, { before })
  const requests =
    'GET /first HTTP/1.1\r\nHost: a\r\n\r\nGET /second HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n'
  t.match(await sendRaw(proxy.url, requests), /^HTTP\/1.1 200 .*\r\n\r\nabcdHTTP\/1.1 200 .*efgh$/s)
})

t.test('at most 100 are relayed', async (t) => {
  const upstream = await startRawUpstream(t, 'HTTP/1.1 102 Processing\r\n\r\n'.repeat(150) + FINAL)
  const response = await (await startProxy(t, { upstream })).send('/')
  t.same([response.interim.length, response.text], [100, 'ok'])
})
