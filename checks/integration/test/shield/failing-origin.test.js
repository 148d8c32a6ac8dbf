/** An origin that is slow, silent or failing is not asked in a rush, and keeps nobody from a stale entry. */

import t from 'tap'
import { fakeClock, until } from '../support/app.js'
import { FRESH, holdTimers, MIB, manualTime, onEveryStage, outcomesOf, patterned } from '../support/stage.js'

const IMPATIENT = { core: { lockMaxAge: 0.1 } }
const COVERED = { 'cache-control': 'max-age=1, stale-if-error=600', etag: '"a"' }

/** Stores a response and lets two seconds pass. Later calls wait for the test. */
async function storeAndAge(t, stage, headers, body = 'old') {
  const clock = fakeClock(t)
  stage.respond = (call) => call.send(200, headers, body)
  await stage.get()
  stage.respond = undefined
  clock.advance(2)
  return clock
}

const LATE_ANSWERS = {
  'a new page': [(call) => call.send(200, FRESH, 'new'), '200 new'],
  'a new stream': [(call) => call.begin(200, FRESH).end('new'), '200 new'],
  'a 304': [(call) => call.send(304, { ...FRESH, etag: '"a"' }), '200 old'],
}

for (const [name, [answer, expected]] of Object.entries(LATE_ANSWERS)) {
  for (const http2 of [false, true]) {
    onEveryStage(
      t,
      `everyone gets the stale entry while the origin is silent, and then ${name}${http2 ? ', over HTTP/2' : ''}`,
      async (t, stage) => {
        await storeAndAge(t, stage, COVERED)
        const first = stage.crowd(10)
        t.same(await outcomesOf(first), ['200 old'])
        t.ok(first.every((client) => client.cacheStatus.detail === 'origin-slow'))
        const [overdue] = stage.cache.fetches.all
        overdue.waiters.wait = () => t.fail('a later request has waited')
        t.same(await outcomesOf(stage.crowd(10)), ['200 old'])
        answer(await stage.call(2))
        await stage.idle()
        const hit = await stage.get()
        t.same([hit.summary, hit.cacheStatus.ttl, stage.calls.length], [expected, 60, 2])
      },
      { ...IMPATIENT, fastify: { http2 } },
    )
  }
}

onEveryStage(
  t,
  'a large stale body, a range and a condition are answered while the origin is silent',
  async (t, stage) => {
    const file = patterned(3 * MIB)
    await storeAndAge(t, stage, COVERED, file)
    t.ok((await stage.ask().done).bytes.equals(file))
    t.ok((await stage.ask({ range: 'bytes=5-9' }).done).bytes.equals(file.subarray(5, 10)))
    t.equal((await stage.ask({ 'if-none-match': '"a"' }).done).summary, '304')
    ;(await stage.call(2)).send(304, FRESH)
    await stage.idle()
    t.has((await stage.get()).cacheStatus, { hit: true, ttl: 60 })
  },
  IMPATIENT,
)

for (const http2 of [false, true]) {
  onEveryStage(
    t,
    `an origin that sends headers and no body is overdue for its first client too${http2 ? ', over HTTP/2' : ''}`,
    async (t, stage) => {
      await storeAndAge(t, stage, COVERED)
      let body
      stage.respond = (call) => {
        body = call.begin(200, { ...FRESH, 'x-new': 'yes' })
      }
      const clients = stage.crowd(5)
      t.same([await outcomesOf(clients), stage.calls.length], [['200 old'], 2])
      t.ok(
        clients.every(
          ({ cacheStatus, headers }) => cacheStatus.detail === 'origin-slow' && !headers['x-new'],
        ),
      )
      await until(() => body)
      body.end('new')
      await stage.idle()
      t.same([(await stage.get()).summary, stage.calls.length], ['200 new', 2])
    },
    { ...IMPATIENT, fastify: { http2 } },
  )
}

onEveryStage(t, 'so is one that breaks off between its headers and its body', async (t, stage) => {
  await storeAndAge(t, stage, COVERED)
  const clients = stage.crowd(3)
  await stage.waiting(2)
  const call = await stage.call(2)
  call.begin(200, FRESH)
  call.breakOff()
  t.same(await outcomesOf(clients), ['200 old'])
  await stage.idle()
})

onEveryStage(
  t,
  'an entry that must be revalidated does not cover a slow origin',
  async (t, stage) => {
    await storeAndAge(t, stage, { 'cache-control': 'max-age=1, must-revalidate', etag: '"a"' })
    const clients = stage.crowd(2)
    await stage.call(3)
    for (const call of stage.calls.slice(1)) call.send(200, FRESH, 'new')
    t.same(await outcomesOf(clients), ['200 new'])
  },
  IMPATIENT,
)

