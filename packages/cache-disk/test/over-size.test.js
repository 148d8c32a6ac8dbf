import t from 'tap'
import { SMALL_CACHE_ENTRIES } from '../dist/limits.js'
import { Tree } from '../dist/store/tree.js'
import { Usage } from '../dist/store/usage.js'
import { hitsAmong, KIB, openProvider, put, until } from './support/disk.js'

const COUNT = SMALL_CACHE_ENTRIES + 200

/** Lets a collection read this many records, and then holds it until `release` is called. */
function holdCollectionAfter(t, count) {
  const { read, readIfPresent } = Tree.prototype
  let release
  const released = new Promise((resolve) => {
    release = resolve
  })
  const held = { reads: 0, release }
  // Requests and evictions read through `readIfPresent`, and a collection does not.
  Tree.prototype.readIfPresent = function (stem) {
    return read.call(this, stem)
  }
  Tree.prototype.read = async function (stem) {
    if (++held.reads > count) await released
    return read.call(this, stem)
  }
  t.teardown(() => Object.assign(Tree.prototype, { read, readIfPresent }))
  return held
}

t.test('a large cache that restarts over its size stores before its first collection ends', async (t) => {
  const first = await openProvider(t)
  const old = []
  for (let at = 0; at < COUNT; at++) old.push(await put(first, `/old/${at}`))
  await first.close()
  const usedBytes = () => new Usage(first.root, t.error).total().bytes
  const [before, size] = [usedBytes(), Math.floor(0.9 * COUNT) * 4 * KIB]

  const held = holdCollectionAfter(t, 400)
  const provider = await openProvider(t, { root: first.root, size })
  await until(() => held.reads > 400)
  const added = []
  try {
    await until(async () => {
      const entry = await put(provider, `/new/${added.length}`)
      return entry !== undefined && added.push(entry) === 10
    })
    t.ok(usedBytes() < before, 'and shrinks meanwhile')
    const newerHalf = old.slice(COUNT / 2)
    t.equal((await hitsAmong(provider, newerHalf)).length, newerHalf.length, 'at the cost of older entries')
  } finally {
    held.release()
  }
  await until(() => usedBytes() <= size)
  t.equal((await hitsAmong(provider, added)).length, 10)
  t.strictSame(provider.faults, [])
})
