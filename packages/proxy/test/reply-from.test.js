/** reply-from's part: on the proxy's routes, and on routes of the app's own. */

import { once } from 'node:events'
import http from 'node:http'
import { PassThrough } from 'node:stream'
import { json } from 'node:stream/consumers'
import replyFrom from '@fastify/reply-from'
import t from 'tap'
import { Dispatcher } from 'undici'
import { UpstreamDispatcher } from '../dist/dispatcher/dispatcher.js'
import { readOptions } from '../dist/options.js'
import { barrier, closeOf, refusingUpstream, startProxy, startUpstream } from './support/servers.js'

t.test(
  'reply-from is given the path, the headers and the body, and hands them to the dispatcher',
  async (t) => {
    const requests = t.capture(UpstreamDispatcher.prototype, 'request', UpstreamDispatcher.prototype.request)
    const upstream = await startUpstream(t)
    const proxy = await startProxy(t, { prefix: '/api', upstream: upstream.url })
    const seen = (
      await proxy.send('/api/a%20b?c=1', { method: 'PUT', headers: { 'x-a': '1' }, body: 'data' })
    ).json()
    t.has(seen, { url: '/a%20b?c=1', body: 'data' })
    const [{ origin, method, path, headers, body }] = requests()[0].args
    t.same(
      [origin, method, path, headers['x-a'], body.readableEnded],
      [upstream.url, 'PUT', '/a%20b?c=1', '1', true],
    )
  },
)

t.test('request.body is undefined in the hooks after it, too', async (t) => {
  const before = (app) =>
    app.addHook('onSend', async ({ body }, reply) => void reply.header('x-body', typeof body))
  const proxy = await startProxy(t, { upstream: (await startUpstream(t)).url }, { before })
  t.equal((await proxy.send('/', { method: 'POST', body: 'data' })).headers['x-body'], 'undefined')
})

t.test('the dispatcher works without Fastify, and with an interceptor of undici', async (t) => {
  const [down, up] = [await refusingUpstream(t), await startUpstream(t)]
  const dispatcher = new UpstreamDispatcher(readOptions({ upstream: [down.url, `${up.url}/base`] }), console)
  t.teardown(() => dispatcher.destroy())
  t.type(dispatcher, Dispatcher)
  const marking = (dispatch) => (options, handler) =>
    dispatch({ ...options, headers: { 'x-mark': '1' } }, handler)
  const body = new PassThrough()
  const seen = json(body)
  await dispatcher.compose(marking).stream({ method: 'GET', path: '/{a}?b' }, () => body)
  t.has(await seen, { url: '/base/{a}?b', headers: { 'x-mark': '1' } })
})

t.test('the answer to a write whose client has left still says what to invalidate', async (t) => {
  const arrived = barrier()
  const upstream = await startUpstream(t, ({ method }, response) =>
    method === 'GET' ? response.setHeader('cache-control', 'max-age=60').end() : arrived.open(response),
  )
  const answered = barrier()
  const before = (app) =>
    app.addHook('onSend', async ({ method, raw }) => void (method === 'POST' && answered.open(raw.aborted)))
  const proxy = await startProxy(t, { upstream: upstream.url }, { cache: {}, before })
  await proxy.send('/item')
  const left = once(proxy.app.server, 'connection').then(([socket]) => closeOf(socket))
  const request = http.request(`${proxy.url}/items`, { method: 'POST', agent: false }).on('error', () => {})
  request.end()
  const response = await arrived
  request.destroy()
  await left
  response.writeHead(201, { location: '/item' }).end()
  t.ok(await answered, 'hooks see that the client has left')
  t.match((await proxy.send('/item')).headers['cache-status'], 'fwd=uri-miss')
})

for (const [whose, path] of [
  ["the proxy's", '/api/page'],
  ["an app's own", '/page'],
]) {
  /** The upstream answers once `count` requests have passed the app's hooks. */
  async function start(t, count, page) {
    const [allIn, called, mayAnswer] = [barrier(), barrier(), barrier()]
    const upstream = await startUpstream(t, async ({ headers }, response) => {
      called.open()
      await mayAnswer
      const status = headers['if-none-match'] === '"v1"' ? 304 : 200
      response.writeHead(status, { 'cache-control': 'max-age=60', etag: '"v1"' }).end(page)
    })
    let arrivals = 0
    const before = (app) => app.addHook('preHandler', async () => void (++arrivals === count && allIn.open()))
    async function after(app) {
      await app.register(replyFrom, { base: upstream.url, destroyAgent: true })
      app.get('/page', (_, reply) => reply.from())
    }
    const proxy = await startProxy(
      t,
      { prefix: '/api', upstream: upstream.url },
      { cache: {}, before, after },
    )
    return { proxy, upstream, allIn, called, mayAnswer }
  }

  for (const page of ['small', 'x'.repeat(500_000)]) {
    t.test(`${whose} route is collapsed, stored and revalidated (${page.length} bytes)`, async (t) => {
      const { proxy, upstream, allIn, mayAnswer } = await start(t, 10, page)
      allIn.then(mayAnswer.open)
      const responses = await Promise.all(Array.from({ length: 10 }, () => proxy.send(path)))
      const hit = await proxy.send(path)
      t.match(hit.headers['cache-status'], '; hit')
      t.equal(upstream.requests.length, 1)
      await proxy.app.modCache.purge({ url: path }, { soft: true })
      const revalidated = await proxy.send(path)
      t.match(revalidated.headers['cache-status'], 'fwd-status=304')
      t.ok([...responses, hit, revalidated].every((response) => response.text === page))
    })
  }

  t.test(`${whose} route serves the others when the first client leaves`, async (t) => {
    const { proxy, upstream, allIn, called, mayAnswer } = await start(t, 2, 'page')
    const left = once(proxy.app.server, 'connection').then(([socket]) => closeOf(socket))
    const first = http.get(proxy.url + path, { agent: false }).on('error', () => {})
    await called
    const second = proxy.send(path)
    await allIn
    first.destroy()
    await left
    mayAnswer.open()
    t.same([(await second).text, upstream.requests.length], ['page', 1])
  })
}
