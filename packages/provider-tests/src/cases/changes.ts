import type { Entry } from '@modcache/core/provider'
import { fieldsOf } from '../driver.js'
import type { Cases } from '../rig.js'
import { bytes, draft, KIB, nextMs, purgeBy, revalidated } from '../samples.js'

export const changes: Cases = {
  async 'an update replaces all but the body'(t, rig) {
    const driver = await rig.create()
    for (const size of [0, 100, 300 * KIB]) {
      const body = bytes(size, 'updated')
      const path = `/${size}`
      const sibling = await driver.store(draft({ path, variant: 'other' }))
      const entry = await driver.store(draft({ path, meta: { headers: { 'x-old': '1' } } }), body)
      const next = revalidated(entry, { meta: { headers: { 'x-new': 'a longer value '.repeat(100) } } })
      t.equal(await driver.provider.update(next), true)
      t.strictSame(fieldsOf((await driver.find(entry)) as Entry), next)
      t.ok((await driver.fetch(entry))?.equals(body), `the body of ${size} bytes stays`)
      t.strictSame(
        (await driver.ids(entry)).sort(),
        [entry.id, sibling.id].sort(),
        'so does the other variant',
      )
      t.equal(`${await driver.fetch(sibling)}`, sibling.id)
    }
  },

  async 'an update never creates an entry'(t, rig) {
    const driver = await rig.create()
    const { provider } = driver
    t.equal(await provider.update({ ...draft(), size: 0 }), false, 'never stored')
    t.strictSame(await driver.ids(draft()), [])

    const deleted = await driver.store(draft())
    await provider.delete(deleted)
    t.equal(await provider.update(revalidated(deleted)), false, 'deleted')
    t.strictSame(await driver.ids(deleted), [])

    const purged = revalidated(await driver.store(draft()))
    await provider.purge(purgeBy('url', purged.path))
    await provider.update(purged)
    t.strictSame(await driver.ids(purged), [], 'purged during its validation')
  },

  async 'a late update leaves a newer entry alone'(t, rig) {
    const driver = await rig.create()
    const old = await driver.store(draft(), 'old')
    const current = await driver.store(draft(), 'new')
    t.equal(await driver.provider.update(revalidated(old, { meta: { status: 203 } })), false)
    t.strictSame((await driver.lookup(old)).map(fieldsOf), [current])
    t.equal(`${await driver.fetch(current)}`, 'new')
  },

  async 'an update changes the groups that purge an entry'(t, rig) {
    const driver = await rig.create()
    const entry = await driver.store(draft({ groups: ['before'] }))
    await driver.provider.update(revalidated(entry, { groups: ['after'] }))
    await driver.provider.purge(purgeBy('group', 'before'))
    t.strictSame(await driver.ids(entry), [entry.id])
    await driver.provider.purge(purgeBy('group', 'after'))
    t.strictSame(await driver.ids(entry), [])
  },

  async 'an expired entry that has a validator can be found and updated'(t, rig) {
    const driver = await rig.create()
    const body = Buffer.from('expired')
    await driver.hintsFor(body)
    const entry = await driver.store(
      draft({ expiresAtMs: nextMs(), hasValidator: true, meta: { etag: '"1"' } }),
      body,
    )
    t.ok((await driver.fetch(entry))?.equals(body))
    t.equal(await driver.provider.update(revalidated(entry)), true)
  },

  async 'a delete removes that entry and no other'(t, rig) {
    const driver = await rig.create()
    const replaced = await driver.store(draft({ variant: 'de' }))
    const de = await driver.store(draft({ variant: 'de' }))
    const en = await driver.store(draft({ variant: 'en' }))
    const elsewhere = await driver.store(draft({ path: '/elsewhere' }))
    const all = { de, en, elsewhere }
    await driver.provider.delete(replaced)
    await driver.provider.delete({ ...draft({ path: '/unknown' }), size: 0 })
    t.strictSame(await driver.survivors(all), ['de', 'en', 'elsewhere'], 'what is not stored')
    await driver.provider.delete(en)
    await driver.provider.delete(en)
    t.strictSame(await driver.survivors(all), ['de', 'elsewhere'], 'one variant, twice')
    t.equal(`${await driver.fetch(de)}`, de.id)
    await driver.provider.delete(de)
    t.strictSame(await driver.ids(de), [], 'the last variant')
  },

  async 'a touch changes nothing that a lookup shows'(t, rig) {
    const driver = await rig.create()
    const entry = await driver.store(draft())
    driver.provider.touch?.(entry)
    t.strictSame((await driver.lookup(entry)).map(fieldsOf), [entry])
    await driver.provider.delete(entry)
    driver.provider.touch?.(entry)
    t.strictSame(await driver.ids(entry), [], 'and brings nothing back')
  },
}
