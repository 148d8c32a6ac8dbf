import http2 from 'node:http2'
import cookie from '@fastify/cookie'
import { trackingCookies, trackingParameters } from '@modcache/core'
import t from 'tap'
import { buildApp, countingRoute, get, listen, send, statusOf } from './support/app.js'
import { WAYS } from './support/quick.js'

const VARIES = { 'cache-control': 'max-age=60', vary: 'cookie' }

/** Every place in which an app can find a request's cookies and parameters. */
function everythingIn({ raw, headers, query, url, originalUrl, cookies }) {
  const { rawHeaders, headersDistinct } = raw
  return JSON.stringify([headers, rawHeaders, headersDistinct, cookies, query, url, raw.url, originalUrl])
}

const COOKIES = [
  [{ ignoreCookies: ['a'] }, 'a=1; b=2; ab=3', 'b=2; ab=3'],
  [{ ignoreCookies: ['a*'] }, 'a=1; b=2;ab=3', 'b=2'],
  [{ ignoreCookies: ['a'] }, 'A=1; b=a=1', 'A=1; b=a=1'],
  [{ ignoreCookies: ['a'] }, ' a = 1 ;', undefined],
  [{ ignoreCookies: ['a'] }, 'a=1, session=2', undefined],
  [{ keepCookies: ['session', 'cart_*'] }, 'x=1; session=2; cart_7=3; nameless', 'session=2; cart_7=3'],
  [{ keepCookies: [] }, 'x=1', undefined],
  [{ keepCookies: ['_ga'], ignoreTracking: true }, '_ga=1; _gid=2', '_ga=1'],
  [{ ignoreTracking: true, ignoreCookies: ['x'] }, '_gid=1; _gat_AB12=2; x=3; _gaexp=4', '_gaexp=4'],
  [{ ignoreTracking: true, ignoreCookies: ['x'] }, '_ga=1; _ga_AB12=2; x=3', undefined],
]

for (const [options, sent, seen] of COOKIES) {
  t.test(`${JSON.stringify(options)} leaves ${seen} of ${sent}`, async (t) => {
    const app = await buildApp(t, options)
    const origin = countingRoute(app, '/a')
    await send(await listen(app), '/a', { headers: { cookie: sent } })
    t.equal(origin.requests[0].cookie, seen)
  })
}

t.test('no hook sees what is ignored, even one that was added before the cache', async (t) => {
  const seen = []
  const before = async (app) => {
    await app.register(cookie)
    app.addHook('onRequest', async (request) => void seen.push(everythingIn(request)))
  }
  const app = await buildApp(
    t,
    { ignoreTracking: true },
    { before, fastify: { rewriteUrl: ({ url }) => url } },
  )
  app.get('/a', async (request) => everythingIn(request))
  const headers = ['Host', 'shop', 'Cookie', '_gid=noise', 'cookie', 'id=kept; _clck=noise', 'X-Last', 'kept']
  const { body } = await send(await listen(app), '/a?utm_source=noise&page=kept&%73rsltid=noise', { headers })
  for (const text of [seen[0], body]) {
    t.notMatch(text, /noise/)
    t.match(text, /"id":"kept".*"page":"kept".*"\/a\?page=kept"/)
  }
})

t.test('cookies that HTTP/2 sends in separate lines are removed too', async (t) => {
  const app = await buildApp(t, { ignoreTracking: true }, { fastify: { http2: true } })
  app.get('/a', async (request) => everythingIn(request))
  const session = http2.connect(await listen(app))
  const stream = session.request({ ':path': '/a', cookie: ['_gat=noise', 'id=kept', '_gid=noise'] })
  const body = (await stream.toArray()).join('')
  session.close()
  t.notMatch(body, /noise/)
  t.match(body, /id=kept/)
})

t.test('requests that the cache never answers keep everything', async (t) => {
  const app = await buildApp(t, { ignoreTracking: true, disable: ['/account'] })
  const echo = async ({ headers, url }) => `${headers.cookie} ${url}`
  app
    .post('/a', echo)
    .get('/account', echo)
    .get('/off', { config: { cache: false } }, echo)
  for (const [method, path] of [
    ['POST', '/a'],
    ['GET', '/account'],
    ['GET', '/off'],
  ]) {
    const { body } = await app.inject({ method, url: `${path}?gclid=1`, headers: { cookie: '_ga=1' } })
    t.equal(body, `_ga=1 ${path}?gclid=1`)
  }
})

for (const [name, headers] of Object.entries({
  'Vary: Cookie': VARIES,
  'only Last-Modified': { 'last-modified': new Date(0).toUTCString() },
})) {
  t.test(`a page with ${name} is shared by visitors, and not with a member`, async (t) => {
    const app = await buildApp(t, { ignoreTracking: true })
    countingRoute(app, '/a', headers)
    await get(app, '/a?fbclid=1', { cookie: '_ga=1' })
    t.equal((await get(app, '/a?utm_medium=2', { cookie: '_ga=2; _gid=2' })).body, 'call 1')
    t.equal((await get(app, '/a')).body, 'call 1')
    t.equal((await get(app, '/a', { cookie: '_ga=1; session=1' })).body, 'call 2')
  })
}

t.test("a stored redirect carries no visitor's parameters", async (t) => {
  const app = await buildApp(t, { ignoreTracking: true })
  app.get('/old', { config: { cache: { ttl: 60 } } }, (request, reply) =>
    reply.redirect(request.url.replace('old', 'new'), 301),
  )
  const base = await listen(app)
  for (const visitor of ['first', 'second'])
    t.equal((await send(base, `/old?gclid=${visitor}&id=7`)).headers.location, '/new?id=7')
  await send(base, '/old?utm_term=first;x=1')
  t.equal((await send(base, '/old?utm_term=second;x=1')).headers.location, '/new?utm_term=second;x=1')
})

