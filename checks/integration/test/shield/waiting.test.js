/** A request waits for another's fetch only as long as that is likely to help it. */

import t from 'tap'
import { until } from '../support/app.js'
import { FRESH, manualTime, onEveryStage, outcomesOf, patterned, serveFile } from '../support/stage.js'

const FILE = patterned(300_000)
const WHOLE = { ...FRESH, 'content-length': FILE.length }
const DEFAULTS = { core: { lockMaxAge: undefined }, providers: ['mem'] }

const isPart = (client, start, end) =>
  client.statusCode === 206 && client.bytes.equals(FILE.subarray(start, end))

/** 20 clients for a cold page, after the origin has been silent for twice `lockMaxAge`. */
async function afterTwoTurns(t, stage) {
  const pass = manualTime(t)
  const clients = stage.crowd(20)
  await stage.waiting(19)
  for (const calls of [2, 3]) {
    pass(5000)
    await stage.call(calls)
    await stage.waiting(20 - calls)
  }
  return { pass, clients }
}

for (const [name, index] of Object.entries({ first: 0, latest: 2 })) {
  onEveryStage(
    t,
    `one waiter goes to a slow origin after each lockMaxAge, and the ${name} call can serve the rest`,
    async (t, stage) => {
      const { pass, clients } = await afterTwoTurns(t, stage)
      pass(2000)
      stage.calls[index].send(200, FRESH, 'page')
      await until(() => clients.filter((client) => client.isOver).length === 18)
      for (const call of stage.calls.toSpliced(index, 1)) call.send(200, FRESH, 'page')
      t.same([await outcomesOf(clients), stage.calls.length], [['200 page'], 3])
    },
    DEFAULTS,
  )
}

onEveryStage(
  t,
  'a late answer that cannot be shared releases those who wait for a later call',
  async (t, stage) => {
    await afterTwoTurns(t, stage)
    stage.calls[0].send(200, { 'cache-control': 'private' }, 'own')
    await stage.call(20)
    t.equal(stage.waiterCount, 0)
  },
  DEFAULTS,
)

for (const [name, core, turns] of [
  ['30 s', { lockMaxAge: undefined }, 6],
  ['lockMaxAge, where only that is set', { lockMaxAge: 5 }, 1],
  ["a host's lockMaxAge", { lockMaxAge: undefined, virtualHosts: { '*': { lockMaxAge: 5 } } }, 1],
  ['lockMaxWait', { lockMaxAge: 5, lockMaxWait: 10 }, 2],
  ['the main lockMaxWait', { lockMaxWait: 15, virtualHosts: { '*': { lockMaxAge: 5 } } }, 3],
]) {
  onEveryStage(
    t,
    `all go to the origin after ${name}`,
    async (t, stage) => {
      const pass = manualTime(t)
      stage.crowd(10)
      for (let calls = 1; calls <= turns; calls++) {
        await stage.call(calls)
        await stage.waiting(10 - calls)
        pass(5000)
      }
      await stage.call(10)
      t.equal(stage.waiterCount, 0)
    },
    { core, providers: ['mem'], origins: ['route'] },
  )
}

/** The first 1,000 bytes have come in 10 ms, and the origin sends no more. */
async function inSlowFill(t, stage, headers) {
  const pass = manualTime(t)
  const first = stage.ask()
  const body = (await stage.call(1)).begin(200, headers)
  body.write(FILE.subarray(0, 1000))
  await first.received(1000)
  pass(10)
  return { pass, body }
}

onEveryStage(t, 'a range that the fill will not reach soon goes to the origin at once', async (t, stage) => {
  const { body } = await inSlowFill(t, stage, { ...WHOLE, 'accept-ranges': 'bytes' })
  stage.respond = (call) => serveFile(call, FILE)
  t.ok(isPart(await stage.ask({ range: 'bytes=-100' }).done, -100))
  t.ok(isPart(await stage.ask({ range: 'bytes=200000-200099' }).done, 200_000, 200_100))
  body.end(FILE.subarray(1000))
  await stage.idle()
  t.same([(await stage.get({ range: 'bytes=-100' })).cacheStatus.hit, stage.calls.length], [true, 3])
})

onEveryStage(t, 'a range that it should reach soon waits, but not through a stall', async (t, stage) => {
  const { pass, body } = await inSlowFill(t, stage, { ...WHOLE, 'accept-ranges': 'bytes' })
  const near = stage.ask({ range: 'bytes=2000-2009' })
  await stage.waiting(1)
  body.write(FILE.subarray(1000, 3000))
  t.same([isPart(await near.done, 2000, 2010), stage.calls.length], [true, 1])

  const next = stage.ask({ range: 'bytes=3000-3009' })
  await stage.waiting(1)
  stage.respond = (call) => serveFile(call, FILE)
  pass(100)
  t.ok(isPart(await next.done, 3000, 3010))
})

onEveryStage(
  t,
  'one far range finds out that the origin sends ranges, and the others follow',
  async (t, stage) => {
    await inSlowFill(t, stage, WHOLE)
    const clients = stage.crowd(5, { range: 'bytes=-100' })
    await stage.waiting(4)
    stage.respond = (call) => serveFile(call, FILE)
    stage.respond(await stage.call(2))
    await outcomesOf(clients)
    t.same([clients.every((client) => isPart(client, -100)), stage.calls.length], [true, 6])
  },
)

onEveryStage(t, 'or that it does not, and the others wait for the fill', async (t, stage) => {
  const { body } = await inSlowFill(t, stage, WHOLE)
  const probe = stage.ask({ range: 'bytes=-100' })
  const call = await stage.call(2)
  const others = stage.crowd(4, { range: 'bytes=-100' })
  await stage.waiting(4)
  call.begin(200, WHOLE).write(FILE.subarray(0, 10))
  await probe.received(10)
  body.end(FILE.subarray(1000))
  await outcomesOf(others)
  t.same([others.every((client) => isPart(client, -100)), stage.calls.length], [true, 2])
})

onEveryStage(
  t,
  'a range of an endless body that has no ranges gets the body, as from the origin',
  async (t, stage) => {
    const { pass } = await inSlowFill(t, stage, { ...FRESH, 'accept-ranges': 'none' })
    pass(100)
    const client = stage.ask({ range: 'bytes=10-19' })
    await client.received(1000)
    t.same([client.statusCode, stage.calls.length], [200, 1])
  },
)
