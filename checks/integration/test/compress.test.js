import { PassThrough, Readable } from 'node:stream'
import zlib from 'node:zlib'
import fastifyCompress from '@fastify/compress'
import t from 'tap'
import { barrier, buildApp, fakeClock, get, listen, send, settled, statusOf, until } from './support/app.js'
import { accepting, BROWSER, CLIENTS, HTML, PAGE, pageOrigin, textOf } from './support/codings.js'
import { withEitherOrigin } from './support/either-origin.js'
import { needsFastify } from './support/fastify-version.js'
import { WAYS } from './support/quick.js'

async function site(t, serve, originOptions, options) {
  const app = await buildApp(t, { compress: true, ...options })
  const origin = pageOrigin(originOptions)
  await serve(app, origin.respond)
  const base = await listen(app)
  const ask = async (value, more, method) => {
    const response = await send(base, '/a', { headers: accepting(value, more), method })
    await settled(app)
    return response
  }
  return { app, origin, base, ask }
}

const codingOf = (response) => response.headers['content-encoding']

for (const compresses of [false, true]) {
  const kind = compresses ? 'an origin that compresses' : 'a plain origin'

  withEitherOrigin(`${kind} is called once, whichever client comes first`, async (t, serve) => {
    const { app, origin, ask } = await site(t, serve, { compresses })
    for (const first of CLIENTS.keys()) {
      await app.modCache.clear()
      origin.asked.length = 0
      t.equal(textOf(await ask(first)), PAGE)
      for (const [value, coding] of CLIENTS) {
        const hit = await ask(value)
        const { vary, 'content-length': length } = hit.headers
        t.same(
          [codingOf(hit), textOf(hit) === PAGE, vary.toLowerCase(), Number(length)],
          [coding, true, 'accept-encoding', hit.rawPayload.length],
          `${first}, then ${value}`,
        )
      }
      t.match(origin.asked.join(), /^(gzip|identity)$/)
    }
  })

  withEitherOrigin(`${kind} is called once for clients that come together`, async (t, serve) => {
    const { origin, base } = await site(t, serve, { compresses })
    const all = [...CLIENTS.keys()].map((value) => send(base, '/a', { headers: accepting(value) }))
    for (const response of await Promise.all(all)) t.equal(textOf(response), PAGE)
    t.equal(origin.asked.length, 1)
  })

  withEitherOrigin(`HEAD, conditions and ranges are right for each coding of ${kind}`, async (t, serve) => {
    const { origin, ask } = await site(t, serve, { compresses })
    await ask('gzip')
    const stored = compresses ? 'gzip' : undefined
    t.has((await ask('br', {}, 'HEAD')).headers, { 'content-encoding': 'br', 'content-length': undefined })
    for (const [value, coding] of CLIENTS) {
      for (let use = 0; use < 2; use++) await ask(value)
      const { headers } = await ask(value)
      const { etag, vary } = headers
      t.equal(
        etag.startsWith('W/'),
        coding !== stored,
        `only the origin's own bytes have a strong tag: ${value}`,
      )
      const head = { etag, vary, 'content-encoding': coding, 'content-length': headers['content-length'] }
      t.has(await ask(value, {}, 'HEAD'), { statusCode: 200, body: '', headers: head })
      t.has(await ask(value, { 'if-none-match': etag }), {
        statusCode: 304,
        body: '',
        headers: { etag, vary },
      })
      if (coding === stored) continue
      const resumed = await ask(value, { range: 'bytes=5-', 'if-range': etag })
      t.same([resumed.statusCode, textOf(resumed) === PAGE], [200, true], 'a weak tag resumes nothing')
    }
    for (const value of ['identity', 'br']) {
      t.has(await ask(value, { range: 'bytes=4-8' }), {
        statusCode: 206,
        body: PAGE.slice(4, 9),
        headers: { 'content-range': `bytes 4-8/${PAGE.length}`, 'content-encoding': undefined },
      })
      t.equal((await ask(value, { range: `bytes=${PAGE.length}-` })).statusCode, 416)
    }
    t.equal(origin.asked.length, 1)
  })

  withEitherOrigin(`any client validates the entry of ${kind}, and its forms stay`, async (t, serve) => {
    const clock = fakeClock(t)
    const { origin, ask } = await site(t, serve, { compresses })
    for (const value of ['gzip', BROWSER, BROWSER]) await ask(value)
    const best = await ask(BROWSER)
    for (const value of CLIENTS.keys()) {
      clock.advance(61)
      t.equal(textOf(await ask(value)), PAGE)
    }
    t.same(origin.statuses, [200, ...Array(CLIENTS.size).fill(304)])
    t.same((await ask(BROWSER)).rawPayload, best.rawPayload)
    clock.advance(61)
    t.has(await ask('identity', { range: 'bytes=0-9' }), { statusCode: 206, body: PAGE.slice(0, 10) })
  })

  withEitherOrigin(`a background refresh of ${kind} replaces every form`, async (t, serve) => {
    const clock = fakeClock(t)
    const headers = { 'cache-control': 'max-age=60, stale-while-revalidate=60' }
    const { origin, ask } = await site(t, serve, { compresses, headers })
    for (const value of [...CLIENTS.keys()].reverse()) await ask(value)
    origin.text = `new ${PAGE}`
    headers.etag = '"v2"'
    clock.advance(61)
    t.equal(textOf(await ask(undefined)), PAGE)
    for (const value of CLIENTS.keys()) t.equal(textOf(await ask(value)), origin.text)
    t.equal(origin.asked.length, 2)
  })
}

