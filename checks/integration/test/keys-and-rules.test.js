import cacheMem from '@modcache/cache-mem'
import t from 'tap'
import { buildApp, countingRoute, get, listen, send, statusOf } from './support/app.js'

/** Whether the second request is answered with the first one's entry. */
async function shares(t, options, first, second, fastify) {
  const app = await buildApp(t, options, { fastify })
  countingRoute(app, '/*')
  const base = await listen(app)
  const ask = (request) =>
    typeof request === 'string' ? send(base, request) : send(base, '/a', { headers: request })
  t.has(statusOf(await ask(first)), { stored: true })
  return (await ask(second)).body === 'call 1'
}

const sessions = { ignoreUrlSessionIdentifiers: ['jsessionid'], storeCredentialed: true }
const KEYS = [
  [{}, '/a?x=1', '/a?x=2', false],
  [{}, '/a?x=1&y=2', '/a?y=2&x=1', false],
  [{}, '/a/b', '/a%2Fb', false],
  [{}, '/a', '/A', false],
  [{}, { host: 'one.example' }, { host: 'two.example' }, false],
  [{}, { host: 'one.example' }, { host: 'one.example:81' }, false],
  [{}, { host: 'one.example' }, { host: 'ONE.example:80' }, true],
  [{}, { host: 'a' }, { host: 'a', 'x-forwarded-host': 'b' }, true],
  [{}, { host: 'a' }, { host: 'a', 'x-forwarded-host': 'b' }, false, { trustProxy: true }],
  [{}, { host: 'a' }, { host: 'a', 'x-forwarded-proto': 'https' }, false, { trustProxy: true }],
  [{}, '/one', '/two', false, { rewriteUrl: () => '/same' }],
  [{ keyBaseUrl: 'https://shop.example/' }, { host: 'a' }, { host: 'b' }, true],
  [{ sortQuery: true }, '/a?x=1&y=2', '/a?y=2&x=1', true],
  [{ sortQuery: true }, '/a?x=1&x=2', '/a?x=2&x=1', false],
  [{ sortQuery: true }, '/a?x=1&%78=2', '/a?%78=2&x=1', false],
  [{ ignoreQueryString: true }, '/a?x=1', '/a', true],
  [{ ignoreQueryString: ['utm_*', 'gclid'] }, '/a?utm_a=1&x=1&gclid=2', '/a?x=1', true],
  [{ ignoreQueryString: ['utm_*', 'gclid'] }, '/a?gclid2=1', '/a', false],
  [sessions, '/a;jsessionid=1?x=1', '/a?JSESSIONID=2&x=1', true],
  [sessions, '/a?notjsessionid=1', '/a', false],
]

for (const [options, first, second, isShared, fastify] of KEYS) {
  t.test(
    `${JSON.stringify([options, first, second, fastify])} ${isShared ? 'share' : 'differ'}`,
    async (t) => {
      t.equal(await shares(t, options, first, second, fastify), isShared)
    },
  )
}

t.test('a Host with a path in it cannot reach into another key', async (t) => {
  const app = await buildApp(t)
  countingRoute(app, '/*')
  t.same(statusOf(await get(app, '/b', { host: 'shop/a' })), { fwd: 'bypass', detail: 'bad-target' })
  t.equal((await get(app, '/a/b', { host: 'shop' })).body, 'call 2')
})

t.test('constrained routes on one path have their own entries', async (t) => {
  const app = await buildApp(t)
  for (const version of ['1.0.0', '2.0.0']) {
    app.get('/a', { constraints: { version }, config: { cache: { ttl: 60 } } }, async () => version)
  }
  for (const isHit of [undefined, true]) {
    for (const version of ['1.0.0', '2.0.0']) {
      const response = await get(app, '/a', { 'accept-version': version })
      t.same([response.body, statusOf(response).hit], [version, isHit])
    }
  }
})

t.test(
  "a route's key sees what hooks put on the request, and one that fails bypasses the cache",
  async (t) => {
    const app = await buildApp(t)
    const preHandler = async (request) => {
      request.tenant = request.headers['x-tenant']
    }
    countingRoute(
      app,
      '/a',
      {},
      { preHandler, config: { cache: { ttl: 60, key: (request) => request.tenant } } },
    )
    const bodies = []
    for (const tenant of ['a', 'b', 'a', 'b'])
      bodies.push((await get(app, '/a', { 'x-tenant': tenant })).body)
    t.same(bodies, ['call 1', 'call 2', 'call 1', 'call 2'])
    t.same(statusOf(await get(app, '/a')), { fwd: 'bypass', detail: 'route-error' })
  },
)

