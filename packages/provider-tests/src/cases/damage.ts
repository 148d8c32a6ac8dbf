import { type Cases, eventually } from '../rig.js'
import { bytes, draft, KIB } from '../samples.js'

export const damage: Cases = {
  async 'a damaged entry is a miss, and can be stored again'(t, rig) {
    const driver = await rig.create()
    const bystander = await driver.store(draft({ path: '/bystander' }))
    for (const size of [100, 300 * KIB]) {
      const body = bytes(size, 'damaged')
      const entry = await driver.store(draft({ path: `/${size}` }), body)
      await rig.damage(driver, entry)
      // A provider may go on for a moment with a sound copy that it has in memory.
      let served: Buffer | undefined
      await eventually(async () => {
        served = await driver.fetch(entry)
        return !served?.equals(body)
      })
      t.equal(served?.length, undefined, `${size} bytes: a miss`)

      const again = await driver.store(draft({ path: entry.path }))
      t.equal(`${await driver.fetch(again)}`, again.id, 'stored again')
    }
    t.equal(`${await driver.fetch(bystander)}`, bystander.id, 'other entries stay')
  },
}
