import type { Reason } from './policy/reasons.js'

/** A `url` or `prefix` that is only a path, and a `group`, apply to every host. */
export type PurgeTarget =
  | { url: string; prefix?: never; group?: never }
  | { prefix: string; url?: never; group?: never }
  | { group: string; url?: never; prefix?: never }

export interface PurgeOptions {
  /** Mark the entries stale instead of removing them. */
  soft?: boolean
}

/** Counts for this process since it started. A request adds to at most one of the first five. */
export interface Stats {
  /** Answered from a fresh entry. */
  hits: number
  /** Looked up, and then not answered from an entry. */
  misses: number
  /** The origin confirmed an entry with 304, in the foreground or the background. */
  revalidations: number
  /** Answered from a stale entry. */
  stale: number
  /** Answered from the entry that another request was fetching. */
  collapsed: number
  notStored: Partial<Record<Reason, number>>
  providers: Record<string, { entries: number; bytes: number; evictions: number; errors: number }>
}

/** `app.modCache` */
export interface ModCache {
  /** Once this resolves, no later request gets what was purged. Rejects when a provider fails. */
  purge(target: PurgeTarget, options?: PurgeOptions): Promise<void>
  /** Purges every entry of every provider. */
  clear(): Promise<void>
  stats(): Promise<Stats>
}
