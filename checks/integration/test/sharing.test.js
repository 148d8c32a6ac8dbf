/** Who gets a stored response, when the origin checks access itself or hooks and the handler disagree. */

import zlib from 'node:zlib'
import compress from '@fastify/compress'
import t from 'tap'
import { barrier, buildApp, countingRoute, fakeClock, get, statusOf, until } from './support/app.js'
import { withEitherOrigin } from './support/either-origin.js'

const TARGETED = 'modcache-cache-control'
const FRESH = { 'cache-control': 'max-age=60' }
const PUBLIC = { 'cache-control': 'public, max-age=600' }
const userOf = ({ headers }) => headers.cookie ?? 'nobody'
const as = (user) => (user === 'nobody' ? {} : { cookie: user })

async function assertEachGetsOwn(t, app, users = ['ann', 'bob', 'nobody', 'ann', 'bob']) {
  const bodies = []
  for (const user of users) bodies.push((await get(app, '/a', as(user))).body)
  t.strictSame(bodies, users)
}

const NO_CLEAR_WORD = [
  FRESH,
  { expires: 'Fri, 01 Jan 2100 00:00:00 GMT' },
  { 'cache-control': 'max-age=60, must-revalidate', etag: '"a"' },
  { 'cache-control': 'max-age=60, immutable' },
  { 'cache-control': 'max-age=0, stale-while-revalidate=60' },
  { ...FRESH, vary: 'accept-language' },
  { ...FRESH, [TARGETED]: 'not valid!' },
]

for (const headers of NO_CLEAR_WORD) {
  withEitherOrigin(`the origin checks access, and sends ${JSON.stringify(headers)}`, async (t, serve) => {
    const app = await buildApp(t, { ignoreUrlSessionIdentifiers: ['sid'] })
    await serve(app, (request) =>
      /member/.test(`${request.url} ${request.headers.cookie} ${request.headers['x-api-key']}`)
        ? { headers, body: 'for members' }
        : { status: 403, body: 'no' },
    )
    for (const member of [
      ['/a', { cookie: 'member' }],
      ['/a', { 'x-api-key': 'member' }],
      ['/a?sid=member'],
    ]) {
      t.has(statusOf(await get(app, ...member)), { detail: 'credentials' })
      for (const stranger of [{}, { cookie: 'other' }])
        t.equal((await get(app, '/a', stranger)).statusCode, 403)
    }
  })
}

withEitherOrigin("strangers who wait for a member's fetch do not get its response", async (t, serve) => {
  const app = await buildApp(t)
  const [asked, mayAnswer] = [barrier(), barrier()]
  let arrivals = 0
  app.addHook('preHandler', async () => void arrivals++)
  await serve(app, async (request) => {
    asked.open()
    await mayAnswer
    return { headers: FRESH, body: userOf(request) }
  })
  const first = get(app, '/a', as('ann'))
  await asked
  const second = get(app, '/a', as('bob'))
  await until(() => arrivals === 2)
  mayAnswer.open()
  t.same([(await first).body, (await second).body], ['ann', 'bob'])
})

const CLEAR_WORDS = [
  [{}, PUBLIC],
  [{}, { 'cache-control': 's-maxage=60' }],
  [{}, { [TARGETED]: 'max-age=60' }],
  [{ storeCredentialed: true }, FRESH],
  [{ locations: [{ url: '/a', storeCredentialed: true }] }, FRESH],
]

for (const [options, headers] of CLEAR_WORDS) {
  withEitherOrigin(`${JSON.stringify([options, headers])} shares a user's response`, async (t, serve) => {
    const app = await buildApp(t, options)
    await serve(app, (request) => ({ headers, body: `first for ${userOf(request)}` }))
    for (const user of ['ann', 'bob', 'nobody'])
      t.equal((await get(app, '/a', as(user))).body, 'first for ann')
  })
}

t.test("a route's storeCredentialed replaces core's", async (t) => {
  for (const storeCredentialed of [true, false]) {
    const app = await buildApp(t, { storeCredentialed: !storeCredentialed })
    countingRoute(app, '/a', FRESH, { config: { cache: { storeCredentialed } } })
    await get(app, '/a', as('ann'))
    t.equal((await get(app, '/a')).body, storeCredentialed ? 'call 1' : 'call 2')
  }
})

