import auth from '@fastify/auth'
import cookie from '@fastify/cookie'
import etag from '@fastify/etag'
import session from '@fastify/session'
import cacheProxy from '@modcache/proxy'
import fastifyPlugin from 'fastify-plugin'
import t from 'tap'
import { buildApp, countingRoute, get, inBothOrders, statusOf } from './support/app.js'
import { startOrigin } from './support/origin.js'

const FRESH = { 'cache-control': 'max-age=60' }
const SESSION = { secret: 's'.repeat(32), cookie: { secure: false } }

async function checkKey(request, reply) {
  if (request.headers['x-key'] !== 'good') return reply.code(401).send('no')
}

const appendTo = (phase) =>
  fastifyPlugin(async (app) => {
    app.addHook('onRoute', (route) => {
      route[phase] = [route[phase] ?? [], checkKey].flat()
    })
  })

const GUARDS = {
  'a global hook': [(app) => app.addHook('onRequest', checkKey)],
  'a global preHandler': [(app) => app.addHook('preHandler', checkKey)],
  'a route hook': [() => {}, () => ({ preValidation: checkKey })],
  'a hook that a plugin appends': [(app) => app.register(appendTo('preHandler'))],
  '@fastify/auth': [
    (app) => app.register(auth),
    (app) => ({
      preHandler: app.auth([
        async ({ headers }) => headers['x-key'] === 'good' || Promise.reject(new Error('no')),
      ]),
    }),
  ],
  "a child plugin's hook, added after the route": [
    () => {},
    (child) => void child.after(() => child.after(() => child.addHook('preHandler', checkKey))),
  ],
}

for (const [name, [install, routeOptions]] of Object.entries(GUARDS)) {
  inBothOrders(t, `a key check in ${name}`, install, async (t, app) => {
    await app.register(
      async (child) => void countingRoute(child, '/a', { ...FRESH, etag: '"a"' }, routeOptions?.(child)),
    )
    t.has(statusOf(await get(app, '/a', { 'x-key': 'good' })), { stored: true })
    for (const headers of [{}, { 'if-none-match': '"a"' }])
      t.equal((await get(app, '/a', headers)).statusCode, 401)
    t.equal((await app.inject({ method: 'HEAD', url: '/a' })).statusCode, 401)
    t.has(statusOf(await get(app, '/a', { 'x-key': 'good' })), { hit: true })
  })
}

const PERSONAL = {
  'no Cache-Control': {},
  'only Last-Modified': { 'last-modified': 'Sun, 06 Nov 1994 08:49:37 GMT' },
  'max-age=0 and an ETag that users share': { 'cache-control': 'max-age=0', etag: '"v1"' },
  'no-cache and an ETag that users share': { 'cache-control': 'no-cache', etag: '"v1"' },
}

for (const [name, headers] of Object.entries(PERSONAL)) {
  for (const options of [
    {},
    { ignoreNoLastMod: true },
    { ignoreNoLastMod: true, ignoreCacheControl: true },
  ]) {
    const install = (app) =>
      app
        .register(cookie)
        .register(session, { ...SESSION, saveUninitialized: false, rolling: false })
        .register(etag)
    const check = async (t, app) => {
      app.post('/login/:user', async (request) => request.session.set('user', request.params.user) ?? 'ok')
      app.get('/account/*', async (request, reply) =>
        reply.headers(headers).send(request.session.get('user') ?? 'nobody'),
      )
      const users = { nobody: {} }
      for (const user of ['ann', 'bob']) {
        users[user] = {
          cookie: (await app.inject({ method: 'POST', url: `/login/${user}` })).headers['set-cookie'].split(
            ';',
          )[0],
        }
      }
      for (const user of ['ann', 'bob', 'nobody', 'ann', 'nobody', 'bob']) {
        t.equal(
          (await get(app, '/account/x.css', { ...users[user], 'cache-control': 'max-stale' })).body,
          user,
        )
      }
    }
    inBothOrders(t, `a session's page with ${name}, ${JSON.stringify(options)}`, install, check, options)
  }
}

