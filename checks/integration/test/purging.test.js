import { PassThrough } from 'node:stream'
import t from 'tap'
import {
  barrier,
  buildApp,
  countingRoute,
  fakeClock,
  get,
  listen,
  send,
  statusOf,
  until,
} from './support/app.js'
import { addWatchedProvider } from './support/provider.js'

const FRESH = { 'cache-control': 'max-age=60' }
const STORED = ['a /p/1', 'b /p/1', 'a /p/1?x=a+b', 'a /p/2', 'a /q/caf%C3%A9', 'a /q/%7Eann']

/** Stores STORED, acts, and returns which of them are gone. */
async function goneAfter(t, act, options) {
  const app = await buildApp(t, options)
  const groups = (request) => [`page:${request.params['*'].at(-1)}`]
  countingRoute(app, '/*', (request) => ({ ...FRESH, 'cache-groups': `"${request.url[1]}"` }), {
    config: { cache: { groups } },
  })
  app.addHttpMethod('LINK')
  app.route({
    method: ['POST', 'PUT', 'DELETE', 'LINK', 'OPTIONS'],
    url: '/*',
    handler: async (request, reply) =>
      reply
        .code(Number(request.headers['x-status'] ?? 200))
        .headers(JSON.parse(request.headers['x-headers'] ?? '{}'))
        .send(),
  })
  const ask = (name) => get(app, name.slice(2), { host: name[0] })
  for (const name of STORED) await ask(name)
  await act(app)
  const gone = []
  for (const name of STORED) if (!statusOf(await ask(name)).hit) gone.push(name)
  return gone
}

const PURGES = [
  [{ url: '/p/1' }, ['a /p/1', 'b /p/1']],
  [{ url: 'HTTP://A:80/p/%31#top' }, ['a /p/1']],
  [{ url: 'https://a/p/1' }, []],
  [{ url: '/p/1?x=a%20b' }, ['a /p/1?x=a+b']],
  [{ url: '/q/café' }, ['a /q/caf%C3%A9']],
  [{ url: '/q/caf%c3%a9' }, ['a /q/caf%C3%A9']],
  [{ url: '/q/~ann' }, ['a /q/%7Eann']],
  [{ url: '/p/2?utm=1' }, ['a /p/2'], { ignoreQueryString: ['utm'] }],
  [{ prefix: '/p/1' }, ['a /p/1', 'b /p/1', 'a /p/1?x=a+b']],
  [{ prefix: 'http://b' }, ['b /p/1']],
  [{ group: 'q' }, ['a /q/caf%C3%A9', 'a /q/%7Eann']],
  [{ group: 'page:2' }, ['a /p/2']],
  [{ group: 'Q' }, []],
]

for (const [target, gone, options] of PURGES) {
  t.test(`purge ${JSON.stringify(target)}`, async (t) => {
    t.same(await goneAfter(t, (app) => app.modCache.purge(target), options), gone)
  })
}

t.test('clear', async (t) => {
  t.same(await goneAfter(t, (app) => app.modCache.clear()), STORED)
})

// [method, URL, status, response headers, what is gone]
const UNSAFE = [
  ['PUT', '/p/1', 204, {}, ['a /p/1']],
  ['LINK', '/p/1', 200, {}, ['a /p/1']],
  ['OPTIONS', '/p/1', 200, { 'cache-group-invalidation': '"p"' }, []],
  ['DELETE', '/p/1', 403, { location: '/p/2' }, []],
  [
    'POST',
    '/p/new',
    303,
    { location: '2', 'content-location': 'http://a/q/~ann' },
    ['a /p/2', 'a /q/%7Eann'],
  ],
  ['POST', '/p/new', 201, { location: 'http://b/p/1', 'content-location': 'https://a/p/2' }, []],
  ['POST', '/p/new', 201, { location: 'http://[' }, []],
  ['POST', '/other', 200, { 'cache-group-invalidation': '"page:1", "none"' }, ['a /p/1', 'a /p/1?x=a+b']],
]

