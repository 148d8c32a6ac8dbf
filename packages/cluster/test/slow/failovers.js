/** The whole set-up, memory in front of Keyv, on a master that Sentinel replaces. */

import { createSentinel } from '@keyv/redis'
import t from 'tap'
import { until } from '../../../../checks/integration/test/support/app.js'
import { canPurge, createOrigin, read, startInstance, warm } from '../support/app.js'
import { command, masterOf, skipWithoutRedis, startSentinel } from '../support/redis.js'

t.test('the master dies, and its replica lacks the latest purge', { skip: skipWithoutRedis() }, async (t) => {
  const { master, replica, relay, sentinel } = await startSentinel(t, { hasRelay: true })
  const origin = createOrigin()
  const start = () => {
    const sentinelRootNodes = [{ host: '127.0.0.1', port: sentinel.port }]
    const keyv = createSentinel({ name: 'shop', sentinelRootNodes })
    return startInstance(t, origin, { redis: { sentinels: [sentinel.url], master: 'shop' } }, { keyv })
  }
  const [a, b] = [await start(), await start()]
  await canPurge(a)
  await warm([a, b])
  await until(async () => (await command(replica, 'KEYS', '*_body_*')) !== '')

  relay.hold()
  origin.version++
  await a.modCache.purge({ url: '/a' })
  await master.stop()
  await until(async () => (await masterOf(sentinel)) === replica.port)
  const promotedAtMs = performance.now()
  await warm([a, b], '/new')
  await canPurge(b)
  t.comment(`resumed ${Math.round(performance.now() - promotedAtMs)} ms after the promotion`)
  t.same([await read(a), await read(b)], ['v2', 'v2'])
})
