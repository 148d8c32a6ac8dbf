/** Every bound on what the provider holds or waits for. docs/many-instances.md explains them to users. */

const MIB = 1024 * 1024

/** In base64 this still fits a string of V8's and a value of Redis's, which both end at 512 MiB. */
export const MAX_OBJECT_SIZE = 256 * MIB

/** Core stops waiting for a call, but the Redis client keeps it until Redis answers. These bound that queue. */
export const MAX_PENDING_CALLS = 10_000
export const MAX_PENDING_BYTES = 64 * MIB

export const MAX_REMEMBERED_SCOPES = 100_000
export const MAX_READ_AHEAD_BYTES = 4 * MIB
export const MAX_COUNTED_ENTRIES = 100_000

/** Memory for the keys that a listing can ask the store about, and how many of them it asks about at once. */
export const MAX_KNOWN_KEY_BYTES = 16 * MIB
export const KEYS_LISTED_AT_ONCE = 16
