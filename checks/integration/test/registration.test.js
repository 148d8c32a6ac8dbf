import { once } from 'node:events'
import http2 from 'node:http2'
import { Readable } from 'node:stream'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import t from 'tap'
import {
  buildApp,
  collectLog,
  countingRoute,
  fakeClock,
  get,
  listen,
  statusOf,
  until,
} from './support/app.js'

const INVALID = 'FST_MODCACHE_INVALID_OPTION'
const UNKNOWN = 'FST_MODCACHE_UNKNOWN_OPTION'

const WRONG_OPTIONS = [
  [{ maxExpires: 5 }, UNKNOWN, /maxExpires .* Did you mean maxExpire\?/],
  [{ maxExpire: -1 }, INVALID, /maxExpire must be a number of seconds .* but is -1/],
  [{ maxExpire: '5 parsecs' }, INVALID, /maxExpire/],
  [{ lockMaxAge: '30d' }, INVALID, /lockMaxAge must be above 0 and at most 24 days/],
  [{ lastModifiedFactor: Number.NaN }, INVALID, /lastModifiedFactor/],
  [{ ignoreCacheControl: 'yes' }, INVALID, /one of false, true, 'request'/],
  [{ ignoreHeaders: 'set-cookie' }, INVALID, /ignoreHeaders must be an array/],
  [{ ignoreHeaders: ['a b'] }, INVALID, /ignoreHeaders\[0\] must be a header name/],
  [{ ignoreHeaders: ['Content-Encoding'] }, INVALID, /unreadable/],
  [{ enable: [{ provider: 'mem' }] }, INVALID, /enable\[0\]\.url must be a path/],
  [{ disable: ['private'] }, INVALID, /disable\[0\] must be a path that starts with '\/'/],
  [{ keyBaseUrl: 'https://a/b' }, INVALID, /keyBaseUrl/],
  [{ locations: [{ url: '/', enable: [] }] }, UNKNOWN, /locations\[0\]\.enable/],
  [{ virtualHosts: { 'http://a': {} } }, INVALID, /virtualHosts: each key/],
  [{ virtualHosts: { a: { lock: 'on' } } }, INVALID, /virtualHosts\['a'\]\.lock must be true or false/],
  [
    { virtualHosts: { a: { enable: [{ provider: 'disk', url: '/' }] } } },
    'FST_MODCACHE_UNKNOWN_PROVIDER',
    /'disk'.*one of: mem/,
  ],
]

for (const [options, code, message] of WRONG_OPTIONS) {
  t.test(`${JSON.stringify(options)} stops start-up`, async (t) => {
    await t.rejects(Fastify().register(modCache, options).register(cacheMem).ready(), { code, message })
  })
}

t.test('a wrong route option stops start-up and names the route', async (t) => {
  for (const [cache, code] of [
    [true, INVALID],
    [{ tll: 5 }, UNKNOWN],
    [{ key: 'a' }, INVALID],
    [{ groups: [1] }, INVALID],
  ]) {
    const app = await Fastify().register(modCache).register(cacheMem)
    app.get('/a', { config: { cache } }, () => '')
    await t.rejects(app.ready(), { code, message: /GET \/a: config\.cache/ })
  }
})

t.test('wrong registrations stop start-up', async (t) => {
  const start = (...plugins) => plugins.reduce((app, plugin) => app.register(plugin), Fastify()).ready()
  await t.rejects(start(modCache), { code: 'FST_MODCACHE_NO_PROVIDER' })
  await t.rejects(start(cacheMem, modCache), { code: 'FST_MODCACHE_NO_CORE' })
  await t.rejects(start(modCache, cacheMem, cacheMem), { code: 'FST_MODCACHE_DUPLICATE_PROVIDER' })
  await t.rejects(
    start(modCache, cacheMem, async (child) => child.register(modCache)),
    { code: 'FST_MODCACHE_DUPLICATE_CORE' },
  )
})

