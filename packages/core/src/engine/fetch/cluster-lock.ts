/** The seam through which several processes agree that only one of them fetches a key. */

import type { FetchResult } from '../client.js'

/**
 * Whether a fetch that ended so has shown what the origin answers. If other processes then find nothing, the response
 * cannot be shared with them, and they fetch side by side instead of taking turns.
 */
export function isAnswer(result: FetchResult): boolean {
  return result !== 'purged' && result !== 'superseded' && result !== 'incomplete'
}

export type ClusterClaim =
  /** Fetch now. `release` is called once, after the commit or when the fetch has ended with nothing stored. */
  | { readonly kind: 'claimed'; release(isAnswered: boolean): void }
  /** Another process held the claim, and has released it or died. */
  | { readonly kind: 'look-again'; readonly isAnswered: boolean }

export interface ClaimTerms {
  /** The longest wait in all. It is 0 for a background request. */
  readonly waitMs: number
  /** Each time that this passes, one more of the waiting processes may fetch, in case the earlier ones are stuck. */
  readonly turnMs: number
  /** How many turns this process has seen pass already. */
  readonly turn: number
}

export interface ClusterLock {
  /**
   * Asked when a request is about to be this process's one fetch for `id`. Undefined means that it fetches at once.
   * The promise never rejects, and settles within about `waitMs`.
   */
  claim(id: string, providers: readonly string[], terms: ClaimTerms): Promise<ClusterClaim> | undefined
}