for (const [method, url, status, headers, gone] of UNSAFE) {
  t.test(`${method} ${url} answered ${status} ${JSON.stringify(headers)}`, async (t) => {
    const act = (app) =>
      app.inject({
        method,
        url,
        headers: { host: 'a', 'x-status': status, 'x-headers': JSON.stringify(headers) },
      })
    t.same(await goneAfter(t, act), gone)
  })
}

t.test('a wrong target or option is refused', async (t) => {
  const app = await buildApp(t)
  const calls = [
    [],
    [{}],
    ['/a'],
    [{ url: 'a' }],
    [{ url: '/a', group: 'b' }],
    [{ group: '' }],
    [{ tag: 'a' }],
    [{ url: '/a' }, { soft: 1 }],
    [{ url: '/a' }, true],
  ]
  for (const call of calls)
    await t.rejects(app.modCache.purge(...call), { code: 'FST_MODCACHE_INVALID_PURGE' })
})

t.test('a soft purge makes an entry stale, so it is validated and can cover a failure', async (t) => {
  const app = await buildApp(t)
  let status = 200
  countingRoute(app, '/a', (_request, reply) => reply.code(status) && { ...FRESH, etag: '"a"' })
  await get(app, '/a')
  await app.modCache.purge({ url: '/a' }, { soft: true })
  status = 503
  t.has(statusOf(await get(app, '/a', { 'cache-control': 'max-stale' })), { detail: 'origin-error' })
  status = 304
  t.has(statusOf(await get(app, '/a')), { 'fwd-status': 304 })
  t.has(await get(app, '/a'), { body: 'call 1', headers: { age: '0' } })
})

t.test('four variants and two route keys, one stale; one purge; the origin is down', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  let isDown = false
  const respond = (_request, reply) =>
    reply.code(isDown ? 503 : 200) && { 'cache-control': 'max-age=60, stale-if-error=999', vary: 'x-a' }
  countingRoute(
    app,
    '/a',
    (...parameters) => ({ ...respond(...parameters), ...(isDown && { 'cache-control': 'no-store' }) }),
    {
      config: { cache: { key: (request) => `${request.headers['x-a'] % 2}` } },
    },
  )
  for (const variant of [1, 2, 3, 4]) {
    await get(app, '/a', { 'x-a': variant })
    clock.advance(16)
  }
  await app.modCache.purge({ url: '/a' })
  isDown = true
  for (const variant of [1, 2, 3, 4]) t.equal((await get(app, '/a', { 'x-a': variant })).statusCode, 503)
})

const INVALIDATIONS = {
  'a purge by URL': (app) => app.modCache.purge({ url: '/a' }),
  'a soft purge': (app) => app.modCache.purge({ url: '/a' }, { soft: true }),
  'a purge by prefix': (app) => app.modCache.purge({ prefix: '/' }),
  'a purge by group': (app) => app.modCache.purge({ group: 'g' }),
  'clear()': (app) => app.modCache.clear(),
  'a PUT': (app) => app.inject({ method: 'PUT', url: '/a' }),
}

for (const [name, invalidate] of Object.entries(INVALIDATIONS)) {
  for (const moment of ['before its headers', 'mid-body', 'during its commit']) {
    t.test(`${name} overtakes a fetch ${moment}`, async (t) => {
      const app = await buildApp(t, { lockMaxAge: 600 }, { mem: false })
      const provider = addWatchedProvider(app)
      const gate = barrier()
      let calls = 0
      app.put('/a', async () => 'done')
      app.get('/a', async (_request, reply) => {
        reply.headers({ ...FRESH, 'cache-groups': '"g"' })
        if (++calls > 1) return 'new'
        if (moment === 'before its headers') await gate
        if (moment !== 'mid-body') return 'old'
        const stream = new PassThrough()
        gate.then(() => stream.end('old'))
        return stream
      })
      if (moment === 'during its commit') provider.faults.commit = (proceed) => gate.then(proceed)
      const old = get(app, '/a')
      await until(() => (moment === 'during its commit' ? provider.calls.includes('commit') : calls === 1))
      provider.faults.commit = undefined

      const invalidated = invalidate(app)
      if (moment === 'during its commit') gate.open()
      await invalidated
      t.equal((await get(app, '/a')).body, 'new', 'a later request does not join it')
      gate.open()
      t.equal((await old).body, 'old', 'it still answers its own client')
      t.same([(await get(app, '/a')).body, calls], ['new', 2])
    })
  }
}

