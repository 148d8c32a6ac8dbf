import type {
  EntryFilter,
  EntrySummary,
  ModCache,
  PurgeOptions,
  PurgeTarget,
  Stats,
  WarmOptions,
  WarmResult,
} from '@modcache/core'

/** `app.modCache`, to inject. */
export class ModCacheService implements ModCache {
  // Not #private, so that a tracer or a test can put a Proxy around the service.
  private readonly cache: () => ModCache

  constructor(cache: () => ModCache) {
    this.cache = cache
  }

  async purge(target: PurgeTarget, options?: PurgeOptions): Promise<void> {
    return this.cache().purge(target, options)
  }

  async clear(): Promise<void> {
    return this.cache().clear()
  }

  async warm(urls: Iterable<string | URL>, options?: WarmOptions): Promise<WarmResult[]> {
    return this.cache().warm(urls, options)
  }

  async stats(): Promise<Stats> {
    return this.cache().stats()
  }

  entries(filter?: EntryFilter): AsyncIterableIterator<EntrySummary> {
    return this.cache().entries(filter)
  }
}
