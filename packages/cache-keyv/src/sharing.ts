import type { Provider } from '@modcache/core/provider'
import type { KeyvInstance } from './options.js'

/** What Keyv's adapters show of their kind. Keyv 6 wraps an older adapter in one of its own, as its `store`. */
interface Adapter {
  readonly store?: Adapter
  readonly opts?: { readonly dialect?: unknown }
}

const SERVERS = /redis|valkey|postgres|mysql|mongo|memcache|etcd|dynamo/i

/**
 * Who else can use this Keyv's store. A cluster purges a shared store once, and any other in every instance.
 * Keyv has no public word for this, so a store that is not recognised counts as local, which cannot lose a purge.
 */
export function sharingOf(keyv: KeyvInstance): Provider['sharedBy'] {
  const adapter = keyv.store as Adapter
  const kind = [adapter, adapter.store].map((one) => one?.opts?.dialect ?? adapterNameOf(one)).join()
  if (/sqlite/i.test(kind)) return 'machine'
  return SERVERS.test(kind) ? 'fleet' : undefined
}

/** Keyv's own adapters have classes such as KeyvRedis. The name of any other class says too little. */
function adapterNameOf(adapter: Adapter | undefined): string | undefined {
  return /^_?Keyv(\w+)$/.exec(adapter?.constructor?.name ?? '')?.[1]
}
