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

/** An entry must match every member that is given. */
export interface EntryFilter {
  /** The start of a path, or of an absolute URL, as in `purge()`. */
  prefix?: string
  group?: string
  /** The most entries to give. Default: all. */
  limit?: number
}

/** One stored response. Variants of a URL, and its copies in other providers, each have their own. */
export interface EntrySummary {
  /** Absolute, and without what the options drop from keys. */
  url: string
  provider: string
  status: number
  contentType: string | undefined
  /** Length of the body in bytes. */
  size: number
  groups: string[]
  /** The names of the request headers that select it. */
  vary: string[]
  storedAtMs: number
  /** When it stops being fresh, or stopped. */
  expiresAtMs: number
  isFresh: boolean
}

/** `app.modCache` */
export interface ModCache {
  /** Once this resolves, no later request gets what was purged. Rejects when a provider fails. */
  purge(target: PurgeTarget, options?: PurgeOptions): Promise<void>
  /** Purges every entry of every provider. */
  clear(): Promise<void>
  stats(): Promise<Stats>
  /** What is stored, without bodies, from the providers that can list, in no particular order. */
  entries(filter?: EntryFilter): AsyncIterableIterator<EntrySummary>
}