withEitherOrigin('Vary tells users apart only by the credentials that it names', async (t, serve) => {
  const app = await buildApp(t)
  await serve(app, (request) => ({
    headers: { ...FRESH, vary: 'Cookie' },
    body: request.headers['x-api-key'] ?? userOf(request),
  }))
  t.has(statusOf(await get(app, '/a', { 'x-api-key': 'carol' })), { detail: 'credentials' })
  await assertEachGetsOwn(t, app)
  t.has(statusOf(await get(app, '/a', as('ann'))), { hit: true })
})

t.test('a key that a stranger can have too does not give him what a member fetched', async (t) => {
  const app = await buildApp(t)
  countingRoute(app, '/a', FRESH, { config: { cache: { key: () => 'one tenant' } } })
  await get(app, '/a', as('ann'))
  t.equal((await get(app, '/a', as('ann'))).body, 'call 1')
  t.equal((await get(app, '/a')).body, 'call 2')
})

const WAYS_TO_SET = {
  'reply.header': (reply, name, value) => reply.header(name.toUpperCase(), value),
  'reply.raw': (reply, name, value) => reply.raw.setHeader(name, value),
}

for (const phase of ['onRequest', 'preHandler', 'onSend']) {
  for (const [way, set] of Object.entries(WAYS_TO_SET)) {
    withEitherOrigin(`${phase} keeps users out with ${way}, whatever comes later`, async (t, serve) => {
      for (const [name, value, headers] of [
        ['cache-control', 'private', FRESH],
        ['cache-control', 'private', PUBLIC],
        ['cache-control', 'private, no-store', { [TARGETED]: 'max-age=60' }],
        ['cache-control', ['max-age=5', 'No-Store'], { 'cache-control': 's-maxage=60' }],
        [TARGETED, 'private', { [TARGETED]: 'max-age=60' }],
      ]) {
        const app = await buildApp(t, { storeCredentialed: true })
        app.addHook(phase, async (request, reply) => void (request.headers.cookie && set(reply, name, value)))
        app.addHook('onSend', async (_request, reply) => void reply.headers(headers))
        await serve(app, (request) => ({ headers, body: userOf(request) }))
        await assertEachGetsOwn(t, app, ['ann', 'bob', 'nobody'])
        t.has(statusOf(await get(app, '/a')), { hit: true })
        // After the lookup, a hook can no longer keep a user from the anonymous entry.
        if (phase !== 'onSend') await assertEachGetsOwn(t, app)
      }
    })
  }
}

const HANDLERS = {
  'removes the header': (reply, user) => reply.removeHeader('cache-control').send(user),
  'sets it on the raw response': (reply, user) => {
    reply.removeHeader('cache-control').raw.setHeader('cache-control', 'public, max-age=60')
    return user
  },
  'returns a Response': (_reply, user) => new Response(user, { headers: PUBLIC }),
}

for (const [name, handle] of Object.entries(HANDLERS)) {
  for (const phase of ['onRequest', 'onSend']) {
    t.test(`${phase} says private, and the handler ${name}`, async (t) => {
      const app = await buildApp(t)
      app.addHook(phase, async (_request, reply) => void reply.header('cache-control', 'private'))
      app.get('/a', { config: { cache: { ttl: 60 } } }, (request, reply) => handle(reply, userOf(request)))
      await assertEachGetsOwn(t, app)
    })
  }
}

t.test("a preSerialization hook's private holds, though a later hook overwrites it", async (t) => {
  const app = await buildApp(t)
  app.addHook('preSerialization', async (_request, reply) => void reply.header('cache-control', 'private'))
  app.addHook('preSerialization', async (_request, reply) => void reply.headers(PUBLIC))
  app.get('/a', async () => ({}))
  t.has(statusOf(await get(app, '/a')), { detail: 'private' })
})

t.test('a handler may change its own mind', async (t) => {
  const app = await buildApp(t)
  countingRoute(app, '/a', (_request, reply) => reply.header('cache-control', 'private') && FRESH)
  t.has(statusOf(await get(app, '/a')), { stored: true })
})

