/** The options that let requests which mean the same share an entry. */

import http2 from 'node:http2'
import { parse } from 'node:querystring'
import cors from '@fastify/cors'
import fc from 'fast-check'
import t from 'tap'
import { buildApp, collectLog, fakeClock, get, listen, send, settled, statusOf } from './support/app.js'
import { WAYS } from './support/quick.js'

const LIST = {
  querystring: {
    type: 'object',
    additionalProperties: false,
    properties: {
      page: { type: 'integer', default: 1 },
      cat: { type: 'string' },
      id: { type: 'array', items: { type: 'string' } },
    },
  },
}
const LANGUAGES = { 'accept-language': ['en', 'de'] }
const device = (agent) => (agent.includes('Phone') ? 'small' : 'large')

/** All the ways in which a handler can read the query and the negotiated headers. */
function viewOf({ url, originalUrl, query, headers, raw }) {
  const views = ['accept-language', 'user-agent'].map((name) => [
    headers[name],
    raw.headersDistinct?.[name],
    raw.rawHeaders.filter((_, at) => at % 2 === 1 && raw.rawHeaders[at - 1].toLowerCase() === name),
  ])
  return JSON.stringify({ urls: [url, originalUrl, raw.url], query, views })
}

function echo(app, cache, options = {}, url = '/p') {
  const origin = { calls: 0 }
  app.get(url, { ...options, config: { cache: { ttl: 60, ...cache } } }, async (request, reply) => {
    origin.calls++
    reply.header('vary', 'accept-language, user-agent').header('etag', '"a"')
    return viewOf(request)
  })
  return origin
}

async function hitsOf(app, requests) {
  const hits = []
  for (const request of requests) hits.push(statusOf(await get(app, ...[request].flat())).hit === true)
  return hits
}

t.test('a hit is what the origin would have made of that very request', async (t) => {
  const pair = fc.constantFrom(
    ...'page=1 page=01 page=2 cat=a+b cat=a%20b c%61t=a+b cat=a%2Bb cat= cat id=1 id=2 id[]=1 id=1;cat=x cat=%E9 x=1 x=2 __proto__=1 = #x'.split(
      ' ',
    ),
    '',
  )
  const request = fc.record({
    pairs: fc.array(pair, { maxLength: 3 }),
    language: fc.constantFrom(undefined, 'de', 'de-CH, en;q=0.5', 'fr', '*', ['fr', 'de']),
    agent: fc.constantFrom('A Phone', 'Other Phone', 'small'),
  })
  const setUps = {
    keepQuery: [{ keepQuery: ['cat', 'id*'] }],
    canonicalQuery: [{ canonicalQuery: true }],
    'canonicalQuery with a schema': [{ canonicalQuery: true }, { schema: LIST }],
    'both, behind rewriteUrl': [
      { canonicalQuery: true, keepQuery: ['page', 'id'] },
      { schema: LIST },
      { rewriteUrl: ({ url }) => url },
    ],
  }
  for (const [name, [options, routeOptions, fastify]] of Object.entries(setUps)) {
    const cache = { ...options, negotiate: { ...LANGUAGES, 'user-agent': device } }
    const app = await buildApp(t, { quickHandler: true }, { fastify })
    echo(app, cache, routeOptions)
    // The twin treats requests in the same way, and stores nothing.
    const twin = await buildApp(t, {}, { fastify, mem: { minObjectSize: '1mb' } })
    echo(twin, cache, routeOptions)
    const bases = [await listen(app), await listen(twin)]
    let hits = 0
    for (const { pairs, language, agent } of fc.sample(request, { seed: 28, numRuns: 250 })) {
      const path = pairs.length === 0 ? '/p' : `/p?${pairs.join('&')}`
      const headers = { 'user-agent': agent, ...(language && { 'accept-language': language }) }
      const [cached, direct] = await Promise.all(bases.map((base) => send(base, path, { headers })))
      if (statusOf(cached).hit) hits++
      if (cached.body !== direct.body || statusOf(direct).hit)
        t.fail(`${name}: ${path}: ${cached.body}, not ${direct.body}`)
    }
    t.ok(hits > 30, `${name}: ${hits} hits`)
  }
})

