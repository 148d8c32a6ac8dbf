import t from 'tap'
import { buildApp, countingRoute, fakeClock, get, statusOf } from './support/app.js'

const HOUR = 3600

// [name, options, route's config.cache, response headers (numbers are dates, in seconds from now), lifetime]
const LIFETIMES = [
  ['max-age', {}, undefined, { 'cache-control': 'max-age=60' }, 60],
  ['s-maxage beats max-age', {}, undefined, { 'cache-control': 'max-age=5, s-maxage=60' }, 60],
  ['max-age beats Expires', {}, undefined, { 'cache-control': 'max-age=60', expires: 5 }, 60],
  ['Expires counts from Date', {}, undefined, { date: -10, expires: 50 }, 60],
  ['Age uses up the lifetime', {}, undefined, { 'cache-control': 'max-age=60', age: '45' }, 15],
  ['maxExpire caps max-age', { maxExpire: '1m' }, undefined, { 'cache-control': 'max-age=9999' }, 60],
  ['maxExpire caps Expires', { maxExpire: 60 }, undefined, { expires: HOUR }, 60],
  [
    'maxExpire counts from the fetch',
    { maxExpire: 60 },
    undefined,
    { 'cache-control': 'max-age=999', age: '500' },
    60,
  ],
  ['modified 10 h ago gives 1 h', {}, undefined, { 'last-modified': -10 * HOUR }, HOUR],
  ['lastModifiedFactor', { lastModifiedFactor: 0.5 }, undefined, { 'last-modified': -100 }, 50],
  ['maxExpire caps the heuristic', { maxExpire: 60 }, undefined, { 'last-modified': -10 * HOUR }, 60],
  ['minExpire is its floor', { minExpire: 30 }, undefined, { 'last-modified': -10 }, 30],
  ['minExpire leaves max-age alone', { minExpire: 30 }, undefined, { 'cache-control': 'max-age=5' }, 5],
  ['defaultExpire', { ignoreNoLastMod: true }, undefined, {}, HOUR],
  [
    'maxExpire leaves defaultExpire alone',
    { ignoreNoLastMod: true, defaultExpire: 90, maxExpire: 9 },
    undefined,
    {},
    90,
  ],
  ['a future Last-Modified is unusable', { ignoreNoLastMod: true }, undefined, { 'last-modified': 50 }, HOUR],
  ['ttl', {}, { ttl: '5m' }, {}, 300],
  ['ttl beats max-age', {}, { ttl: 60 }, { 'cache-control': 'max-age=0' }, 60],
  ['s-maxage beats ttl', {}, { ttl: 60 }, { 'cache-control': 's-maxage=7' }, 7],
  [
    'a targeted header',
    {},
    undefined,
    { 'modcache-cache-control': 'max-age=9', 'cache-control': 'no-store' },
    9,
  ],
  [
    'an invalid targeted header',
    {},
    undefined,
    { 'modcache-cache-control': '&', 'cache-control': 'max-age=8' },
    8,
  ],
  ['CDN-Cache-Control is not ours', {}, undefined, { 'cdn-cache-control': 'max-age=9', expires: 20 }, 20],
  [
    'targetedHeaders',
    { targetedHeaders: ['CDN-Cache-Control'] },
    undefined,
    { 'cdn-cache-control': 'max-age=9' },
    9,
  ],
  [
    'must-understand lifts no-store',
    {},
    undefined,
    { 'cache-control': 'max-age=9, no-store, must-understand' },
    9,
  ],
  [
    'ignoreCacheControl and no-store',
    { ignoreCacheControl: true },
    undefined,
    { 'cache-control': 'no-store, max-age=9' },
    9,
  ],
  [
    'ignoreCacheControl and no-cache',
    { ignoreCacheControl: true },
    undefined,
    { 'cache-control': 'no-cache, max-age=9' },
    9,
  ],
  ['storePrivate', { storePrivate: true }, undefined, { 'cache-control': 'private, max-age=9' }, 9],
  ['storeNoStore', { storeNoStore: true }, undefined, { 'cache-control': 'no-store, max-age=9' }, 9],
  [
    'the later of two locations wins',
    {
      ignoreNoLastMod: true,
      locations: [
        { url: '/', defaultExpire: 5 },
        { url: /^\/a$/, defaultExpire: 7 },
        { url: '/b', defaultExpire: 9 },
      ],
    },
    undefined,
    {},
    7,
  ],
]

