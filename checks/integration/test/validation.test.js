import { Readable } from 'node:stream'
import t from 'tap'
import { buildApp, countingRoute, fakeClock, get, statusOf, until } from './support/app.js'
import { addWatchedProvider } from './support/provider.js'

const MODIFIED = 'Sun, 06 Nov 1994 08:49:37 GMT'

/** A route that answers any conditional request with 304 and `origin.on304`. */
function validatingRoute(app, headers, on304 = {}) {
  const origin = { requests: [], on304 }
  app.get('/a', async (request, reply) => {
    origin.requests.push({ ...request.headers })
    if (request.headers['if-none-match'] ?? request.headers['if-modified-since']) {
      reply.code(304).headers(origin.on304)
      return ''
    }
    reply.type('text/html').headers(headers)
    return `body ${origin.requests.length}`
  })
  return origin
}

for (const isBackground of [false, true]) {
  const cacheControl = `max-age=60${isBackground ? ', stale-while-revalidate=60' : ''}`
  const cases = {
    'new headers': [{ 'x-a': 'new', 'cache-control': 'max-age=90', 'content-encoding': 'gzip' }, 'new', 90],
    'no headers': [{}, 'old', 60],
    'a new Vary': [{ vary: 'x-lang' }, 'old', 60],
  }
  for (const [name, [on304, header, ttl]] of Object.entries(cases)) {
    t.test(`a 304 with ${name}, in the ${isBackground ? 'back' : 'fore'}ground`, async (t) => {
      const clock = fakeClock(t)
      const app = await buildApp(t)
      const origin = validatingRoute(
        app,
        { 'cache-control': cacheControl, etag: '"a"', 'last-modified': MODIFIED, 'x-a': 'old' },
        on304,
      )
      const ask = (lang = 'en') => get(app, '/a', { 'x-lang': lang })
      await ask()
      clock.advance(70)
      t.has(await ask(), { statusCode: 200, body: 'body 1' })
      await until(async () => (await app.modCache.stats()).revalidations === 1)
      t.has(origin.requests[1], { 'if-none-match': '"a"', 'if-modified-since': MODIFIED })

      const hit = await ask()
      t.has(hit, {
        body: 'body 1',
        headers: { 'x-a': header, 'content-type': 'text/html', age: '0', date: clock.httpDate() },
      })
      t.notOk(hit.headers['content-encoding'])
      t.has(statusOf(hit), { hit: true, ttl })
      t.equal((await ask('de')).body, on304.vary ? 'body 3' : 'body 1')
    })
  }
}

t.test('hooks get no payload for a validated entry that had none, also on HEAD', async (t) => {
  const app = await buildApp(t)
  const seen = []
  const onSend = async (_request, _reply, payload) => void seen.push(payload)
  app.get('/a', { onSend }, (request, reply) => {
    reply.header('etag', '"a"')
    reply.code(request.headers['if-none-match'] ? 304 : 200).send()
  })
  await get(app, '/a')
  for (const method of ['GET', 'HEAD'])
    t.has(statusOf(await app.inject({ method, url: '/a' })), { 'fwd-status': 304 })
  t.strictSame(seen, [undefined, undefined, undefined])
})

t.test('with only an ETag, an entry is validated on each use and never served stale', async (t) => {
  const app = await buildApp(t)
  const origin = validatingRoute(app, { etag: '"a"' })
  await get(app, '/a')
  for (const headers of [{}, { 'cache-control': 'max-stale' }]) {
    const response = await get(app, '/a', headers)
    t.same([response.body, statusOf(response)['fwd-status']], ['body 1', 304])
  }
  t.equal(origin.requests.length, 3)
})

for (const [detail, on304] of [
  ['validator-mismatch', { etag: '"other"' }],
  ['private', { 'cache-control': 'private' }],
  ['set-cookie', { 'set-cookie': 'id=ann' }],
]) {
  t.test(`a 304 that ends the entry: ${detail}`, async (t) => {
    const app = await buildApp(t)
    validatingRoute(app, { etag: '"a"' }, on304)
    await get(app, '/a')
    const last = await get(app, '/a')
    t.same([last.body, last.headers.etag, statusOf(last).detail], ['body 1', '"a"', detail])
    t.equal(last.headers['set-cookie'], on304['set-cookie'])
    t.equal((await get(app, '/a')).body, 'body 3')
  })
}