const CREDENTIALS = [
  ['/a', { cookie: 'a=b' }],
  ['/a', { 'x-api-key': 'k' }],
  ['/a', { 'proxy-authorization': 'k' }],
  ['/a', { 'x-token': 'k' }, { credentialHeaders: ['X-Token'] }],
  ['/a;sid=1', {}, { ignoreUrlSessionIdentifiers: ['sid'] }],
]

for (const [url, headers, options] of CREDENTIALS) {
  t.test(
    `a guess or an override is not for ${url} ${JSON.stringify(headers)}, even if a hook removes that`,
    async (t) => {
      for (const cacheControl of ['public', 'private, max-age=60', 'no-store, max-age=60']) {
        const app = await buildApp(t, {
          ignoreNoLastMod: true,
          storePrivate: true,
          storeNoStore: true,
          ...options,
        })
        app.addHook('onRequest', async (request) => {
          for (const name of Object.keys(headers)) delete request.headers[name]
        })
        countingRoute(app, '/*', { 'cache-control': cacheControl })
        t.has(statusOf(await get(app, url, headers)), { detail: 'credentials' })
        t.equal((await get(app, '/a')).body, 'call 2')
        t.equal((await get(app, url, headers)).body, 'call 3')
        t.equal((await get(app, '/a')).body, 'call 2')
      }
    },
  )
}

for (const headers of [
  { 'cache-control': 'private' },
  { 'cache-control': 'no-store' },
  { vary: 'Cookie' },
  { vary: '*' },
]) {
  for (const where of ['handler', 'onRequest', 'onSend', 'Response']) {
    t.test(`a route with ttl, and ${JSON.stringify(headers)} from the ${where}`, async (t) => {
      const app = await buildApp(t)
      if (where.startsWith('on')) app.addHook(where, async (_request, reply) => void reply.headers(headers))
      app.get('/a', { config: { cache: { ttl: 60 } } }, async (request, reply) => {
        if (where === 'handler') reply.headers(headers)
        return where === 'Response'
          ? new Response(request.headers.cookie, { headers })
          : request.headers.cookie
      })
      for (const user of ['ann', 'bob', 'ann']) t.equal((await get(app, '/a', { cookie: user })).body, user)
    })
  }
}

t.test('a request that a hook marks private does not get the public entry', async (t) => {
  const app = await buildApp(t)
  app.addHook('onRequest', async (request, reply) => {
    if (request.headers.cookie) reply.header('cache-control', 'private')
  })
  app.get('/a', { config: { cache: { ttl: 60 } } }, async (request) => request.headers.cookie ?? 'nobody')
  for (const user of [undefined, 'ann', undefined]) {
    t.equal((await get(app, '/a', user && { cookie: user })).body, user ?? 'nobody')
  }
})

// [options, route's config.cache, Cache-Control, is it shared?]
const AUTHORIZED = [
  [{}, undefined, 'public, max-age=60', false],
  [{ ignoreCacheControl: true }, { ttl: 60 }, 'public', false],
  [{ storeAuthorized: true }, undefined, 'max-age=60', false],
  [{ storeAuthorized: true }, { ttl: 60 }, 'max-age=60', false],
  [{ storeAuthorized: true }, { storeAuthorized: false }, 'public, max-age=60', false],
  [{ storeAuthorized: true }, undefined, 'public, max-age=60', true],
  [{ storeAuthorized: true }, undefined, 's-maxage=60', true],
  [{ storeAuthorized: true }, undefined, 'must-revalidate, max-age=60', true],
  [{}, { ttl: 60, storeAuthorized: true }, 'max-age=1', true],
]

for (const [options, cache, cacheControl, isShared] of AUTHORIZED) {
  t.test(`Authorization with ${JSON.stringify([options, cache, cacheControl])}`, async (t) => {
    const app = await buildApp(t, options)
    countingRoute(app, '/a', { 'cache-control': cacheControl }, { config: { cache } })
    await get(app, '/a', { authorization: 'ann' })
    t.equal((await get(app, '/a', { authorization: 'bob' })).body, isShared ? 'call 1' : 'call 2')
  })
}

