import { register } from 'node:module'
import t from 'tap'

// Bun gives `exports.default` as the default import of a CommonJS module that was compiled from an ES module.
const real = import.meta.resolve('sorted-btree')
const asModule = (code) => `data:text/javascript,${encodeURIComponent(code)}`
const unwrapped = asModule(`import exported from '${real}'; export default exported.default`)
register(
  asModule(`export const resolve = (name, context, next) =>
    next(name === 'sorted-btree' ? ${JSON.stringify(unwrapped)} : name, context)`),
)

t.test('the index works where a default import is unwrapped, as in Bun', async (t) => {
  t.type((await import('sorted-btree')).default, 'function', 'the import is the class itself')
  const { EntryIndex } = await import('../dist/memory/entry-index.js')
  const index = new EntryIndex('lru')
  index.add({ key: 'key', path: '/a', id: 'id', groups: [], requestedAtMs: 1 }, 'body', 1)
  index.purge({ by: 'prefix', value: '/', soft: false, atMs: 2 })
  t.equal(index.count, 0)
})