onEveryStage(
  t,
  'a purge ends the cover of an overdue fetch',
  async (t, stage) => {
    await storeAndAge(t, stage, COVERED)
    await stage.ask().done
    await stage.app.modCache.clear()
    await until(() => stage.calls[1]?.isAborted)
    stage.respond = (call) => call.send(200, FRESH, 'new')
    t.equal((await stage.get()).summary, '200 new')
  },
  IMPATIENT,
)

onEveryStage(
  t,
  'a handler timeout ends an overdue fetch, and the stale entry still covers',
  async (t, stage) => {
    const timeOut = holdTimers(t, 12_345)
    await storeAndAge(t, stage, COVERED)
    t.equal((await stage.ask().done).summary, '200 old')
    timeOut()
    await stage.idle()
    stage.respond = (call) => call.send(200, FRESH, 'new')
    t.equal((await stage.get()).summary, '200 new')
  },
  { ...IMPATIENT, origins: ['route'], route: { handlerTimeout: 12_345 } },
)

onEveryStage(
  t,
  'an overdue handler that beats its handlerTimeout still renews the entry',
  async (t, stage) => {
    await storeAndAge(t, stage, COVERED)
    t.equal((await stage.ask().done).summary, '200 old')
    ;(await stage.call(2)).send(200, FRESH, 'new')
    await stage.idle()
    t.same([(await stage.get()).summary, stage.calls.length], ['200 new', 2])
  },
  { ...IMPATIENT, origins: ['route'], route: { handlerTimeout: 600_000 } },
)

onEveryStage(
  t,
  'a 304 that comes just as the connection is lost still renews the entry',
  async (t, stage) => {
    await storeAndAge(t, stage, COVERED)
    stage.ask()
    const call = await stage.call(2)
    call.request.raw.client.destroy()
    call.send(304, FRESH)
    await stage.idle()
    t.has((await stage.get()).cacheStatus, { hit: true, ttl: 60 })
  },
  { origins: ['route'] },
)

onEveryStage(
  t,
  'whichever of two fetches answers first serves those who wait for the other',
  async (t, stage) => {
    const pass = manualTime(t)
    const first = stage.ask()
    const call = await stage.call(1)
    stage.ask()
    await stage.waiting(1)
    pass(600_000)
    await stage.call(2)
    const waiter = stage.ask()
    await stage.waiting(1)
    const body = call.begin(200, FRESH)
    body.write('start ')
    await waiter.received(6)
    body.end('end')
    t.same(await outcomesOf([first, waiter]), ['200 start end'])
  },
)

for (const cacheControl of ['max-age=1', 's-maxage=1', 'max-age=1, must-revalidate']) {
  onEveryStage(
    t,
    `${cacheControl} from an origin that takes longer serves all who waited`,
    async (t, stage) => {
      const clock = fakeClock(t)
      for (const round of [1, 2, 3]) {
        const date = clock.httpDate()
        const clients = stage.crowd(15)
        await stage.waiting(14)
        const call = await stage.call(round)
        clock.advance(1.1)
        stage.respond = (extra) => extra.send(200, {}, 'a call too many')
        call.send(200, { 'cache-control': cacheControl, date }, `page ${round}`)
        t.same(await outcomesOf(clients), [`200 page ${round}`])
        await stage.idle()
        stage.respond = undefined
        clock.advance(0.1)
      }
    },
  )
}

onEveryStage(t, 's-maxage keeps the stale-while-revalidate window beside it', async (t, stage) => {
  const clock = await storeAndAge(t, stage, { 'cache-control': 's-maxage=2, stale-while-revalidate=59' })
  t.same(await outcomesOf(stage.crowd(5)), ['200 old'])
  ;(await stage.call(2)).send(200, { 'cache-control': 's-maxage=2' }, 'new')
  await stage.idle()
  t.same([(await stage.get()).summary, stage.calls.length], ['200 new', 2])

  clock.advance(3)
  stage.respond = (call) => call.send(503, {}, 'down')
  t.equal((await stage.get()).summary, '503 down', 'it still forbids staleOnError')
  t.equal((await stage.get({ 'cache-control': 'max-stale' })).summary, '503 down', 'and max-stale')
})

onEveryStage(
  t,
  "s-maxage keeps a route's own window",
  async (t, stage) => {
    await storeAndAge(t, stage, { 'cache-control': 's-maxage=1' })
    t.equal((await stage.ask().done).summary, '200 old')
  },
  { origins: ['route'], route: { config: { cache: { staleWhileRevalidate: 30 } } } },
)

