/** docs/providers.md explains these to users. */

const KIB = 1024
const MIB = 1024 * KIB

/** The memory of small bodies that have left is kept for new ones that are less than a step smaller: about 1 MiB. */
export const MAX_SPARE_BODY_BYTES = 8 * KIB
export const SPARE_STEP_BYTES = 128
export const MAX_SPARES_PER_STEP = 4

/** Removed entries prompt a garbage collection once they reach all three: these bytes, and shares of `size` and the heap. */
export const MIN_GARBAGE_BYTES = 12 * MIB
export const GARBAGE_SHARE_OF_SIZE = 1 / 3
export const GARBAGE_SHARE_OF_HEAP = 1 / 5
/** More than the 64 MiB outside its heap at which V8 starts a collection. */
export const PRESSURE_BYTES = 72 * MIB

/** For the warning about a heap that is too small: what an entry with usual headers takes of it, and a small app. */
export const HEAP_BYTES_PER_ENTRY = 2 * KIB
export const APP_HEAP_BYTES = 32 * MIB