t.test('keepQuery removes the other parameters before any hook, and keeps the order', async (t) => {
  const app = await buildApp(t, { locations: [{ url: '/p', keepQuery: ['id', 'f_*'] }] })
  const seen = []
  app.addHook('onRequest', async ({ url, query }) => void seen.push([url, { ...query }]))
  echo(app)
  app.post('/p', async () => 'done')
  const urls = ['/p?x=1&id=2&id=1&f_a=3', '/p?id=2&id=1&y=&f_a=3', '/p?id=1&id=2&f_a=3', '/p?x', '/p']
  t.strictSame(await hitsOf(app, urls), [false, true, false, false, true])
  t.strictSame(seen[0], ['/p?id=2&id=1&f_a=3', { id: ['2', '1'], f_a: '3' }])
  await app.inject({ method: 'POST', url: '/p?x=1' })
  t.equal(seen.at(-1)[0], '/p?x=1', 'a write is left alone')
})

t.test("keepQuery goes through the app's own parser", async (t) => {
  const querystringParser = (text) => ({ all: Object.keys(parse(text)) })
  const app = await buildApp(
    t,
    { keepQuery: ['a'] },
    { fastify: { querystringParser, routerOptions: { querystringParser } } },
  )
  echo(app)
  t.strictSame((await get(app, '/p?a=1&b=2')).json().query, { all: ['a'] })
})

t.test('over HTTP/2, :path loses the parameters too', async (t) => {
  const app = await buildApp(
    t,
    { keepQuery: ['a'], negotiate: LANGUAGES },
    { fastify: { http2: true, forceCloseConnections: false } },
  )
  app.get('/p', async ({ headers, raw }) => JSON.stringify([headers, raw.rawHeaders]))
  const session = http2.connect(await listen(app))
  const body = `${await session.request({ ':path': '/p?a=1&secret=2', 'accept-language': 'secret' }).toArray()}`
  session.close()
  t.match(body, '/p?a=1')
  t.notMatch(body, 'secret')
})

t.test('canonicalQuery shares between spellings, defaults and stripped parameters', async (t) => {
  const app = await buildApp(t)
  app.addHook('onRequest', async (request) => void request.originalUrl)
  echo(app, { canonicalQuery: true }, { schema: LIST })
  const first = await get(app, '/p?junk=1&page=01&cat=a+b')
  t.strictSame(first.json().urls, Array(3).fill('/p?cat=a%20b&page=1'))
  const urls = ['/p?cat=a%20b', '/p?cat=a%2Bb', '/p?id=1&id=2', '/p?id=2&id=1', '/p?id=1&page=1&id=2']
  t.strictSame(await hitsOf(app, urls), [true, false, false, false, true])
})

t.test('canonicalQuery tells apart all that a hook can put in the query', async (t) => {
  const values = [
    1,
    '1',
    1n,
    ['1'],
    [['1']],
    { 0: '1' },
    true,
    'true',
    null,
    '',
    [],
    {},
    undefined,
    0,
    -0,
    new Date(0),
    new Date(0).toISOString(),
    { a: 1, b: 2 },
    { b: 2, a: 1 },
  ]
  const unspellable = [new Map(), new (class Filter {})(), () => {}, '\ud800', new Date(Number.NaN)]
  const loop = {}
  loop.self = loop
  const all = [...values, ...unspellable, loop]
  const { lines, fastify } = collectLog()
  const app = await buildApp(t, { canonicalQuery: true }, { fastify })
  const preHandler = async (request) => {
    request.query = { v: all[request.query.at] }
  }
  app.get('/p', { preHandler, config: { cache: { ttl: 60 } } }, async () => 'body')
  const urls = all.map((_, at) => `/p?at=${at}`)
  t.notOk((await hitsOf(app, urls)).includes(true))
  t.strictSame(
    await hitsOf(app, urls),
    all.map((_, at) => at < values.length),
  )
  t.match(lines[0].msg, 'canonicalQuery failed')
  t.match(await get(app, urls.at(-1)), { body: 'body' })
})

