import { readFileSync } from 'node:fs'
import cors from '@fastify/cors'
import modCacheAdmin from '@modcache/admin'
import cacheProxy from '@modcache/proxy'
import Fastify from 'fastify'
import t from 'tap'
import { addRoutes, BEARER, listen, startApp, TOKEN } from './support/app.js'

const READS = [
  '',
  '/',
  '/metrics',
  '/stats',
  '/entries',
  '/explain?url=/',
  '/overview',
  '/matches?group=a',
  '/assets/main.js',
]
const basic = (pair) => ({ authorization: `Basic ${Buffer.from(pair).toString('base64')}` })

t.test('it does not start unprotected, without core, or with a wrong option', async (t) => {
  for (const [admin, code] of [
    [{ token: undefined }, 'FST_MODCACHE_ADMIN_UNPROTECTED'],
    [{ token: '' }, 'FST_MODCACHE_INVALID_OPTION'],
    [{ authorize: true }, 'FST_MODCACHE_INVALID_OPTION'],
    [{ prefix: '/:any' }, 'FST_MODCACHE_INVALID_OPTION'],
    [{ registry: {} }, 'FST_MODCACHE_INVALID_OPTION'],
    [{ purgemethod: true }, 'FST_MODCACHE_UNKNOWN_OPTION'],
  ]) {
    await t.rejects(startApp(t, { admin }), { code })
  }
  for (const token of ['8675309\n', 8675309]) {
    const error = await startApp(t, { admin: { token } }).catch((thrown) => thrown)
    t.match(error.message, 'token must be')
    t.notMatch(error.message, '8675309')
  }
  await t.rejects(Fastify().register(modCacheAdmin, { token: TOKEN }).ready(), {
    code: 'FST_MODCACHE_NO_CORE',
  })
})

t.test('every route takes the token as Bearer or Basic, and nothing else', async (t) => {
  const { send, purge } = await startApp(t)
  const wrong = [
    {},
    { authorization: 'Bearer' },
    { authorization: TOKEN },
    { authorization: `Bearer ${TOKEN}x` },
    { authorization: `Bearer ${TOKEN.slice(0, -1)}` },
    basic(TOKEN),
    basic('admin:'),
  ]
  for (const path of READS) {
    const statusWith = async (headers, method) => (await send(`/_cache${path}`, { headers, method })).status
    for (const headers of wrong) t.equal(await statusWith(headers), 401, `${path} ${headers.authorization}`)
    t.equal(await statusWith({}, 'HEAD'), 401)
    for (const headers of [
      BEARER,
      { authorization: `bearer ${TOKEN}` },
      basic(`:${TOKEN}`),
      basic(`a:${TOKEN}`),
    ]) {
      t.equal(await statusWith(headers), 200, path)
    }
  }
  t.equal((await purge({ all: true }, { authorization: 'Bearer no' })).status, 401)
})

t.test('a token may have any letters', async (t) => {
  const { send } = await startApp(t, { admin: { token: 'clé' } })
  for (const headers of [basic(':clé'), { authorization: Buffer.from('Bearer clé').toString('latin1') }]) {
    t.equal((await send('/_cache/stats', { headers })).status, 200)
  }
})

t.test('every spelling of a path that reaches a route needs the token', async (t) => {
  const routerOptions = {
    caseSensitive: false,
    ignoreTrailingSlash: true,
    ignoreDuplicateSlashes: true,
    useSemicolonDelimiter: true,
  }
  const rewriteUrl = ({ url }) => url.replace('/ops', '/_cache')
  // Before 5.5, Fastify reads these among its own options.
  const { send, base } = await startApp(t, { server: { ...routerOptions, routerOptions, rewriteUrl } })
  for (const path of [
    '/_CACHE/Stats',
    '/%5fcache/st%61ts',
    '//_cache//stats/',
    '/_cache/stats;a=b',
    '/ops/stats',
    `${base}/_cache/stats`,
  ]) {
    t.same([(await send(path)).status, (await send(path, { headers: BEARER })).status], [401, 200], path)
  }
})

t.test('authorize admits only by returning true', async (t) => {
  const answers = {
    yes: true,
    no: false,
    text: 'true',
    later: Promise.resolve(true),
    never: Promise.resolve(false),
  }
  const authorize = ({ headers }) => {
    if (headers.answer === 'throw') throw new Error('a detail')
    return answers[headers.answer]
  }
  const { send } = await startApp(t, { admin: { token: undefined, authorize } })
  const ask = (answer) => send('/_cache/stats', { headers: { answer, ...BEARER } })
  for (const answer of ['yes', 'later']) t.equal((await ask(answer)).status, 200)
  for (const answer of ['no', 'text', 'never', 'unknown', 'throw']) t.equal((await ask(answer)).status, 403)
  t.notMatch((await ask('throw')).text, 'a detail')

  const both = await startApp(t, { admin: { authorize } })
  for (const [headers, status] of [
    [BEARER, 200],
    [{ answer: 'yes' }, 200],
    [{}, 401],
  ]) {
    t.equal((await both.send('/_cache/stats', { headers })).status, status)
  }
})