function withDates(headers, clock) {
  const entries = Object.entries(headers)
  return Object.fromEntries(
    entries.map(([name, value]) => [name, typeof value === 'number' ? clock.httpDate(value) : value]),
  )
}

for (const [name, options, cache, headers, lifetime] of LIFETIMES) {
  t.test(`lifetime: ${name}`, async (t) => {
    const clock = fakeClock(t)
    const app = await buildApp(t, options)
    countingRoute(app, '/a', () => withDates(headers, clock), { config: { cache } })
    t.same(statusOf(await get(app, '/a')), { fwd: 'uri-miss', stored: true, ttl: lifetime })
    clock.advance(lifetime - 1)
    t.same(statusOf(await get(app, '/a')), { hit: true, ttl: 1, detail: 'mem' })
    clock.advance(1)
    t.equal((await get(app, '/a')).body, 'call 2')
  })
}

// [reason, options, route's config.cache, status, response headers, URL]
const REFUSALS = [
  ['no-freshness', {}, undefined, 200, {}],
  ['no-freshness', {}, { ttl: 60 }, 404, {}],
  ['no-freshness', {}, { ttl: 60 }, 200, { 'cache-control': 'no-cache' }],
  [
    'no-freshness',
    { ignoreCacheControl: 'request' },
    undefined,
    200,
    { 'cache-control': 'no-cache, max-age=9' },
  ],
  ['query', { ignoreNoLastMod: true }, undefined, 200, {}, '/a?x=1'],
  ['no-store', {}, { ttl: 60 }, 200, { 'cache-control': 'No-Store' }],
  ['no-store', {}, undefined, 200, { 'modcache-cache-control': 'no-store', 'cache-control': 'max-age=9' }],
  ['private', { ignoreCacheControl: true }, { ttl: 60 }, 200, { 'cache-control': ['max-age=9', 'private'] }],
  ['private', { ignoreHeaders: ['cache-control'] }, { ttl: 60 }, 200, { 'cache-control': 'private' }],
  ['vary-star', {}, { ttl: 60 }, 200, { vary: 'accept, *' }],
  ['vary-star', {}, { ttl: 60 }, 200, { vary: 'X-Forwarded-For' }],
  ['expired', {}, undefined, 200, { expires: -5, etag: '"a"' }],
  ['expired', {}, undefined, 200, { expires: '0' }],
  ['expired', {}, undefined, 200, { 'cache-control': 'max-age=0' }],
  ['event-stream', {}, { ttl: 60 }, 200, { 'content-type': 'Text/Event-Stream; charset=utf-8' }],
  ['status', {}, { ttl: 60 }, 302, { 'last-modified': -HOUR }],
  ['status', {}, undefined, 599, { 'cache-control': 'max-age=9, must-understand' }],
  ...[206, 401, 412, 429].map((status) => [
    'status',
    {},
    undefined,
    status,
    { 'cache-control': 'max-age=9' },
  ]),
]

for (const [reason, options, cache, status, headers, url = '/a'] of REFUSALS) {
  t.test(`${reason}: ${status} ${JSON.stringify(headers)}`, async (t) => {
    const clock = fakeClock(t)
    const app = await buildApp(t, options)
    countingRoute(app, '/a', (_request, reply) => reply.code(status) && withDates(headers, clock), {
      config: { cache },
    })
    t.same(statusOf(await get(app, url)), { fwd: 'uri-miss', detail: reason })
    t.equal((await get(app, url)).body, 'call 2')
    t.same((await app.modCache.stats()).notStored, { [reason]: 2 })
  })
}

t.test('a hit has the original Date and a growing Age, and ttl leaves Cache-Control alone', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  countingRoute(app, '/a', { 'cache-control': 'max-age=1', age: '3' }, { config: { cache: { ttl: 60 } } })
  await get(app, '/a')
  clock.advance(10)
  t.has((await get(app, '/a')).headers, {
    age: '13',
    date: clock.httpDate(-10),
    'cache-control': 'max-age=1',
  })
})

