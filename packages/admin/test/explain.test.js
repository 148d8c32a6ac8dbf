import { Readable } from 'node:stream'
import t from 'tap'
import { addRoutes, startApp, until } from './support/app.js'

t.test('it explains a URL before and after it is asked for, and fetches nothing', async (t) => {
  const core = { locations: [{ url: '/products', maxExpire: '1h' }] }
  const { app, base, send, explain, purge } = await startApp(t, { core })
  t.match(await explain('/products/1'), {
    summary: 'not asked for lately',
    providers: ['mem'],
    locations: ['/products'],
    options: { maxExpire: 3600 },
    route: { url: '/products/:id', options: { ttl: '5m', groups: '(a function)' } },
  })
  t.equal((await app.modCache.stats()).misses, 0)

  for (const path of ['/products/1', '/products/1', '/products/1', '/products/12']) await send(path)
  for (const url of ['/products/1', `${base}/products/1`, '/products/1#top']) {
    const { summary, entries, decisions } = await explain(url)
    t.strictSame([summary, entries.map((entry) => entry.url)], ['Stored and fresh.', [`${base}/products/1`]])
    t.strictSame(
      decisions.map(({ status, count, reason }) => [status, count, reason]),
      [
        ['hit', 2, undefined],
        ['miss', 1, 'uri-miss'],
      ],
    )
  }
  const elsewhere = await explain('http://other.example/products/1')
  t.strictSame([elsewhere.entries, elsewhere.decisions], [[], []])
  await purge({ url: '/products/1' })
  t.match((await explain('/products/1')).summary, 'it was purged')
})

t.test('it names the rule that keeps a URL out, and refuses what is not a URL', async (t) => {
  const core = { enable: [{ provider: 'mem', url: /^\/(p|health)/ }], disable: ['/pages/drafts'] }
  const { explain, admin } = await startApp(t, { core })
  t.match(await explain('/search'), { summary: 'no `enable` rule' })
  t.match(await explain('/pages/drafts/1'), { summary: '`disable`', disable: ['/pages/drafts'] })
  t.match(await explain('/health'), { summary: '`cache: false`' })
  t.match(await explain('/plain'), { summary: 'No GET route' })
  for (const query of ['', '?url=', '?url=products', '?url=ftp://a/', `?url=/${'a'.repeat(9000)}`]) {
    t.equal((await admin(`/explain${query}`)).status, 400, query.slice(0, 20))
  }
})

const FRESH = { 'cache-control': 'max-age=60' }

t.test('what misses most is ranked by route and by URL, with deliberate misses last', async (t) => {
  const { base, send, admin } = await startApp(t)
  const visits = { '/health': 9, '/cookie': 4, '/search?q=a': 2, '/search?q=b': 1, '/products/1': 3 }
  for (const [path, times] of Object.entries(visits)) for (let at = 0; at < times; at++) await send(path)
  const { routes, urls } = (await admin('/overview')).json
  t.strictSame(
    routes.map(({ name, hits, misses, reasons }) => [name, hits, misses, reasons[0].reason]),
    [
      ['/cookie', 0, 4, 'set-cookie'],
      ['/search', 0, 3, 'no-freshness'],
      ['/products/:id', 2, 1, 'uri-miss'],
      ['/health', 0, 9, 'route-disabled'],
    ],
  )
  t.strictSame(
    urls.map(({ name }) => name.replace(base, '')),
    ['/cookie', '/search?q=…', '/products/1', '/health'],
  )
})

t.test('a body that is given up after its headers have gone is explained by that', async (t) => {
  const body = new Readable({ read() {} })
  body.push('12345678')
  const routes = (app) => app.get('/large', (_request, reply) => reply.headers(FRESH).send(body))
  const { base, explain, admin } = await startApp(t, { mem: { maxObjectSize: 10 }, routes })
  const response = await fetch(`${base}/large`)
  t.match(response.headers.get('cache-status'), '; stored')
  body.push('12345678')
  body.push(null)
  await response.text()
  await until(async () => (await admin('/stats')).json.notStored.declined === 1)
  t.match(await explain('/large'), {
    summary: 'Not stored. No provider',
    decisions: [{ reason: 'declined' }],
  })
  t.match((await admin('/overview')).json.routes, [{ misses: 1, reasons: [{ reason: 'declined' }] }])
})

t.test(
  "no route shows a body, a cookie, a credential, a route's key or an unstored query value",
  async (t) => {
    const routes = (app) => {
      addRoutes(app)
      const cache = { ttl: 60, storeAuthorized: true, key: () => 'SECRET-key' }
      app.get('/mine', { config: { cache } }, (_request, reply) =>
        reply.headers({ vary: 'cookie, x-api-key', 'x-note': 'SECRET-header' }).send('SECRET-body'),
      )
    }
    const { send, admin, isHit } = await startApp(t, { routes })
    const headers = { cookie: 'id=SECRET', authorization: 'Bearer SECRET', 'x-api-key': 'SECRET' }
    await send('/mine', { headers })
    t.ok(await isHit('/mine', headers))
    for (const path of [
      '/search?token=SECRET&b=SECRET',
      '/search?SECRET',
      '/search?SECRET==',
      '/search?a=1#SECRET',
      '/private/a;jsessionid=SECRET',
      '/health?key=SECRET',
      'http://user:SECRET@shop.example/search?a=SECRET',
    ]) {
      await send(path)
    }
    for (const path of [
      '/overview',
      '/entries',
      '/metrics',
      '/stats',
      '/explain?url=/mine',
      '/explain?url=/search',
    ]) {
      const { status, text } = await admin(path)
      t.equal(status, 200)
      t.notMatch(text, /SECRET/i, path)
    }
    t.match((await admin('/overview')).text, '/search?token=…&b=…')
  },
)
