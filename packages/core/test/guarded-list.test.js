import t from 'tap'
import { Events } from '../dist/engine/events.js'
import { GuardedProvider } from '../dist/engine/providers/guarded-provider.js'

const entryAt = (path) => ({ path, groups: [], requestedAtMs: 1, meta: { version: 1 } })

function guarded(methods) {
  const provider = {
    stats: () => ({ entries: 2, bytes: 20, evictions: 0, capacity: 100, maxEntries: 5 }),
    ...methods,
  }
  return new GuardedProvider('test', provider, 1000, { warn() {} }, new Events())
}

async function pathsIn(store) {
  const paths = []
  for await (const { path } of store.list({})) paths.push(path)
  return paths
}

t.test('a list hides what a purge under way covers', async (t) => {
  const store = guarded({ list: () => [entryAt('/a'), entryAt('/b')], purge() {} })
  t.same(await pathsIn(store), ['/a', '/b'])
  store.purges.send({ by: 'url', value: '/a', soft: false, atMs: 2 }, new Promise(() => {}))
  t.same(await pathsIn(store), ['/b'])
})

t.test('a list that fails ends early, and is counted', async (t) => {
  const store = guarded({ list: () => [entryAt('/a'), null, entryAt('/b')] })
  t.same(await pathsIn(store), ['/a'])
  t.equal((await store.stats()).errors, 1)
})

t.test("a caller that stops early closes the provider's list", async (t) => {
  let close
  const closed = new Promise((resolve) => {
    close = resolve
  })
  const store = guarded({
    async *list() {
      try {
        for (;;) yield entryAt('/a')
      } finally {
        close('closed')
      }
    },
  })
  for await (const _ of store.list({})) break
  t.equal(await closed, 'closed')
})

t.test('the report has what the stats leave out', async (t) => {
  const store = guarded({})
  const counts = { entries: 2, bytes: 20, evictions: 0, errors: 0 }
  t.strictSame(await store.stats(), counts)
  t.strictSame(await store.report(), {
    ...counts,
    capacity: 100,
    maxEntries: 5,
    isSuspended: false,
    canList: false,
  })
  t.same(await pathsIn(store), [])
})