t.test('a parameter that a hook has read stays in the key if the schema strips it', async (t) => {
  const app = await buildApp(t, { canonicalQuery: true })
  app.decorateRequest('user').addHook('onRequest', async (request) => {
    request.user = request.query.token ?? 'stranger'
    request.query.cat = request.query.category
    delete request.query.category
  })
  app.get(
    '/p',
    { schema: LIST, config: { cache: { ttl: 60 } } },
    async ({ user, query }) => `${user} ${query.cat}`,
  )
  for (const [url, body, isHit] of [
    ['/p?token=ann&category=a', 'ann a'],
    ['/p?token=bob&category=a', 'bob a'],
    ['/p?category=a', 'stranger a'],
    ['/p?junk=1&cat=b&category=a&token=ann', 'ann a', true],
  ]) {
    const response = await get(app, url)
    t.strictSame([response.body, statusOf(response).hit], [body, isHit], url)
  }
})

t.test('canonicalQuery makes no spelling that an upstream could read differently', async (t) => {
  const app = await buildApp(t, { canonicalQuery: true })
  echo(app)
  for (const query of ['q=caf%E9', 'q=caf%25E9', 'b=1;c=2&a=1', 'wsdl', 'wsdl=', '/page/2', 'id=1,2'])
    t.equal((await get(app, `/p?${query}`)).json().urls[0], `/p?${query}`)
})

t.test('keepQuery spares a user whom the cache never answers', async (t) => {
  const app = await buildApp(t, { keepQuery: [], ignoreCookies: ['_ga'] })
  echo(app)
  echo(app, { anonymousOnly: true }, {}, '/anonymous')
  for (const [path, headers, query] of [
    ['/p', { authorization: 'a' }, { preview: '1' }],
    ['/p', { cookie: 'sid=1' }, {}],
    ['/anonymous', { cookie: 'sid=1' }, { preview: '1' }],
    ['/anonymous', { cookie: '_ga=1' }, {}],
  ])
    t.strictSame((await get(app, `${path}?preview=1`, headers)).json().query, query)
})

t.test('a session identifier that the schema strips is still a credential', async (t) => {
  const app = await buildApp(t, { canonicalQuery: true, ignoreUrlSessionIdentifiers: ['sid'] })
  app.get('/p', { schema: LIST }, async (_request, reply) =>
    reply.header('cache-control', 'max-age=60').send('Ann'),
  )
  t.match(statusOf(await get(app, '/p?sid=ann')), { detail: 'credentials' })
})

t.test('negotiate gives the best offer that the header names', async (t) => {
  const negotiate = {
    ...LANGUAGES,
    accept: ['image/avif', 'image/webp'],
    'Accept-Encoding': ['br', 'gzip', 'identity'],
    'x-theme': ['dark'],
  }
  const app = await buildApp(t, { negotiate })
  app.get('/p', async ({ headers }) => headers)
  for (const [name, sent, expected] of [
    ['accept-language', 'de-DE,de;q=0.9,en;q=0.8', 'de'],
    ['accept-language', 'DE, en', 'de'],
    ['accept-language', 'fr, en;q=0.1, de;q=0', 'en'],
    ['accept-language', 'fr, *;q=0.5'],
    ['accept-language', ';;,"'],
    ['accept-language', ''],
    ['accept', 'image/webp,image/avif,*/*', 'image/avif'],
    ['accept', 'image/webp,image/avif;q=0.5', 'image/webp'],
    ['accept', 'image/*,*/*;q=0.8'],
    ['accept-encoding', 'gzip, deflate, br', 'br'],
    ['accept-encoding', 'deflate, *'],
    ['x-theme', 'Dark', 'dark'],
  ])
    t.equal((await get(app, '/p', { [name]: sent })).json()[name], expected, `${name}: ${sent}`)
})

