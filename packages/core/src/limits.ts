/** Every bound on what core holds or waits for. docs/limits.md explains each one to users. */

const MIB = 1024 * 1024

export const MAX_KEY_LENGTH = 8192
export const MAX_VARIANTS = 64
export const MAX_STORED_HEADER_LENGTH = 64 * 1024
/** The body of a QUERY or of a safe POST, and how deep its parsed form may be nested. */
export const MAX_CONTENT_BYTES = 64 * 1024
export const MAX_CONTENT_DEPTH = 64
/** How deep `request.query` may be nested under `canonicalQuery`. */
export const MAX_QUERY_DEPTH = 32
export const MAX_RELEASE_LENGTH = 256
export const MAX_GROUPS = 1000
export const MAX_GROUP_LENGTH = 256

/** A write whose result is unknown invalidates again after each of these pauses. */
export const UNSETTLED_WRITE_PAUSES_MS: readonly number[] = [1000, 2000, 4000, 8000, 16_000, 32_000, 64_000]
export const MAX_UNSETTLED_WRITES = 1000

export const MAX_WAITERS = 10_000
export const MAX_WAIT_ROUNDS = 4
/** A range may always wait this long for its bytes, however quickly the origin answers. */
export const MIN_RANGE_PATIENCE_MS = 100
export const MARKER_LIFETIME_MS = 120_000
export const MAX_MARKER_BYTES = 2 * MIB
export const MAX_PURGES_PER_FETCH = 256
export const MAX_REFRESHES = 256
export const REFRESH_TIMEOUT_MS = 60_000
export const MAX_BACKOFFS = 10_000
export const MAX_BACKOFF_MS = 30_000
export const MAX_RETRY_AFTER_MS = 3_600_000

/** Fetches that go on without the client that began them: how many, how long without a byte, and how long in all. */
export const MAX_UNATTENDED_FETCHES = 1024
export const UNATTENDED_IDLE_MS = 60_000
export const MAX_UNATTENDED_MS = 600_000

/** What one streamed body may always keep in memory, and what all that are being stored may keep together. */
export const MAX_HELD_BYTES = MIB
export const MAX_HELD_BYTES_TOTAL = 64 * MIB

/** What one body may keep while less than half of that total is in use. The rest goes to a temporary file. */
export const MAX_SHARED_BYTES = 8 * MIB
export const MAX_SHARED_CHUNKS = 1024
export const MAX_SPILLED_BYTES_TOTAL = 4096 * MIB
/** How far the origin runs ahead of the fastest client, for a body that is not being stored. */
export const READ_AHEAD_BYTES = 256 * 1024

/** Core's own caches are shares of the memory providers' `size`, or of this where that is less. */
export const MIN_MEMORY_BYTES = 64 * MIB
export const CODED_SHARE = 1 / 4
export const QUICK_SHARE = 1 / 8

export const MAX_CODED_BODY_BYTES = 4 * MIB
export const MAX_CODINGS_OBSERVED = 16

/** `compress`: the largest body, coded or not, of which a form is kept, and the largest that gets Brotli's best level. */
export const MAX_RECODED_BYTES = 8 * MIB
export const MAX_BEST_BROTLI_BYTES = MIB
/** Forms that are made at a time. With the one that is being improved, they leave one of Node's four threads free. */
export const MAX_RECODINGS = 2
export const MAX_QUEUED_RECODINGS = 256
export const MAX_QUEUED_RECODING_BYTES = 32 * MIB
/** Clients for which a body is compressed while it arrives. */
export const MAX_RECODED_STREAMS = 64

export const MAX_QUICK_BODY_BYTES = MIB
/** A URL that has had no hit yet is prepared only while less than this share of the quick handler's room is used. */
export const QUICK_SHARE_FOR_MISSES = 1 / 8
/** Once all of its room is used, an ordinary answer for a new URL has one chance in this many to get a prepared response. */
export const QUICK_ADMISSION_ODDS = 32
export const MAX_QUICK_VARIANTS = 8
/** The paths whose `keepQuery` the quick handler remembers. */
export const MAX_QUICK_PATH_BYTES = 2 * MIB

/** Patterns drawn from paths: their segments, the first segments and other words that one place keeps, and all places. */
export const MAX_PATTERN_DEPTH = 5
export const MAX_PATTERN_SECTIONS = 64
export const MAX_PATTERN_WORDS = 16
export const MAX_PATTERN_NODES = 4096

/** Floors: a larger `providerTimeout` raises each of these. */
export const WRITE_TIMEOUT_MS = 1000
export const COMMIT_TIMEOUT_MS = 5000
export const PURGE_TIMEOUT_MS = 3000

/** A provider's time is counted in this many steps. A stall of the process itself uses up only one. */
export const PROVIDER_TIMEOUT_STEPS = 10

export const MAX_PROVIDER_CALLS = 10_000
export const FAILURES_TO_SUSPEND = 3
export const SUSPENSION_MS = 2000
export const MAX_PURGE_RETRIES = 1000