t.test('a request with Authorization is not looked up either', async (t) => {
  const app = await buildApp(t)
  countingRoute(app, '/a')
  await get(app, '/a')
  t.equal((await get(app, '/a', { authorization: 'ann' })).body, 'call 2')
})

// [how the app is set up, is the cookie made by a hook?]
const COOKIES = {
  'reply.header': [
    (app) => countingRoute(app, '/a', (request) => ({ ...FRESH, 'set-cookie': `id=${request.id}` })),
  ],
  'reply.setCookie': [
    (app) => countingRoute(app, '/a', (request, reply) => reply.setCookie('id', request.id) && FRESH),
  ],
  '@fastify/session': [(app) => app.register(session, SESSION).after(() => countingRoute(app, '/a')), true],
  'the upstream': [
    async (app, t) => {
      const origin = await startOrigin(t, (_request, response) => {
        response.writeHead(200, { ...FRESH, 'set-cookie': `id=${origin.calls}` }).end(`call ${origin.calls}`)
      })
      await app.register(cacheProxy, { upstream: origin.url })
    },
  ],
}

for (const [name, [setUp, isFromHook]] of Object.entries(COOKIES)) {
  for (const ignoreHeaders of [[], ['Set-Cookie']]) {
    const check = async (t, app) => {
      await setUp(app, t)
      const [first, second] = [await get(app, '/a'), await get(app, '/a')]
      t.ok(first.headers['set-cookie'])
      t.notSame(second.headers['set-cookie'], first.headers['set-cookie'])
      if (ignoreHeaders.length === 0) t.same([statusOf(first).detail, second.body], ['set-cookie', 'call 2'])
      else t.same([second.body, 'set-cookie' in second.headers], ['call 1', isFromHook === true])
    }
    inBothOrders(
      t,
      `a cookie from ${name}, ignoring [${ignoreHeaders}]`,
      (app) => app.register(cookie),
      check,
      { ignoreHeaders },
    )
  }
}

t.test("storeSetCookie replays the handler's cookie, and never a hook's", async (t) => {
  const app = await buildApp(t, { storeSetCookie: true })
  app.addHook(
    'onRequest',
    async (request, reply) => void reply.header('set-cookie', `user=${request.headers['x-user']}`),
  )
  countingRoute(app, '/a', { ...FRESH, 'set-cookie': ['a=1', 'b=2'] })
  await get(app, '/a', { 'x-user': 'ann' })
  t.strictSame((await get(app, '/a', { 'x-user': 'bob' })).headers['set-cookie'], ['user=bob', 'a=1', 'b=2'])
})

t.test("a client's X-Forwarded-Host cannot get into a stored page", async (t) => {
  const origin = await startOrigin(t, (request, response) =>
    response.writeHead(200, FRESH).end(request.headers['x-forwarded-host']),
  )
  const app = await buildApp(t)
  await app.register(cacheProxy, { upstream: origin.url })
  await get(app, '/a', { host: 'shop', 'x-forwarded-host': 'evil' })
  t.same([(await get(app, '/a', { host: 'shop' })).body, origin.calls], ['shop', 1])
})

t.test('a header that a hook removed selects a variant of its own', async (t) => {
  const senders = [
    [{ 'x-gateway': '1', 'x-user': 'ann' }, 'ann is ann'],
    [{ 'x-user': 'ann' }, 'ann is nobody'],
    [{ 'x-user': 'bob' }, 'bob is nobody'],
    [{}, 'nobody is nobody'],
  ]
  for (const order of [senders, senders.toReversed()]) {
    const app = await buildApp(t)
    app.addHook('onRequest', async (request) => {
      request.claim = request.headers['x-user'] ?? 'nobody'
      if (request.headers['x-gateway'] === undefined) delete request.headers['x-user']
    })
    app.get('/me', ({ claim, headers }, reply) =>
      reply.headers({ ...FRESH, vary: 'x-user' }).send(`${claim} is ${headers['x-user'] ?? 'nobody'}`),
    )
    for (const hit of [undefined, true]) {
      for (const [headers, body] of order) {
        const response = await get(app, '/me', headers)
        t.same([response.body, statusOf(response).hit], [body, hit])
      }
    }
  }
})
