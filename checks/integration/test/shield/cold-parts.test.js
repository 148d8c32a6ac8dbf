/** Ranges and conditions on a key that is not stored: they fill the cache, and cost nothing where they cannot. */

import t from 'tap'
import { barrier, fakeClock, until } from '../support/app.js'
import { FRESH, MIB, manualTime, onEveryStage, outcomesOf, patterned, serveFile } from '../support/stage.js'

const FILE = patterned(300_000)
const MODIFIED = 'Mon, 01 Jan 2024 00:00:00 GMT'
const CURRENT = { 'if-none-match': '"a"' }

const isWhole = ({ headers }) => (headers.range ?? headers['if-none-match']) === undefined
const hasPart = (client, start, end) =>
  client.statusCode === 206 && client.bytes.equals(FILE.subarray(start, end))

onEveryStage(t, '20 times bytes=0-, in turn, cost one call', async (t, stage) => {
  stage.respond = (call) => serveFile(call, FILE)
  for (let count = 0; count < 20; count++) t.ok(hasPart(await stage.ask({ range: 'bytes=0-' }).done, 0))
  const whole = await stage.get()
  t.same([whole.statusCode, whole.headers['content-range'], whole.bytes.equals(FILE)], [200, undefined, true])
  t.equal(stage.calls.length, 1)
})

onEveryStage(t, '20 times bytes=0-, at once, cost one call', async (t, stage) => {
  const clients = stage.crowd(20, { range: 'bytes=0-' })
  await stage.waiting(19)
  serveFile(await stage.call(1), FILE)
  await outcomesOf(clients)
  t.ok(clients.every((client) => hasPart(client, 0)))
  t.equal(stage.calls.length, 1)
})

onEveryStage(
  t,
  'a player that leaves after the start of bytes=0- still fills the cache',
  async (t, stage) => {
    manualTime(t)
    const player = stage.ask({ range: 'bytes=0-' })
    const headers = { ...FRESH, 'content-length': 300_000, 'content-range': 'bytes 0-299999/300000' }
    const body = (await stage.call(1)).begin(206, headers)
    body.write(FILE.subarray(0, 1000))
    await player.received(1000)
    await stage.leave(player)
    const seek = stage.ask({ range: 'bytes=-100' })
    await stage.waiting(1)
    body.end(FILE.subarray(1000))
    t.ok(hasPart(await seek.done, -100))
    t.equal(stage.calls.length, 1)
  },
)

onEveryStage(
  t,
  'other ranges cost two calls, and the first does not wait for the whole',
  async (t, stage) => {
    manualTime(t)
    const hold = barrier()
    stage.respond = (call) => serveFile(call, FILE, FRESH, hold)
    t.ok(hasPart(await stage.ask({ range: 'bytes=200000-200099' }).done, 200_000, 200_100))
    const starts = Array.from({ length: 19 }, (_, index) => index * 15_000)
    const clients = starts.map((start) => stage.ask({ range: `bytes=${start}-${start + 99}` }))
    await stage.call(2)
    await stage.waiting(19)
    hold.open()
    await outcomesOf(clients)
    t.ok(clients.every((client, index) => hasPart(client, starts[index], starts[index] + 100)))
    await stage.idle()
    t.has((await stage.get({ range: 'bytes=-5' })).cacheStatus, { hit: true })
    t.same(stage.calls.map(isWhole), [false, true])
  },
)

onEveryStage(t, 'a range is answered as soon as its bytes have come', async (t, stage) => {
  manualTime(t)
  stage.ask()
  const body = (await stage.call(1)).begin(200, { ...FRESH, 'content-length': FILE.length })
  body.write(FILE.subarray(0, 1000))
  t.ok(hasPart(await stage.ask({ range: 'bytes=10-19' }).done, 10, 20))
  const later = stage.ask({ range: 'bytes=5000-5009' })
  await stage.waiting(1)
  body.write(FILE.subarray(1000, 6000))
  t.ok(hasPart(await later.done, 5000, 5010))
  t.equal((await stage.ask({ range: 'bytes=400000-' }).done).statusCode, 416)
  t.equal(stage.calls.length, 1)
})

onEveryStage(t, 'a range of a body of unknown length waits for an end that comes soon', async (t, stage) => {
  manualTime(t)
  stage.ask()
  const body = (await stage.call(1)).begin(200, FRESH)
  body.write(FILE.subarray(0, 1000))
  const client = stage.ask({ range: 'bytes=10-19' })
  await stage.waiting(1)
  body.end(FILE.subarray(1000))
  t.ok(hasPart(await client.done, 10, 20))
  t.same([client.headers['content-range'], stage.calls.length], ['bytes 10-19/300000', 1])
})

onEveryStage(t, 'a range beyond the end does not keep other ranges from filling', async (t, stage) => {
  stage.respond = (call) => serveFile(call, FILE)
  t.equal((await stage.get({ range: 'bytes=400000-' })).statusCode, 416)
  await stage.get({ range: 'bytes=5-9' })
  t.has((await stage.get({ range: 'bytes=10-19' })).cacheStatus, { hit: true })
})

for (const condition of [CURRENT, { 'if-modified-since': MODIFIED }]) {
  const [name] = Object.keys(condition)
  const respond = (call) => serveFile(call, FILE, { ...FRESH, 'last-modified': MODIFIED })

  onEveryStage(t, `20 requests with a current ${name}, in turn, cost two calls`, async (t, stage) => {
    stage.respond = respond
    for (let count = 0; count < 20; count++) t.equal((await stage.ask(condition).done).summary, '304')
    await stage.idle()
    t.ok((await stage.get()).bytes.equals(FILE))
    t.equal(stage.calls.length, 2)
  })

  onEveryStage(t, `20 requests with a current ${name}, at once, cost two calls`, async (t, stage) => {
    const clients = stage.crowd(20, condition)
    await stage.waiting(19)
    stage.respond = respond
    respond(await stage.call(1))
    t.same(await outcomesOf(clients), ['304'])
    t.equal(stage.calls.length, 2)
  })
}

