/** The bounds on fronts. docs/providers.md explains them to users. */

/** Bodies that are being read for a front. Past this, a hit is served without being copied. */
export const MAX_COPYING_BYTES = 64 * 1024 * 1024
/** A copy is not kept if more purges than this came while it was being read. */
export const MAX_RECENT_PURGES = 1024
