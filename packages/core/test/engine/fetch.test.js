import { PassThrough } from 'node:stream'
import t from 'tap'
import { FRESH } from '../policy/support.js'
import { nextTurn, Script } from './scripted.js'

/** Stale from the start, and allowed to replace an error. */
const STALE = { 'cache-control': 'max-age=0, stale-if-error=600', etag: '"a"' }

async function withStaleEntry(t, options) {
  const script = new Script(t, options)
  script.ask()
  ;(await script.call(1)).send(200, STALE, 'old')
  await script.idle()
  return script
}

t.test('one call serves its first client, a waiter and a later request', async (t) => {
  const script = new Script(t)
  const clients = [script.ask(), script.ask()]
  const call = await script.call(1)
  call.send(200, FRESH, 'page')
  t.same(await Promise.all([...clients, script.ask()].map((client) => client.got)), Array(3).fill('200 page'))
  t.same([script.calls.length, call.asked.conditions, call.asked.signal.aborted], [1, undefined, true])
})

t.test("the first client's final headers decide", async (t) => {
  const script = new Script(t)
  const [first, waiter] = [script.ask({ hooks: { 'cache-control': 'private' } }), script.ask()]
  ;(await script.call(1)).send(200, FRESH, 'mine')
  ;(await script.call(2)).send(200, FRESH, 'yours')
  t.same([await first.got, await waiter.got], ['200 mine', '200 yours'])
  t.has(first.fetch.conclusion.outcome, { kind: 'not-stored', reason: 'private' })
})

t.test('a fetch outlives its first client, until the end of the body', async (t) => {
  const script = new Script(t)
  const first = script.ask()
  const { asked, send } = await script.call(1)
  const body = new PassThrough()
  first.fetch.leave()
  send(200, FRESH, body)
  body.write('start ')
  await nextTurn()
  t.notOk(asked.signal.aborted)
  body.end('end')
  await script.idle()
  t.same([asked.signal.aborted, await script.ask().got], [true, '200 start end'])
})

t.test('the signal aborts once nobody wants the response', async (t) => {
  const script = new Script(t)
  const first = script.ask()
  const { signal } = (await script.call(1)).asked
  await script.cache.purger.clear()
  t.notOk(signal.aborted, 'the first client still does')
  first.fetch.leave()
  t.ok(signal.aborted)
  t.has(first.fetch.conclusion.outcome, { reason: 'purged' })
})

t.test('a fetch that the origin abandons lets its waiters go', async (t) => {
  const script = new Script(t)
  const waiters = [script.ask(), script.ask(), script.ask()].slice(1)
  ;(await script.call(1)).receiver.abandon('hijacked')
  await script.call(3)
  for (const call of script.calls.slice(1)) call.send(200, {}, 'own')
  t.same(await Promise.all(waiters.map((client) => client.got)), ['200 own', '200 own'])
})

t.test('a body that the origin may have cut short fails the other readers, and is not stored', async (t) => {
  const script = new Script(t)
  const [first, follower] = [script.ask(), script.ask()]
  const { send, receiver } = await script.call(1)
  const body = new PassThrough()
  send(200, FRESH, body)
  body.write('start')
  while (first.fetch.live.body.size === 0 || first.fetch.waiters.count > 0) await nextTurn()
  await nextTurn()
  receiver.distrust()
  body.end()
  t.same([await follower.got, first.fetch.result], ['failed', 'incomplete'])
})

for (const [name, respond, got, status] of [
  ['a 304 confirms it', (call) => call.send(304, FRESH), '200 old', 'revalidated'],
  ['a 200 replaces it', (call) => call.send(200, FRESH, 'new'), '200 new', 'miss'],
  ['a 503 is hidden by it', (call) => call.send(503, {}, 'busy'), '200 old', 'stale'],
  ['a 404 is not', (call) => call.send(404, {}, 'gone'), '404 gone', 'miss'],
  [
    'a body that breaks off at once is',
    (call) => call.send(200, FRESH, new PassThrough().destroy(new Error('cut'))),
    '200 old',
    'stale',
  ],
]) {
  t.test(`with a stale entry, ${name}`, async (t) => {
    const script = await withStaleEntry(t)
    const client = script.ask({ asks: { 'if-modified-since': 'its own' } })
    const call = await script.call(2)
    t.same(call.asked.conditions, { 'if-none-match': '"a"', 'if-modified-since': undefined })
    respond(call)
    t.same([await client.got, client.fetch.conclusion.status], [got, status])
  })
}

for (const hasHead of [false, true]) {
  t.test(
    `an origin that is overdue ${hasHead ? 'after' : 'before'} its head still fills the cache`,
    async (t) => {
      const script = await withStaleEntry(t, { lockMaxAge: 0.05 })
      const client = script.ask()
      const call = await script.call(2)
      const body = new PassThrough()
      if (hasHead) call.send(200, FRESH, body)
      t.same([await client.got, call.asked.signal.aborted], ['200 old', false])
      if (!hasHead) call.send(200, FRESH, body)
      body.end('new')
      await script.idle()
      t.equal(await script.ask().got, '200 new')
    },
  )
}
