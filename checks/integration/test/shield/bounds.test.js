/** The bounds on fetches that have no client and on the bytes that they hold, and the end of all at close(). */

import { Readable } from 'node:stream'
import t from 'tap'
import * as limits from '../../../../packages/core/dist/limits.js'
import { barrier, collectLog, fakeClock, until } from '../support/app.js'
import {
  buildStage,
  FRESH,
  holdTimers,
  MIB,
  onEveryStage,
  outcomesOf,
  patterned,
  pour,
} from '../support/stage.js'

/** Leaves a fetch without a client, in each of the ways that there are. Returns the origin's call. */
const UNATTENDED = {
  async 'before its headers'(_t, stage) {
    const client = stage.ask()
    const call = await stage.call(1)
    await stage.leave(client)
    return call
  },
  async 'in mid-body'(_t, stage) {
    const client = stage.ask()
    const call = await stage.call(1)
    call.begin(200, FRESH).write('start')
    await client.received(5)
    await stage.leave(client)
    return call
  },
  async 'in the background, before its headers'(t, stage) {
    const clock = fakeClock(t)
    stage.respond = (call) =>
      call.send(200, { 'cache-control': 'max-age=1, stale-while-revalidate=60' }, 'old')
    await stage.get()
    stage.respond = undefined
    clock.advance(2)
    await stage.ask().done
    return stage.call(2)
  },
  async 'in the background, in mid-body'(t, stage) {
    const call = await UNATTENDED['in the background, before its headers'](t, stage)
    call.begin(200, FRESH).write('start')
    await until(() => stage.cache.fetches.all[0].live?.body.size > 0)
    await new Promise(setImmediate)
    return call
  },
}

for (const [name, abandon] of Object.entries(UNATTENDED)) {
  onEveryStage(t, `close() ends a fetch that has no client ${name}`, async (t, stage) => {
    const call = await abandon(t, stage)
    await stage.app.close()
    await until(() => call.isAborted)
    await t.resolves(stage.idle())
  })

  onEveryStage(t, `a fetch that has no client is given up when it stalls ${name}`, async (t, stage) => {
    const passMinute = holdTimers(t, limits.UNATTENDED_IDLE_MS)
    const call = await abandon(t, stage)
    passMinute()
    passMinute()
    await until(() => call.isAborted)
    await t.resolves(stage.idle())
  })
}

onEveryStage(t, 'close() ends waiters and readers', async (t, stage) => {
  const readers = stage.crowd(3)
  await stage.waiting(2)
  ;(await stage.call(1)).begin(200, FRESH).write('start')
  await Promise.all(readers.map((client) => client.received(5)))
  const waiters = stage.crowd(3, {}, { path: '/b' })
  await stage.waiting(2)
  await stage.call(2)
  await stage.app.close()
  t.same(await outcomesOf([...readers, ...waiters]), ['failed'])
  await until(() => stage.calls.every((call) => call.isAborted))
  await stage.idle()
  t.equal(stage.calls.length, 2)
})

onEveryStage(t, 'a fetch that trickles on without a client ends after ten minutes', async (t, stage) => {
  const passMinute = holdTimers(t, limits.UNATTENDED_IDLE_MS)
  const client = stage.ask()
  const call = await stage.call(1)
  const body = call.begin(200, FRESH)
  await until(() => stage.cache.fetches.all[0].live)
  await stage.leave(client)
  const [fetch] = stage.cache.fetches.all
  let minutes = 0
  while (fetch.phase !== 'done' && minutes < 20) {
    body.write('x')
    await until(() => fetch.live.body.size > minutes)
    minutes++
    passMinute()
  }
  t.equal(minutes, limits.MAX_UNATTENDED_MS / 60_000)
  await until(() => call.isAborted)
})

onEveryStage(t, 'a stalled fetch is not given up while another client reads it', async (t, stage) => {
  const passMinute = holdTimers(t, limits.UNATTENDED_IDLE_MS)
  const first = stage.ask()
  const body = (await stage.call(1)).begin(200, FRESH)
  body.write('start ')
  const second = stage.ask()
  await second.received(6)
  await stage.leave(first)
  for (let minute = 0; minute < 20; minute++) passMinute()
  body.end('end')
  t.equal((await second.done).summary, '200 start end')
})

t.test('only so many fetches go on without a client', async (t) => {
  const stage = await buildStage(t, { provider: 'mem', origin: 'route', fastify: { http2: true } })
  const count = limits.MAX_UNATTENDED_FETCHES + 6
  // Node ends a session in which too many streams are reset at once.
  for (let sent = 0; sent < count; sent += 103) {
    stage.reconnect()
    const clients = Array.from({ length: 103 }, (_, index) => stage.ask({}, { path: `/${sent + index}` }))
    await stage.call(sent + 103)
    await stage.leave(...clients)
  }
  await until(() => stage.calls.filter((call) => call.isAborted).length === 6)
  for (const call of stage.calls) call.send(200, FRESH, 'page')
  await stage.idle()
  t.has(await stage.app.modCache.stats(), {
    notStored: { busy: 6 },
    providers: { mem: { entries: limits.MAX_UNATTENDED_FETCHES } },
  })
})

onEveryStage(
  t,
  'a large body with a stalled client takes a bounded share of memory',
  async (t, stage) => {
    const { space } = stage.cache
    stage.ask({}, { isPaused: true })
    const body = (await stage.call(1)).begin(200, FRESH)
    let mostBytes = 0
    for (let sent = 0; sent < 24; sent++) {
      await pour(body, Buffer.alloc(MIB))
      mostBytes = Math.max(mostBytes, space.heldBytes + space.lingeringBytes)
    }
    t.ok(mostBytes <= limits.MAX_SHARED_BYTES + MIB, `${mostBytes} bytes`)
    t.ok(space.spilledBytes > 0)
  },
  { providers: ['disk'] },
)

t.test('with no room for a temporary file, a large body is still sent and stored', async (t) => {
  const { lines, fastify } = collectLog()
  const stage = await buildStage(t, { provider: 'disk', origin: 'route', fastify })
  const file = patterned(20 * MIB)
  stage.cache.space.spilledBytes += limits.MAX_SPILLED_BYTES_TOTAL
  const client = stage.ask()
  const body = (await stage.call(1)).begin(200, FRESH)
  await pour(body, file)
  body.end()
  t.ok((await client.done).bytes.equals(file))
  stage.cache.space.spilledBytes -= limits.MAX_SPILLED_BYTES_TOTAL
  await stage.idle()
  t.ok((await stage.get()).bytes.equals(file))
  t.equal(stage.calls.length, 1)
  t.match(lines, [{ msg: /no room in a temporary file/ }])
})

t.test('a body that is not being stored is read only a little ahead of its client', async (t) => {
  let made = 0
  function* endless() {
    for (;;) yield Buffer.alloc(64 * 1024, ++made)
  }
  const gate = barrier()
  const stage = await buildStage(t, {
    provider: 'mem',
    origin: 'route',
    // A hook that takes its time is a client that reads nothing, with no socket buffers in between.
    prepare: (app) => app.addHook('onSend', () => gate),
  })
  stage.respond = (call) =>
    call.send(200, { 'cache-control': 'private' }, Readable.from(endless(), { highWaterMark: 1 }))
  stage.ask()
  await until(() => made * 64 * 1024 >= limits.READ_AHEAD_BYTES)
  for (let turn = 0; turn < 50; turn++) await new Promise(setImmediate)
  t.ok(made * 64 * 1024 <= 3 * limits.READ_AHEAD_BYTES, `${made} chunks`)
  gate.open()
})
