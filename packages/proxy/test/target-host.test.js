import { once } from 'node:events'
import http2 from 'node:http2'
import t from 'tap'
import { startProxy, startUpstream } from './support/servers.js'

const cacheable = ({ headers }, response) =>
  response.setHeader('cache-control', 'max-age=60').end(`${headers.host} ${headers['x-forwarded-host']}`)

/** Each gives a function that asks for a path of `target`, with `host` as its Host header. */
const PROTOCOLS = {
  'an absolute target': (_, proxy) => (path, target, host, method) =>
    proxy.send(host ? `http://${target}${path}` : path, { method, headers: { host: host ?? target } }),
  ':authority':
    (t, proxy) =>
    async (path, target, host, method = 'GET') => {
      const session = http2.connect(proxy.url)
      t.teardown(() => session.destroy())
      const sent = { ':method': method, ':path': path, ':authority': target, ...(host && { host }) }
      const stream = session.request(sent, { endStream: true })
      const [headers] = await once(stream, 'response')
      const text = (await stream.toArray()).join('')
      session.close()
      return { status: headers[':status'], headers, text }
    },
}

for (const [form, connect] of Object.entries(PROTOCOLS)) {
  const fastify = { http2: form === ':authority' }

  for (const cache of [undefined, {}, { quickHandler: true }]) {
    t.test(`${form} counts, and not Host (cache: ${JSON.stringify(cache)})`, async (t) => {
      const upstream = await startUpstream(t, cacheable)
      const seen = new Set()
      const before = (app) => app.addHook('onRequest', async ({ host }) => void seen.add(host))
      const proxy = await startProxy(
        t,
        { upstream: upstream.url, preserveHost: true },
        { fastify, cache, before },
      )
      const ask = connect(t, proxy)
      for (let n = 0; n < 3; n++) t.equal((await ask('/', 'a.test', 'b.test')).text, 'a.test a.test')
      t.same([...seen], ['a.test'], "for the app's hooks too")
      for (let n = 0; n < 3; n++) t.equal((await ask('/', 'b.test')).text, 'b.test b.test')
      t.equal((await ask('/', 'a.test', 'b.test')).text, 'a.test a.test')
    })
  }

  t.test(`a write invalidates the host of ${form}`, async (t) => {
    const upstream = await startUpstream(t, cacheable)
    const ask = connect(t, await startProxy(t, { upstream: upstream.url }, { fastify, cache: {} }))
    for (const host of ['a.test', 'b.test']) await ask('/', host)
    await ask('/', 'a.test', 'b.test', 'POST')
    t.match((await ask('/', 'a.test')).headers['cache-status'], 'fwd=uri-miss')
    t.match((await ask('/', 'b.test')).headers['cache-status'], '; hit')
  })

  t.test(`a handler sees the host of ${form}, and never one that its constraint excludes`, async (t) => {
    const after = (app) => {
      app.get('/own', async ({ host, headers, raw }) => [
        host,
        headers.host,
        raw.rawHeaders.includes('b.test'),
      ])
      app.get('/only-b', { constraints: { host: 'b.test' } }, async () => 'b')
    }
    const { url } = await startUpstream(t)
    const ask = connect(
      t,
      await startProxy(t, { prefix: '/api', upstream: url }, { fastify, cache: {}, after }),
    )
    t.same(JSON.parse((await ask('/own', 'a.test', 'b.test')).text), ['a.test', 'a.test', false])
    t.equal((await ask('/only-b', 'a.test', 'b.test')).status, 421)
    t.equal((await ask('/only-b', 'b.test', 'b.test')).text, 'b')
  })
}
