import { LRUCache } from 'lru-cache'
import { MAX_COUNTED_ENTRIES } from './limits.js'
import type { Variant } from './variants.js'

/** What this process has stored and not yet seen go. A count of the whole store would take a scan. */
export class SizeEstimate {
  readonly #byId = new LRUCache<string, { bytes: number; untilMs: number }>({
    maxSize: MAX_COUNTED_ENTRIES,
    sizeCalculation: () => 1,
  })

  add({ entry, untilMs }: Variant): void {
    this.#byId.set(entry.id, { bytes: entry.size, untilMs })
  }

  remove({ entry }: Variant): void {
    this.#byId.delete(entry.id)
  }

  clear(): void {
    this.#byId.clear()
  }

  total(): { entries: number; bytes: number } {
    const nowMs = Date.now()
    const total = { entries: 0, bytes: 0 }
    for (const { bytes, untilMs } of this.#byId.values()) {
      if (untilMs <= nowMs) continue
      total.entries++
      total.bytes += bytes
    }
    return total
  }
}
