/** The bounds on purges that come in bulk. docs/limits.md explains them to users. */

/** The purges that one provider works on at once. Their time limit starts only when they leave the queue. */
export const MAX_PURGES_AT_ONCE = 256
/** The purges that may wait for one provider, and those that may wait for the cluster. */
export const MAX_QUEUED_PURGES = 250_000
/** The most purges in one step of `purge({ groups })`, and in one message of those that have waited for the cluster. */
export const PURGES_PER_BATCH = 1000
export const MAX_BROADCASTS_AT_ONCE = 64
