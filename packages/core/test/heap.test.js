import fc from 'fast-check'
import t from 'tap'
import { Heap } from '../dist/memory/heap.js'

const steps = fc.array(
  fc.record({
    action: fc.constantFrom('add', 'add', 'rescore', 'remove'),
    pick: fc.nat(),
    score: fc.integer({ min: -9, max: 9 }),
  }),
  { maxLength: 400, size: 'max' },
)

t.test('the heap gives the lowest score first, and of equal ones the earliest', async (t) => {
  let longest = 0
  const property = fc.property(steps, (sequence) => {
    const heap = new Heap()
    /** In the order that the scores were given. */
    const model = []
    for (const { action, pick, score } of sequence) {
      const item = action === 'add' ? { slot: 0 } : model.splice(pick % model.length, 1)[0]?.item
      if (item === undefined) continue
      heap[action](item, score)
      if (action !== 'remove') model.push({ item, score })
    }
    longest = Math.max(longest, model.length)
    for (const { item, score } of model.toSorted((a, b) => a.score - b.score)) {
      if (heap.lowest !== item || heap.scoreOf(item) !== score) return false
      heap.remove(item)
    }
    return heap.lowest === undefined
  })
  t.doesNotThrow(() => fc.assert(property, { seed: 1 }))
  t.ok(longest > 64, 'some heaps had to grow several times')
})
