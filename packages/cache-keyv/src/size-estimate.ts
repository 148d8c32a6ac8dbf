import { performance } from 'node:perf_hooks'
import { purgeMayMatch } from '@modcache/core/internal'
import type { Entry, Purge, Target } from '@modcache/core/provider'
import { LRUCache } from 'lru-cache'
import {
  COUNT_CHECK_INTERVAL_MS,
  ENTRIES_CHECKED_AT_ONCE,
  MAX_COUNTED_BYTES,
  MAX_UNCOUNTED_PURGES,
} from './limits.js'
import type { Variant } from './variants.js'

/** The objects around one entry's text. */
const OVERHEAD_BYTES = 200

interface Counted extends Pick<Entry, keyof Target | 'id' | 'groups' | 'size' | 'requestedAtMs'> {
  readonly untilMs: number
  /** How many purges this process had made when it stored the entry. */
  readonly purgeCount: number
  checkedAtMs: number
}

/**
 * What this process has stored and not yet seen go. A count of the whole store would take a scan. An entry is counted
 * by the last process that stored or updated it, so the estimates of several processes add up.
 */
export class SizeEstimate {
  #purgeCount = 0
  /** The latest purges, which `total` applies, so that a purge itself costs no pass over the entries. */
  #purges: Purge[] = []
  #nextCheckAtMs = 0
  readonly #byId = new LRUCache<string, Counted>({
    maxSize: MAX_COUNTED_BYTES,
    sizeCalculation: ({ key, path, groups }) =>
      groups.reduce((bytes, group) => bytes + 24 + group.length, OVERHEAD_BYTES + key.length + path.length),
  })

  add({ entry, untilMs }: Variant): void {
    const { id, key, origin, path, groups, size, requestedAtMs } = entry
    const own = { untilMs, purgeCount: this.#purgeCount, checkedAtMs: 0 }
    this.#byId.set(id, { id, key, origin, path, groups, size, requestedAtMs, ...own })
  }

  remove({ entry }: Variant): void {
    this.#byId.delete(entry.id)
  }

  notePurge(purge: Purge): void {
    if (purge.soft) return
    this.#purgeCount++
    if (this.#purges.push(purge) > MAX_UNCOUNTED_PURGES) this.#purges.shift()
  }

  clear(): void {
    this.#byId.clear()
  }

  total(): { entries: number; bytes: number } {
    const nowMs = Date.now()
    const total = { entries: 0, bytes: 0 }
    for (const counted of [...this.#byId.values()]) {
      if (counted.untilMs <= nowMs || this.#isPurged(counted)) {
        this.#byId.delete(counted.id)
        continue
      }
      total.entries++
      total.bytes += counted.size
    }
    this.#purges = []
    return total
  }

  /**
   * Asks the store about the entries that were checked longest ago, and forgets those that another process has purged
   * or replaced, or that the store has lost. It does nothing if it has just run. It never rejects.
   */
  async check(find: (targets: readonly Target[]) => Promise<readonly Entry[]>): Promise<void> {
    const nowMs = performance.now()
    if (nowMs < this.#nextCheckAtMs || this.#byId.size === 0) return
    this.#nextCheckAtMs = nowMs + COUNT_CHECK_INTERVAL_MS
    const batch = [...this.#byId.values()]
      .sort((a, b) => a.checkedAtMs - b.checkedAtMs)
      .slice(0, ENTRIES_CHECKED_AT_ONCE)
    try {
      const versions = new Set((await find(batch)).map(versionOf))
      for (const counted of batch) {
        counted.checkedAtMs = nowMs
        const isUnchanged = this.#byId.peek(counted.id) === counted
        if (isUnchanged && !versions.has(versionOf(counted))) this.#byId.delete(counted.id)
      }
    } catch {
      // Lookups report an outage. The entries may well outlast it.
    }
  }

  #isPurged(counted: Counted): boolean {
    const firstCount = this.#purgeCount - this.#purges.length
    return this.#purges.some(
      (purge, at) =>
        firstCount + at >= counted.purgeCount &&
        purgeMayMatch(purge, counted) &&
        (purge.by !== 'group' || counted.groups.includes(purge.value)),
    )
  }
}

/** An update keeps an entry's id, and changes this. */
function versionOf({ id, requestedAtMs }: Pick<Entry, 'id' | 'requestedAtMs'>): string {
  return `${id} ${requestedAtMs}`
}