t.test('a negotiate function that fails leaves the header as it was sent', async (t) => {
  const failures = [() => JSON.parse(''), () => 1, () => 'a\r\nb', async () => JSON.parse('')]
  const { lines, fastify } = collectLog()
  const app = await buildApp(t, { negotiate: { 'user-agent': (at) => failures[at]() } }, { fastify })
  echo(app)
  for (const at of Object.keys(failures))
    t.equal((await get(app, '/p', { 'user-agent': at })).json().views[1][0], at)
  t.equal(lines.length, failures.length)
})

t.test('a background refresh starts from the request as it was sent', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  const preHandler = async ({ query }) => void query.page--
  const cache = { canonicalQuery: true, negotiate: { 'user-agent': device }, staleWhileRevalidate: 60 }
  const origin = echo(app, cache, { schema: LIST, preHandler })
  const ask = () => get(app, '/p?page=3', { 'user-agent': 'A Phone' })
  const { body } = await ask()
  clock.advance(61)
  await ask()
  await settled(app)
  const last = await ask()
  t.strictSame([last.body, statusOf(last).ttl, origin.calls], [body, 60, 2])
})

t.test('ranges and conditions are answered from the shared entry', async (t) => {
  const app = await buildApp(t, { keepQuery: ['page'], canonicalQuery: true, negotiate: LANGUAGES })
  const origin = echo(app, {}, { schema: LIST })
  await get(app, '/p', { 'accept-language': 'de' })
  const ask = (headers) => get(app, '/p?x=1&page=1', { 'accept-language': 'de-AT', ...headers })
  t.match(await ask({ range: 'bytes=2-5' }), { statusCode: 206, body: 'urls' })
  t.equal((await ask({ 'if-none-match': '"a"' })).statusCode, 304)
  t.equal(origin.calls, 1)
})

t.test("ignoreVary drops a hook's name, and never the handler's", async (t) => {
  const handlers = {
    silent: [() => {}, true, 'Origin'],
    adding: [(reply) => reply.header('vary', `${reply.getHeader('vary')}, Accept`), true, 'Origin, Accept'],
    replacing: [(reply) => reply.header('vary', 'Accept'), true, 'Accept'],
    same: [(reply) => reply.header('Vary', 'Origin'), false, 'Origin'],
    listing: [(reply) => reply.header('vary', 'Origin, Accept'), false, 'Origin, Accept'],
    repeating: [
      (reply) => reply.header('vary', `${reply.getHeader('vary')}, origin`),
      false,
      'Origin, origin',
    ],
    raw: [(reply) => reply.raw.setHeader('vary', 'Origin'), false, 'Origin'],
  }
  const app = await buildApp(t, { ignoreVary: ['Origin'] })
  app.addHook('onRequest', async ({ headers }, reply) => {
    if (headers.origin) reply.header('vary', 'Origin').header('access-control-allow-origin', headers.origin)
  })
  app.get('/:name', { config: { cache: { ttl: 60 } } }, async ({ params }, reply) => {
    handlers[params.name][0](reply)
    return 'body'
  })
  for (const [name, [, isShared, vary]] of Object.entries(handlers)) {
    await get(app, `/${name}`, { origin: 'https://a.example' })
    const second = await get(app, `/${name}`, { origin: 'https://b.example' })
    t.strictSame(
      [statusOf(second).hit === true, second.headers.vary, second.headers['access-control-allow-origin']],
      [isShared, vary, 'https://b.example'],
      name,
    )
  }
  const plain = await get(app, '/adding')
  t.strictSame([statusOf(plain).hit, plain.headers.vary], [true, 'Accept'], 'where the hook set no Vary')
})

