/** The bounds on fronts and listings. docs/providers.md and docs/admin.md explain them to users. */

/** Bodies that are being read for a front. Past this, a hit is served without being copied. */
export const MAX_COPYING_BYTES = 64 * 1024 * 1024
/** A copy is not kept if more purges than this came while it was being read. */
export const MAX_RECENT_PURGES = 1024
/** A listing with a deadline of its own may wait this long for one entry. Every such deadline is shorter. */
export const MAX_LIST_STEP_MS = 60_000
/** A search for one URL reads this many entries of each provider, and then looks up at most this many likely keys. */
export const SAMPLE_SIZE = 16
export const MAX_GUESSED_KEYS = 64
/** Once it has found an entry by its key, it looks this much longer for entries under other keys. */
export const SEARCH_AFTER_FIND_MS = 300
