import type { ReplyCacheOptions } from './options/types.js'
import type { Outcome } from './policy/outcome.js'
import type { Reason } from './policy/reasons.js'

/** `path` is a URL with any query. A `url`, `path` or `prefix` that names no host, and a `group`, apply to every host. */
export type PurgeTarget =
  | { url: string; path?: never; prefix?: never; group?: never; groups?: never }
  | { path: string; url?: never; prefix?: never; group?: never; groups?: never }
  | { prefix: string; url?: never; path?: never; group?: never; groups?: never }
  | { group: string; url?: never; path?: never; prefix?: never; groups?: never }
  | { groups: readonly string[]; url?: never; path?: never; prefix?: never; group?: never }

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

export interface WarmOptions {
  /** Sent with each request, for instance to choose a variant. */
  headers?: Readonly<Record<string, string>>
  /** How many requests run at once. Default 4. */
  concurrency?: number
}

export interface WarmResult {
  url: string
  /** 304 if the entry was there already or has been confirmed. Undefined if no response came. */
  statusCode: number | undefined
  /** Its `kind` is `stored` or `hit` if the URL is cached now. */
  outcome: Outcome
}

/** `reply.modCache` */
export interface ReplyCache {
  /** The route's options, for this response. `groups` add up, and the others replace. */
  set(options: ReplyCacheOptions): this
  /** Keeps this response out of the cache, whatever its headers. */
  noStore(): this
  /** What Cache-Status says. Undefined until that is decided, and where the cache has no part in the request. */
  readonly outcome: Outcome | undefined
}

/** `app.modCache` */
export interface ModCache {
  /** Once this resolves, no later request gets what was purged. Rejects when a provider fails. */
  purge(target: PurgeTarget, options?: PurgeOptions): Promise<void>
  /** Purges every entry of every provider. */
  clear(): Promise<void>
  /** Fills the cache for these absolute URLs through the app's own routes. The results are in the same order. */
  warm(urls: Iterable<string | URL>, options?: WarmOptions): Promise<WarmResult[]>
  stats(): Promise<Stats>
  /** What is stored, without bodies, from the providers that can list, in no particular order. */
  entries(filter?: EntryFilter): AsyncIterableIterator<EntrySummary>
}
