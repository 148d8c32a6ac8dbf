import { draft } from '@modcache/provider-tests'
import t from 'tap'
import { decodeLine, encodeLine } from '../dist/format/journal.js'
import { MAX_RECORD_BYTES } from '../dist/limits.js'
import { JournalIndex } from '../dist/store/journal-index.js'
import { openProvider, outcomeOf, put } from './support/disk.js'

t.test('a key whose variants outgrow their record evicts the oldest, and stays readable', async (t) => {
  const provider = await openProvider(t, { size: '200mb' })
  const evicted = []
  provider.watchEvictions(({ size }) => evicted.push(size))
  const meta = { headers: { 'x-long': 'x'.repeat(0.4 * MAX_RECORD_BYTES) } }
  const entries = []
  for (const size of [1, 2, 3]) entries.push(await put(provider, { variant: `${size}`, meta }, size))
  const outcomes = []
  for (const entry of entries) outcomes.push(await outcomeOf(provider, entry))
  t.strictSame(outcomes, ['miss', 'hit', 'hit'])
  t.strictSame(evicted, [1])
  t.match(await provider.stats(), { entries: 2, evictions: 1, errors: 0, capacity: 200 * 1024 * 1024 })
})

t.test('applying a purge of each of 1,000 groups reads each group a few times only', async (t) => {
  const names = Array.from({ length: 1000 }, (_, index) => `group ${index}`)
  let reads = 0
  const groups = new Proxy(names, {
    get(target, property) {
      reads++
      return target[property]
    },
  })
  const index = new JournalIndex({ epoch: '', horizonMs: 0 })
  for (const value of names) index.add(decodeLine(encodeLine({ by: 'group', value, soft: true, atMs: 2 }), 0))
  t.equal(index.applyTo({ ...draft({ groups, requestedAtMs: 1 }), size: 0 }).softPurgedAtMs, 2)
  t.ok(reads < 10 * names.length, `${reads} reads`)
})
