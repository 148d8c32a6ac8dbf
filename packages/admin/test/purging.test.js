import { registerProvider } from '@modcache/core/provider'
import cacheProxy from '@modcache/proxy'
import Fastify from 'fastify'
import t from 'tap'
import { BEARER, flakyProvider, listen, startApp } from './support/app.js'

const PATHS = ['/', '/products/1', '/products/2', '/products/3', '/pages/a', '/pages/a?b=c']

/** Fills the cache, purges, and gives the paths that then miss. */
async function purgedBy({ isHit }, act, paths = PATHS, headers = {}) {
  for (const path of paths) await isHit(path, headers)
  const { status, text } = await act()
  const gone = []
  for (const path of paths) if (!(await isHit(path, headers))) gone.push(path)
  return { status, gone, text }
}

t.test('POST /purge takes each kind of target', async (t) => {
  const client = await startApp(t)
  for (const [order, gone] of [
    [{ url: '/pages/a' }, ['/pages/a']],
    [{ url: `${client.base}/pages/a?b=c` }, ['/pages/a?b=c']],
    [{ url: 'http://other.example/pages/a' }, []],
    [{ path: '/pages/a' }, ['/pages/a', '/pages/a?b=c']],
    [{ path: '/pages' }, []],
    [{ prefix: '/pages/' }, ['/pages/a', '/pages/a?b=c']],
    [{ group: 'product-1', soft: false }, ['/products/1']],
    [{ groups: ['product-1', 'product-3'] }, ['/products/1', '/products/3']],
    [{ all: true }, PATHS],
  ]) {
    const result = await purgedBy(client, () => client.purge(order))
    t.strictSame([result.status, result.gone], [200, gone], JSON.stringify(order))
  }
})

t.test('a soft purge leaves entries, stale', async (t) => {
  const { isHit, purge, admin } = await startApp(t)
  for (const order of [{ url: '/products/1' }, { all: true }]) {
    await isHit('/products/1')
    t.strictSame((await purge({ ...order, soft: true })).json, { purged: order, soft: true })
    t.match((await admin('/entries')).json, [{ isFresh: false }])
  }
})

t.test('a wrong order is refused with its cause, and purges nothing', async (t) => {
  const client = await startApp(t)
  const raw = (body) =>
    client.send('/_cache/purge', {
      method: 'POST',
      headers: { ...BEARER, 'content-type': 'application/json' },
      body,
    })
  for (const [body, message] of [
    ...['{}', 'null', '[]', '"all"', '{"all":false}', '{"all":"yes"}', '{"urls":["/"]}'].map((each) => [
      each,
      'exactly one of',
    ]),
    ['{"all":true,"url":"/"}', 'exactly one of'],
    ['{"url":"/","soft":1}', 'exactly one of'],
    ['{"url":"products/1"}', "starts with '/'"],
    ['{"prefix":""}', 'prefix must be'],
    ['{"group":7}', 'group must be'],
    ['{"groups":"products"}', 'group'],
    ['{"groups":["products",7]}', 'group must be'],
    ['{"url"', 'JSON'],
    ['', 'empty'],
  ]) {
    const { status, gone, text } = await purgedBy(client, () => raw(body))
    t.same([status, gone], [400, []], body)
    t.match(text, message)
  }
})

t.test('a purge that a provider fails is not a success', async (t) => {
  const provider = flakyProvider()
  const before = (app) => registerProvider(app, 'flaky', provider)
  const { purge, send } = await startApp(t, { before, admin: { purgeMethod: true } })
  provider.isDown = true
  const failed = { status: 503, json: { message: "'flaky' did not complete the purge" } }
  t.match(await purge({ all: true }), failed)
  t.match(await send('/', { method: 'PURGE', headers: BEARER }), failed)
})

const methods = []
const cacheable = async ({ method, url }, reply) => {
  methods.push(method)
  const id = /^\/products\/(\d+)/.exec(url)?.[1]
  reply.header('cache-control', 'max-age=300').header('cache-groups', id ? `"/books/${id}"` : '"pages"')
  return url
}

