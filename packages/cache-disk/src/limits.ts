/** Every bound on what the provider holds or waits for. docs/disk.md explains each one to users. */

const KIB = 1024
const MIB = 1024 * KIB

/** A body up to this size lies inside its record, so that a hit opens one file. */
export const MAX_INLINE_BYTES = 16 * KIB
/** What one read fetches. A body or range that fits is handed over as a Buffer, a longer one as a stream. */
export const CHUNK_BYTES = 256 * KIB
/** After its first chunk a stream reads more at once, since each read has a cost. Open streams share the budget. */
export const MAX_CHUNK_BYTES = 2 * MIB
export const CHUNK_BUDGET_BYTES = 16 * MIB
export const MAX_RECORD_BYTES = 32 * MIB

export const MAX_CACHED_RECORD_BYTES = 16 * MIB
export const MAX_CACHED_BODY_BYTES = 16 * MIB
/** A long body is kept in pieces of this size, which its readers share. */
export const KEPT_CHUNK_BYTES = MIB

/** A call on the main thread that takes longer than this is slow. */
export const SLOW_CALL_MS = 1
/** Slow calls may block the event loop for 1/20 of the time. */
export const POOL_TIME_FACTOR = 20
/** Once they have overrun that by this much, calls go to the thread pool. */
export const SLOW_CALL_ALLOWANCE_MS = 20

/** These two stay under core's timeouts for a purge and for a write. */
export const STALE_LOCK_MS = 2000
export const SPACE_PATIENCE_MS = 700
/** A lock that looks stale is watched for this long first, since a step of the clock makes a live one look so too. */
export const LOCK_WATCH_MS = 250

/** How often a writer renews the mtime of its unfinished body file. */
export const HEARTBEAT_MS = 10_000
/** A body file that no record lists, and whose mtime is this old, has lost its writer. */
export const ABANDONED_AFTER_MS = 60_000

/** How stale the last use that a record's mtime shows may be. */
export const MAX_USE_GRAIN_MS = 60_000

/** A journal with this many lines starts a collection, which shortens it. */
export const PURGES_TO_COLLECT = 32_768
/** A journal with more lines is replaced by a new one, which empties the cache. */
export const MAX_PURGES = 262_144
/** A purge this young stays in the journal if there is room, since a fetch that it covers may still be running. */
export const RECENT_PURGE_MS = 3_600_000
export const FLUSH_DELAY_MS = 100

/** Purges or candidates handled between two turns of the event loop. */
export const SLICE_COUNT = 1024
/** Memory for one candidate for eviction, in the list in use and in the list being made. */
export const CANDIDATE_BYTES = 512

/** Up to this many entries a collection is so short that `stats()` and evictions can wait for one. */
export const SMALL_CACHE_ENTRIES = 1000
export const STATS_PATIENCE_MS = 2000
/**
 * In a larger cache, a write that finds no list to evict from takes a sample from the collection under way: the least
 * recently used quarter of the records that it has seen since the last sample.
 */
export const SAMPLE_DIVISOR = 4
export const MIN_SAMPLED_RECORDS = 32
export const SAMPLE_POLL_MS = 5
