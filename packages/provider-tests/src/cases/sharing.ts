import type { Draft, Entry } from '@modcache/core/provider'
import type { Driver } from '../driver.js'
import { type Cases, eventually } from '../rig.js'
import { bytes, draft, KIB, nextMs, purgeBy, revalidated } from '../samples.js'
import { COVERED, WAYS } from './purges.js'

function comesToFind(driver: Driver, entry: Draft): Promise<boolean> {
  return eventually(async () => (await driver.find(entry)) !== undefined)
}

/** Every way to remove `draft(COVERED)`, as of the moment of the call. */
const REMOVALS: readonly (readonly [string, (driver: Driver) => unknown])[] = [
  ...WAYS.map(([by, value]) => [by, (driver: Driver) => driver.provider.purge(purgeBy(by, value))] as const),
  ['clear', (driver) => driver.provider.clear(nextMs())],
]

export const sharing: Cases = {
  async 'shared: one provider serves what another stored, updated or deleted'(t, rig) {
    const one = await rig.create()
    const other = await rig.share(one)
    const body = bytes(300 * KIB, 'shared')
    t.strictSame(await other.ids(draft()), [])
    const entry = await one.store(draft(), body)
    t.ok(await comesToFind(other, entry), 'stored')
    t.ok((await other.fetch(entry))?.equals(body), 'with its body')

    const next = revalidated(entry)
    t.equal(await other.provider.update(next), true)
    t.ok(await eventually(async () => (await one.find(entry))?.expiresAtMs === next.expiresAtMs), 'updated')
    await one.provider.delete(next)
    t.ok(await eventually(async () => (await other.find(entry)) === undefined), 'deleted')
  },

  async 'shared: entries and purges outlast the provider that made them'(t, rig) {
    const one = await rig.create()
    const kept = await one.store(draft())
    const purged = await one.store(draft(COVERED))
    await one.provider.purge(purgeBy('group', 'docs'))
    const other = await rig.share(one)
    await one.close()
    t.strictSame(await other.survivors({ kept, purged }), ['kept'])
    t.equal(`${await other.fetch(kept)}`, kept.id)
  },

  async 'shared: a purge holds everywhere as soon as it resolves'(t, rig) {
    const one = await rig.create()
    const other = await rig.share(one)
    for (const [name, remove] of REMOVALS) {
      const entry = await one.store(draft(COVERED))
      t.ok((await comesToFind(other, entry)) && (await one.fetch(entry)), `${name}: both have used the entry`)
      await remove(other)
      t.strictSame([await one.ids(entry), await other.ids(entry)], [[], []], `${name}: neither finds it`)
    }
  },

  async 'shared: a soft purge marks the entry everywhere'(t, rig) {
    const one = await rig.create()
    const other = await rig.share(one)
    for (const [by, value] of WAYS) {
      const entry = await one.store(draft(COVERED))
      await one.fetch(entry)
      const purge = purgeBy(by, value, { soft: true })
      await other.provider.purge(purge)
      t.equal((await one.find(entry))?.softPurgedAtMs, purge.atMs, by)
    }
  },

  async 'shared: a purge covers an entry that was requested before it and lands after it'(t, rig) {
    const one = await rig.create()
    const other = await rig.share(one)
    const body = Buffer.from('fetched before the purge')
    for (const [name, remove] of REMOVALS) {
      const begun = draft({ ...COVERED, variant: 'begun' })
      const notBegun = draft({ ...COVERED, variant: 'not begun' })
      const writer = await one.prepare(begun, body)
      await remove(other)
      if (!(await writer.commit())) await writer.abort()
      await one.offer(notBegun, body)
      t.strictSame([await one.ids(begun), await other.ids(begun)], [[], []], name)
      const later = await one.store(draft(COVERED))
      t.ok(await comesToFind(other, later), `${name}: a later request is stored`)
    }
  },

  async 'shared: a writer tells whether a purge through another provider covers its entry'(t, rig) {
    const one = await rig.create()
    const other = await rig.share(one)
    const body = bytes(100 * KIB, 'under way')
    const softRemovals = WAYS.map(
      ([by, value]) =>
        [
          `soft ${by}`,
          (driver: Driver) => driver.provider.purge(purgeBy(by, value, { soft: true })),
        ] as const,
    )
    for (const [name, remove] of [...REMOVALS, ...softRemovals]) {
      // As in core, a lookup comes before the fetch.
      await one.lookup(draft(COVERED))
      const writer = await one.begin(draft(COVERED), body)
      if (writer.isPurged === undefined) {
        await writer.abort()
        return t.comment('the writer has no isPurged()')
      }
      t.equal(await writer.isPurged(), false, `${name}: not by the purges before its request`)
      for (const [by, value] of WAYS) {
        await other.provider.purge(purgeBy(by, `${value}-unrelated`))
        await other.provider.purge(purgeBy(by, value, { origin: 'https://unrelated.example' }))
      }
      const [, isPurged] = await Promise.all([writer.write(body), writer.isPurged()])
      t.equal(isPurged, false, `${name}: nor by purges of other things, asked during a write`)
      await remove(other)
      t.equal(await writer.isPurged(), true, `${name}: as soon as the purge resolves`)
      await writer.abort()
    }
  },

  async 'shared: a late update or delete leaves the newer entry of another provider alone'(t, rig) {
    const one = await rig.create()
    const other = await rig.share(one)
    const old = await one.store(draft(), 'old')
    await one.fetch(old)
    const current = await other.store(draft(), 'new')
    t.equal(await one.provider.update(revalidated(old)), false)
    await one.provider.delete(old)
    const third = await rig.share(one)
    t.strictSame(await third.ids(old), [current.id])
    t.equal(`${await third.fetch(current)}`, 'new')
  },

  async 'shared: providers that write one variant side by side never mix their bytes'(t, rig) {
    const one = await rig.create()
    const drivers = [one, await rig.share(one)]
    const write = (driver: Driver): Promise<Entry | undefined> => {
      const sent = draft()
      return driver.offer(sent, bytes(150 * KIB, sent.id), { chunkBytes: 32 * KIB })
    }
    let wrong = 0
    let served = 0
    for (let round = 0; round < 10; round++) {
      await Promise.all(drivers.map(write))
      for (const driver of drivers) {
        for (const entry of await driver.lookup(draft())) {
          const body = await driver.read(entry)
          if (body !== undefined) served++
          if (body?.equals(bytes(150 * KIB, entry.id)) === false) wrong++
        }
      }
    }
    t.ok(served > 0, 'some are served')
    t.equal(wrong, 0)
  },

  async 'shared: a record of an unknown version is a miss'(t, rig) {
    const one = await rig.create()
    const future = draft({ meta: { version: 2 as 1 } })
    await one.offer(future, Buffer.from('from a later release'))
    t.strictSame(await (await rig.share(one)).ids(future), [])
  },
}
