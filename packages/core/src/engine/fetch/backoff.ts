import { LRUCache } from 'lru-cache'
import type { Entry } from '../../contract/types.js'
import { MAX_BACKOFFS } from '../../limits.js'
import { backoffMs } from '../../policy/backoff.js'
import type { CacheRequest } from '../../policy/request.js'

/** The entries whose latest fetches failed, and when the origin may be asked about each again. */
export class Backoff {
  readonly #records = new LRUCache<string, { readonly failures: number; readonly untilMs: number }>({
    max: MAX_BACKOFFS,
  })

  isDue(entry: Entry, request: CacheRequest, nowMs: number): boolean {
    return this.#records.size === 0 || (this.#records.get(idOf(entry, request))?.untilMs ?? 0) <= nowMs
  }

  failed(entry: Entry, request: CacheRequest, retryAfter: string | undefined, nowMs: number): void {
    const id = idOf(entry, request)
    const earlier = this.#records.get(id)
    const failures = (earlier?.failures ?? 0) + 1
    const untilMs = Math.max(earlier?.untilMs ?? 0, nowMs + backoffMs(failures, retryAfter, nowMs))
    this.#records.set(id, { failures, untilMs })
  }
}

/**
 * A fetch or validation that succeeds gives the entry a new `requestedAtMs`, which ends the backoff. One user's
 * failure, such as a spent quota, does not hold up the refreshes of anonymous requests.
 */
function idOf({ id, requestedAtMs }: Entry, { hasCredentials }: CacheRequest): string {
  return `${id} ${requestedAtMs} ${hasCredentials}`
}
