/** An entry goes when it is shown to be out of date, and only then. */

import { once } from 'node:events'
import http from 'node:http'
import cacheProxy from '@modcache/proxy'
import t from 'tap'
import {
  barrier,
  buildApp,
  collectLog,
  fakeClock,
  get,
  listen,
  settled,
  statusOf,
  until,
} from './support/app.js'
import { withEitherOrigin } from './support/either-origin.js'
import { needsFastify } from './support/fastify-version.js'
import { startOrigin } from './support/origin.js'
import { addWatchedProvider } from './support/provider.js'

const FRESH = { 'cache-control': 'max-age=60' }
const ANN = { cookie: 'ann' }

for (const groups of [
  'products, 7f3a',
  '"products", "café"',
  '"products" "shoes"',
  ['"products"', '"open'],
]) {
  withEitherOrigin(`Cache-Groups: ${groups} is not stored, with one warning`, async (t, serve) => {
    const { lines, fastify } = collectLog()
    const app = await buildApp(t, {}, { fastify })
    await serve(app, () => ({ headers: { ...FRESH, 'cache-groups': groups }, body: 'page' }))
    for (const url of ['/a', '/a', '/b'])
      t.strictSame(statusOf(await get(app, url)), { fwd: 'uri-miss', detail: 'bad-groups' })
    t.equal(lines.length, 1)
    t.match(lines[0].msg, /cannot read Cache-Groups.*"products", "7f3a"/)
  })

  withEitherOrigin(`Cache-Group-Invalidation: ${groups} still purges products`, async (t, serve) => {
    const app = await buildApp(t)
    const named = { 'cache-groups': '"products"', 'cache-group-invalidation': groups }
    await serve(app, () => ({ headers: { ...FRESH, ...named }, body: 'page' }))
    t.has(statusOf(await get(app, '/a')), { stored: true })
    await app.inject({ method: 'POST', url: '/restock' })
    t.has(statusOf(await get(app, '/a')), { fwd: 'uri-miss' })
  })
}

withEitherOrigin('a group counts, though its header is overwritten', async (t, serve) => {
  const app = await buildApp(t)
  app.addHook('onRequest', async (_request, reply) => void reply.header('cache-groups', '"early"'))
  app.addHook('onSend', async (_request, reply) => void reply.header('cache-groups', '"late"'))
  await serve(app, () => ({ headers: { ...FRESH, 'cache-groups': '"own"' }, body: 'page' }))
  await get(app, '/a')
  for (const group of ['early', 'own', 'late']) {
    await app.modCache.purge({ group })
    t.has(statusOf(await get(app, '/a')), { fwd: 'uri-miss', stored: true }, group)
  }
})

for (const [name, answer] of Object.entries({
  private: { headers: { 'cache-control': 'private' } },
  'no-store': { headers: { 'cache-control': 'no-store' } },
  'max-age': { headers: FRESH },
  'a cookie': { headers: { ...FRESH, 'set-cookie': 'a=b' } },
  403: { status: 403 },
  'a redirect': { status: 302, headers: { location: '/account' } },
})) {
  withEitherOrigin(`a public entry stays when a user reloads and gets ${name}`, async (t, serve) => {
    const app = await buildApp(t)
    const page = { headers: { 'cache-control': 'public, max-age=60' }, body: 'public' }
    await serve(app, ({ headers }) => (headers.cookie === 'ann' ? { ...answer, body: 'ann' } : page))
    for (const [url, filler] of [['/a'], ['/b', { cookie: 'theme=dark' }]]) {
      await get(app, url, filler)
      for (const method of ['GET', 'HEAD']) {
        const reload = await app.inject({ method, url, headers: { ...ANN, 'cache-control': 'max-age=0' } })
        t.has(statusOf(reload), { fwd: 'request' })
        const hit = await get(app, url)
        t.same([statusOf(hit).hit, hit.body], [true, 'public'], `${method} ${url}`)
      }
    }
  })
}

withEitherOrigin('a HEAD leaves a stale entry without a validator to cover a failure', async (t, serve) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  const headers = { 'cache-control': 'max-age=1, stale-if-error=600' }
  let answer = { headers, body: 'the page' }
  await serve(app, () => answer)
  await get(app, '/a')
  for (const head of [answer, { headers, body: 'a page of another length' }, { status: 503 }]) {
    clock.advance(5)
    answer = head
    await app.inject({ method: 'HEAD', url: '/a' })
    clock.advance(5)
    answer = { status: 500, body: 'broken' }
    t.has(await get(app, '/a'), { statusCode: 200, body: 'the page' })
  }
})

// [who filled the entry, who refreshes it, the refresh's status, is the entry dropped?]
const REFRESHES = [
  [{}, {}, 401, true],
  [{}, {}, 403, true],
  [ANN, ANN, 401, true],
  [ANN, ANN, 403, true],
  [{}, ANN, 401, false],
  [ANN, {}, 401, false],
  [{}, {}, 500, false],
]

for (const [filler, refresher, status, isDropped] of REFRESHES) {
  const name = `filled by ${filler.cookie ?? 'nobody'}, a refresh for ${refresher.cookie ?? 'nobody'} gets ${status}`
  withEitherOrigin(name, async (t, serve) => {
    const clock = fakeClock(t)
    const app = await buildApp(t)
    let answer = {
      headers: { 'cache-control': 'public, max-age=1, stale-while-revalidate=600' },
      body: 'old',
    }
    let calls = 0
    await serve(app, () => ++calls && answer)
    await get(app, '/a', filler)
    await settled(app)
    clock.advance(5)
    answer = { status, body: 'refused' }
    t.equal((await get(app, '/a', refresher)).body, 'old')
    await until(() => calls === 2)
    await settled(app)
    t.equal((await get(app, '/a', filler)).body, isDropped ? 'refused' : 'old')
  })
}