withEitherOrigin('a range on a miss is never one of a coding that its client refuses', async (t, serve) => {
  const { origin, ask } = await site(t, serve, { compresses: true })
  t.has(await ask('br', { range: 'bytes=0-9' }), { statusCode: 206, body: PAGE.slice(0, 10) })
  t.equal(textOf(await ask(BROWSER)), PAGE)
  t.same(origin.statuses, [206, 200])
})

withEitherOrigin("a response that is not stored keeps the origin's compression", async (t, serve) => {
  const { ask } = await site(t, serve, { compresses: true, headers: { 'cache-control': 'no-store' } })
  const responses = [await ask(BROWSER), await ask(BROWSER), await ask(undefined), await ask('gzip')]
  t.same(responses.map(codingOf), ['gzip', 'br', undefined, 'gzip'])
  for (const response of responses) t.equal(textOf(response), PAGE)
})

withEitherOrigin(
  'a stale entry that turns out unstorable is decoded for a client that needs it',
  async (t, serve) => {
    const clock = fakeClock(t)
    const headers = {}
    const { ask } = await site(t, serve, { compresses: true, headers })
    await ask('gzip')
    Object.assign(headers, { 'cache-control': 'private', etag: '"v2"' })
    clock.advance(61)
    t.has(await ask(undefined), {
      body: PAGE,
      headers: { 'content-encoding': undefined, etag: 'W/"v2-gzip"' },
    })
  },
)

withEitherOrigin("no-transform gives each client the origin's own bytes", async (t, serve) => {
  const headers = { 'cache-control': 'max-age=60, no-transform' }
  for (const order of [
    [BROWSER, undefined],
    [undefined, BROWSER],
  ]) {
    const { origin, ask } = await site(t, serve, { compresses: true, headers })
    for (const value of [...order, ...order]) {
      const expected = value ? { 'content-encoding': 'gzip', etag: '"v1-gzip"' } : { etag: '"v1"' }
      t.has((await ask(value)).headers, expected)
    }
    t.equal(origin.asked.length, 2)
  }
  t.equal(codingOf(await (await site(t, serve, { headers })).ask(BROWSER)), undefined)
  const { ask } = await site(t, serve)
  t.equal(codingOf(await ask(BROWSER)), 'br')
  t.equal(codingOf(await ask(BROWSER, { 'cache-control': 'no-transform' })), undefined, "a request's too")
})

withEitherOrigin('q values decide', async (t, serve) => {
  const { ask } = await site(t, serve, { compresses: true }, { compress: { encodings: ['gzip', 'br'] } })
  await ask('gzip')
  const expected = {
    'gzip;q=0': undefined,
    'br;q=0, gzip': 'gzip',
    'br;q=0.5, GZIP': 'gzip',
    'gzip;q=0.5, identity': undefined,
    '*': 'br',
    '*;q=0': undefined,
    '': undefined,
    'zstd, compress': undefined,
    ';;,=q, gzip;q=x': undefined,
  }
  for (const [value, coding] of Object.entries(expected)) t.equal(codingOf(await ask(value)), coding, value)
})

