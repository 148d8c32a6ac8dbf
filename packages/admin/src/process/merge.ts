/** Makes one answer of what several processes say about their providers and entries. */

import type { EntrySummary } from '@modcache/core'
import { sum } from '../traffic/counters.js'
import type { Listing, ProviderState } from './protocol.js'

/** `current` are the states from processes that answer now. Those of `silent` ones count for their sizes alone. */
export function mergeProviders(
  current: readonly ProviderState[],
  silent: readonly ProviderState[],
  shared: readonly string[],
): ProviderState[] {
  return [...new Set(current.map(({ name }) => name))].map((name) => {
    const states = current.filter((state) => state.name === name)
    const isEstimate = states.some((state) => state.isEstimate)
    const isCountedWhole = shared.includes(name) && !isEstimate
    const parts = isCountedWhole ? states : [...states, ...silent.filter((state) => state.name === name)]
    const total = (which: 'entries' | 'bytes' | 'capacity' | 'maxEntries'): number | undefined => {
      const numbers = parts.flatMap((state) => state[which] ?? [])
      if (numbers.length === 0) return undefined
      return isCountedWhole ? Math.max(...numbers) : sum(numbers)
    }
    return {
      name,
      entries: total('entries') ?? 0,
      bytes: total('bytes') ?? 0,
      capacity: total('capacity'),
      maxEntries: total('maxEntries'),
      isSuspended: states.some(({ isSuspended }) => isSuspended),
      isFailing: states.some(({ isFailing }) => isFailing),
      isOutOfUse: states.some(({ isOutOfUse }) => isOutOfUse),
      canList: states.every(({ canList }) => canList),
      isEstimate,
    }
  })
}

/**
 * An entry that several processes list is given once. So are their copies of it in a front, even if one is of an older
 * version. Variants that look alike within one list all stay.
 */
export function mergeListings(listings: readonly Listing[]): Listing {
  const fronts = [...new Set(listings.flatMap((listing) => listing.fronts))]
  const merged = new Map<string, EntrySummary>()
  for (const { entries } of listings) {
    const seen = new Map<string, number>()
    for (const entry of entries) {
      const { provider, storedAtMs, url } = entry
      const likeness = `${provider} ${fronts.includes(provider) ? '' : storedAtMs} ${url}`
      seen.set(likeness, (seen.get(likeness) ?? 0) + 1)
      const identity = `${seen.get(likeness)} ${likeness}`
      const other = merged.get(identity)
      if (other === undefined || entry.expiresAtMs > other.expiresAtMs) merged.set(identity, entry)
    }
  }
  return { entries: [...merged.values()], isPartial: listings.some(({ isPartial }) => isPartial), fronts }
}
