/** The one place where what the cache does is counted, and published on node:diagnostics_channel. */

import { channel as untypedChannel } from 'node:diagnostics_channel'
import type { ModCache, Stats } from '../api.js'
import type { Entry, Eviction, Purge, Target } from '../contract/types.js'
import type { Outcome, RequestStatus } from '../policy/outcome.js'
import type { Reason } from '../policy/reasons.js'

interface Message {
  /** The `app.modCache` that the message is about. A process can have several. */
  readonly cache: ModCache | undefined
}

/** One for each request to a covered URL. */
export interface Decision extends Message {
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
  /** How long the origin took to give its headers. Undefined when this request did not fetch. */
  readonly originMs: number | undefined
  /** `refresh` is a fetch that no client waits for. */
  readonly via: 'route' | 'quick' | 'refresh'
  /** Only for a quick hit that is written straight to the socket, of which an access log sees nothing else. */
  readonly head?: {
    readonly rawHeaders: readonly string[]
    readonly socket: { readonly remoteAddress?: string }
  }
}

/** The end of an attempt to store a response that was judged storable. */
export type StoreResult = Message & { readonly origin: string; readonly path: string } & (
    | { readonly provider: string; readonly bytes: number }
    | { readonly reason: Reason }
  )

export type PurgeCause = 'purge' | 'clear' | 'invalidation'

/** What is published on each channel of `node:diagnostics_channel`. */
export interface ChannelMessages {
  'modcache:decision': Decision
  'modcache:store': StoreResult
  'modcache:evict': Message & { provider: string; origin: string; path: string; bytes: number }
  'modcache:purge': Message & Purge & { cause: PurgeCause }
  'modcache:provider-error': Message & { provider: string; operation: string; error: Error }
}

function channel<Name extends keyof ChannelMessages>(
  name: Name,
): { readonly hasSubscribers: boolean; publish(message: ChannelMessages[Name]): void } {
  return untypedChannel(name)
}

const decisions = channel('modcache:decision')
const stores = channel('modcache:store')
const evictions = channel('modcache:evict')
const purges = channel('modcache:purge')
const providerErrors = channel('modcache:provider-error')

export class Events {
  source: ModCache | undefined
  /** Whoever made the decision that listeners are hearing now. They can ask it for evidence, which no message has. */
  publisher: object | undefined
  readonly #requests: Record<RequestStatus, number> = {
    hit: 0,
    miss: 0,
    stale: 0,
    revalidated: 0,
    collapsed: 0,
    bypass: 0,
  }
  readonly #notStored: Stats['notStored'] = {}

  get counts(): Omit<Stats, 'providers'> {
    const { hit, miss, revalidated, stale, collapsed } = this.#requests
    return {
      hits: hit,
      misses: miss,
      revalidations: revalidated,
      stale,
      collapsed,
      notStored: { ...this.#notStored },
    }
  }

  /** Whether anyone listens for decisions. Callers always `count` one, and build it for `decided` only then. */
  get isWatched(): boolean {
    return decisions.hasSubscribers
  }

  count(status: RequestStatus, outcome: Outcome | undefined, via: Decision['via']): void {
    if (via !== 'refresh' || status === 'revalidated') this.#requests[status]++
    const reason = outcome?.kind === 'not-stored' ? outcome.reason : undefined
    if (reason !== undefined && reason !== 'only-if-cached') this.#countReason(reason)
  }

  decided(decision: Decision, publisher?: object): void {
    const outer = this.publisher
    this.publisher = publisher
    decisions.publish(decision)
    this.publisher = outer
  }

  stored({ origin, path, size }: Entry, provider: string): void {
    if (stores.hasSubscribers) stores.publish({ cache: this.source, origin, path, provider, bytes: size })
  }

  gaveUpStoring({ origin, path }: Target, reason: Reason): void {
    this.#countReason(reason)
    if (stores.hasSubscribers) stores.publish({ cache: this.source, origin, path, reason })
  }

  evicted(provider: string, { origin, path, size }: Eviction): void {
    if (evictions.hasSubscribers)
      evictions.publish({ cache: this.source, provider, origin, path, bytes: size })
  }

  purged(all: readonly Purge[], cause: PurgeCause): void {
    if (purges.hasSubscribers)
      for (const purge of all) purges.publish({ cache: this.source, ...purge, cause })
  }

  providerFailed(provider: string, operation: string, error: Error): void {
    if (providerErrors.hasSubscribers)
      providerErrors.publish({ cache: this.source, provider, operation, error })
  }

  #countReason(reason: Reason): void {
    this.#notStored[reason] = (this.#notStored[reason] ?? 0) + 1
  }
}
