/** A provider that has `checkpoint()` orders purges against fetches by itself, whatever times they carry. */

import type { Draft } from '@modcache/core/provider'
import type { Test } from 'tap'
import type { Driver } from '../driver.js'
import type { Cases, Rig } from '../rig.js'
import { draft, nextMs, purgeBy, revalidated } from '../samples.js'
import { COVERED, WAYS } from './purges.js'

const DAY_MS = 86_400_000
const BODY = Buffer.from('body')

interface Begun {
  readonly sent: Draft
  readonly checkpoint: unknown
}

/** As in core, a lookup comes before the fetch. */
async function beginFetch(driver: Driver, variant: string): Promise<Begun> {
  await driver.lookup(draft(COVERED))
  return { sent: draft({ ...COVERED, variant }), checkpoint: driver.provider.checkpoint?.() }
}

async function finishFetch(driver: Driver, { sent, checkpoint }: Begun): Promise<Draft> {
  const writer = driver.provider.begin(sent, { ...(await driver.hintsFor(BODY)), checkpoint })
  if (!((await writer?.write(BODY)) && (await writer?.commit()))) await writer?.abort()
  return sent
}

/** Runs `check` with a purger whose clock is a day behind, and then a day ahead. */
function withWrongClocks(
  check: (t: Test, fetcher: Driver, purger: Driver, purgerMs: () => number) => Promise<void>,
): Cases[string] {
  return async (t: Test, rig: Rig) => {
    for (const offsetMs of [-DAY_MS, DAY_MS]) {
      const fetcher = await rig.create()
      if (fetcher.provider.checkpoint === undefined) return t.comment('the provider has no checkpoint()')
      await check(t, fetcher, rig.canShare ? await rig.share(fetcher) : fetcher, () => nextMs() + offsetMs)
    }
  }
}

export const checkpoints: Cases = {
  'a purge up to now covers the fetches that began before it, and no later one': withWrongClocks(
    async (t, fetcher, { provider }, purgerMs) => {
      for (const way of [...WAYS, undefined]) {
        const stored = await finishFetch(fetcher, await beginFetch(fetcher, 'stored'))
        const begun = await beginFetch(fetcher, 'under way')
        if (way === undefined) await provider.clear(purgerMs(), true)
        else await provider.purge(purgeBy(...way, { atMs: purgerMs(), upToNow: true }))
        const later = await finishFetch(fetcher, await beginFetch(fetcher, 'later'))
        const underWay = await finishFetch(fetcher, begun)
        t.strictSame(await fetcher.survivors({ stored, underWay, later }), ['later'], way?.[0] ?? 'clear')
      }
    },
  ),

  'a soft purge up to now is ended only by a validation that began after it': withWrongClocks(
    async (t, fetcher, { provider }, purgerMs) => {
      for (const [by, value] of WAYS) {
        const entry = { ...(await finishFetch(fetcher, await beginFetch(fetcher, ''))), size: BODY.length }
        const isMarked = async (): Promise<boolean> =>
          (await fetcher.find(entry))?.softPurgedAtMs !== undefined
        const earlier = await beginFetch(fetcher, '')
        await provider.purge(purgeBy(by, value, { soft: true, atMs: purgerMs(), upToNow: true }))
        t.ok(await isMarked(), `${by}: marked`)
        await fetcher.provider.update(revalidated(entry), earlier.checkpoint)
        t.ok(await isMarked(), `${by}: still, after an earlier validation`)
        const { checkpoint } = await beginFetch(fetcher, '')
        t.equal(await fetcher.provider.update(revalidated(entry), checkpoint), true)
        t.notOk(await isMarked(), `${by}: no longer, after a later one`)
      }
    },
  ),
}
