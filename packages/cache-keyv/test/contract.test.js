import { randomUUID } from 'node:crypto'
import { testProvider } from '@modcache/provider-tests'
import t from 'tap'
import { keyOf } from '../dist/format.js'
import { bodyName } from '../dist/variants.js'
import { connect, Keyv, keyvVersion, providerOn } from './support/keyv.js'
import { skipWithoutRedis, startRedis } from './support/redis.js'

/** `openStore` makes an empty store, and returns a function that connects a Keyv to it. */
function subjectOn(openStore) {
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
    async damage(provider, entry) {
      const { keyv } = stores.get(provider)
      const key = keyOf('keyv', bodyName(entry))
      const record = await keyv.get(key)
      await keyv.set(key, `${record.slice(0, 40)}${record[40] === 'A' ? 'B' : 'A'}${record.slice(41)}`)
    },
  }
}

t.test(`Keyv ${keyvVersion} in memory`, async (t) => {
  const openStore = () => {
    const map = new Map()
    return () => new Keyv(map)
  }
  testProvider(t, subjectOn(openStore))
})

t.test(`Keyv ${keyvVersion} on Redis`, { skip: skipWithoutRedis() }, async (t) => {
  const redis = await startRedis()
  t.teardown(redis.stop)
  const openStore = () => {
    const namespace = randomUUID()
    return (t) => connect(t, redis.url, { namespace })
  }
  testProvider(t, subjectOn(openStore))
})
