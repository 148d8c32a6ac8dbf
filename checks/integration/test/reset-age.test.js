import t from 'tap'
import { buildApp, countingRoute, fakeClock, get, statusOf } from './support/app.js'
import { withEitherOrigin } from './support/either-origin.js'
import { WAYS } from './support/quick.js'

const BRIEF = { 'cache-control': 'max-age=2', 'modcache-cache-control': 'max-age=3600', etag: '"a"' }

withEitherOrigin('by default a hit has its true age', async (t, serve) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  await serve(app, () => ({ headers: { ...BRIEF, date: clock.httpDate() }, body: 'page' }))
  await get(app, '/a')
  clock.advance(30)
  t.has((await get(app, '/a')).headers, { age: '30', date: clock.httpDate(-30) })
})

withEitherOrigin(
  'no answer from an entry has an age, not even one that the origin gave',
  async (t, serve) => {
    const clock = fakeClock(t)
    const app = await buildApp(t, { resetAge: true })
    await serve(app, ({ headers }) => ({
      status: headers['if-none-match'] ? 304 : 200,
      headers: { ...BRIEF, age: '5', date: clock.httpDate(-5) },
      body: headers['if-none-match'] ? undefined : 'page',
    }))
    await get(app, '/a')
    for (const [seconds, asked, status] of [
      [30, {}, 200],
      [30, { 'if-none-match': '"a"' }, 304],
      [30, { range: 'bytes=0-1' }, 206],
      [3600, {}, 200],
    ]) {
      clock.advance(seconds)
      const { statusCode, headers } = await get(app, '/a', asked)
      t.strictSame([statusCode, headers.age, headers.date], [status, undefined, clock.httpDate()])
    }
    t.has(await app.modCache.stats(), { hits: 3, revalidations: 1 })
  },
)

t.test('a host, a location and a route can each set it', async (t) => {
  const app = await buildApp(t, {
    virtualHosts: { 'on.test': { resetAge: true } },
    locations: [{ url: '/location', resetAge: true }],
  })
  countingRoute(app, '/*')
  countingRoute(app, '/route', BRIEF, { config: { cache: { resetAge: true } } })
  countingRoute(app, '/location/off', BRIEF, { config: { cache: { resetAge: false } } })
  for (const [host, url, hasAge] of [
    ['a.test', '/a', true],
    ['on.test', '/a', false],
    ['a.test', '/location', false],
    ['a.test', '/route', false],
    ['a.test', '/location/off', true],
  ]) {
    await get(app, url, { host })
    const hit = await get(app, url, { host })
    t.same([statusOf(hit).hit, 'age' in hit.headers], [true, hasAge], host + url)
  }
})

for (const [way, quickApp] of Object.entries(WAYS)) {
  t.test(`a quick hit ${way} has the current date`, async (t) => {
    const clock = fakeClock(t)
    const { app, ask } = await quickApp(t, { resetAge: true })
    countingRoute(app, '/a', BRIEF)
    await ask('/a')
    for (const seconds of [30, 0, 0, 1]) {
      clock.advance(seconds)
      const { isQuick, headers } = await ask('/a')
      t.strictSame([isQuick, headers.age, headers.date], [true, undefined, clock.httpDate()])
    }
  })
}
