import { deepStrictEqual } from 'node:assert'
import { draft } from '@modcache/provider-tests'
import fc from 'fast-check'
import t from 'tap'
import { overheadOf } from '../dist/cost.js'
import { createProvider, isStored, store } from './support/provider.js'

/** Both algorithms by their definitions: a list in order of use, searched from end to end. */
class Model {
  items = []
  evictions = 0
  clock = 0

  constructor(options) {
    this.options = options
  }

  get bytes() {
    return this.items.reduce((sum, { entry }) => sum + overheadOf(entry, this.options.size) + entry.size, 0)
  }

  /** The body takes its room as it arrives, while the entry that it replaces is still stored. */
  store(entry) {
    const { size, maxObjectCount } = this.options
    while (this.bytes + entry.size > size) this.evict()
    this.remove(entry.path)
    while (this.bytes + overheadOf(entry, size) + entry.size > size || this.items.length >= maxObjectCount)
      this.evict()
    this.use(entry, 1)
  }

  hit(path) {
    const item = this.remove(path)
    if (item) this.use(item.entry, item.hits + 1)
  }

  use(entry, hits) {
    this.items.push({ entry, hits, score: this.clock + hits / Math.max(1, entry.size) })
  }

  remove(path) {
    const item = this.items.find(({ entry }) => entry.path === path)
    this.items = this.items.filter((other) => other !== item)
    return item
  }

  evict() {
    const lowest = Math.min(...this.items.map(({ score }) => score))
    const isLru = this.options.removalAlgorithm === 'lru'
    const victim = this.items.find(({ score }) => isLru || score === lowest)
    this.clock = victim.score
    this.remove(victim.entry.path)
    this.evictions++
  }
}

const PATHS = Array.from({ length: 40 }, (_, index) => `/${index}`)
const steps = fc.array(
  fc.record({
    action: fc.constantFrom('store', 'store', 'store', 'hit', 'hit', 'hit', 'update', 'delete'),
    path: fc.constantFrom(...PATHS),
    // A few equal sizes, so that scores tie.
    size: fc.oneof(fc.constantFrom(0, 1, 1000), fc.nat(8000)),
  }),
  { maxLength: 300, size: 'max' },
)

for (const removalAlgorithm of ['gdsf', 'lru']) {
  t.test(`${removalAlgorithm} keeps exactly what its definition keeps`, async (t) => {
    let evictions = 0
    const limits = [fc.integer({ min: 10_000, max: 100_000 }), fc.integer({ min: 1, max: 30 })]
    const property = fc.property(...limits, steps, (size, maxObjectCount, steps) => {
      const options = { size, maxObjectCount, removalAlgorithm }
      const provider = createProvider(options)
      const model = new Model(options)
      for (const step of steps) {
        const sent = draft({ path: step.path })
        const [entry] = provider.lookup(sent)
        if (step.action === 'store') model.store(store(provider, sent, step.size))
        if (step.action === 'update' && entry) provider.update({ ...entry })
        if (step.action === 'hit' && entry) {
          provider.touch(entry)
          model.hit(step.path)
        }
        if (step.action === 'delete' && entry) {
          provider.delete(entry)
          model.remove(step.path)
        }
        deepStrictEqual(provider.stats(), {
          entries: model.items.length,
          bytes: model.bytes,
          evictions: model.evictions,
          capacity: size,
          maxEntries: maxObjectCount,
        })
        deepStrictEqual(
          model.items.filter((item) => !isStored(provider, item.entry)),
          [],
        )
      }
      evictions += model.evictions
    })
    fc.assert(property, { seed: 1, numRuns: 150 })
    t.ok(evictions > 1000, `${evictions} evictions were compared`)
  })
}

t.test('under gdsf a popular entry outlasts a scan, and ages out once it is left alone', async (t) => {
  const provider = createProvider({ maxObjectCount: 4 })
  const popular = store(provider, draft(), 1000)
  for (let hit = 0; hit < 20; hit++) provider.touch(popular)
  const scan = (from, to) => {
    for (let index = from; index < to; index++) store(provider, draft({ path: `/${index}` }), 1000)
  }
  scan(0, 30)
  t.ok(isStored(provider, popular))
  scan(30, 100)
  t.notOk(isStored(provider, popular))
})
