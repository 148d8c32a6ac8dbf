/** A purge holds, and storing goes on, whatever the clocks of the instances say and however they step. */

import t from 'tap'
import { createOrigin, forEachSharedStore, PURGES, startInstance } from './support/instances.js'
import { DAY_MS } from './support/own-clock.js'

const WAYS = Object.entries(PURGES).map(([way, purge], index) => ({
  way,
  purge: (instance) => purge(instance, `area${index}`),
  url: `/area${index}/page`,
}))

/** The purger's clock, against that of the instance which fetches. */
const SKEWS = { '30 s behind': -30_000, 'a day behind': -DAY_MS, 'a day ahead': DAY_MS }

async function storesAgain(t, instance, url, message) {
  const { body, isHit } = await instance.get(url)
  t.strictSame([isHit, await instance.get(url)], [false, { body, isHit: true }], message)
}

forEachSharedStore(t, (t, newStore) => {
  for (const [skew, offsetMs] of Object.entries(SKEWS)) {
    t.test(`the purger's clock is ${skew}`, async (t) => {
      const [store, origin] = [newStore(), createOrigin()]
      const fetcher = await startInstance(t, store, origin)
      const purger = await startInstance(t, store, origin, { offsetMs })
      for (const { way, purge, url } of WAYS) {
        await storesAgain(t, fetcher, url, `${way}: stored`)
        await purge(purger)
        await storesAgain(t, fetcher, url, `${way}: what was stored is purged, and the next response is kept`)

        await purge(fetcher)
        const held = origin.hold()
        const slow = fetcher.get(url)
        const release = await held
        await purge(purger)
        release()
        await slow
        await storesAgain(t, fetcher, url, `${way}: so is what was being fetched`)
      }
    })
  }

  t.test('both clocks step back between a fetch and its purge', async (t) => {
    const [store, origin] = [newStore(), createOrigin()]
    const [one, other] = [await startInstance(t, store, origin), await startInstance(t, store, origin)]
    for (const { way, purge, url } of WAYS) {
      await one.get(url)
      const bystander = await one.get(`/bystander${url}`)
      for (const { clock } of [one, other]) clock.step(-30_000)
      await purge(other)
      await storesAgain(t, other, url, way)
      if (way !== 'clear') t.strictSame(await other.get(`/bystander${url}`), { ...bystander, isHit: true })
    }
  })

  t.test('a purge while the clock is a day fast, and a restart with the right time', async (t) => {
    const [store, origin] = [newStore(), createOrigin()]
    for (const { way, purge, url } of WAYS) {
      const fast = await startInstance(t, store, origin, { offsetMs: DAY_MS })
      await purge(fast)
      await fast.close()
      const right = await startInstance(t, store, origin)
      await storesAgain(t, right, url, `${way}: it stores`)
      await purge(right)
      await storesAgain(t, right, url, `${way}: and purges`)
      await right.close()
    }
  })

  for (const hasFront of [false, true]) {
    t.test(
      `entries from a day ahead are purged after a restart${hasFront ? ', with a front' : ''}`,
      async (t) => {
        const [store, origin] = [newStore(), createOrigin()]
        const fast = await startInstance(t, store, origin, { offsetMs: DAY_MS })
        for (const { url } of WAYS) await fast.get(url)
        await fast.close()
        const right = await startInstance(t, store, origin, { hasFront })
        for (const { way, purge, url } of WAYS) {
          t.ok((await right.get(url)).isHit, `${way}: it outlasts the restart`)
          await purge(right)
          await storesAgain(t, right, url, way)
        }
      },
    )
  }

  t.test('one instance with a front, whose clock jumps ahead and comes back', async (t) => {
    const instance = await startInstance(t, newStore(), createOrigin(), { hasFront: true })
    for (const { way, purge, url } of WAYS) {
      instance.clock.step(DAY_MS)
      await purge(instance)
      await storesAgain(t, instance, url, `${way}: ahead`)
      instance.clock.step(-DAY_MS)
      await purge(instance)
      await storesAgain(t, instance, url, `${way}: back`)
    }
  })
})