t.test('a purge or a write that names a campaign link covers the page', async (t) => {
  const app = await buildApp(t, { ignoreTracking: true })
  countingRoute(app, '/a')
  app.post('/a', async () => 'done')
  await get(app, '/a')
  await app.modCache.purge({ url: '/a?utm_source=x' })
  t.equal((await get(app, '/a')).body, 'call 2')
  await app.inject({ method: 'POST', url: '/a?gclid=1' })
  t.equal((await get(app, '/a')).body, 'call 3')
})

for (const [way, quickApp] of Object.entries(WAYS)) {
  t.test(`${way}: visitors get quick hits, and members and other hosts do not`, async (t) => {
    const virtualHosts = { plain: { ignoreTracking: false } }
    const { app, ask } = await quickApp(t, { ignoreTracking: true, virtualHosts })
    countingRoute(app, '/a', VARIES)
    await ask('/a?gclid=1', { cookie: '_ga=1' })
    t.has(await ask('/a?gclid=2', { cookie: '_ga=2; _fbp=2' }), { isQuick: true, body: 'call 1' })
    t.has(await ask('/a', { cookie: '_ga=2; session=2' }), { isQuick: false, body: 'call 2' })
    await ask('/a', { host: 'plain' })
    t.has(await ask('/a', { host: 'plain' }), { isQuick: true })
    t.has(await ask('/a', { host: 'plain', cookie: '_ga=2' }), { isQuick: false })
    t.has(statusOf(await ask('/a?gclid=2', { host: 'plain' })), { stored: true })
  })
}

t.test('bad lists are refused', async (t) => {
  await t.rejects(buildApp(t, { ignoreCookies: ['a'], keepCookies: ['b'] }), /keepCookies must be left out/)
  for (const name of ['a*b', 'a=1', '', 7])
    await t.rejects(buildApp(t, { ignoreCookies: [name] }), /ignoreCookies\[0\] must be a cookie's name/)
})

t.test('the exported lists cannot be changed, and are valid options', async (t) => {
  t.ok(Object.isFrozen(trackingCookies) && Object.isFrozen(trackingParameters))
  await t.resolves(buildApp(t, { ignoreCookies: trackingCookies, ignoreQueryString: trackingParameters }))
})

const THANKS = '/thanks?fbclid=f&utm_source=u&gclid=g&ttclid=t'
const VISITOR = '_fbp=1; _gid=2; _fbc=3; _ga=4; _ga_AB=5; _ttp=6'
const KEPT = '_fbp=1; _fbc=3; _ga=4; _ga_AB=5; _ttp=6 /thanks?fbclid=f&gclid=g&ttclid=t fbclid,gclid,ttclid'

for (const [who, options, headers, seen] of [
  ['a session cookie', {}, { cookie: `id=7; ${VISITOR}` }, `id=7; ${KEPT}`],
  ['Authorization', {}, { cookie: VISITOR, authorization: 'Bearer a' }, KEPT],
  ['a listed header', { credentialHeaders: ['x-user'] }, { cookie: VISITOR, 'x-user': 'a' }, KEPT],
  ['nothing else', {}, { cookie: VISITOR }, 'undefined /thanks '],
  ['an ignored cookie', { ignoreCookies: ['id'] }, { cookie: `id=7; ${VISITOR}` }, 'undefined /thanks '],
  [
    'a cookie that is no credential',
    { credentialHeaders: [] },
    { cookie: `a=7; ${VISITOR}` },
    'a=7 /thanks ',
  ],
  [
    'a name of ignoreCookies',
    { ignoreCookies: ['_x', '_gcl_au'] },
    { cookie: `id=7; _gcl_au=1; ${VISITOR}` },
    `id=7; ${KEPT}`,
  ],
]) {
  t.test(`names that servers read stay only where there are credentials: ${who}`, async (t) => {
    const app = await buildApp(t, { ignoreTracking: true, ...options })
    app.get('/thanks', async (request, reply) => {
      reply.header('cache-control', 'no-store')
      return `${request.headers.cookie} ${request.url} ${Object.keys(request.query)}`
    })
    t.equal((await send(await listen(app), THANKS, { headers })).body, seen)
  })
}

for (const [name, options, cache] of [
  ['a ttl', {}, { ttl: 60 }],
  ['a key', {}, { ttl: 60, key: () => 'all' }],
  ['ignoreQueryString', { ignoreQueryString: true }, { ttl: 60 }],
]) {
  t.test(
    `under ${name}, a click identifier that was kept is in the key, and a purge covers it`,
    async (t) => {
      const app = await buildApp(t, { ignoreTracking: true, ...options })
      let calls = 0
      app.get('/a', { config: { cache } }, async ({ url }) => `${++calls} ${url}`)
      app.post('/a', async () => 'done')
      const asMember = async (url) => (await get(app, url, { cookie: 'id=7' })).body
      t.equal(await asMember('/a?fbclid=1'), '1 /a?fbclid=1')
      t.equal(await asMember('/a?fbclid=1'), '1 /a?fbclid=1')
      t.equal(await asMember('/a?fbclid=2'), '2 /a?fbclid=2')
      t.equal((await get(app, '/a?fbclid=1')).body, '3 /a')
      await app.modCache.purge({ url: '/a' })
      t.equal(await asMember('/a?fbclid=1'), '4 /a?fbclid=1')
      await app.inject({ method: 'POST', url: '/a' })
      t.equal(await asMember('/a?fbclid=1'), '5 /a?fbclid=1')
    },
  )
}
