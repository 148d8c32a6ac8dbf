/** Every bound on what the provider holds or waits for. docs/keyv.md explains them to users. */

const MIB = 1024 * 1024

/** In base64 this still fits a string of V8's and a value of Redis's, which both end at 512 MiB. */
export const MAX_OBJECT_SIZE = 256 * MIB

/** Core stops waiting for a call, but the Redis client keeps it until Redis answers. These bound that queue. */
export const MAX_PENDING_CALLS = 10_000
export const MAX_PENDING_BYTES = 64 * MIB

export const MAX_REMEMBERED_SCOPES = 100_000
export const MAX_READ_AHEAD_BYTES = 4 * MIB

/** Memory for the entries that `stats()` counts, and how many purges may wait for it to apply them. */
export const MAX_COUNTED_BYTES = 16 * MIB
export const MAX_UNCOUNTED_PURGES = 32
/** A call of `stats()` has this many counted entries checked against the store, unless one did so just before. */
export const ENTRIES_CHECKED_AT_ONCE = 512
export const COUNT_CHECK_INTERVAL_MS = 1000

/** Memory for the keys that a listing can ask the store about, and how many of them it asks about at once. */
export const MAX_KNOWN_KEY_BYTES = 16 * MIB
export const KEYS_LISTED_AT_ONCE = 16

/** Keys in one command. Even, so that the two records of a purge log are always read together. */
export const MAX_KEYS_PER_READ = 256
/** The JSON of one key's variants, which every lookup of the key reads. Past it, the oldest are evicted. */
export const MAX_VARIANTS_LENGTH = 4 * MIB

/** A longer prefix is cut and a longer origin dropped. Either purges more, never less. */
export const MAX_PURGE_TEXT_LENGTH = 256
export const MAX_LOGGED_PURGES = 64
export const MAX_RECENT_SCOPES = 128

/** A call that never settles must not block its key for ever. Overlap can cost an entry, but never a purge. */
export const MAX_MUTEX_WAIT_MS = 3000
export const MIN_CLAIM_PAUSE_MS = 10
/** The life of a probe or a claim, in case its process dies before removing it. */
export const SCRATCH_RECORD_LIFE_MS = 60_000

/** Redis is asked for its role this often. Its connection is replaced if no answer comes in this time. */
export const REDIS_CHECK_INTERVAL_MS = 1000
export const REDIS_SILENCE_MS = 4000
/** The wait is longer by the time that a body of `maxObjectSize` takes at this rate, which is 8 MiB a second. */
export const SLOWEST_LINK_BYTES_PER_MS = (8 * MIB) / 1000