withEitherOrigin('a body that inflates past the limit is not held', async (t, serve) => {
  const body = 'a'.repeat(9 * 1024 * 1024)
  const { origin, ask } = await site(t, serve, { compresses: true, body })
  for (let use = 0; use < 3; use++) {
    t.has((await ask(BROWSER)).headers, { 'content-encoding': 'gzip', etag: '"v1-gzip"' }, 'as it came')
  }
  t.ok((await ask('identity')).body === body, 'a client that refuses gzip gets it inflated as it reads')
  t.equal(origin.asked.length, 1)
})

withEitherOrigin('a body that is not in the coding that it names is passed on', async (t, serve) => {
  const { ask } = await site(t, serve, { headers: { 'content-encoding': 'gzip' } })
  for (const value of ['gzip', BROWSER, undefined])
    t.has(await ask(value), { statusCode: 200, body: PAGE, headers: { 'content-encoding': 'gzip' } })
})

t.test('the option can be set in four places, and chooses by type and size', async (t) => {
  const app = await buildApp(t, {
    compress: { types: ['image/*'], minSize: '1kb' },
    locations: [{ url: '/text', compress: { encodings: ['gzip'] } }],
    virtualHosts: { 'off.example': { compress: false } },
  })
  const handler = ({ query }, reply) =>
    reply.headers({ ...HTML, 'content-type': query.type }).send(Buffer.from(PAGE.slice(0, query.size)))
  app.get('/*', handler)
  app.get('/text/off', { config: { cache: { compress: false } } }, handler)
  const codingAt = async (url, more) => codingOf(await get(app, url, accepting(BROWSER, more)))
  t.equal(await codingAt('/a?type=image/bmp&size=1024'), 'br')
  t.equal(await codingAt('/a?type=image/bmp&size=1023'), undefined)
  t.equal(await codingAt('/a?type=image/bmp&size=9', { 'accept-encoding': 'br, identity;q=0' }), 'br')
  t.equal(await codingAt('/a?type=text/html'), undefined)
  t.equal(await codingAt('/a?type=image/bmp', { host: 'off.example' }), undefined)
  t.equal(await codingAt('/text/a?type=application/ld%2Bjson'), 'gzip')
  t.equal(await codingAt('/text/a?type=image/png'), undefined)
  t.equal(await codingAt('/text/off?type=text/html'), undefined)
  await t.rejects(buildApp(t, { compress: { encodings: [] } }), /compress.encodings.*this Node has/)
  await t.rejects(buildApp(t, { compress: 'gzip' }), /compress.*true, false or an object/)
  await t.rejects(buildApp(t, { compress: { encodings: ['lzma'] } }), /compress.encodings\[0\].*'br'/)
  await t.rejects(buildApp(t, { compress: { types: ['html'] } }), /compress.types\[0\].*media type/)
})

t.test("one user's entry is compressed only if its route asks", async (t) => {
  const app = await buildApp(t, { compress: true })
  const key = (request) => request.headers.cookie ?? ''
  const routes = {
    '/key': [{ ttl: 60, key }, {}, undefined],
    '/vary': [{}, { vary: 'Cookie' }, undefined],
    '/asks': [{ ttl: 60, key, compress: true }, {}, 'br'],
    '/shared': [{ ttl: 60 }, {}, 'br'],
  }
  for (const [url, [cache, headers]] of Object.entries(routes))
    app.get(url, { config: { cache } }, (_request, reply) =>
      reply.headers({ ...HTML, ...headers }).send(PAGE),
    )
  for (const [url, [, , coding]] of Object.entries(routes)) {
    const ask = () => get(app, url, accepting(BROWSER, { cookie: 'user=ann' }))
    const [miss, hit] = [await ask(), await ask()]
    t.same([codingOf(miss), codingOf(hit), statusOf(hit).hit], [coding, coding, true], url)
  }
})

t.test('a route that opts out of @fastify/compress is not compressed', async (t) => {
  const app = await buildApp(t, { compress: true })
  await app.register(fastifyCompress)
  app.get('/a', { compress: false }, (_request, reply) => reply.headers(HTML).send(PAGE))
  for (let use = 0; use < 2; use++) t.equal((await get(app, '/a', accepting(BROWSER))).body, PAGE)
})

const bytesOf = async (payload) =>
  payload instanceof Readable ? Buffer.concat(await payload.toArray()) : payload

