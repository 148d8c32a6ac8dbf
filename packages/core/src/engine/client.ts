import type { Labels } from '../policy/draft.js'
import type { Outcome } from '../policy/outcome.js'
import type { Reason } from '../policy/reasons.js'

export type FetchResult = 'stored' | Reason

/** A fetch, as whoever waits for its end needs to know it. */
export interface RunningFetch {
  /** Calls back at once if the fetch is done already. */
  whenDone(listener: (result: FetchResult) => void): void
  abort(reason: Reason): void
}

/** A request that the cache itself has sent, to refresh or fill an entry. Nobody reads its response. */
export interface BackgroundRequest {
  /** Set by the request's lookup, if that comes to a fetch. */
  fetch: RunningFetch | undefined
  /** Another request's fetch, which made one of its own needless. */
  yieldedTo?: RunningFetch
  /** Undefined if the request did not get as far as the cache. */
  outcome?: Outcome
  /** Set by the sender. Ends the request as if its client had left. */
  abort?: () => void
}

/** The head of the response to a background request. */
export interface BackgroundResponse {
  readonly status: number
  readonly retryAfter: string | undefined
}

/** Whoever sent a request, as the engine needs to know them. */
export interface Client extends Pick<Labels, 'routeGroups'> {
  readonly isGone: boolean
  readonly background: BackgroundRequest | undefined
  /** Whether a copy of this request would reach the handler as it does itself. */
  readonly canRepeat: boolean
  /** Sends this request again through the whole app, without its range and conditions. Undefined if no response came. */
  repeat(background: BackgroundRequest): Promise<BackgroundResponse | undefined>
}
