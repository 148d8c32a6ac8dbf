import { setImmediate } from 'node:timers/promises'
import type { EntrySummary } from '@modcache/core'
import { within } from '@modcache/core/internal'
import type { Listing } from './protocol.js'

/** A provider in memory lists without ever waiting, which would keep requests from being served meanwhile. */
const ENTRIES_PER_TURN = 500

/** The first `limit` entries that are wanted, or as many as are found in time. */
export async function collect(
  source: AsyncIterable<EntrySummary>,
  isWanted: (entry: EntrySummary) => boolean,
  limit: number,
  timeoutMs: number,
): Promise<Listing> {
  const entries: EntrySummary[] = []
  let isLate = false
  async function hasMore(): Promise<boolean> {
    let seen = 0
    for await (const entry of source) {
      if (isLate) return true
      if (isWanted(entry)) {
        if (entries.length === limit) return true
        entries.push(entry)
      }
      if (++seen % ENTRIES_PER_TURN === 0) await setImmediate()
    }
    return false
  }
  const result = await within(hasMore(), timeoutMs)
  isLate = true
  return { entries, isPartial: result !== false }
}
