/**
 * The direct path and Fastify's give the same bytes, and ask the upstream the same things. For a longer run, set
 * DIFFERENTIAL_RUNS and DIFFERENTIAL_SEED.
 */

import fc from 'fast-check'
import t from 'tap'
import { fakeClock, settled } from '../support/app.js'
import { startOrigin } from '../support/origin.js'
import { countedProxy, exchangeBytes } from './support.js'

const numRuns = Number(process.env.DIFFERENTIAL_RUNS ?? 25)
const seed = Number(process.env.DIFFERENTIAL_SEED ?? 1)

const some = (choices) =>
  fc.record(
    Object.fromEntries(Object.entries(choices).map(([name, values]) => [name, fc.constantFrom(...values)])),
    { requiredKeys: [] },
  )
const oneOrNone = (...values) => fc.constantFrom({}, {}, ...values)

const RESOURCE = fc.record({
  status: fc.constantFrom(200, 200, 200, 200, 204, 301, 404, 500),
  control: fc.constantFrom(
    'max-age=10',
    'public, max-age=10, stale-while-revalidate=20',
    's-maxage=10, stale-if-error=60',
    'no-cache',
    'private',
  ),
  headers: some({
    'content-type': ['text/plain', 'application/json'],
    etag: ['"a"'],
    vary: ['x-lang', 'accept-encoding'],
    location: ['/elsewhere'],
    link: [['<a>', '<b>']],
    'surrogate-key': ['a b'],
    'cache-status': ['nearer; hit'],
  }),
  rare: oneOrNone({}, {}, { 'set-cookie': ['a=1', 'b=2'] }, { age: '3' }),
  hasLength: fc.boolean(),
  hasRanges: fc.boolean(),
})

const STEP = fc.record({
  method: fc.constantFrom('GET', 'GET', 'GET', 'HEAD'),
  path: fc.constantFrom('/c/0', '/c/0', '/c/0', '/c/1', '/c/0?utm_source=a', '/c/off', '/other/0'),
  who: oneOrNone(
    { cookie: 'id=1' },
    { cookie: '_ga=1' },
    { authorization: 'Bearer a' },
    { 'x-lang': 'de' },
    { 'accept-encoding': 'gzip' },
    { 'accept-encoding': 'br' },
    { 'x-forwarded-host': 'b.test', 'x-forwarded-for': '192.0.2.7' },
  ),
  demand: oneOrNone(
    { 'if-none-match': '"a"' },
    { range: 'bytes=1-3' },
    { range: 'bytes=0-' },
    { range: 'bytes=90-' },
    ...['no-cache', 'no-store', 'only-if-cached'].map((value) => ({ 'cache-control': value })),
  ),
  seconds: fc.constantFrom(0, 0, 4, 11),
  fault: fc.constantFrom(...Array(6).fill(undefined), 'busy', 'invalid'),
})

const CORE = some({
  quickHandler: [true],
  header: [true],
  resetAge: [true],
  compress: [{ minSize: 1 }],
  ignoreTracking: [true],
  keepQuery: [[]],
  negotiate: [{ 'x-lang': ['de'] }, { 'x-lang': ['en'] }],
  anonymousOnly: [true],
  release: ['1'],
  groupHeaders: [['surrogate-key']],
})

function answer({ status, control, headers, rare, hasLength, hasRanges }, fault, request, response, version) {
  if (fault === 'invalid') return response.socket.end('not HTTP\r\n\r\n')
  const all = { date: new Date(Date.now()).toUTCString(), 'cache-control': control, ...headers, ...rare }
  if (fault === 'busy') return response.writeHead(503, { date: all.date, 'content-length': 4 }).end('busy')
  if (status === 200 && all.etag && request.headers['if-none-match'] === all.etag)
    return response.writeHead(304, all).end()
  let body = `version ${version}`
  const [, first, last] =
    (hasRanges && status === 200 && /^bytes=([01])-(\d*)$/.exec(request.headers.range)) || []
  if (first) all['content-range'] = `bytes ${first}-${last || body.length - 1}/${body.length}`
  if (first) body = body.slice(first, last ? Number(last) + 1 : undefined)
  response
    .writeHead(first ? 206 : status, hasLength ? { ...all, 'content-length': body.length } : all)
    .end(body)
}

t.test('any sequence of requests', async (t) => {
  const clock = fakeClock(t)
  let play
  const upstream = await startOrigin(t, (request, response) => play(request, response))
  const totals = { requests: 0, routed: 0, kinds: new Set() }

  const check = async (resources, steps, options, trustProxy) => {
    const teardowns = []
    const scope = { teardown: (close) => teardowns.push(close) }
    const core = { enable: [{ provider: 'mem', url: '/c' }], disable: ['/c/off'], ...options }
    const direct = await countedProxy(scope, upstream.url, { core, fastify: { trustProxy } })
    const change = (app) => app.addHook('onRequest', (_request, _reply, done) => done())
    const routed = await countedProxy(scope, upstream.url, { core, fastify: { trustProxy }, change })
    try {
      for (const [index, { method, path, who, demand, seconds, fault }] of steps.entries()) {
        clock.advance(seconds)
        const seen = []
        for (const { app, base } of [direct, routed]) {
          const asked = []
          play = (request, response) => {
            asked.push([request.method, request.url, Object.entries(request.headers).sort()])
            answer(resources[path.endsWith('1') ? 1 : 0], fault, request, response, index)
          }
          const bytes = await exchangeBytes(base, method, path, { ...who, ...demand })
          await settled(app)
          // Node's own Date is from the real clock.
          seen.push({ bytes: bytes.replace(/^Date: .*/m, 'Date'), asked, stats: await app.modCache.stats() })
        }
        if (JSON.stringify(seen[0]) !== JSON.stringify(seen[1]))
          throw new Error(`step ${index}:\n${seen.map((each) => JSON.stringify(each)).join('\n')}`)
        if (seen[0].bytes.startsWith('HTTP/1.1 502')) direct.routed--
        for (const [kind, count] of Object.entries(seen[0].stats)) if (count > 0) totals.kinds.add(kind)
      }
      totals.requests += steps.length
      totals.routed += direct.routed
    } finally {
      await Promise.all(teardowns.map((close) => close()))
    }
  }
  const property = fc.asyncProperty(
    fc.tuple(RESOURCE, RESOURCE),
    fc.array(STEP, { minLength: 14, maxLength: 20 }),
    CORE,
    fc.boolean(),
    check,
  )
  await fc.assert(property, { numRuns, seed, endOnFailure: true, includeErrorInReport: true })
  t.equal(totals.routed, 0, `Fastify saw only the error pages among ${totals.requests} requests`)
  t.same([...totals.kinds].sort(), ['hits', 'misses', 'revalidations', 'stale'])
})
