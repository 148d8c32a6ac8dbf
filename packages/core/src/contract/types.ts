import type { Readable } from 'node:stream'

export type Awaitable<T> = T | Promise<T>

/** A stored body, or part of one. Core never changes a Buffer, and ends or destroys every stream. */
export type Body = Buffer | Readable

/** Byte offsets within a body. Both ends are inclusive. */
export interface ByteRange {
  readonly start: number
  readonly end: number
}

/** What a request asks for. All three are untrusted text. */
export interface Target {
  /** Opaque. Equal keys have an equal origin and path. */
  readonly key: string
  /** Scheme, host and port, such as `https://shop.example`. */
  readonly origin: string
  /** Path and query in printable ASCII, the same however the request escaped them. Many keys can share one. */
  readonly path: string
}

/** The stored response, apart from its body. Plain JSON, which a provider keeps whole and need not read. */
export interface Meta {
  readonly version: 1
  readonly status: number
  /** The headers that the handler set, replayed on a hit. */
  readonly headers: Readonly<Record<string, string | readonly string[]>>
  /** Headers that an earlier hook set and the handler removed. */
  readonly removedHeaders: readonly string[]
  /** Headers that the handler extended. `headers` has only what it added to an earlier hook's value. */
  readonly appendedHeaders?: readonly string[]
  /** Headers that win over onSend hooks, as those of a fetch Response do. */
  readonly pinnedHeaders: readonly string[]
  /** Headers that are not replayed but that the next validation must still obey. */
  readonly withheldHeaders: Readonly<Record<string, string | readonly string[]>>
  readonly vary: readonly string[]
  /** The form in which onSend hooks get the body. */
  readonly payload: 'empty' | 'string' | 'buffer' | 'stream' | 'web-stream'
  /** The handler set Content-Length itself. */
  readonly declaredLength: boolean
  /** An onSend hook changed the body or derived an ETag from it, so a part of it cannot stand alone. */
  readonly rewritten: boolean
  readonly etag?: string
  readonly lastModified?: string
  /** Last-Modified, or else Date. */
  readonly modifiedAtMs: number
  readonly receivedAtMs: number
  readonly initialAgeMs: number
  /**
   * `always`: before each use. `when-stale`: stale use in the two windows only. `by-window`: also in the
   * request's stale-if-error. `optional`: also within the request's max-stale.
   */
  readonly validate: 'always' | 'when-stale' | 'by-window' | 'optional'
  readonly staleWhileRevalidateMs: number
  readonly staleIfErrorMs: number
  /** Not for requests with credentials. */
  readonly anonymousOnly: boolean
  readonly filledWithCredentials: boolean
  /** Absent in entries that version 0.1 stored. */
  readonly audience?: Audience
  /** RFC 8246: a reload need not be passed on while the entry is fresh. */
  readonly immutable?: boolean
  /** What the handler gave to `reply.modCache.set()`. It still holds after a validation. */
  readonly options?: ResponseOptions
  /** Set if the response went past the onSend hooks. Names the reply's own headers that the handler copied into it. */
  readonly raw?: { readonly copiedHeaders: readonly string[] }
}

export interface ResponseOptions {
  readonly ttlMs?: number
  readonly staleWhileRevalidateMs?: number
  readonly staleIfErrorMs?: number
}

/** The requests that an entry may answer: all, those without credentials, or those with them. */
export type Audience = 'everyone' | 'anonymous' | 'credentialed'

/** An entry before its body is complete. Plain JSON. */
export interface Draft extends Target {
  /** Opaque. A key holds one entry for each variant. */
  readonly variant: string
  /** A UUID for this body. An update keeps it. */
  readonly id: string
  readonly groups: readonly string[]
  /** When the latest fetch or validation began. Has a fraction, which orders it against purges. */
  readonly requestedAtMs: number
  /** When the body was fetched. An update keeps it. */
  readonly storedAtMs: number
  /** When it stops being fresh. */
  readonly expiresAtMs: number
  /** When it can no longer be served stale either. */
  readonly usableUntilMs: number
  /** It has a validator, so keeping it past `usableUntilMs` can still save a transfer. */
  readonly hasValidator: boolean
  readonly meta: Meta
}

export interface Entry extends Draft {
  /** Length of the body in bytes. */
  readonly size: number
  /** Set by the provider: `atMs` of the earliest soft purge that covers the entry. */
  readonly softPurgedAtMs?: number
}

export interface WriteHints {
  /** The body's length, when it is known in advance. Core commits no body of another length. */
  readonly expectedSize?: number
  /** The body is being read from the start of this file. The file can change at any time. */
  readonly sourcePath?: string
  /** What the provider's `checkpoint()` gave as the fetch began. */
  readonly checkpoint?: unknown
}