t.test('enable covers whole segments, and disable every spelling', async (t) => {
  const enable = ['/manual', '/café', /\.css$/g].map((url) => ({ provider: 'mem', url }))
  const app = await buildApp(t, { enable, disable: ['/manual/secret', /\.key$/] })
  countingRoute(app, '/*')
  const base = await listen(app)
  const fate = async (path) => {
    const { stored, detail } = statusOf(await send(base, path))
    return stored ? 'stored' : (detail ?? 'uncovered')
  }
  for (const path of ['/manual', '/manual/x', '/manual?x', '/%6Danual/y', '/caf%C3%A9', '/a.css', '/b.css']) {
    t.equal(await fate(path), 'stored', path)
  }
  for (const path of ['/manuals', '/', '/manual%2Fx', '/manual/../x', '/manual/%2e%2e/x', '/x?.css']) {
    t.equal(await fate(path), 'uncovered', path)
  }
  const spellings = [
    'secret',
    'secrets',
    'SECRET/x',
    '%73ecret',
    '/secret',
    './secret',
    'x/../secret',
    'x/%2E%2E/secret',
    'a.KEY',
    'a.k%65y',
  ]
  for (const path of spellings) t.equal(await fate(`/manual/${path}`), 'disabled', path)
})

t.test('config.cache: false, also when a later plugin sets it', async (t) => {
  const app = await buildApp(t)
  countingRoute(app, '/a', undefined, { config: { cache: false } })
  app.addHook('onRoute', (route) => {
    route.config = { ...route.config, cache: false }
  })
  countingRoute(app, '/b')
  for (const url of ['/a', '/b'])
    t.same(statusOf(await get(app, url)), { fwd: 'bypass', detail: 'route-disabled' })
})

t.test("a virtual host's rules follow the main ones, and its other options replace", async (t) => {
  const app = await buildApp(t, {
    enable: [{ provider: 'mem', url: '/main' }],
    disable: ['/main/off'],
    maxExpire: 50,
    virtualHosts: {
      '*.example': { maxExpire: 20 },
      'Shop.example': { enable: [{ provider: 'other', url: '/' }], disable: ['/cart'], maxExpire: 10 },
      'shop.example:8080': { maxExpire: 5 },
    },
  })
  await app.register(cacheMem, { name: 'other' })
  countingRoute(app, '/*')
  const second = async (host, url) =>
    (await get(app, url, { host })) && statusOf(await get(app, url, { host }))
  t.has(await second('shop.example', '/main'), { ttl: 10, detail: 'mem' })
  t.has(await second('shop.example:81', '/x'), { ttl: 10, detail: 'other' })
  t.has(await second('shop.example:8080', '/main'), { ttl: 5 })
  t.has(await second('a.b.example', '/main'), { ttl: 20 })
  t.has(await second('example', '/main'), { ttl: 50 })
  t.same(await second('news.example', '/x'), {})
  for (const url of ['/cart', '/main/off']) t.has(await second('shop.example', url), { detail: 'disabled' })
})

// [Vary, first request's value, second's, do they match?]
const VARIANTS = [
  ['x-a', '1', '1', true],
  ['x-a', '1', '2', false],
  ['x-a', '', undefined, false],
  ['x-a', '1,2', '1 , 2', true],
  ['x-a', '1,2', '2,1', false],
  ['x-a', '"1,2"', '"1, 2"', false],
  ['cookie', 'a=1,2', 'a=1, 2', false],
  ['accept-language', 'en, de;q=0.5', 'DE; Q=0.5,EN', true],
  ['accept-encoding', 'gzip, br', 'br,gzip', true],
  ['accept', 'a/b;v=X', 'a/b;v=x', false],
]

for (const [name, first, second, isMatch] of VARIANTS) {
  t.test(`Vary: ${name}, ${first} against ${second}`, async (t) => {
    const app = await buildApp(t)
    countingRoute(app, '/a', { 'cache-control': 'max-age=60', vary: name.toUpperCase() })
    await get(app, '/a', { [name]: first })
    const response = await get(app, '/a', second === undefined ? {} : { [name]: second })
    t.has(statusOf(response), isMatch ? { hit: true } : { fwd: 'vary-miss' })
    t.equal((await get(app, '/a', { [name]: first })).body, 'call 1')
  })
}

t.test('a variant is chosen by the headers as they were before the handler changed them', async (t) => {
  const app = await buildApp(t)
  countingRoute(app, '/a', (request) => {
    request.headers['x-a'] = 'changed'
    return { 'cache-control': 'max-age=60', vary: 'x-a' }
  })
  await get(app, '/a', { 'x-a': '1' })
  t.equal((await get(app, '/a', { 'x-a': '1' })).body, 'call 1')
  t.equal((await get(app, '/a', { 'x-a': 'changed' })).body, 'call 2')
})

t.test('requests that the cache stays out of', async (t) => {
  const app = await buildApp(t)
  countingRoute(app, '/a')
  const base = await listen(app)
  await send(base, '/a', { headers: { host: 'a' } })
  const cases = [
    ['request-body', { 'content-length': '1' }, 'x'],
    ['request-body', { 'transfer-encoding': 'chunked' }, 'x'],
    ['precondition', { 'if-match': '"a"' }],
    ['precondition', { 'if-unmodified-since': 'Sun, 06 Nov 1994 08:49:37 GMT' }],
    ['upgrade', { upgrade: 'websocket' }],
    ['hop-by-hop', { connection: 'close, accept-language' }],
  ]
  for (const [detail, headers, body] of cases) {
    t.same(statusOf(await send(base, '/a', { headers: { host: 'a', ...headers }, body })), {
      fwd: 'bypass',
      detail,
    })
  }
  t.equal((await send(base, '/a', { headers: { host: 'a' } })).body, 'call 1')
})