withEitherOrigin("a hook cannot make users share the origin's private response", async (t, serve) => {
  for (const headers of [PUBLIC, { [TARGETED]: 'max-age=60' }]) {
    const app = await buildApp(t)
    app.addHook('onSend', async (_request, reply) => void reply.headers(headers))
    await serve(app, (request) => ({ headers: { 'cache-control': 'private' }, body: userOf(request) }))
    await assertEachGetsOwn(t, app)
  }
})

withEitherOrigin("a hook's Vary holds, though the origin overwrites it", async (t, serve) => {
  const app = await buildApp(t)
  app.addHook('onRequest', async (_request, reply) => void reply.header('vary', 'cookie'))
  await serve(app, (request) => ({ headers: { ...PUBLIC, vary: 'accept' }, body: userOf(request) }))
  await assertEachGetsOwn(t, app)
})

withEitherOrigin('a cookie that a hook takes off one response is on no other', async (t, serve) => {
  const app = await buildApp(t)
  app.addHook('onSend', async ({ headers }, reply) => void (headers.dnt && reply.removeHeader('set-cookie')))
  await serve(app, () => ({ headers: { ...FRESH, 'set-cookie': 'id=1' }, body: 'page' }))
  await get(app, '/a', { dnt: '1' })
  const hit = await get(app, '/a')
  t.same([statusOf(hit).hit, hit.headers['set-cookie']], [true, undefined])
})

const REPORT = `the figure is 42.${' '.repeat(2000)}`
const mask = (request, text) => (request.headers.cookie === 'admin' ? text : text.replace('42', '**'))

const MASKS = {
  'masks and then gzips': () => async (request, reply, payload) =>
    reply.header('content-encoding', 'gzip') && zlib.gzipSync(mask(request, payload)),
  "does so under the name of @fastify/compress's hook": () =>
    function onSend(request, reply, payload, done) {
      done(null, reply.header('content-encoding', 'gzip') && zlib.gzipSync(mask(request, payload)))
    },
  'masks before @fastify/compress': (app) =>
    app.register(compress) && (async (request, _reply, payload) => mask(request, payload)),
}

for (const [name, install] of Object.entries(MASKS)) {
  t.test(`a route's hook that ${name} runs for a guest, after admins`, async (t) => {
    const app = await buildApp(t)
    const onSend = install(app)
    await app.after()
    app.get('/a', { config: { cache: { ttl: 60 } }, onSend }, async () => REPORT)
    const figures = []
    for (const user of ['admin', 'admin', 'admin', 'nobody', 'admin']) {
      const { rawPayload } = await get(app, '/a', { ...as(user), 'accept-encoding': 'gzip' })
      figures.push(`${zlib.gunzipSync(rawPayload)}`.slice(14, 16))
    }
    t.strictSame(figures, ['42', '42', '42', '**', '42'])
  })
}

for (const status of [400, 403, 409, 500, 503]) {
  withEitherOrigin(`a framework's own ${status}, with the page's Cache-Control`, async (t, serve) => {
    const clock = fakeClock(t)
    const app = await buildApp(t)
    const headers = { 'cache-control': 'public, max-age=600, stale-while-revalidate=600, stale-if-error=600' }
    let isBroken = true
    await serve(app, (request) => ({ status: isBroken ? status : 200, headers, body: userOf(request) }))
    await assertEachGetsOwn(t, app)
    isBroken = false
    t.has(statusOf(await get(app, '/a')), { hit: true, ttl: 10 })
    clock.advance(10)
    t.equal((await get(app, '/a', { 'cache-control': 'max-stale' })).statusCode, 200)
  })
}

withEitherOrigin('maxErrorExpire can be set, and leaves a 404 alone', async (t, serve) => {
  const locations = [{ url: '/never', maxErrorExpire: 0 }]
  const app = await buildApp(t, { maxErrorExpire: '1m', locations })
  await serve(app, ({ url }) => ({ status: url === '/missing' ? 404 : 500, headers: PUBLIC, body: 'error' }))
  t.has(statusOf(await get(app, '/a')), { stored: true, ttl: 60 })
  t.has(statusOf(await get(app, '/never')), { detail: 'expired' })
  t.has(statusOf(await get(app, '/missing', as('ann'))), { stored: true, ttl: 600 })
})