/** Core awaits each call before the next, except `abort`, which can come at any time. */
export interface Writer {
  /** False declines the body, for instance as too big; core then aborts. Must not change `chunk`. */
  write(chunk: Buffer): Awaitable<boolean>
  /** Publishes the entry, atomically replacing the one with the same key and variant. False declines. */
  commit(): Awaitable<boolean>
  /** Frees everything. Idempotent, never fails, and has no effect after a commit has succeeded. */
  abort(): Awaitable<void>
  /**
   * For a store that processes share: whether a purge, from any of them, already covers this entry. Core asks before
   * it lets another request read the body as it arrives, and can ask at any time, also during a `write`.
   */
  isPurged?(): Awaitable<boolean>
}

export interface Purge {
  /** `url` matches `path` exactly, `prefix` matches its start, and `group` matches one of `groups`. */
  readonly by: 'url' | 'prefix' | 'group'
  readonly value: string
  /** Absent: every origin. */
  readonly origin?: string
  /** Keep the entries, and give them `softPurgedAtMs`. */
  readonly soft: boolean
  /** Covers entries whose `requestedAtMs` is not later. Core may repeat a purge, or deliver it late. */
  readonly atMs: number
  /**
   * Given only to a provider that has `checkpoint()`. The purge covers every entry whose checkpoint was taken before
   * the store recorded the purge, whatever `atMs` and the entry's time say.
   */
  readonly upToNow?: boolean
}

export interface ProviderStats {
  readonly entries: number
  readonly bytes: number
  readonly evictions: number
  /** Failures that core did not see as a throw or a rejection, such as damaged records. */
  readonly errors?: number
  /** The most that `bytes` may come to. Absent when the provider has no limit, or does not know it. */
  readonly capacity?: number
  /** The most that `entries` may come to. Absent when there is no such limit. */
  readonly maxEntries?: number
}

/** An entry must match every member that is given. */
export interface ListFilter {
  readonly origin?: string
  /** The start of `path`. */
  readonly prefix?: string
  readonly group?: string
  /** Aborted when the caller has stopped waiting. A provider that searches for long should then end its list. */
  readonly signal?: AbortSignal
}

/** An entry that a provider removed to make room. */
export interface Eviction extends Pick<Entry, 'origin' | 'path' | 'size'> {}

/**
 * A store of responses. It knows no HTTP rules and owns its capacity.
 *
 * Any method may throw, reject or hang: core counts that and carries on without the provider.
 */
export interface Provider {
  /** False asks core to serve entries however old they are. */
  readonly expiryCheck?: boolean
  /** True asks for copies of what later providers store and serve. Its Writer must be synchronous. */
  readonly front?: boolean
  /** The most of this process's memory that it takes. Core sizes its own caches by that. */
  readonly memoryBytes?: number
  /** Who else uses this store: the processes of this machine, or every instance. Absent: nobody. */
  readonly sharedBy?: 'machine' | 'fleet'
  /** Where a shared store is, such as its directory. Providers of one name that differ in this share nothing. */
  readonly location?: string
  /** Every variant under the key, newest first, at most `MAX_VARIANTS`. A damaged record is left out. */
  lookup(target: Target): Awaitable<readonly Entry[]>
  /** Undefined when the body has gone. An open body stays readable whatever happens to its entry. */
  open(entry: Entry, range?: ByteRange): Awaitable<Body | undefined>
  /** Tells that a request was answered from the entry, with or without its body. */
  touch?(entry: Entry): void
  /**
   * For a store that is shared or outlives the process, where clocks cannot order a purge against a fetch. Core calls
   * it as each fetch begins. It gives, without waiting, how far this process has read the store's purges. Core hands
   * that value back to `begin` or `update` with the fetch's result.
   */
  checkpoint?(): unknown
  /** Undefined declines. Synchronous, so that the response can say so: start I/O in the Writer. */
  begin(draft: Draft, hints: WriteHints): Writer | undefined
  /** Replaces all but the body of the entry with this key, variant and id. False if there is none. */
  update(entry: Entry, checkpoint?: unknown): Awaitable<boolean>
  /** Removes the entry with this key and id, if it is still stored. */
  delete(entry: Entry): Awaitable<void>
  /**
   * Once this resolves, lookups in every process that shares the store reflect the purge. A shared store
   * also applies it to entries that are committed later but were requested before `atMs`.
   */
  purge(purge: Purge): Awaitable<void>
  /** A hard purge of everything, with the `atMs` and `upToNow` of a Purge. Space may be reclaimed after it resolves. */
  clear(atMs: number, upToNow?: boolean): Awaitable<void>
  stats(): Awaitable<ProviderStats>
  /** The entries that lookups could find, in any order. The caller may stop early. */
  list?(filter: ListFilter): Iterable<Entry> | AsyncIterable<Entry>
  /** Called once, at registration. The provider then calls `listener` for each eviction; it never throws. */
  watchEvictions?(listener: (evicted: Eviction) => void): void
  /** Stops timers and frees what the provider opened. Persistent entries stay. */
  close(): Awaitable<void>
}
