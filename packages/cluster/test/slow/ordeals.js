import { join } from 'node:path'
import t from 'tap'
import { checkOrdeal } from '../support/check-ordeal.js'
import { command, skipWithoutRedis, startRedisCluster, startSentinel, startServer } from '../support/redis.js'

const skip = skipWithoutRedis()

t.test('memory alone', { skip }, async (t) => {
  await checkOrdeal(t, { servers: [await startServer(t)] })
})

t.test('memory in front of a disk on each machine', { skip }, async (t) => {
  const dir = t.testdir()
  await checkOrdeal(t, { servers: [await startServer(t)], diskOf: (index) => join(dir, String(index)) })
})

t.test('memory in front of a Redis Cluster of three nodes', { skip }, async (t) => {
  await checkOrdeal(t, { servers: await startRedisCluster(t), keyv: true })
})

t.test('memory alone, while Sentinel replaces a master that still takes writes', { skip }, async (t) => {
  const { master, replica, sentinel } = await startSentinel(t)
  await checkOrdeal(t, { servers: [master, replica], sentinel })
  t.match(
    await command(sentinel, 'SENTINEL', 'MASTER', 'shop'),
    /config-epoch\n[1-9]/,
    'there was a failover',
  )
})

t.test('workers with memory in front of one disk', async (t) => {
  const dir = t.testdir()
  await checkOrdeal(t, { diskOf: () => dir })
})
