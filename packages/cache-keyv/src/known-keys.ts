import type { ListFilter, Target } from '@modcache/core/provider'
import { LRUCache } from 'lru-cache'
import { MAX_KNOWN_KEY_BYTES } from './limits.js'

/** The objects around one key's text. */
const OVERHEAD_BYTES = 200

/**
 * The keys under which this process last stored or found an entry. A listing asks the store about these, because
 * Keyv's own iterator would transfer every body, and all else that the store holds.
 */
export class KnownKeys {
  readonly #targets = new LRUCache<string, Target>({
    maxSize: MAX_KNOWN_KEY_BYTES,
    sizeCalculation: ({ key, origin, path }) => OVERHEAD_BYTES + key.length + origin.length + path.length,
  })

  add({ key, origin, path }: Target): void {
    if (this.#targets.get(key) === undefined) this.#targets.set(key, { key, origin, path })
  }

  /** Most recently used first. Groups are not known here, so `group` is left to the caller. */
  matching({ origin, prefix = '' }: ListFilter): Target[] {
    return [...this.#targets.values()].filter(
      (target) => (origin === undefined || target.origin === origin) && target.path.startsWith(prefix),
    )
  }
}