const SERVICES = {
  'GET routes': (app) => app.get('/*', cacheable),
  'a route for all methods': (app) => {
    app.addHttpMethod('PURGE')
    app.all('/*', cacheable)
  },
  'a proxy': async (app, t) => {
    const upstream = Fastify({ forceCloseConnections: true }).addHttpMethod('PURGE').all('/*', cacheable)
    await app.register(cacheProxy, { upstream: await listen(t, upstream) })
  },
}

for (const [name, declare] of Object.entries(SERVICES)) {
  for (const position of ['before', 'routes']) {
    t.test(
      `PURGE beside ${name}, declared ${position === 'before' ? 'before' : 'after'} the plugin`,
      async (t) => {
        const options = {
          admin: { purgeMethod: true },
          routes: () => {},
          [position]: (app) => declare(app, t),
        }
        const client = await startApp(t, options)
        for (const [path, headers, status, gone] of [
          ['/products/1', {}, 200, ['/products/1']],
          ['/pages/a?b=c', { 'x-purge-method': 'default' }, 200, ['/pages/a?b=c']],
          ['/pages/.*', { 'x-purge-method': 'regex' }, 200, ['/pages/a', '/pages/a?b=c']],
          ['/.*', { 'x-purge-method': 'regex' }, 200, PATHS],
          ['/', { xkey: '/books/1 /books/3' }, 200, ['/products/1', '/products/3']],
          ['/', { 'surrogate-key': '/books/1, /books/2' }, 200, ['/products/1', '/products/2']],
          ['/pages/.*', { 'x-purge-method': 'exact' }, 200, []],
          ['/(pages|products)/.*', { 'x-purge-method': 'regex' }, 400, []],
          ['/products/[12]', { 'x-purge-method': 'regex' }, 400, []],
          ['/', { 'x-purge-method': 'tags' }, 400, []],
          ['/', { xkey: ' , ' }, 400, []],
          ['/', { host: 'other.example' }, 200, []],
          ['/', { authorization: 'Bearer wrong' }, 401, []],
        ]) {
          const act = () => client.send(path, { method: 'PURGE', headers: { ...BEARER, ...headers } })
          const result = await purgedBy(client, act)
          t.strictSame([result.status, result.gone], [status, gone], `${path} ${JSON.stringify(headers)}`)
        }
        t.notOk(methods.includes('PURGE'), 'no PURGE reached a handler')
      },
    )
  }
}

t.test('a PURGE over plain HTTP also purges the HTTPS site, in any spelling', async (t) => {
  const client = await startApp(t, { server: { trustProxy: true }, admin: { purgeMethod: true } })
  const visitor = { host: 'blog.example', 'x-forwarded-proto': 'https' }
  const path = '/pages/c%61f%c3%a9'
  const act = () => client.send(path, { method: 'PURGE', headers: { ...BEARER, host: 'blog.example' } })
  t.strictSame((await purgedBy(client, act, ['/pages/caf%C3%A9', '/'], visitor)).gone, ['/pages/caf%C3%A9'])
})

t.test("API Platform's tags, in either header, purge the responses that carried them", async (t) => {
  for (const [header, glue] of [
    ['xkey', ' '],
    ['surrogate-key', ', '],
  ]) {
    const routes = (app) =>
      app.get('/*', ({ url }, reply) => {
        const tags = url === '/books' ? ['/books', '/books/1', '/books/2'] : [url]
        reply.headers({ 'cache-control': 's-maxage=300', [header]: tags.join(glue) }).send(url)
      })
    const client = await startApp(t, {
      core: { groupHeaders: [header] },
      admin: { purgeMethod: true },
      routes,
    })
    const headers = { ...BEARER, host: 'cache', [header]: ['/books/1', '/authors/7'].join(glue) }
    const act = () => client.send('/', { method: 'PURGE', headers })
    t.strictSame((await purgedBy(client, act, ['/books', '/books/1', '/books/2'])).gone, [
      '/books',
      '/books/1',
    ])
  }
})

t.test('PURGE is off by default, and Node refuses BAN', async (t) => {
  const client = await startApp(t)
  for (const [method, status] of [
    ['PURGE', 404],
    ['BAN', 400],
  ]) {
    const result = await purgedBy(client, () => client.send('/', { method, headers: BEARER }))
    t.strictSame([result.status, result.gone], [status, []])
  }
})