t.test('the body outlives an eviction during validation', async (t) => {
  const app = await buildApp(t)
  app.get('/a', async (request, reply) => {
    if (!request.headers['if-none-match']) return reply.header('etag', '"a"').send('body')
    await app.modCache.clear()
    return reply.code(304).send()
  })
  await get(app, '/a')
  t.has(await get(app, '/a'), { statusCode: 200, body: 'body' })
  t.equal((await app.modCache.stats()).providers.mem.entries, 0)
})

t.test(
  'an async handler that sends its 304 without returning the reply still gets a streamed entry sent',
  async (t) => {
    const app = await buildApp(t, {}, { mem: false })
    const provider = addWatchedProvider(app)
    provider.faults.open = (proceed) => Readable.from([proceed()], { objectMode: false })
    app.get('/a', async (request, reply) => {
      reply
        .code(request.headers['if-none-match'] ? 304 : 200)
        .header('etag', '"a"')
        .send('body')
    })
    await get(app, '/a')
    t.has(await get(app, '/a'), { statusCode: 200, body: 'body' })
  },
)

t.test(
  "the origin is asked about our entry, and the client's own validator is answered afterwards",
  async (t) => {
    const app = await buildApp(t)
    let etag = '"1"'
    const seenByHook = []
    app.addHook('preHandler', async (request) => {
      request.headers = { ...request.headers }
    })
    app.addHook('onSend', async (request) => void seenByHook.push(request.headers['if-none-match']))
    app.get('/a', async (request, reply) => {
      reply.code(request.headers['if-none-match'] === etag ? 304 : 200).header('etag', etag)
      return etag
    })
    await get(app, '/a')
    t.has(await get(app, '/a', { 'if-none-match': '"0"' }), { statusCode: 200, body: '"1"' })
    t.equal((await get(app, '/a', { 'if-none-match': '"1"' })).statusCode, 304)
    etag = '"2"'
    t.equal((await get(app, '/a', { 'if-none-match': '"2"' })).statusCode, 304)
    t.has(await get(app, '/a'), { statusCode: 200, body: '"2"' })
    t.same(seenByHook, [undefined, '"0"', '"1"', '"2"', undefined])
  },
)

t.test('HEAD freshens an entry that it confirms, and removes one that it contradicts', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  const headers = { 'cache-control': 'max-age=60', etag: '"1"', 'x-a': 'old' }
  countingRoute(app, '/a', () => headers)
  await get(app, '/a')
  clock.advance(60)
  headers['x-a'] = 'new'
  await app.inject({ method: 'HEAD', url: '/a' })
  t.has(await get(app, '/a'), { body: 'call 1', headers: { 'x-a': 'new' } })
  clock.advance(60)
  headers.etag = '"2"'
  await app.inject({ method: 'HEAD', url: '/a' })
  t.equal((await get(app, '/a', { 'cache-control': 'max-stale' })).body, 'call 4')
})

t.test('HEAD without a validator does not vouch for a body that a local handler makes', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  let text = 'v1'
  app.get('/a', { config: { cache: { ttl: 60 } } }, () => Readable.from([text]))
  await get(app, '/a')
  clock.advance(60)
  text = 'v2'
  await app.inject({ method: 'HEAD', url: '/a' })
  t.equal((await get(app, '/a')).body, 'v2')
})

