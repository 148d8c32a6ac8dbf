import { Readable } from 'node:stream'
import { gunzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import t from 'tap'
import { buildApp, countingRoute, fakeClock, listen, send, statusOf } from './support/app.js'
import { addWatchedProvider } from './support/provider.js'
import { FRESH, hideServer, WAYS } from './support/quick.js'

for (const [way, quickApp] of Object.entries(WAYS)) {
  t.test(`${way}: hits skip the hooks and keep Age, HEAD, conditions and counts right`, async (t) => {
    const clock = fakeClock(t)
    const state = await quickApp(t)
    const { app, ask } = state
    countingRoute(app, '/a', { ...FRESH, link: ['</a>', '</b>'] })
    await ask('/a')
    for (const age of [0, 0, 0, 7, 7, 7]) {
      if (age === 7 && (await app.modCache.stats()).hits === 3) clock.advance(7)
      const hit = await ask('/a')
      t.has(hit, {
        isQuick: true,
        body: 'call 1',
        headers: { age: `${age}`, 'x-hook': '1', link: '</a>, </b>', connection: 'keep-alive' },
      })
      t.same(statusOf(hit), { hit: true, ttl: 60 - age, detail: 'mem' })
    }
    t.has(await ask('/a', {}, 'HEAD'), { isQuick: true, body: '', headers: { 'content-length': '6' } })
    t.has(await ask('/a', { 'if-none-match': '"a"' }), { isQuick: true, statusCode: 304 })
    t.has(await ask('/a', { 'if-none-match': '"b"' }), { isQuick: true, body: 'call 1' })
    t.has(await app.modCache.stats(), { hits: 9, misses: 1 })
    t.equal(state.responses, way === 'from the parser' ? 1 : 10)
    clock.advance(53)
    t.has(await ask('/a'), { isQuick: false, body: 'call 2' })
  })

  t.test(`${way}: purges, unsafe requests and new versions take effect`, async (t) => {
    const { app, ask } = await quickApp(t)
    countingRoute(app, '/a', FRESH)
    app.put('/a', async () => 'ok')
    const changes = [
      () => app.modCache.purge({ url: '/a' }),
      () => app.modCache.purge({ prefix: '/' }, { soft: true }),
      () => ask('/a', {}, 'PUT'),
      () => ask('/a', { 'cache-control': 'no-cache' }),
    ]
    await ask('/a')
    for (const [index, change] of changes.entries()) {
      for (let round = 0; round < 3; round++)
        t.has(await ask('/a'), { isQuick: true, body: `call ${index + 1}` })
      await change()
      t.equal((await ask('/a')).body, `call ${index + 2}`)
    }
  })

  t.test(`${way}: anything unusual takes the ordinary path`, async (t) => {
    const { app, ask } = await quickApp(
      t,
      { ignoreUrlSessionIdentifiers: ['sid'] },
      { fastify: { trustProxy: true } },
    )
    countingRoute(app, '/a', { ...FRESH, vary: 'x-lang' })
    await ask('/a')
    const unusual = [
      { cookie: 'a' },
      { authorization: 'a' },
      { 'x-api-key': 'a' },
      { range: 'bytes=0-1' },
      { 'cache-control': 'max-age=5' },
      { 'x-lang': 'de' },
      { host: 'other' },
      { 'x-forwarded-host': 'another' },
      { connection: 'keep-alive, x-secret' },
    ]
    for (const headers of unusual) t.equal((await ask('/a', headers)).isQuick, false, JSON.stringify(headers))
    for (let round = 0; round < 2; round++) t.equal((await ask('/a?sid=1')).isQuick, false)
    t.has(await ask('/a', { 'x-lang': 'de' }), { isQuick: true, body: 'call 3' })
    t.has(await ask('/a'), { isQuick: true, body: 'call 1' })
  })

  t.test(`${way}: not for keys, constraints, other hosts or entries filled with credentials`, async (t) => {
    const { app, ask } = await quickApp(t, { virtualHosts: { slow: { quickHandler: false } } })
    countingRoute(app, '/filled', { 'cache-control': 'public, max-age=60' })
    countingRoute(app, '/keyed', FRESH, { config: { cache: { key: () => 'a' } } })
    countingRoute(app, '/shared/:id')
    countingRoute(app, '/shared/:id', FRESH, { constraints: { version: '1.0.0' } })
    countingRoute(app, '/headless', FRESH, { exposeHeadRoute: false })
    await ask('/filled', { cookie: 'a' })
    for (const [path, headers] of [['/filled'], ['/keyed'], ['/shared/1'], ['/headless', { host: 'slow' }]]) {
      await ask(path, headers)
      const hit = await ask(path, headers)
      t.same([hit.isQuick, statusOf(hit).hit], [false, true], path)
    }
    await ask('/headless')
    t.equal((await ask('/headless', {}, 'HEAD')).statusCode, 404)
  })

  t.test(`${way}: it sends what the hooks made, less their cookies`, async (t) => {
    const { app, ask } = await quickApp(t, { storeSetCookie: true })
    await app.register(compress)
    app.addHook(
      'onSend',
      async (request, reply, payload) =>
        reply.header('set-cookie', `id=${request.id}`) && `${payload}${'!'.repeat(2000)}`,
    )
    countingRoute(app, '/a')
    for (const headers of [{ 'accept-encoding': 'gzip' }, {}]) {
      await ask('/a', headers)
      await ask('/a', headers)
      const hit = await ask('/a', headers)
      t.same(
        [hit.isQuick, hit.headers['set-cookie'], hit.headers['content-encoding']],
        [true, undefined, headers['accept-encoding']],
      )
      t.equal(
        `${headers['accept-encoding'] ? gunzipSync(hit.rawPayload) : hit.body}`,
        `call 1${'!'.repeat(2000)}`,
      )
    }
  })

  t.test(`${way}: a provider that answers with promises and streams`, async (t) => {
    const { app, ask } = await quickApp(t, {}, { mem: false })
    const provider = addWatchedProvider(app)
    provider.faults = {
      lookup: async (proceed) => proceed(),
      open: (proceed) => Readable.from([proceed()], { objectMode: false }),
    }
    countingRoute(app, '/a')
    await ask('/a')
    for (let round = 0; round < 3; round++) t.has(await ask('/a'), { isQuick: true, body: 'call 1' })
    provider.real.clear(Infinity)
    t.has(await ask('/a'), { isQuick: false, body: 'call 2' })
  })

  t.test(`${way}: whole answers, HEAD and 304 at one Age never stand in for each other`, async (t) => {
    const clock = fakeClock(t)
    const { app, ask } = await quickApp(t)
    app.get('/:size', (request, reply) => reply.headers(FRESH).send('x'.repeat(request.params.size)))
    for (const size of [0, 10, 16_384, 16_385, 300_000]) {
      const path = `/${size}`
      await ask(path)
      for (const age of [0, 0, 0, 1, 1, 1]) {
        if (age === 1 && (await ask(path, {}, 'HEAD')).headers.age === '0') clock.advance(1)
        const answers = [
          await ask(path, { 'if-none-match': '"a"' }),
          await ask(path, {}, 'HEAD'),
          await ask(path),
        ]
        t.same(
          answers.map(({ isQuick, statusCode, headers, body }) => [
            isQuick,
            statusCode,
            headers.age,
            headers['content-length'],
            body.length,
          ]),
          [
            [true, 304, `${age}`, undefined, 0],
            [true, 200, `${age}`, `${size}`, 0],
            [true, 200, `${age}`, `${size}`, size],
          ],
        )
      }
    }
  })

  t.test(`${way}: a header counts in any letter case, and however many come before it`, async (t) => {
    const { app, ask } = await quickApp(t, { credentialHeaders: ['Cookie', `X-${'Long'.repeat(10)}`] })
    countingRoute(app, '/a', FRESH)
    await ask('/a')
    for (const count of [0, 25, 100]) {
      const others = Object.fromEntries(Array.from({ length: count }, (_, n) => [`x-${n}`, 'a']))
      t.equal((await ask('/a', others)).isQuick, true)
      t.has(await ask('/a', { ...others, 'IF-none-MATCH': '"a"' }), { isQuick: true, statusCode: 304 })
      for (const name of ['COOKIE', 'AuthoRization', `x-${'LONG'.repeat(10)}`])
        t.equal((await ask('/a', { ...others, [name]: 'a' })).isQuick, false, `${name} after ${count}`)
      t.equal((await ask('/a', { ...others, PRAGMA: 'no-cache' })).isQuick, false)
    }
  })

  t.test(`${way}: two lines of a header do not pass for one`, async (t) => {
    const { app, ask } = await quickApp(t)
    app.get('/a', (request, reply) =>
      reply.headers({ ...FRESH, vary: 'user-agent' }).send(request.headers['user-agent']),
    )
    for (const isQuick of [false, true]) {
      t.has(await ask('/a', { 'user-agent': ['a', 'b'] }), { isQuick: false, body: 'a' })
      t.has(await ask('/a', { 'user-agent': 'a, b' }), { isQuick, body: 'a, b' })
    }
    const repeated = { 'user-agent': 'a, b', 'cache-control': ['no-cache', 'unknown'] }
    t.equal(statusOf(await ask('/a', repeated)).fwd, 'request')
  })

  t.test(`${way}: X-Cache names the host as the ordinary path does`, async (t) => {
    const { app, ask } = await quickApp(t, { header: true })
    countingRoute(app, '/a')
    const headers = { host: 'Shop.Example.:8080' }
    t.equal((await ask('/a', headers)).headers['x-cache'], 'MISS from shop.example')
    t.has(await ask('/a', headers), { isQuick: true, headers: { 'x-cache': 'HIT from shop.example' } })
  })
}

t.test('header lines past the limit, which the handler does not see, fill no variant', async (t) => {
  for (const [limit, quickHandler, prepare] of [
    [null, false],
    [null, true],
    [5, false],
    [5, true],
    [5, false, hideServer],
  ]) {
    const app = await buildApp(t, { quickHandler })
    prepare?.(app)
    app.server.maxHeadersCount = limit
    app.get('/a', ({ headers }, reply) =>
      reply.headers({ ...FRESH, vary: 'x-lang' }).send(`${headers['x-lang']}`),
    )
    const base = await listen(app)
    const ask = (path, headers) => send(base, path, { headers })
    const padded = { host: 'a', x: Array((limit ?? 1000) - 1).fill('1'), 'x-lang': 'fr' }
    for (let round = 0; round < 2; round++) {
      const response = await ask('/a', padded)
      // Later versions of Node refuse such a request themselves.
      if (response.statusCode !== 431)
        t.same(statusOf(response), { fwd: 'bypass', detail: 'headers-too-large' })
      t.equal((await ask('/a', { host: 'a', 'x-lang': 'fr' })).body, 'fr')
    }
  }
})