for (const reload of [
  { 'cache-control': 'max-age=0' },
  { 'cache-control': 'no-cache' },
  { pragma: 'no-cache' },
]) {
  onEveryStage(t, `50 reloads with ${JSON.stringify(reload)} cost two calls`, async (t, stage) => {
    await storeAndAge(t, stage, { ...FRESH, etag: '"a"' })
    const first = stage.ask(reload)
    const call = await stage.call(2)
    const others = stage.crowd(49, reload)
    await stage.waiting(49)
    stage.respond = (next) => next.send(200, { ...FRESH, etag: '"b"' }, 'new')
    call.send(304, { ...FRESH, etag: '"a"' })
    t.equal((await first.done).summary, '200 old')
    t.same(await outcomesOf(others), ['200 new'], 'a validation that began before they came will not do')
    t.equal(stage.calls.length, 3)
  })
}

onEveryStage(t, 'reloads of an immutable entry cost nothing, unless they are forced', async (t, stage) => {
  await storeAndAge(t, stage, { 'cache-control': 'max-age=60, immutable' })
  stage.respond = (call) => call.send(200, FRESH, 'new')
  t.same(await outcomesOf(stage.crowd(20, { 'cache-control': 'max-age=0' })), ['200 old'])
  t.equal((await stage.get({ 'cache-control': 'no-cache' })).summary, '200 new')
})

for (const window of ['stale-while-revalidate', 'stale-if-error']) {
  const headers = { 'cache-control': `max-age=1, ${window}=9000` }

  /** Asks once every `step` seconds, and gives the times at which that reached the origin. */
  async function timesOfCalls(t, stage, clock, step, end) {
    const times = []
    const summaries = new Set()
    for (let time = 0; time <= end; time += step) {
      const before = stage.calls.length
      summaries.add((await stage.get()).summary)
      if (stage.calls.length > before) times.push(time)
      clock.advance(step)
    }
    t.same([...summaries], ['200 old'])
    return times
  }

  onEveryStage(t, `under ${window}, a 429 is covered and its Retry-After is obeyed`, async (t, stage) => {
    const clock = await storeAndAge(t, stage, headers)
    const retryAfter = () => (stage.calls.length === 2 ? '30' : clock.httpDate(20))
    stage.respond = (call) => call.send(429, { 'retry-after': retryAfter() }, 'slow down')
    t.same(await timesOfCalls(t, stage, clock, 5, 55), [0, 30, 50])
    clock.advance(10)
    stage.respond = (call) => call.send(200, FRESH, 'new')
    await stage.get()
    t.equal((await stage.get()).summary, '200 new')
  })

  onEveryStage(t, `under ${window}, failures back off`, async (t, stage) => {
    const clock = await storeAndAge(t, stage, headers)
    stage.respond = (call) => (stage.calls.length % 2 ? call.send(503, {}, 'down') : call.breakOff())
    t.same((await timesOfCalls(t, stage, clock, 1, 16)).slice(-3), [4, 8, 16])
  })

  onEveryStage(t, `under ${window}, a Retry-After counts for an hour at most`, async (t, stage) => {
    const clock = await storeAndAge(t, stage, headers)
    stage.respond = (call) => call.send(503, { 'retry-after': '86400' }, 'down')
    t.same(await timesOfCalls(t, stage, clock, 1200, 3600), [0, 3600])
  })
}

onEveryStage(t, 'refreshes that break off in mid-body back off too', async (t, stage) => {
  await storeAndAge(t, stage, { 'cache-control': 'max-age=1, stale-while-revalidate=60' })
  for (const number of [2, 3]) {
    await stage.ask().done
    const call = await stage.call(number)
    call.begin(200, FRESH).write('start')
    await until(() => stage.cache.fetches.all[0]?.live?.body.size > 0)
    call.breakOff()
    await stage.idle()
  }
  t.same([(await stage.get()).summary, stage.calls.length], ['200 old', 3])
})

for (const offset of [-90, -86_400, 90]) {
  onEveryStage(
    t,
    `an origin whose clock is ${offset} s off gives hits for as long as it says`,
    async (t, stage) => {
      const clock = fakeClock(t)
      for (const path of ['/max-age', '/expires']) {
        const lifetime = () => (path === '/max-age' ? FRESH : { expires: clock.httpDate(offset + 60) })
        stage.respond = (call) => call.send(200, { ...lifetime(), date: clock.httpDate(offset) }, 'page')
        await stage.get({}, { path })
        clock.advance(59)
        t.has((await stage.get({}, { path })).cacheStatus, { hit: true, ttl: 1 })
        clock.advance(1)
        t.has((await stage.get({}, { path })).cacheStatus, { stored: true })
      }
    },
  )
}

onEveryStage(
  t,
  "nobody waits for a handler that has closed its client's connection",
  async (t, stage) => {
    stage.ask()
    const call = await stage.call(1)
    const waiter = stage.ask()
    await stage.waiting(1)
    call.request.socket.destroy()
    ;(await stage.call(2)).send(200, FRESH, 'page')
    t.equal((await waiter.done).summary, '200 page')
  },
  { origins: ['route'] },
)