t.test('one entry serves every origin, coding and spelling, also after a 304', async (t) => {
  const clock = fakeClock(t)
  const options = { ignoreVary: ['origin'], canonicalQuery: true, negotiate: LANGUAGES, compress: true }
  const app = await buildApp(t, options)
  await app.register(cors, { origin: true })
  const statuses = []
  app.get('/p', { schema: LIST, config: { cache: { ttl: 60 } } }, async ({ headers }, reply) => {
    reply.header('vary', `${reply.getHeader('vary')}, Accept-Language`).header('etag', '"a"')
    statuses.push(reply.code(headers['if-none-match'] ? 304 : 200).statusCode)
    return 'text '.repeat(200)
  })
  for (const seconds of [0, 61]) {
    clock.advance(seconds)
    for (const [url, origin, language, coding] of [
      ['/p', 'https://a.example', 'de', 'gzip'],
      ['/p?page=1', 'https://b.example', 'de-CH', 'br'],
    ]) {
      const { headers } = await get(app, url, {
        origin,
        'accept-language': language,
        'accept-encoding': coding,
      })
      await settled(app)
      t.match(headers, {
        'access-control-allow-origin': origin,
        'content-encoding': coding,
        vary: /^Origin, Accept-Language, accept-encoding$/i,
      })
    }
  }
  t.strictSame(statuses, [200, 304])
})

t.test(
  'canonicalQuery takes the value of a validator that gives a new one, also for quick hits',
  async (t) => {
    const { app, ask } = await WAYS['from the parser'](t)
    const validatorCompiler = () => (query) => ({ value: { page: Number(query.page ?? 1) } })
    const origin = echo(app, { canonicalQuery: true }, { schema: LIST, validatorCompiler })
    const { body } = await ask('/p')
    await ask('/p?page=01&junk')
    t.match(await ask('/p?page=01&junk'), { isQuick: true, body })
    t.equal(origin.calls, 1)
  },
)

t.test('anonymousOnly passes requests with credentials by', async (t) => {
  const app = await buildApp(t, { anonymousOnly: true, storeAuthorized: true, ignoreCookies: ['_ga'] })
  echo(app)
  echo(app, { anonymousOnly: false }, {}, '/all')
  const ann = { cookie: 'sid=ann' }
  t.match(statusOf(await get(app, '/p', ann)), { fwd: 'bypass', detail: 'credentials' })
  const requests = [
    '/p',
    ['/p', ann],
    ['/p', { authorization: 'a' }],
    ['/p', { cookie: '_ga=1' }],
    '/all',
    ['/all', ann],
  ]
  t.strictSame(await hitsOf(app, requests), [false, false, false, true, false, true])
})

for (const [way, quickApp] of Object.entries(WAYS)) {
  t.test(`quick hits, ${way}`, async (t) => {
    const { app, ask } = await quickApp(t, { anonymousOnly: true, ignoreVary: ['origin'] })
    echo(
      app,
      { keepQuery: ['page', 'cat'], canonicalQuery: true, negotiate: { ...LANGUAGES, 'user-agent': device } },
      { schema: LIST },
    )
    const preHandler = async ({ query, headers }) => {
      query.tenant = headers['x-tenant']
    }
    echo(app, { canonicalQuery: true }, { preHandler }, '/tenant')
    const phone = { 'accept-language': 'de-CH', 'user-agent': 'A Phone' }
    const { body } = await ask('/p?cat=a+b', phone)
    t.match(await ask('/p?click=1&cat=a+b', { 'accept-language': 'fr, de', 'user-agent': 'B Phone' }), {
      isQuick: true,
      body,
    })
    t.match(await ask('/p?cat=a+b', { ...phone, 'user-agent': 'small' }), { isQuick: false, body: /large/ })
    t.match(await ask('/p?cat=a+b', { ...phone, cookie: 'a=1' }), { isQuick: false })
    await app.modCache.purge({ url: '/p?cat=a+b' })
    t.match(await ask('/p?cat=a+b', phone), { isQuick: false })

    for (const tenant of ['ann', 'ann', 'bob'])
      t.match(await ask('/tenant', { 'x-tenant': tenant }), { isQuick: false, body: new RegExp(tenant) })
  })
}