// [request headers, options, response's Cache-Control, seconds later, is it served from the entry?]
const REQUESTS = [
  [{ 'cache-control': 'no-cache' }, {}, 'max-age=60', 0, false],
  [{ 'cache-control': 'no-store' }, {}, 'max-age=60', 0, false],
  [{ pragma: 'no-cache' }, {}, 'max-age=60', 0, false],
  [{ pragma: 'no-cache', 'cache-control': 'max-age=60' }, {}, 'max-age=60', 0, true],
  [{ 'cache-control': 'max-age=0' }, {}, 'max-age=60', 0, false],
  [{ 'cache-control': 'max-age=10' }, {}, 'max-age=60', 10, true],
  [{ 'cache-control': 'max-age=10' }, {}, 'max-age=60', 11, false],
  [{ 'cache-control': 'min-fresh=50' }, {}, 'max-age=60', 10, true],
  [{ 'cache-control': 'min-fresh=50' }, {}, 'max-age=60', 11, false],
  [{ 'cache-control': 'max-stale=5' }, {}, 'max-age=60', 65, true],
  [{ 'cache-control': 'max-stale=5' }, {}, 'max-age=60', 66, false],
  [{ 'cache-control': 'max-stale' }, {}, 'max-age=60', 9999, true],
  [{ 'cache-control': 'max-stale' }, { maxExpire: 100 }, 'max-age=60', 100, false],
  ...['no-cache', 'must-revalidate', 'proxy-revalidate', 's-maxage=60'].map((directive) => [
    { 'cache-control': 'max-stale' },
    {},
    `max-age=60, ${directive}`,
    61,
    false,
  ]),
  ...['no-cache', 'no-store', 'max-age=0', 'min-fresh=999'].flatMap((directive) =>
    ['request', true].map((ignoreCacheControl) => [
      { 'cache-control': directive },
      { ignoreCacheControl },
      'max-age=60',
      1,
      true,
    ]),
  ),
  [{ pragma: 'no-cache' }, { ignoreCacheControl: 'request' }, 'max-age=60', 0, true],
]

for (const [headers, options, cacheControl, later, isServed] of REQUESTS) {
  t.test(`${JSON.stringify([headers, options])} ${later} s after ${cacheControl}`, async (t) => {
    const clock = fakeClock(t)
    const app = await buildApp(t, options)
    countingRoute(app, '/a', { 'cache-control': cacheControl, etag: '"a"' })
    await get(app, '/a')
    clock.advance(later)
    t.equal((await get(app, '/a', headers)).body, isServed ? 'call 1' : 'call 2')
  })
}

t.test("a request's no-store keeps its response out, and no-cache replaces the entry", async (t) => {
  const app = await buildApp(t)
  countingRoute(app, '/a')
  t.same(statusOf(await get(app, '/a', { 'cache-control': 'no-store' })), {
    fwd: 'request',
    detail: 'request-no-store',
  })
  t.equal((await get(app, '/a')).body, 'call 2')
  t.has(statusOf(await get(app, '/a', { 'cache-control': 'no-cache' })), { fwd: 'request', stored: true })
  t.equal((await get(app, '/a')).body, 'call 3')
})

t.test('only-if-cached never reaches the origin', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  const origin = countingRoute(app, '/a')
  const ask = async () => (await get(app, '/a', { 'cache-control': 'only-if-cached' })).statusCode
  t.equal(await ask(), 504)
  await get(app, '/a')
  t.equal(await ask(), 200)
  clock.advance(60)
  t.equal(await ask(), 504)
  t.equal(origin.calls, 1)
})

t.test('storeExpired keeps an expired response for validation', async (t) => {
  const app = await buildApp(t, { storeExpired: true })
  const origin = countingRoute(app, '/a', { expires: '0', etag: '"a"' })
  await get(app, '/a')
  await get(app, '/a')
  t.equal(origin.requests[1]['if-none-match'], '"a"')
})