onEveryStage(t, 'a bare 304 fills the cache too, and plain requests wait for that', async (t, stage) => {
  const first = stage.ask(CURRENT)
  const call = await stage.call(1)
  const others = stage.crowd(5)
  await stage.waiting(5)
  stage.respond = (next) => next.send(200, { ...FRESH, etag: '"a"' }, 'page')
  call.send(304, {})
  t.same(
    [await outcomesOf([first]), await outcomesOf(others), stage.calls.length],
    [['304'], ['200 page'], 2],
  )
})

onEveryStage(t, 'a range of an entry that has changed fills the cache again', async (t, stage) => {
  const clock = fakeClock(t)
  stage.respond = (call) => call.send(200, { ...FRESH, etag: '"old"' }, 'old')
  await stage.get()
  clock.advance(61)
  stage.respond = (call) => serveFile(call, FILE)
  for (const start of [5, 10, 15]) t.ok(hasPart(await stage.get({ range: `bytes=${start}-99` }), start, 100))
  t.equal(stage.calls.length, 3)
})

onEveryStage(
  t,
  'behind an earlier request listener, the second conditional request fetches the whole',
  async (t, stage) => {
    stage.app.server.prependListener('request', () => {})
    stage.respond = (call) => serveFile(call, FILE)
    for (let count = 0; count < 5; count++) t.equal((await stage.get(CURRENT)).summary, '304')
    t.same(stage.calls.map(isWhole), [false, true])
  },
)

for (const [name, headers] of Object.entries({
  private: { 'cache-control': 'private, max-age=60' },
  'no-store': { 'cache-control': 'no-store' },
  'Set-Cookie': { ...FRESH, 'set-cookie': 'a=b' },
})) {
  onEveryStage(t, `with ${name}, ranges and conditions go to the origin as they came`, async (t, stage) => {
    stage.respond = (call) => serveFile(call, FILE, headers)
    const asked = [{ range: 'bytes=5-9' }, CURRENT, { range: 'bytes=0-' }, CURRENT, { range: 'bytes=-5' }]
    for (const request of asked) t.equal((await stage.get(request)).statusCode, request.range ? 206 : 304)
    t.has(
      stage.calls.map((call) => call.headers),
      asked,
    )
    t.equal(stage.calls.length, asked.length)
  })
}

for (const [name, request, status] of [
  ['ranges', { range: 'bytes=5-9' }, 206],
  ['conditions', CURRENT, 304],
]) {
  onEveryStage(
    t,
    `${name} on a file too large to store: the whole is tried once in a while, as far as its headers`,
    async (t, stage) => {
      const clock = fakeClock(t)
      const large = Buffer.alloc(2 * MIB)
      stage.respond = (call) => serveFile(call, large, FRESH, barrier())
      for (const tries of [1, 2]) {
        for (let count = 0; count < 10; count++) {
          t.equal((await stage.get(request)).statusCode, status)
          clock.advance(10)
        }
        t.same([stage.calls.length, stage.calls.filter(isWhole).length], [11 * tries, tries])
        await until(() => stage.calls.filter(isWhole).every((call) => call.isAborted))
        clock.advance(21)
      }
    },
    { maxSize: '1mb' },
  )
}

onEveryStage(
  t,
  'when the whole fails, ranges go on as they came and it is not tried again',
  async (t, stage) => {
    stage.respond = (call) => (isWhole(call) ? call.send(503, {}, 'busy') : serveFile(call, FILE))
    for (let count = 0; count < 5; count++) t.ok(hasPart(await stage.get({ range: 'bytes=5-9' }), 5, 10))
    t.equal(stage.calls.filter(isWhole).length, 1)
  },
)

onEveryStage(t, 'a 206 for bytes=0- that ends short is not stored', async (t, stage) => {
  const client = stage.ask({ range: 'bytes=0-' })
  const body = (await stage.call(1)).begin(206, { ...FRESH, 'content-range': 'bytes 0-9/10' })
  body.end('01234')
  await client.done
  await stage.idle()
  stage.respond = (call) => call.send(200, FRESH, '0123456789')
  t.equal((await stage.get()).summary, '200 0123456789')
})

for (const headers of [{ range: 'bytes=0-0' }, { 'if-none-match': '"a"' }]) {
  onEveryStage(
    t,
    `a slow origin is asked for the whole while a later ${Object.keys(headers)} is unanswered`,
    async (t, stage) => {
      const pass = manualTime(t)
      const bytes = Buffer.from('page')
      const first = stage.ask(headers)
      await stage.call(1)
      const crowd = stage.crowd(10, headers)
      await stage.waiting(10)
      pass(5000)
      const later = await stage.call(2)
      await stage.waiting(9)
      await serveFile(stage.calls[0], bytes)
      const whole = await stage.call(3)
      t.notOk(whole.headers.range ?? whole.headers['if-none-match'])
      await serveFile(whole, bytes)
      await serveFile(later, bytes)
      t.same(await outcomesOf([first, ...crowd]), [headers.range ? '206 p' : '304'])
      t.equal(stage.calls.length, 3)
    },
    { core: { lockMaxAge: 5, lockMaxWait: 600 } },
  )
}
