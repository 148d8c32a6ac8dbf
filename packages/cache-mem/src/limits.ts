/** docs/providers.md explains these to users. */

const MIB = 1024 * 1024

/** The entries that have left the cache ask for a garbage collection once they take both this much and this share. */
export const MIN_GARBAGE_BYTES = 8 * MIB
export const GARBAGE_SHARE_OF_HEAP = 1 / 5
/** More than the 64 MiB outside its heap at which V8 starts a collection. */
export const PRESSURE_BYTES = 72 * MIB