withEitherOrigin('hooks see a decoded body for a client that refuses the stored coding', async (t, serve) => {
  const clock = fakeClock(t)
  const hooked = (app, respond) => {
    app.addHook('onSend', async (_request, reply, payload) =>
      reply.hasHeader('content-encoding') ? payload : `${await bytesOf(payload)}`.replace('item', 'Ann'),
    )
    return serve(app, respond)
  }
  const { origin, ask } = await site(t, hooked, { compresses: true }, { quickHandler: true })
  await ask('gzip')
  for (const seconds of [0, 0, 0, 61]) {
    clock.advance(seconds)
    t.equal((await ask(undefined)).body, PAGE.replace('item', 'Ann'))
  }
  t.same(origin.asked, ['gzip', 'identity'])
})

for (const compresses of [false, true]) {
  withEitherOrigin(
    `a hook that returns the same bytes stops no compression, from gzip: ${compresses}`,
    async (t, serve) => {
      const copy = async (_request, _reply, payload) => Buffer.from(await bytesOf(payload))
      const { ask } = await site(t, (app, respond) => serve(app.addHook('onSend', copy), respond), {
        compresses,
      })
      await ask('gzip')
      for (const [value, coding] of CLIENTS) {
        const hit = await ask(value)
        t.same([codingOf(hit), textOf(hit) === PAGE], [coding, true], `${value}`)
      }
    },
  )
}

withEitherOrigin('a HEAD that misses says that a GET would vary', async (t, serve) => {
  const { ask } = await site(t, serve)
  t.equal((await ask('br', {}, 'HEAD')).headers.vary, 'accept-encoding')
})

const PAYLOADS = {
  string: (reply) => reply.send(PAGE),
  stream: (reply) => reply.send(Readable.from([PAGE.slice(0, 99), PAGE.slice(99)])),
  'web stream': (reply) => reply.send(new Blob([PAGE]).stream()),
  Response: (reply) => reply.send(new Response(PAGE, { headers: HTML })),
  raw: (reply) =>
    void reply
      .hijack()
      .raw.writeHead(200, { ...HTML, 'content-length': PAGE.length })
      .end(PAGE),
}

const PLUGINS = {
  alone: () => {},
  'beside a hook': (app) => app.addHook('onSend', async (_request, _reply, payload) => payload),
  'beside @fastify/compress': (app) => app.register(fastifyCompress),
}

for (const [beside, install] of Object.entries(PLUGINS)) {
  t.test(`every kind of payload is compressed just once, ${beside}`, async (t) => {
    const app = await buildApp(t, { compress: true, storeRaw: true })
    await install(app)
    app.get('/:kind', ({ params }, reply) => PAYLOADS[params.kind](reply.headers(HTML)))
    const base = await listen(app)
    for (const kind of Object.keys(PAYLOADS)) {
      const ask = (value, method) => send(base, `/${encodeURI(kind)}`, { headers: accepting(value), method })
      t.equal(textOf(await ask(BROWSER)), PAGE, kind)
      await settled(app)
      for (const [value, coding] of CLIENTS) {
        const hit = await ask(value)
        t.same(
          [codingOf(hit), textOf(hit) === PAGE, statusOf(hit).hit],
          [coding, true, true],
          `${kind}: ${value}`,
        )
      }
      const { etag, 'content-length': length } = (await ask('gzip')).headers
      t.equal(etag, 'W/"v1"', "it is the cache's own form")
      // The HEAD routes of Fastify 5.0 fail on a web stream, with or without the cache.
      if (['web stream', 'Response'].includes(kind) && needsFastify('5.12.0').skip) continue
      t.has(
        (await ask('gzip', 'HEAD')).headers,
        { 'content-encoding': 'gzip', 'content-length': length, etag },
        kind,
      )
    }
  })
}

t.test("a body that a hook has changed is never replaced by the entry's form", async (t) => {
  const app = await buildApp(t, { compress: true })
  app.addHook('onSend', async ({ headers }, _reply, payload) =>
    headers.name ? payload + headers.name : payload,
  )
  app.get('/a', (_request, reply) => reply.headers(HTML).send(PAGE))
  for (const name of ['', 'ann', '', 'bob'])
    t.equal(textOf(await get(app, '/a', accepting(BROWSER, { name }))), PAGE + name)
})