t.test('a route declared before the plugin had loaded gets one warning', async (t) => {
  const { lines, fastify } = collectLog()
  const app = Fastify(fastify)
    .register(modCache, { disable: ['/off'] })
    .register(cacheMem)
  for (const url of ['/off', '/early']) countingRoute(app, url)
  app.register(async (child) => void countingRoute(child, '/late'))
  for (const url of ['/off', '/late', '/missing']) await get(app, url)
  t.same(lines, [])
  for (const url of ['/early', '/early']) await get(app, url)
  t.match(lines, [{ msg: /GET \/early was declared before .* `await app\.register/ }])
  t.equal(lines.length, 1)
})

t.test('without a logger, that warning goes to the process', async (t) => {
  const app = Fastify().register(modCache).register(cacheMem)
  countingRoute(app, '/early')
  const warning = once(process, 'warning')
  await get(app, '/early')
  t.has((await warning)[0], { code: 'FST_MODCACHE_EARLY_ROUTE' })
})

t.test('sibling contexts have separate caches, under their prefixes', async (t) => {
  const app = Fastify()
  const caches = {}
  for (const prefix of ['/one', '/two']) {
    const context = async (child) => {
      await child.register(modCache, { enable: [{ provider: 'mem', url: prefix }] }).register(cacheMem)
      caches[prefix] = child.modCache
      countingRoute(child, '/')
    }
    app.register(context, { prefix })
  }
  countingRoute(app, '/outside')
  const urls = ['/one', '/one/', '/two', '/outside']
  const hits = async () => Promise.all(urls.map(async (url) => statusOf(await get(app, url)).hit === true))
  await hits()
  t.same(await hits(), [true, true, true, false])
  await caches['/one'].clear()
  t.same(await hits(), [false, false, true, false])
})

t.test(
  "routes that share one options object do not share hooks, and the caller's object is unchanged",
  async (t) => {
    const app = await buildApp(t)
    const shared = Object.freeze({
      onSend: Object.freeze([async () => {}]),
      config: Object.freeze({ cache: { ttl: 60 } }),
    })
    for (const url of ['/a', '/b']) app.get(url, shared, async () => url)
    await get(app, '/b')
    t.equal((await get(app, '/b')).headers['cache-status'], 'modcache; hit; ttl=60; detail=mem')
  },
)

for (const quickHandler of [false, true]) {
  t.test(`HTTP/2, with quickHandler: ${quickHandler}`, async (t) => {
    const clock = fakeClock(t)
    const app = await buildApp(t, { quickHandler }, { fastify: { http2: true } })
    let calls = 0
    app.get('/a', async (_request, reply) => {
      reply.headers({
        'cache-control': 'max-age=60, stale-while-revalidate=60',
        etag: `"${++calls}"`,
        link: ['</a>', '</b>'],
      })
      return Readable.from([`call ${calls}`, 'x'.repeat(100_000)])
    })
    countingRoute(app, '/b')
    const session = http2.connect(await listen(app))
    t.teardown(() => session.destroy())
    const ask = async (headers) => {
      const stream = session.request({ ':path': '/a', ':authority': 'one', ...headers })
      const [head] = await once(stream, 'response')
      const body = Buffer.concat(await stream.toArray())
      return [
        head[':status'],
        `${body.subarray(0, 6)}`,
        body.length,
        statusOf({ headers: head }).hit === true,
        head.link,
      ]
    }
    t.same(await ask(), [200, 'call 1', 100_006, false, '</a>, </b>'])
    t.same(await ask(), [200, 'call 1', 100_006, true, '</a>, </b>'])
    t.same(await ask({ ':method': 'HEAD' }), [200, '', 0, true, '</a>, </b>'])
    t.same(await ask({ 'if-none-match': '"1"' }), [304, '', 0, true, '</a>, </b>'])
    t.same(await ask({ range: 'bytes=0-3' }), [206, 'call', 4, true, '</a>, </b>'])
    t.same(await ask({ ':authority': 'two' }), [200, 'call 2', 100_006, false, '</a>, </b>'])
    const [withBody] = await once(
      session.request({ ':path': '/b' }, { endStream: false }).end('x').resume(),
      'response',
    )
    t.has(statusOf({ headers: withBody }), { detail: 'request-body' })
    clock.advance(70)
    t.equal((await ask())[1], 'call 1')
    await until(async () => (await ask())[1] === 'call 3')
  })
}
