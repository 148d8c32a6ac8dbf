/** The one place where what the cache does is published, on node:diagnostics_channel. */

import { channel } from 'node:diagnostics_channel'
import type { Eviction, Purge } from '../contract/types.js'
import type { Outcome } from '../policy/outcome.js'
import type { Reason } from '../policy/reasons.js'

export type RequestStatus = 'hit' | 'miss' | 'stale' | 'revalidated' | 'collapsed' | 'bypass'

/** One for each request to a covered URL. */
export interface Decision {
  readonly status: RequestStatus
  readonly outcome: Outcome
  readonly method: string
  /** Scheme, host and port. */
  readonly origin: string
  /** Path and query, as sent. */
  readonly url: string
  /** The route's pattern. */
  readonly route: string | undefined
  readonly statusCode: number
  /** The body's length, if it is known when the headers are sent. */
  readonly bytes: number | undefined
  /** How long the origin took to give its headers. Undefined when this request did not call it. */
  readonly originMs: number | undefined
  /** `refresh` is the cache's own background request, which no client waits for. */
  readonly via: 'route' | 'quick' | 'refresh'
}

/** The end of an attempt to store a response that was judged storable. */
export type StoreResult = { readonly origin: string; readonly path: string } & (
  | { readonly provider: string; readonly bytes: number }
  | { readonly reason: Reason }
)

export type PurgeCause = 'purge' | 'clear' | 'invalidation'

const decisions = channel('modcache:decision')
const stores = channel('modcache:store')
const evictions = channel('modcache:evict')
const purges = channel('modcache:purge')
const providerErrors = channel('modcache:provider-error')

export function statusOf(outcome: Outcome): RequestStatus {
  if (outcome.kind === 'hit') return outcome.ttl > 0 ? 'hit' : 'stale'
  if (outcome.kind === 'collapsed') return outcome.reason === undefined ? 'collapsed' : 'stale'
  if (outcome.fwdStatus === 304) return 'revalidated'
  if (outcome.kind === 'stored') return 'miss'
  if (outcome.ttl !== undefined) return 'stale'
  const isBypass =
    outcome.fwd === 'bypass' || outcome.fwd === 'method' || outcome.reason === 'request-no-store'
  return isBypass ? 'bypass' : 'miss'
}

export class Events {
  /** Whether anyone listens for decisions. Callers build a Decision only then. */
  get isWatched(): boolean {
    return decisions.hasSubscribers
  }

  decided(decision: Decision): void {
    decisions.publish(decision)
  }

  stored(result: StoreResult): void {
    if (stores.hasSubscribers) stores.publish(result)
  }

  evicted(provider: string, { origin, path, size }: Eviction): void {
    if (evictions.hasSubscribers) evictions.publish({ provider, origin, path, bytes: size })
  }

  purged(all: readonly Purge[], cause: PurgeCause): void {
    if (purges.hasSubscribers) for (const purge of all) purges.publish({ ...purge, cause })
  }

  providerFailed(provider: string, operation: string, error: Error): void {
    if (providerErrors.hasSubscribers) providerErrors.publish({ provider, operation, error })
  }
}
