import type { LocalCache, ProviderIdentity } from '@modcache/core/internal'
import type { Settings } from './options.js'

/** Which of this instance's providers have a store that the other instances use too. */
export class SharedProviders {
  readonly #settings: Settings
  readonly #cache: LocalCache

  constructor(settings: Settings, cache: LocalCache) {
    this.#settings = settings
    this.#cache = cache
  }

  /** As a notice names them. */
  get ids(): string[] {
    return [...this.#cache.providers.values()].filter((provider) => this.has(provider)).map(idOf)
  }

  has({ name, sharedBy }: ProviderIdentity): boolean {
    const { shared, redis } = this.#settings
    if (shared !== undefined) return shared.includes(name)
    return sharedBy === 'fleet' || (sharedBy === 'machine' && redis === undefined)
  }

  /** Whether the sender of a notice with these ids uses this very store. During a deployment, it may not. */
  isAmong(provider: ProviderIdentity, ids: readonly string[]): boolean {
    return this.has(provider) && ids.includes(idOf(provider))
  }

  /** Whether a response for these providers can reach the other instances. */
  isAnyUsable(names: readonly string[]): boolean {
    return names.some((name) => {
      const provider = this.#cache.providers.get(name)
      return provider !== undefined && !provider.isSuspended && this.has(provider)
    })
  }
}

function idOf({ name, location }: ProviderIdentity): string {
  return location === undefined ? name : `${name} ${location}`
}
