import { mock } from 'node:test'
import t from 'tap'
import { UnsettledWrites } from '../dist/engine/purge/unsettled-writes.js'
import { MAX_UNSETTLED_WRITES } from '../dist/limits.js'

const url = (value) => [{ by: 'url', value }]

function setUp(t) {
  const purged = []
  const writes = new UnsettledWrites(([{ value }]) => void purged.push(value))
  /** The seconds, from now, at which something was purged. */
  function runFor(seconds) {
    return Array.from({ length: seconds }, (_, at) => at + 1).filter(() => {
      mock.timers.tick(1000)
      return purged.splice(0).length > 0
    })
  }
  mock.timers.enable({ apis: ['setTimeout'] })
  t.teardown(() => mock.timers.reset())
  return { purged, writes, runFor }
}

t.test('the pauses double, and end', async (t) => {
  const { writes, runFor } = setUp(t)
  writes.add(url('/a'))
  t.same(runFor(600), [1, 3, 7, 15, 31, 63, 127])
})

t.test('writes to one URL share a schedule, which ends when all of them are known', async (t) => {
  const { writes, runFor } = setUp(t)
  const stopFirst = writes.add(url('/a'))
  runFor(10)
  const stopSecond = writes.add(url('/a'))
  stopFirst()
  t.same(runFor(10), [1, 3, 7])
  stopSecond()
  t.same(runFor(600), [])
})

t.test('past the limit and at the close, a write is purged one last time', async (t) => {
  const { purged, writes, runFor } = setUp(t)
  for (let n = 0; n <= MAX_UNSETTLED_WRITES; n++) writes.add(url(`/${n}`))
  t.same(purged.splice(0), ['/0'])
  await writes.close()
  t.equal(purged.splice(0).length, MAX_UNSETTLED_WRITES)
  writes.add(url('/late'))
  t.same(runFor(600), [])
})
