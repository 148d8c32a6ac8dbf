import { randomUUID } from 'node:crypto'
import { testProvider } from '@modcache/provider-tests'
import t from 'tap'
import { connect, Keyv, keyvVersion } from './support/keyv.js'
import { skipWithoutRedis, startRedis } from './support/redis.js'
import { subjectOn } from './support/subject.js'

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
