/** Every bound on what the plugin holds or waits for. docs/many-instances.md explains each one to users. */

export const MIN_LEASE_MS = 100
export const MAX_LEASE_MS = 60_000
/** A lease is renewed this many times in its length, and at least once a second. */
export const RENEWALS_PER_LEASE = 4
export const MAX_RENEWAL_INTERVAL_MS = 1000
/** Two clocks may run at rates that differ by this much. An instance gives up as much of its lease. */
export const CLOCK_RATE_MARGIN = 0.02

/** The purges that are kept for instances that have to catch up. The latest is kept whatever its size. */
export const MAX_LOG_RECORDS = 4096
export const MAX_LOG_BYTES = 1024 * 1024
/** Redis forgets a cache whose instances have all been gone for this long. */
export const STATE_LIFETIME_MS = 24 * 3_600_000

/** A connection that takes longer than this to open, or to answer, is replaced. */
export const REPLY_TIMEOUT_MS = 2000
export const RECONNECT_DELAY_MS = 250
/** After Redis has refused the password or the user's rights, which only a person can mend. */
export const DENIED_RECONNECT_DELAY_MS = 3000
export const MAX_REDIRECTS = 3
/** How long a worker waits for its primary's first word before it refuses to start. */
export const PRIMARY_PATIENCE_MS = 5000

export const MAX_PENDING_BROADCASTS = 10_000
export const MAX_CLAIMS = 10_000
/** How long a request waits to hear whether another instance is fetching. */
export const CLAIM_PATIENCE_MS = 250
/** A fetch that takes longer than this no longer holds the others back. */
export const MAX_CLAIM_MS = 60_000
