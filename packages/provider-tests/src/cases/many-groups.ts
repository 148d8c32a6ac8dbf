/** An entry can have 1,000 groups, and any string can be one. */

import { fieldsOf } from '../driver.js'
import type { Cases } from '../rig.js'
import { draft, nextMs, purgeBy, revalidated } from '../samples.js'

/** Names that become equal, or fall apart, if a provider joins, escapes, trims, normalises or re-encodes them. */
const AWKWARD = [
  ...['a', 'A', 'a ', 'b', 'a,b', 'a b', 'a\nb', 'a\0b', '"a"', 'a\\', '%61', '*', '__proto__'],
  ...['\u00e9', 'e\u0301', '\ud83d', '\ude00', '\ufffd', '\ud83d\ude00'],
]

/** Of the greatest length, and alike up to their last characters. */
function longNames(stem: string): string[] {
  return Array.from({ length: 1000 }, (_, index) => `${stem}${index}`.padStart(256, '\u00e9",'))
}

export const manyGroups: Cases = {
  async 'any string can be a group'(t, rig) {
    const driver = await rig.create()
    const entries = []
    for (const [index, group] of AWKWARD.entries()) {
      entries.push({ group, entry: await driver.store(draft({ path: `/${index}`, groups: [group] })) })
    }
    for (const { group, entry } of entries) {
      t.strictSame((await driver.find(entry))?.groups, [group], `${JSON.stringify(group)} is still there`)
      await driver.provider.purge(purgeBy('group', group))
      t.equal(await driver.find(entry), undefined, 'until it is purged')
    }
  },

  async 'an entry with 1,000 groups is stored, updated, and purged by any of them'(t, rig) {
    const driver = await rig.create()
    const groups = longNames('own')
    for (const group of [groups[0], groups[999]] as string[]) {
      const updated = revalidated(await driver.store(draft({ groups })))
      t.equal(await driver.provider.update(updated), true)
      await driver.provider.purge(purgeBy('group', group.slice(0, -1).concat('x')))
      t.strictSame((await driver.lookup(updated)).map(fieldsOf), [fieldsOf(updated)])
      t.equal((await driver.fetch(updated))?.toString(), updated.id)
      await driver.provider.purge(purgeBy('group', group))
      t.equal(await driver.find(updated), undefined)
    }
  },

  async '1,000 groups can be purged at once'(t, rig) {
    const driver = await rig.create()
    const groups = longNames('purged')
    const all = await driver.store(draft({ path: '/all', groups }))
    const one = await driver.store(draft({ path: '/one', groups: groups.slice(500, 501) }))
    const other = await driver.store(draft({ path: '/other', groups: ['other'] }))
    const purgeAll = (soft: boolean, atMs: number): Promise<unknown> =>
      Promise.all(groups.map((value) => driver.provider.purge({ by: 'group', value, soft, atMs })))

    const softAtMs = nextMs()
    await purgeAll(true, softAtMs)
    const found = await Promise.all([all, one, other].map((entry) => driver.find(entry)))
    t.strictSame(
      found.map((entry) => entry?.softPurgedAtMs),
      [softAtMs, softAtMs, undefined],
    )
    await purgeAll(false, nextMs())
    t.strictSame(await driver.survivors({ all, one, other }), ['other'])
  },
}
