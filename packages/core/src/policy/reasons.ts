/** Why a request skipped the cache, or a response was not stored. docs/decisions.md explains each. */
export type Reason =
  // The request.
  | 'disabled'
  | 'route-disabled'
  | 'route-error'
  | 'skip'
  | 'authorization'
  | 'request-body'
  | 'request-no-store'
  | 'upgrade'
  | 'hop-by-hop'
  | 'precondition'
  | 'bad-target'
  | 'key-too-long'
  | 'only-if-cached'
  | 'head'
  // The response.
  | 'status'
  | 'error'
  | 'no-store'
  | 'private'
  | 'set-cookie'
  | 'vary-star'
  | 'event-stream'
  | 'csp-nonce'
  | 'credentials'
  | 'query'
  | 'no-freshness'
  | 'expired'
  | 'headers-too-large'
  | 'too-many-groups'
  | 'bad-groups'
  | 'validator-mismatch'
  | 'origin-error'
  | 'origin-slow'
  | 'hijacked'
  | 'incomplete'
  // The cache.
  | 'purged'
  | 'superseded'
  | 'declined'
  | 'provider-error'
  | 'busy'

/** Why a request stopped waiting for another's fetch, or never began to. */
export type WaitLimit = 'lock-timeout' | 'too-many-waiters'

/** Reasons that the next response for the URL will probably have too, so that waiting for it is no use. */
const LASTING: ReadonlySet<Reason> = new Set<Reason>([
  'status',
  'error',
  'authorization',
  'no-store',
  'private',
  'set-cookie',
  'vary-star',
  'event-stream',
  'csp-nonce',
  'credentials',
  'query',
  'no-freshness',
  'expired',
  'headers-too-large',
  'too-many-groups',
  'bad-groups',
  'route-error',
  'hijacked',
  'declined',
])

export function isLasting(reason: Reason): boolean {
  return LASTING.has(reason)
}