for (const compresses of [false, true]) {
  t.test(`followers of a ${compresses ? 'gzip' : 'plain'} stream read it as it arrives`, async (t) => {
    const app = await buildApp(t, { compress: true })
    const source = compresses ? zlib.createGzip({ flush: zlib.constants.Z_SYNC_FLUSH }) : new PassThrough()
    const began = barrier()
    app.get('/a', (_request, reply) => {
      began.open()
      return reply.headers({ ...HTML, ...(compresses && { 'content-encoding': 'gzip' }) }).send(source)
    })
    const base = await listen(app)
    const leaving = new AbortController()
    const open = async (value, signal) => {
      const response = await fetch(`${base}/a`, { headers: accepting(value), signal })
      const chunks = response.body.pipeThrough(new TextDecoderStream())[Symbol.asyncIterator]()
      return { coding: response.headers.get('content-encoding'), chunks, text: (await chunks.next()).value }
    }
    const first = open('gzip', leaving.signal)
    await began
    source.write('start')
    await first
    const followers = await Promise.all(['identity', 'gzip', 'br'].map((value) => open(value)))
    t.same(
      followers.map(({ coding, text }) => `${coding} ${text}`),
      ['null start', 'gzip start', 'br start'],
    )
    leaving.abort()
    source.end(PAGE)
    for (const { chunks } of followers) t.equal((await Readable.from(chunks).toArray()).join(''), PAGE)
    await settled(app)
    t.equal(textOf(await send(base, '/a', { headers: accepting('br') })), `start${PAGE}`)
  })
}

t.test('a stream that fails is an error page or a broken response, and never a whole one', async (t) => {
  const app = await buildApp(t, { compress: true })
  const sources = []
  app.get('/*', (_request, reply) => reply.headers(HTML).send(sources[sources.push(new PassThrough()) - 1]))
  const base = await listen(app)
  const early = send(base, '/early', { headers: accepting('br') })
  await until(() => sources.length === 1)
  sources[0].destroy(new Error('broken'))
  t.match(await early, { statusCode: 500, body: /broken/, headers: { 'content-encoding': undefined } })
  const late = fetch(`${base}/late`, { headers: accepting('gzip') })
  await until(() => sources.length === 2)
  sources[1].write(PAGE)
  const response = await late
  sources[1].destroy(new Error('broken'))
  await t.rejects(response.text())
  await settled(app)
})

for (const [way, quickApp] of Object.entries(WAYS)) {
  for (const compresses of [false, true]) {
    withEitherOrigin(
      `quick hits ${way} send each client its form, from gzip: ${compresses}`,
      async (t, serve) => {
        const { app, ask } = await quickApp(t, { compress: true })
        const origin = pageOrigin({ compresses })
        await serve(app, origin.respond)
        await ask('/a', accepting(BROWSER))
        const first = await ask('/a', accepting(BROWSER))
        for (let round = 0; round < 3; round++) {
          for (const value of CLIENTS.keys()) await ask('/a', accepting(value))
          await settled(app)
          // None of these may teach the quick handler what to send to others.
          for (const more of [{ range: 'bytes=0-9' }, { 'cache-control': 'no-transform' }])
            t.not(codingOf(await ask('/a', accepting(BROWSER, more))), 'br')
        }
        for (const [value, coding] of CLIENTS) {
          const hit = await ask('/a', accepting(value))
          const { etag } = hit.headers
          t.same([hit.isQuick, codingOf(hit), textOf(hit) === PAGE], [true, coding, true], `${value}`)
          const headers = { 'content-encoding': coding, 'content-length': `${hit.rawPayload.length}` }
          t.has(await ask('/a', accepting(value), 'HEAD'), { isQuick: true, headers })
          const known = await ask('/a', accepting(value, { 'if-none-match': etag }))
          t.has(known, { isQuick: true, statusCode: 304, headers: { etag } })
        }
        const best = await ask('/a', accepting(BROWSER))
        t.ok(
          best.rawPayload.length < first.rawPayload.length,
          'the first client did not wait for the best level',
        )
        t.ok(best.rawPayload.length < zlib.gzipSync(PAGE).length)
        t.equal(origin.asked.length, 1)
        origin.text = `new ${PAGE}`
        await app.modCache.purge({ url: '/a' })
        for (const value of CLIENTS.keys()) t.equal(textOf(await ask('/a', accepting(value))), origin.text)
      },
    )
  }
}
