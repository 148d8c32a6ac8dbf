import t from 'tap'
import { until } from '../../../checks/integration/test/support/app.js'
import {
  createOrigin,
  forEachSharedStore,
  PURGES,
  startInstance,
} from '../../../checks/integration/test/support/instances.js'
import { DAY_MS } from '../../../checks/integration/test/support/own-clock.js'
import cacheDisk from '../../cache-disk/dist/index.js'
import { skipWithoutRedis, startRedis } from '../../cache-keyv/test/support/redis.js'
import modCacheCluster from '../dist/index.js'
import { newCache } from './support/app.js'

t.test('a cluster', { skip: skipWithoutRedis() }, async (t) => {
  const redis = await startRedis()
  t.teardown(redis.stop)

  /** Two instances with memory in front of `store`. */
  async function startPair(t, store, offsetMs) {
    const origin = createOrigin()
    const options = await newCache(t, redis)
    const shared = { hasFront: true, plugins: (app) => app.register(modCacheCluster, options) }
    return [
      await startInstance(t, store, origin, shared),
      await startInstance(t, store, origin, { ...shared, offsetMs }),
    ]
  }
  const warm = (instance, url) => until(async () => (await instance.get(url)).isHit)

  forEachSharedStore(t, (t, newStore) => {
    for (const offsetMs of [-DAY_MS, DAY_MS]) {
      t.test(`purges hold, and storing goes on, with clocks ${offsetMs} ms apart`, async (t) => {
        const pair = await startPair(t, newStore(), offsetMs)
        for (const [index, [way, purge]] of Object.entries(PURGES).entries()) {
          const url = `/area${index}/page`
          for (const [filler, purger] of [pair, pair.toReversed()]) {
            for (const instance of [filler, purger]) await warm(instance, url)
            const old = await filler.get(url)
            await purge(purger, `area${index}`)
            for (const instance of pair) t.not((await instance.get(url)).body, old.body, way)
          }
        }
      })
    }
  })

  t.test(
    'a purge reaches the disk of an instance that was down, and whose clock was a day fast',
    async (t) => {
      const [origin, options, root] = [createOrigin(), await newCache(t, redis), t.testdir()]
      const plugins = (app) => app.register(modCacheCluster, options)
      const start = (offsetMs) =>
        startInstance(t, (app) => app.register(cacheDisk, { root }), origin, { plugins, offsetMs })
      const purger = await startInstance(t, () => undefined, origin, { plugins, hasFront: true })
      const fast = await start(DAY_MS)
      const urls = ['/asked-at-once', '/asked-later']
      for (const url of urls) await warm(fast, url)
      await fast.close()
      for (const url of urls) await purger.purge({ url })
      const right = await start(0)
      t.notOk((await right.get(urls[0])).isHit)
      await warm(right, urls[0])
      t.notOk((await right.get(urls[1])).isHit)
      await right.close()
    },
  )

  t.test('12,000 purges at once all reach the others, and spare the rest', async (t) => {
    const [purger, other] = await startPair(t, () => undefined, 0)
    const urls = ['/0', '/11999', '/unrelated']
    for (const url of urls) await warm(other, url)
    await t.resolves(Promise.all(Array.from({ length: 12_000 }, (_, at) => purger.purge({ url: `/${at}` }))))
    for (const url of urls) t.equal((await other.get(url)).isHit, url === '/unrelated', url)
  })
})
