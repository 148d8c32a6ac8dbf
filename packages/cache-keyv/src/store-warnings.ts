import type { KeyvInstance } from './options.js'

/** What the adapters of Keyv 5 show of their settings. */
interface Adapter {
  readonly opts?: { readonly dialect?: unknown; readonly useRedisSets?: unknown }
}

/** Why this store will grow without end although every record has a lifetime, if that is known of it. */
export function growthWarning(keyv: KeyvInstance): string | undefined {
  const { opts } = keyv.store as Adapter
  if (opts?.useRedisSets === true) {
    return 'the Keyv adapter adds every key to a set that never shrinks. Give it useRedisSets: false'
  }
  if (opts?.dialect === 'sqlite') {
    return 'SQLite does not remove expired records. Delete them regularly, as docs/keyv.md shows'
  }
  return undefined
}
