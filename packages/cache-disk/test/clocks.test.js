/** The journal's order decides what a purge covers. checks/integration/test/clocks.test.js has the cases of a whole app. */

import { statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import fc from 'fast-check'
import t from 'tap'
import { decodeLine, encodeLine } from '../dist/format/journal.js'
import { Journal } from '../dist/store/journal.js'
import { JournalIndex } from '../dist/store/journal-index.js'
import { Lock } from '../dist/store/lock.js'
import { buildApp, diskStats, isHit } from './support/app.js'
import { JOURNAL, newRoot, openProvider, shiftableClock, until } from './support/disk.js'

const DAY_MS = 86_400_000
const ENTRY = { origin: 'http://a', path: '/a', groups: [], size: 0 }

t.test('a purge covers exactly the fetches that began before its line, whatever the times', async (t) => {
  const time = fc.constantFrom(0, 1, 2, 1.8e12, 1.8e12 + 0.001, 8.64e15)
  const purge = fc.record({
    value: fc.constantFrom('/a', '/b'),
    soft: fc.boolean(),
    upToNow: fc.boolean(),
    atMs: time,
  })
  const purges = fc.array(purge, { maxLength: 6 })
  const property = fc.property(purges, purges, time, (before, after, requestedAtMs) => {
    const index = new JournalIndex({ epoch: '', horizonMs: -Infinity })
    const add = (one) => index.add(decodeLine(encodeLine({ by: 'url', ...one }), 0), 1.8e12)
    const isFromFuture = requestedAtMs === 8.64e15
    before.forEach(add)
    const position = index.nextPosition
    after.forEach(add)
    const covering = after.filter(
      (one) => one.value === '/a' && (one.upToNow || isFromFuture || requestedAtMs <= one.atMs),
    )
    const left = index.applyTo({ ...ENTRY, requestedAtMs }, position)
    if (covering.some(({ soft }) => !soft)) return left === undefined
    return left !== undefined && covering.length > 0 === (left.softPurgedAtMs !== undefined)
  })
  t.doesNotThrow(() => fc.assert(property, { seed: 7, numRuns: 3000 }))
})

t.test('a purge that an earlier release stamped a day ahead does not stop storing', async (t) => {
  const provider = await openProvider(t)
  await provider.clear(Date.now() + DAY_MS)
  await provider.close()
  const { app } = await buildApp(t, { root: provider.root })
  t.strictSame([await isHit(app, '/10/a'), await isHit(app, '/10/a')], [false, true])
})

t.test('positions from the future still order purges once the journal has dropped their lines', async (t) => {
  const root = newRoot()
  const journal = new Journal(root, t.error)
  await journal.record({ by: 'prefix', value: '', soft: false, atMs: Date.now() + DAY_MS, upToNow: true })
  const purgeIndex = await journal.current()
  await journal.shorten({ purgeIndex, count: purgeIndex.count }, 0)
  await journal.close()
  t.equal(statSync(join(root, JOURNAL)).size, 64)

  const [one, other] = [await buildApp(t, { root }), await buildApp(t, { root })]
  await isHit(one.app, '/10/a')
  await until(async () => (await diskStats(one.app)).entries === 1)
  t.ok(await isHit(other.app, '/10/a'))
  await other.app.modCache.purge({ url: '/10/a' })
  t.notOk(await isHit(one.app, '/10/a'))
})

t.test('a step of the clock does not make a lock that was just taken look dead', async (t) => {
  const root = newRoot()
  const step = shiftableClock(t)
  // A second name for the file keeps the two out of this process's own queue, as two processes are.
  const [path, alias] = [`${root}/file`, `${root}/./file`]
  const realNow = performance.now()
  t.capture(performance, 'now', () => realNow)
  let waiter
  await Lock.hold(path, false, async (lock) => {
    step(-30_000)
    waiter = Lock.hold(alias, false, async () => 'its turn')
    await sleep(30)
    t.doesNotThrow(() => lock.assertHeld())
  })
  t.equal(await waiter, 'its turn')
})