withEitherOrigin('a write under disable costs a purge only for what its response names', async (t, serve) => {
  const app = await buildApp(t, { disable: ['/api', /\.php$/] }, { mem: false })
  const provider = addWatchedProvider(app)
  let headers
  await serve(app, () => ({ status: 201, headers, body: 'saved' }))
  await app.ready()
  for (const [url, named, calls] of [
    ['/api/a?x=1', {}, []],
    ['/login.php', {}, []],
    ['/api/a', { location: '/api/a/1' }, []],
    ['/api/a', { location: '/products/1' }, ['purge']],
    ['/api/a', { 'cache-group-invalidation': '"products"' }, ['purge']],
    ['/products', {}, ['purge']],
  ]) {
    headers = named
    provider.calls.length = 0
    t.equal((await app.inject({ method: 'POST', url })).statusCode, 201)
    t.strictSame(provider.calls, calls, JSON.stringify([url, named]))
  }
})

/** A value whose write waits for `mayWrite`, and a GET for it that comes between the client's leaving and the write. */
function slowWrite() {
  const [began, mayWrite, closed] = [barrier(), barrier(), barrier()]
  const state = {
    value: 'old',
    watch: (app) =>
      app.addHook(
        'onRequest',
        async ({ method }, { raw }) => void (method === 'PUT' && raw.on('close', closed.open)),
      ),
    write: async () => {
      began.open()
      await mayWrite
      state.value = 'new'
    },
    check: async (t, app, leaves = true) => {
      const put = http.request(`${await listen(app)}/a`, { method: 'PUT', headers: { host: 'localhost' } })
      put.on('error', () => {}).end()
      if (leaves) await began.then(() => put.destroy())
      else (await once(put, 'response'))[0].resume()
      await closed
      t.has(statusOf(await get(app, '/a')), { stored: true })
      mayWrite.open()
      await t.resolves(until(async () => (await get(app, '/a')).body === 'new', 5000))
    },
  }
  return state
}

const ENDINGS = {
  'sets 204 and returns nothing': (write) => async (_request, reply) => {
    await write()
    reply.code(204)
  },
  'returns a value': (write) => async () => (await write()) ?? 'saved',
  'sends from a callback': (write) => (_request, reply) => void write().then(() => reply.code(204).send()),
  'ends the raw response': (write) => (_request, reply) => void write().then(() => reply.hijack().raw.end()),
  throws: (write) => async () => (await write()) ?? Promise.reject(new Error('after the write')),
  "returns another library's promise": (write) => () => ({
    // biome-ignore lint/suspicious/noThenProperty: like a query builder, it does its work each time that this is called
    then: (resolve, reject) => write().then(resolve, reject),
  }),
}

for (const [name, handlerFor] of Object.entries(ENDINGS)) {
  t.test(`a PUT's client leaves, a GET comes, and then the handler ${name}`, async (t) => {
    const app = await buildApp(t)
    const state = slowWrite()
    let writes = 0
    state.watch(app)
    app.get('/a', { config: { cache: { ttl: 600 } } }, async () => state.value)
    app.put(
      '/a',
      handlerFor(() => ++writes && state.write()),
    )
    await state.check(t, app)
    t.equal(writes, 1)
  })
}

withEitherOrigin("a PUT's client leaves, a GET comes, and then the origin answers", async (t, serve) => {
  const app = await buildApp(t)
  const state = slowWrite()
  state.watch(app)
  await serve(app, async ({ method }) =>
    method === 'PUT' ? ((await state.write()) ?? { status: 204 }) : { headers: FRESH, body: state.value },
  )
  await state.check(t, app)
})

t.test(
  'a PUT outlasts handlerTimeout, a GET comes, and then the handler writes',
  needsFastify('5.8.0'),
  async (t) => {
    const app = await buildApp(t)
    const state = slowWrite()
    state.watch(app)
    app.get('/a', { config: { cache: { ttl: 600 } } }, async () => state.value)
    app.put('/a', { handlerTimeout: 1 }, async () => (await state.write()) ?? 'saved')
    await state.check(t, app, false)
  },
)

t.test(
  "the proxy lets go of a departed writer's upstream at its headers, or when the app closes",
  async (t) => {
    const responses = []
    const upstream = await startOrigin(t, (_request, response) => responses.push(response))
    const app = await buildApp(t)
    let departures = 0
    app.addHook('onRequest', async (_request, { raw }) => void raw.on('close', () => departures++))
    await app.register(cacheProxy, { upstream: upstream.url })
    const base = await listen(app)
    const leave = async (headers) => {
      const count = responses.length + 1
      const post = http.request(`${base}/a`, { method: 'POST', headers }).on('error', () => {})
      post.write('body')
      await until(() => responses.length === count)
      post.destroy()
      await until(() => departures === count)
      return responses.at(-1)
    }
    await leave({ 'content-length': 100 })
    await t.resolves(
      until(() => upstream.open === 0),
      'half an upload',
    )
    const endless = await leave({ 'content-length': 4 })
    endless.write('more to come')
    await t.resolves(
      until(() => upstream.open === 0),
      'an answer without end',
    )
    await leave({ 'content-length': 4 })
    await app.close()
    await t.resolves(
      until(() => upstream.open === 0),
      'no answer',
    )
  },
)

t.test("a PUT's client leaves before the handler runs, which then ends the raw response", async (t) => {
  const app = await buildApp(t)
  const state = slowWrite()
  state.watch(app)
  app.get('/a', { config: { cache: { ttl: 600 } } }, async () => state.value)
  app.put('/a', { preHandler: state.write }, (_request, reply) => void reply.hijack().raw.end())
  await state.check(t, app)
})