t.test("a purge of another group leaves a fetch's result storable", async (t) => {
  const app = await buildApp(t)
  app.get('/a', { config: { cache: { ttl: 60, groups: ['a'] } } }, () =>
    app.modCache.purge({ group: 'b' }).then(() => 'page'),
  )
  t.has(statusOf(await get(app, '/a')), { stored: true })
})

t.test(
  'an unsafe request waits for a slow provider, even if its handler does not return the reply',
  async (t) => {
    const app = await buildApp(t, { providerTimeout: 60 }, { mem: false })
    const provider = addWatchedProvider(app)
    const events = []
    provider.faults.purge = () =>
      new Promise((resolve) => setTimeout(resolve, 30)).then(() => events.push('purged'))
    app.put('/a', async (_request, reply) => {
      reply.send('saved')
    })
    events.push((await send(await listen(app), '/a', { method: 'PUT' })).body)
    t.same(events, ['purged', 'saved'])
  },
)

t.test('an unsafe request that is answered by a hook or on the raw response invalidates too', async (t) => {
  const app = await buildApp(t)
  countingRoute(app, '/a')
  app.put('/a', (_request, reply) => void reply.hijack().raw.end())
  app.post('/a', { preHandler: async (_request, reply) => reply.send('ok') }, () => t.fail('unreachable'))
  for (const method of ['PUT', 'POST']) {
    await get(app, '/a')
    await app.inject({ method, url: '/a' })
    t.has(statusOf(await get(app, '/a')), { fwd: 'uri-miss' }, method)
  }
})

t.test('while an unsafe response waits for a provider, the handler cannot change it', async (t) => {
  const app = await buildApp(t, {}, { mem: false })
  addWatchedProvider(app).faults.purge = async (proceed) => proceed()
  app.post('/a', async (_request, reply) => {
    reply.code(201).send('made')
    if (!reply.sent) t.fail('it looks unsent')
    reply.code(500).header('x-late', '1')
    throw new Error('afterwards')
  })
  const { statusCode, body, headers } = await app.inject({ method: 'POST', url: '/a' })
  t.same([statusCode, body, headers['x-late']], [201, 'made', undefined])
})

t.test('a PUT whose client has left still invalidates when it is done', async (t) => {
  const app = await buildApp(t)
  const [started, closed, finish, done] = [barrier(), barrier(), barrier(), barrier()]
  countingRoute(app, '/a')
  app.put('/a', (_request, reply) => {
    reply.raw.on('close', closed.open)
    started.open()
    finish.then(() => done.open(void reply.send('saved')))
  })
  const abort = new AbortController()
  send(await listen(app), '/a', {
    method: 'PUT',
    headers: { host: 'localhost' },
    signal: abort.signal,
  }).catch(() => {})
  await started
  abort.abort()
  await closed
  await get(app, '/a')
  finish.open()
  await done
  t.equal((await get(app, '/a')).body, 'call 2')
})

for (const moment of ['before its headers', 'mid-body']) {
  t.test(`a fetch that a later one overtakes ${moment} does not replace its entry`, async (t) => {
    const app = await buildApp(t, { lock: false })
    const gate = barrier()
    let calls = 0
    app.get('/a', { config: { cache: { ttl: 60 } } }, () => {
      if (++calls > 1) return 'new'
      const stream = new PassThrough()
      gate.then(() => stream.end('old'))
      return moment === 'mid-body' ? stream : gate.then(() => stream)
    })
    const old = get(app, '/a')
    await until(() => calls === 1)
    await get(app, '/a')
    gate.open()
    t.same([(await old).body, (await get(app, '/a')).body], ['old', 'new'])
    t.same((await app.modCache.stats()).notStored, { superseded: 1 })
  })
}
