import type { LocalCache, StoreIdentity } from '@modcache/core/internal'
import type { Settings } from './options.js'

/** Which of this instance's providers have a store that the other instances use too. */
export class SharedStores {
  readonly #settings: Settings
  readonly #cache: LocalCache

  constructor(settings: Settings, cache: LocalCache) {
    this.#settings = settings
    this.#cache = cache
  }

  /** As a notice names them. */
  get ids(): string[] {
    return [...this.#cache.providers.values()].filter((store) => this.has(store)).map(idOf)
  }

  has({ name, sharedBy }: StoreIdentity): boolean {
    const { shared, redis } = this.#settings
    if (shared !== undefined) return shared.includes(name)
    return sharedBy === 'fleet' || (sharedBy === 'machine' && redis === undefined)
  }

  /** Whether the sender of a notice with these ids uses this very store. During a deployment, it may not. */
  isAmong(store: StoreIdentity, ids: readonly string[]): boolean {
    return this.has(store) && ids.includes(idOf(store))
  }

  /** Whether a response for these providers can reach the other instances. */
  isAnyUsable(names: readonly string[]): boolean {
    return names.some((name) => {
      const store = this.#cache.providers.get(name)
      return store !== undefined && !store.isSuspended && this.has(store)
    })
  }
}

function idOf({ name, location }: StoreIdentity): string {
  return location === undefined ? name : `${name} ${location}`
}