t.test('HEAD undoes a soft purge only with a strong ETag', async (t) => {
  for (const [validator, body] of [
    [{ date: new Date().toUTCString() }, 'call 3'],
    [{ 'last-modified': MODIFIED }, 'call 3'],
    [{ etag: 'W/"1"' }, 'call 3'],
    [{ etag: '"1"' }, 'call 1'],
  ]) {
    const app = await buildApp(t)
    countingRoute(app, '/a', { 'cache-control': 'max-age=60', ...validator })
    await get(app, '/a')
    await app.modCache.purge({ url: '/a' }, { soft: true })
    await app.inject({ method: 'HEAD', url: '/a' })
    t.equal((await get(app, '/a')).body, body, JSON.stringify(validator))
  }
})

// [request headers, status, body, Content-Range]
const DELIVERIES = [
  [{ 'if-none-match': '"a"' }, 304, ''],
  [{ 'if-none-match': '"x,y", W/"a"' }, 304, ''],
  [{ 'if-none-match': '*' }, 304, ''],
  [{ 'if-none-match': '"b"', 'if-modified-since': MODIFIED }, 200, '0123456789'],
  [{ 'if-modified-since': MODIFIED }, 304, ''],
  [{ 'if-modified-since': 'Sun, 06 Nov 1994 08:49:36 GMT' }, 200, '0123456789'],
  [{ 'if-modified-since': '2050' }, 200, '0123456789'],
  [{ range: 'bytes=2-4' }, 206, '234', 'bytes 2-4/10'],
  [{ range: 'bytes=8-99' }, 206, '89', 'bytes 8-9/10'],
  [{ range: 'bytes=-3' }, 206, '789', 'bytes 7-9/10'],
  [{ range: 'bytes=-30' }, 206, '0123456789', 'bytes 0-9/10'],
  [{ range: 'bytes=10-' }, 416, '', 'bytes */10'],
  [{ range: 'bytes=4-2' }, 200, '0123456789'],
  [{ range: 'bytes=0-1,4-5' }, 200, '0123456789'],
  [{ range: 'pages=0-1' }, 200, '0123456789'],
  [{ range: 'bytes=0-0', 'if-range': '"a"' }, 206, '0', 'bytes 0-0/10'],
  [{ range: 'bytes=0-0', 'if-range': MODIFIED }, 206, '0', 'bytes 0-0/10'],
  [{ range: 'bytes=0-0', 'if-range': 'W/"a"' }, 200, '0123456789'],
  [{ range: 'bytes=0-0', 'if-range': '"b"' }, 200, '0123456789'],
  [{ range: 'bytes=0-0', 'if-none-match': '"a"' }, 304, ''],
]

for (const hasHook of [false, true]) {
  for (const isStream of [false, true]) {
    t.test(
      `conditions and ranges on a stored ${isStream ? 'stream' : 'string'}, ${hasHook ? 'with' : 'without'} a hook`,
      async (t) => {
        const app = await buildApp(t)
        if (hasHook) app.addHook('onSend', async (_request, _reply, payload) => payload)
        app.get('/a', async (_request, reply) => {
          reply
            .type('text/plain')
            .headers({ 'cache-control': 'max-age=60', etag: '"a"', 'last-modified': MODIFIED })
          return isStream ? Readable.from(['01234', '56789']) : '0123456789'
        })
        await get(app, '/a')
        for (const [headers, status, body, contentRange] of DELIVERIES) {
          const response = await get(app, '/a', headers)
          t.same(
            [
              response.statusCode,
              response.body,
              response.headers['content-range'],
              statusOf(response).hit,
              response.headers.etag,
            ],
            [status, body, contentRange, true, '"a"'],
            JSON.stringify(headers),
          )
          if (status === 304)
            t.same(
              [response.headers['content-type'], response.headers['content-length']],
              [undefined, undefined],
            )
        }
      },
    )
  }
}

t.test('a stored 404 answers no condition and no range', async (t) => {
  const app = await buildApp(t)
  countingRoute(
    app,
    '/a',
    (_request, reply) => reply.code(404) && { 'cache-control': 'max-age=60', etag: '"a"' },
  )
  await get(app, '/a')
  t.has(await get(app, '/a', { 'if-none-match': '"a"', range: 'bytes=0-0' }), {
    statusCode: 404,
    body: 'call 1',
  })
})
