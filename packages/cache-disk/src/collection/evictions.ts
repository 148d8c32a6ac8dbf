import type { Eviction } from '@modcache/core/provider'
import type { Variant } from '../format/record.js'

/** Counts and reports the entries that this process removes to make room. */
export class Evictions {
  count = 0
  #listener: ((evicted: Eviction) => void) | undefined

  watch(listener: (evicted: Eviction) => void): void {
    this.#listener = listener
  }

  /** Call this once the record on disk no longer has the variants. */
  report(variants: readonly Variant[]): void {
    for (const { entry } of variants) {
      this.count++
      this.#listener?.({ origin: entry.origin, path: entry.path, size: entry.size })
    }
  }
}
