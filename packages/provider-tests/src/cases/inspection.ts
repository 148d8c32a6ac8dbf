/** The optional parts of the contract. Each test passes, with a comment, for a provider that lacks its part. */

import type { Entry, Eviction, ListFilter } from '@modcache/core/provider'
import { MAX_VARIANTS } from '@modcache/core/provider'
import type { Test } from 'tap'
import { type Driver, fieldsOf } from '../driver.js'
import { type Cases, eventually, type Rig } from '../rig.js'
import { draft, nextMs, purgeBy, revalidated } from '../samples.js'
import { flood } from './limits.js'

const OTHER = 'https://other.example'

function ifItLists(run: (t: Test, driver: Driver) => Promise<void>): Cases[string] {
  return async (t: Test, rig: Rig) => {
    const driver = await rig.create()
    if (driver.provider.list) await run(t, driver)
    else t.comment('the provider has no list()')
  }
}

async function listed({ provider }: Driver, filter: ListFilter = {}): Promise<Entry[]> {
  const entries: Entry[] = []
  for await (const entry of provider.list?.(filter) ?? []) entries.push(fieldsOf(entry))
  return entries.sort(byId)
}

function byId(a: Entry, b: Entry): number {
  return a.id < b.id ? -1 : 1
}

function asListed(...entries: Entry[]): Entry[] {
  return entries.map(fieldsOf).sort(byId)
}

function watch({ provider }: Driver): Eviction[] {
  const evicted: Eviction[] = []
  provider.watchEvictions?.(({ origin, path, size }) => evicted.push({ origin, path, size }))
  return evicted
}

export const inspection: Cases = {
  'a listing gives each entry that matches every member of its filter': ifItLists(async (t, driver) => {
    t.strictSame(await listed(driver), [], 'an empty provider')
    const english = await driver.store(draft({ path: '/docs/a', variant: 'en', groups: ['red', 'blue'] }))
    const german = await driver.store(draft({ path: '/docs/a', variant: 'de' }))
    const elsewhere = await driver.store(draft({ origin: OTHER, path: '/docs/b?x=1', groups: ['red'] }))
    const shop = await driver.store(draft({ path: '/shop/docs/', groups: ['redder'] }))
    const table: [ListFilter, Entry[]][] = [
      [{}, [english, german, elsewhere, shop]],
      [{ prefix: '' }, [english, german, elsewhere, shop]],
      [{ prefix: '/docs/' }, [english, german, elsewhere]],
      [{ prefix: '/docs/b?x' }, [elsewhere]],
      [{ prefix: '/d.cs' }, []],
      [{ origin: OTHER }, [elsewhere]],
      [{ group: 'red' }, [english, elsewhere]],
      [{ group: '' }, []],
      [{ origin: english.origin, prefix: '/docs', group: 'red' }, [english]],
      [{ origin: OTHER, group: 'blue' }, []],
    ]
    for (const [filter, entries] of table) {
      t.strictSame(await listed(driver, filter), asListed(...entries), JSON.stringify(filter))
    }
  }),

  'a listing shows entries as a lookup would': ifItLists(async (t, driver) => {
    const { provider } = driver
    const store = (path: string): Promise<Entry> => driver.store(draft({ path, groups: [path] }))
    for (const path of ['/by-url', '/by-prefix', '/by-group', '/replaced']) await store(path)
    await provider.delete(await store('/deleted'))
    const replacement = await store('/replaced')
    const updated = revalidated(await store('/updated'))
    await provider.update(updated)
    const softened = await store('/soft')
    const soft = purgeBy('url', '/soft', { soft: true })
    await provider.purge(soft)
    for (const by of ['url', 'prefix', 'group'] as const) await provider.purge(purgeBy(by, `/by-${by}`))
    const expected = asListed(replacement, updated, { ...softened, softPurgedAtMs: soft.atMs })
    t.strictSame(await listed(driver), expected)
    await provider.clear(nextMs())
    t.strictSame(await listed(driver), [], 'after a clear')
  }),

  'a listing can be left early, and lasts through changes': ifItLists(async (t, driver) => {
    const { provider } = driver
    const kept: string[] = []
    for (let page = 0; page < 40; page++) {
      const { id } = await driver.store(draft({ path: `/${page}`, groups: page % 2 ? ['odd'] : [] }))
      if (page % 2 === 0) kept.push(id)
    }
    for await (const _ of provider.list?.({}) ?? []) break
    const seen: string[] = []
    for await (const { id } of provider.list?.({}) ?? []) {
      if (seen.push(id) > 1) continue
      await provider.purge(purgeBy('group', 'odd'))
      await driver.store(draft({ path: '/new' }))
    }
    t.strictSame(seen.filter((id) => kept.includes(id)).sort(), kept.sort(), 'what stayed comes once')
  }),

  async 'only what goes to make room is reported as evicted'(t, rig) {
    const driver = await rig.create()
    const { provider } = driver
    if (!provider.watchEvictions) return t.comment('the provider has no watchEvictions()')
    const evicted = watch(driver)
    await driver.store(draft())
    await provider.delete(await driver.store(draft()))
    await driver.store(draft())
    await provider.purge(purgeBy('prefix', '/'))
    await provider.stats()
    t.strictSame(evicted, [], 'not what is replaced, deleted or purged')
    for (let count = 0; count <= MAX_VARIANTS; count++) await driver.store(draft({ variant: `${count}` }))
    t.equal(evicted.length, (await provider.stats()).evictions, 'stats agree, also on surplus variants')
  },
}

/** These need `createBounded`. */
export const boundedInspection: Cases = {
  async 'each eviction is reported once'(t, rig) {
    const bounded = await rig.createBounded()
    const { driver } = bounded
    if (!driver.provider.watchEvictions) return t.comment('the provider has no watchEvictions()')
    const evicted = watch(driver)
    const gone: Eviction[] = []
    for (const entry of await flood(bounded)) {
      const { origin, path, size } = entry
      if ((await driver.find(entry)) === undefined) gone.push({ origin, path, size })
    }
    await eventually(() => evicted.length >= gone.length)
    const byPath = (a: Eviction, b: Eviction): number => (a.path < b.path ? -1 : 1)
    t.strictSame(evicted.sort(byPath), gone.sort(byPath))
    t.equal((await driver.provider.stats()).evictions, gone.length, 'stats agree')
  },

  async 'a full provider stays within the capacity that it states'(t, rig) {
    const bounded = await rig.createBounded()
    const { provider } = bounded.driver
    const { capacity } = await provider.stats()
    if (capacity === undefined) return t.comment('the provider states no capacity')
    if (!t.ok(Number.isFinite(capacity), 'it is a number that JSON can hold')) return
    await flood(bounded)
    t.ok(await eventually(async () => (await provider.stats()).bytes <= capacity))
  },
}
