import t from 'tap'
import { EntryIndex } from '../dist/memory/entry-index.js'

const entryAt = (path, groups = []) => ({
  key: path,
  origin: 'https://shop.example',
  path,
  variant: '',
  id: crypto.randomUUID(),
  groups,
  requestedAtMs: 1,
  size: 1,
})

function indexOf(entries) {
  const index = new EntryIndex('lru')
  for (const entry of entries) index.add(entry, 'body', 1)
  return index
}

const pages = (count) => Array.from({ length: count }, (_, page) => entryAt(`/${`${page}`.padStart(5, '0')}`))

t.test('a listing lets the event loop turn, also while nothing matches', async (t) => {
  const index = indexOf(pages(10_000))
  let turns = 0
  let ticker = setImmediate(function tick() {
    turns++
    ticker = setImmediate(tick)
  })
  for await (const entry of index.list({ group: 'absent' })) t.fail(entry.path)
  clearImmediate(ticker)
  t.ok(turns >= 10, `${turns} turns`)
})

t.test('a listing gives what stays once, and nothing that has gone, across its pages', async (t) => {
  const entries = pages(1000)
  for (const leavesToo of [false, true]) {
    const index = indexOf(entries)
    const seen = []
    for await (const entry of index.list({})) {
      const next = entries[2 * seen.push(entry.path) - 1]
      index.delete(next)
      if (leavesToo) index.delete(entry)
      else index.update({ ...entry }, 1)
    }
    t.strictSame(
      seen,
      entries.filter((_, at) => at % 2 === 0).map(({ path }) => path),
    )
  }
})

t.test('purging all the groups of an entry reads each of them a few times only', async (t) => {
  const names = Array.from({ length: 1000 }, (_, index) => `group ${index}`)
  let reads = 0
  const groups = new Proxy(names, {
    get(target, property) {
      reads++
      return target[property]
    },
  })
  const index = indexOf([entryAt('/', groups)])
  for (const soft of [true, false]) {
    t.equal(index.count, 1)
    for (const value of names) index.purge({ by: 'group', value, soft, atMs: 2 })
  }
  t.equal(index.count, 0)
  t.ok(reads < 10 * names.length, `${reads} reads`)
})
