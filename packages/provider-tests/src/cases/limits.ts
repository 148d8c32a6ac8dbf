import type { Entry } from '@modcache/core/provider'
import { drain } from '../driver.js'
import { type Bounded, type Cases, eventually } from '../rig.js'
import { bytes, draft, KIB } from '../samples.js'

const SIDE_BY_SIDE = 4

function bodySizeFor({ maxBytes = Infinity }: Bounded): number {
  return Math.min(128 * KIB, Math.ceil(maxBytes / 16))
}

function capacityOf(bounded: Bounded): number {
  const { maxEntries = Infinity, maxBytes = Infinity } = bounded
  return Math.min(maxEntries, Math.floor(maxBytes / bodySizeFor(bounded)))
}

/** Offers four times what fits, under distinct keys. Gives the entries that were accepted. */
export async function flood(bounded: Bounded): Promise<Entry[]> {
  const accepted: Entry[] = []
  const offer = async (): Promise<void> => {
    const sent = draft({ path: `/${crypto.randomUUID()}` })
    const entry = await bounded.driver.offer(sent, bytes(bodySizeFor(bounded), sent.id))
    if (entry) accepted.push(entry)
  }
  for (let count = 0; count < 4 * capacityOf(bounded); count += SIDE_BY_SIDE) {
    await Promise.all(Array.from({ length: SIDE_BY_SIDE }, offer))
  }
  return accepted
}

export const limits: Cases = {
  async 'limits hold across many distinct keys'(t, rig) {
    const bounded = await rig.createBounded()
    const { driver, maxEntries = Infinity, maxBytes = Infinity } = bounded
    const accepted = await flood(bounded)
    let kept = 0
    let wrong = 0
    for (const entry of accepted) {
      const body = await driver.fetch(entry)
      if (body !== undefined) kept++
      if (body?.equals(bytes(entry.size, entry.id)) === false) wrong++
    }
    t.equal(wrong, 0, 'each entry has its own body')
    if (!t.ok(kept > 0 && kept <= capacityOf(bounded), `${kept} kept, where ${capacityOf(bounded)} fit`))
      return
    const isReported = async (): Promise<boolean> => {
      const stats = await driver.provider.stats()
      const hasEvicted = stats.evictions > 0 || kept === accepted.length
      return stats.entries <= maxEntries && stats.bytes <= maxBytes && hasEvicted
    }
    t.ok(await eventually(isReported), 'stats agree')
  },

  async 'a full provider makes room for new entries'(t, rig) {
    const bounded = await rig.createBounded()
    await flood(bounded)
    const isStored = async (): Promise<boolean> => {
      const entry = await bounded.driver.offer(draft(), bytes(bodySizeFor(bounded), 'newcomer'))
      return entry !== undefined && (await bounded.driver.fetch(entry)) !== undefined
    }
    t.ok(await eventually(isStored))
  },

  async 'aborted writes give their room back'(t, rig) {
    const bounded = await rig.createBounded()
    const { driver } = bounded
    const body = bytes(bodySizeFor(bounded), 'aborted')
    for (let count = 0; count < 2 * capacityOf(bounded); count++) {
      await (await driver.prepare(draft({ path: `/${count}` }), body)).abort()
    }
    t.ok((await driver.fetch(await driver.store(draft(), body)))?.equals(body))
  },

  async 'an open body outlives its eviction'(t, rig) {
    const bounded = await rig.createBounded()
    const body = bytes(bodySizeFor(bounded), 'evicted')
    const opened = await bounded.driver.provider.open(await bounded.driver.store(draft(), body))
    await flood(bounded)
    t.ok((await drain(opened))?.equals(body))
  },
}
