import type { Provider } from '@modcache/core/provider'
import type { KeyvInstance } from './options.js'

/** What Keyv's stores show of their kind. Keyv 6 wraps a Map in an adapter, as its `store`. */
interface Store {
  readonly store?: unknown
  readonly opts?: { readonly dialect?: unknown }
}

/** Who else can use this Keyv's store. A cluster purges a shared store once, and any other in every instance. */
export function sharingOf(keyv: KeyvInstance): Provider['sharedBy'] {
  const store = keyv.store as Store
  if (isInMemory(store) || isInMemory(store.store)) return undefined
  return store.opts?.dialect === 'sqlite' ? 'machine' : 'fleet'
}

/** A Map, or a cache in its likeness such as lru-cache. No adapter for a server knows its size at once. */
function isInMemory(store: unknown): boolean {
  return typeof (store as { size?: unknown } | undefined)?.size === 'number'
}
