import { keyOf } from '../../dist/format.js'
import { bodyName } from '../../dist/variants.js'
import { providerOn } from './keyv.js'

/** `openStore` makes an empty store, and returns a function that connects a Keyv to it. */
export function subjectOn(openStore) {
  const stores = new WeakMap()
  const join = (connectTo, t) => {
    const keyv = connectTo(t)
    const provider = providerOn(keyv)
    stores.set(provider, { connectTo, keyv })
    return provider
  }
  return {
    create: (t) => join(openStore(), t),
    share: (provider, t) => join(stores.get(provider).connectTo, t),
    manyGroups: true,
    async damage(provider, entry) {
      const { keyv } = stores.get(provider)
      const key = keyOf('keyv', bodyName(entry))
      const record = await keyv.get(key)
      await keyv.set(key, `${record.slice(0, 40)}${record[40] === 'A' ? 'B' : 'A'}${record.slice(41)}`)
    },
  }
}