t.test('a purge or a write finds a URL, whatever the options made of its query', async (t) => {
  const sent = '/shop/7?page=1&junk=1&cat=a'
  for (const options of [
    { sortQuery: true },
    { ignoreQueryString: true },
    { ignoreQueryString: ['junk'] },
    { keepQuery: ['cat'] },
    { canonicalQuery: true },
  ]) {
    const places = {
      route: [{}, options],
      location: [{ locations: [{ url: '/shop', ...options }] }],
      host: [{ virtualHosts: { localhost: options } }],
    }
    for (const [place, [core, own]] of Object.entries(places)) {
      const app = await buildApp(t, core)
      echo(app, own, { schema: LIST }, '/shop/:id')
      app.put('/shop/:id', async () => 'done')
      await hitsOf(app, [sent, '/shop/70'])
      for (const remove of [
        () => app.modCache.purge({ url: sent }),
        () => app.modCache.purge({ url: `http://localhost${sent}` }),
        () => app.modCache.purge({ path: '/shop/7' }),
        () => app.inject({ method: 'PUT', url: sent }),
      ]) {
        await remove()
        t.strictSame(
          await hitsOf(app, [sent, sent, '/shop/70']),
          [false, true, true],
          `${place}: ${JSON.stringify(options)}: ${remove}`,
        )
      }
    }
  }
})

t.test('purge({ path }) covers every query of one path, on one host or all', async (t) => {
  const app = await buildApp(t)
  echo(app, {}, {}, '/*')
  const requests = ['/p', '/p?b', '/%70?a=1', ['/p?a=1', { host: 'other' }], '/p/', '/pq?a=1']
  await hitsOf(app, requests)
  await app.modCache.purge({ path: 'http://localhost/p' })
  t.strictSame(await hitsOf(app, requests), [false, false, false, true, true, true])
  await app.modCache.purge({ path: '/p' }, { soft: true })
  t.strictSame(await hitsOf(app, requests), [false, false, false, false, true, true])
  await t.rejects(app.modCache.purge({ path: '/p?a=1' }), /path must have no query/)
  await t.rejects(app.modCache.purge({ path: '/p', url: '/p' }), /exactly one of/)
})

t.test('wrong options stop start-up', async (t) => {
  for (const [options, message] of [
    [{ keepQuery: ['a*b'] }, /keepQuery\[0\]/],
    [{ negotiate: { accept: ['image/*'] } }, /no wildcard/],
    [{ negotiate: { accept: ['webp'] } }, /media type/],
    [{ negotiate: { 'accept-language': 'en' } }, /an array/],
    [{ negotiate: { host: ['a'] } }, /neither routes nor frames/],
    [{ ignoreVary: ['Cookie'] }, /no credentials/],
    [{ ignoreVary: ['*'] }, /no wildcard/],
    [{ negotiate: { cookie: ['a'] } }, /no credentials/],
    [{ ignoreVary: ['x-api-key'] }, /no credentials/],
    [{ release: '' }, /release/],
  ]) {
    await t.rejects(buildApp(t, options), message)
    await t.rejects(buildApp(t, { locations: [{ url: '/', ...options }] }), message)
    const app = await buildApp(t)
    echo(app, options)
    await t.rejects(app.ready(), message)
  }
  await t.rejects(buildApp(t, { virtualHosts: { a: { release: '1' } } }), /release/)
})
