import type { Entry, Purge } from '@modcache/core/provider'
import { type Driver, fieldsOf } from '../driver.js'
import type { Cases } from '../rig.js'
import { draft, nextMs, purgeBy, revalidated, STEP_MS } from '../samples.js'

const OTHER_ORIGIN = 'https://shop.example:8443'

/** Each of these covers `draft(COVERED)`. */
export const COVERED = { path: '/docs/a', groups: ['docs'] }
export const WAYS: readonly (readonly [Purge['by'], string])[] = [
  ['url', '/docs/a'],
  ['prefix', '/docs/'],
  ['group', 'docs'],
]

async function storeSite(driver: Driver): Promise<Record<string, Entry>> {
  return {
    page: await driver.store(draft({ path: '/docs/a', groups: ['docs', 'red'] })),
    variant: await driver.store(draft({ path: '/docs/a', variant: 'de', groups: ['docs'] })),
    tenant: await driver.store(draft({ path: '/docs/a', key: 'the same URL for a tenant' })),
    abroad: await driver.store(draft({ path: '/docs/a', origin: OTHER_ORIGIN, groups: ['red'] })),
    query: await driver.store(draft({ path: '/docs/a?x=1', groups: ['reddish'] })),
    longer: await driver.store(draft({ path: '/docs/ab' })),
    parent: await driver.store(draft({ path: '/docs' })),
    nested: await driver.store(draft({ path: '/old/docs/a', groups: ['old', 'red'] })),
  }
}

type Row = readonly [value: string, origin: string | undefined, purged: readonly string[]]

function purgesExactly(by: Purge['by'], rows: readonly Row[]): Cases[string] {
  return async (t, rig) => {
    const driver = await rig.create()
    for (const [value, origin, purged] of rows) {
      const site = await storeSite(driver)
      await driver.provider.purge(purgeBy(by, value, origin === undefined ? {} : { origin }))
      const kept = Object.keys(site).filter((name) => !purged.includes(name))
      t.strictSame(await driver.survivors(site), kept, `${value} at ${origin ?? 'every origin'}`)
    }
  }
}

export const purges: Cases = {
  'a purge by url covers every key and variant of exactly that path': purgesExactly('url', [
    ['/docs/a', undefined, ['page', 'variant', 'tenant', 'abroad']],
    ['/docs/a', 'https://shop.example', ['page', 'variant', 'tenant']],
    ['/docs/a?x=1', undefined, ['query']],
    ['/docs/', undefined, []],
  ]),

  'a purge by prefix covers every path that starts with it': purgesExactly('prefix', [
    ['/docs/', undefined, ['page', 'variant', 'tenant', 'abroad', 'query', 'longer']],
    ['/do', 'https://shop.example', ['page', 'variant', 'tenant', 'query', 'longer', 'parent']],
    ['/docs/a?', undefined, ['query']],
    ['/', OTHER_ORIGIN, ['abroad']],
    ['/docs/abc', undefined, []],
  ]),

  'a purge by group covers its members, and not their other variants': purgesExactly('group', [
    ['red', undefined, ['page', 'abroad', 'nested']],
    ['red', OTHER_ORIGIN, ['abroad']],
    ['docs', undefined, ['page', 'variant']],
    ['re', undefined, []],
  ]),

  async 'a purge covers what was requested up to its time, to the fraction'(t, rig) {
    for (const [by, value] of WAYS) {
      const driver = await rig.create()
      const atMs = Date.now() - 1.5
      const requested = (variant: string, offsetMs: number): Promise<Entry> =>
        driver.store(draft({ ...COVERED, variant, requestedAtMs: atMs + offsetMs }))
      const entries = {
        before: await requested('a', -STEP_MS),
        at: await requested('b', 0),
        after: await requested('c', STEP_MS),
      }
      await driver.provider.purge(purgeBy(by, value, { atMs }))
      t.strictSame(await driver.survivors(entries), ['after'], by)
    }
  },

  async 'a repeated purge spares newer entries, and a late one undoes nothing'(t, rig) {
    for (const [by, value] of WAYS) {
      const driver = await rig.create()
      const late = purgeBy(by, value)
      const old = await driver.store(draft({ ...COVERED, variant: 'old' }))
      const purge = purgeBy(by, value)
      await driver.provider.purge(purge)
      const fresh = await driver.store(draft(COVERED))
      await driver.provider.purge(purge)
      await driver.provider.purge(late)
      t.strictSame(await driver.survivors({ old, fresh }), ['fresh'], by)
      t.equal(`${await driver.fetch(fresh)}`, fresh.id)
    }
  },

  async 'a soft purge keeps an entry and marks it until it is validated'(t, rig) {
    for (const [by, value] of WAYS) {
      const driver = await rig.create()
      const entry = await driver.store(draft(COVERED))
      const bystander = await driver.store(draft())
      const purge = purgeBy(by, value, { soft: true })
      await driver.provider.purge(purge)
      const marked = (await driver.lookup(entry)).map(fieldsOf)
      t.strictSame(marked, [{ ...entry, softPurgedAtMs: purge.atMs }], by)
      t.equal(`${await driver.fetch(entry)}`, entry.id, 'the body stays')
      t.strictSame((await driver.lookup(bystander)).map(fieldsOf), [bystander], 'others have no mark')

      const validated = revalidated(entry)
      t.equal(await driver.provider.update(validated), true)
      await driver.provider.purge(purge)
      t.strictSame((await driver.lookup(entry)).map(fieldsOf), [validated], 'the mark is gone for good')
    }
  },

  async 'the mark is the time of the earliest soft purge that covers the entry'(t, rig) {
    const driver = await rig.create()
    const entry = await driver.store(draft(COVERED))
    const earlier = purgeBy('group', 'docs', { soft: true })
    await driver.provider.purge(purgeBy('url', entry.path, { soft: true }))
    await driver.provider.purge(earlier)
    await driver.provider.purge(purgeBy('prefix', '/', { soft: true }))
    await driver.provider.purge(purgeBy('group', 'docs', { soft: true }))
    t.equal((await driver.find(entry))?.softPurgedAtMs, earlier.atMs)
  },

  async 'a hard purge beats a soft one, in either order'(t, rig) {
    const driver = await rig.create()
    for (const [by, value] of WAYS) {
      for (const order of [
        [true, false],
        [false, true],
      ]) {
        const entry = await driver.store(draft(COVERED))
        for (const soft of order) await driver.provider.purge(purgeBy(by, value, { soft }))
        t.strictSame(await driver.ids(entry), [], `${by}, ${order[0] ? 'soft' : 'hard'} first`)
      }
    }
  },

  async 'a clear removes everything up to its time, and the provider works on'(t, rig) {
    const driver = await rig.create()
    const site = await storeSite(driver)
    const atMs = nextMs()
    const newer = await driver.store(draft({ path: '/newer' }))
    await driver.provider.clear(atMs)
    t.strictSame(await driver.survivors({ ...site, newer }), ['newer'])
    const again = await driver.store(draft(COVERED))
    t.equal(`${await driver.fetch(again)}`, again.id)
    t.equal(`${await driver.fetch(newer)}`, newer.id)
  },
}