t.test("another site's page can neither purge nor read, even where the app allows CORS", async (t) => {
  const before = async (app) => {
    await app.register(cors, { origin: true, credentials: true })
    app.addContentTypeParser('*', { parseAs: 'string' }, async (_request, body) => JSON.parse(body))
  }
  const { base, send, purge, isHit } = await startApp(t, { before, admin: { purgeMethod: true } })
  await isHit('/products/1')
  for (const from of [
    { origin: 'http://other.example' },
    { origin: 'null' },
    { origin: base.replace(/\d+$/, '1') },
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site' },
  ]) {
    const headers = { ...BEARER, ...from }
    t.equal((await purge({ all: true }, from)).status, 403)
    t.equal((await send('/products/1', { method: 'PURGE', headers })).status, 403)
    t.equal((await send('/_cache/entries', { headers })).status, 403)
  }
  for (const type of ['text/plain', 'application/x-www-form-urlencoded', 'text/plain; application/json']) {
    t.equal((await purge({ all: true }, { 'content-type': type })).status, 415)
  }
  t.ok(await isHit('/products/1'))

  const link = { ...BEARER, 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' }
  t.equal((await send('/_cache/', { headers: link })).status, 200)
  t.equal((await purge({ all: true }, link)).status, 403)
  t.equal((await purge({ all: true }, { origin: base })).status, 200)
})

t.test('its responses are never cached or counted, whatever the options and hooks say', async (t) => {
  const { app, send } = await startApp(t, {
    core: { ignoreCacheControl: true, ignoreNoLastMod: true, storeNoStore: true, quickHandler: true },
    admin: { authorize: ({ headers }) => headers.pass === 'yes' },
    before: (app) => {
      app.addHook(
        'onSend',
        async (_request, reply) => void reply.header('cache-control', 'public, max-age=60'),
      )
      app.addHook('preSerialization', async (_request, _reply, data) => ({ data }))
    },
  })
  const atStart = await app.modCache.stats()
  for (const path of READS) {
    for (const [headers, status] of [
      [{ pass: 'yes' }, 200],
      [{}, 401],
    ]) {
      t.match(await send(`/_cache${path}`, { headers }), {
        status,
        headers: { 'cache-control': /^no-store$/ },
      })
    }
  }
  t.strictSame(await app.modCache.stats(), atStart)
  t.strictSame((await send('/_cache/stats', { headers: BEARER })).json, atStart)
})

t.test('the password stays away from the app and its upstream', async (t) => {
  const seen = []
  const upstream = Fastify({ forceCloseConnections: true }).all('/*', async ({ url }) => seen.push(url))
  const routes = async (app) => app.register(cacheProxy, { upstream: await listen(t, upstream) })
  const { send } = await startApp(t, { routes })
  t.equal((await send('/_cache/typo', { headers: BEARER })).status, 404)
  t.equal((await send('/_cache/purge', { headers: BEARER })).status, 404)
  t.equal((await send('/_cache/stats', { method: 'DELETE', headers: BEARER })).status, 404)
  t.same(seen, [])
  t.match((await send('/_cache/')).headers['www-authenticate'], /^Basic /)
  t.match((await send('/_cache')).headers, { 'www-authenticate': /^Bearer /, refresh: '0; url=./_cache/' })
})

t.test('prefix moves the routes', async (t) => {
  for (const prefix of ['/ops/cache', '/ops/']) {
    const { admin, send } = await startApp(t, { admin: { prefix } })
    t.equal((await admin('/stats')).status, 200)
    t.equal((await send('/_cache/stats', { headers: BEARER })).status, 404)
  }
})

t.test("the manual's way past an app's JWT hook opens admin to its token, and nothing else", async (t) => {
  const manual = readFileSync(new URL('../../../docs/admin.md', import.meta.url), 'utf8')
  const [, sample] = /```js\n([^`]*jwtVerify[^`]*)```/.exec(manual)
  const addHook = (app) => {
    app.decorateRequest('jwtVerify', () =>
      Promise.reject(Object.assign(new Error('no JWT'), { statusCode: 401 })),
    )
    new Function('app', sample)(app)
  }
  const routes = (app) => {
    addRoutes(app)
    app.all('/*', async () => 'secret')
  }
  const { send, purge } = await startApp(t, { before: addHook, admin: { purgeMethod: true }, routes })
  for (const path of READS) {
    t.equal((await send(`/_cache${path}`, { headers: BEARER })).status, 200, path)
    t.equal((await send(`/_cache${path}`)).status, 401, path)
  }
  t.equal((await purge({ all: true })).status, 200)
  t.equal((await send('/', { method: 'PURGE', headers: BEARER })).status, 200)
  t.equal((await send('/', { method: 'PURGE' })).status, 401)
  for (const path of ['/', '/_cachet', '/a?/_cache/', '/pages/../_cache/']) {
    t.match(await send(path, { headers: BEARER }), { status: 401, text: 'no JWT' }, path)
  }
})
