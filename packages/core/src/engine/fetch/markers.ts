import { LRUCache } from 'lru-cache'
import type { Draft } from '../../contract/types.js'
import { isOriginFailure } from '../../http/status.js'
import { MARKER_LIFETIME_MS, MAX_MARKER_BYTES } from '../../limits.js'
import { hasLifetime } from '../../policy/freshness.js'
import type { Reason } from '../../policy/reasons.js'
import { isLasting } from '../../policy/reasons.js'
import type { CacheRequest } from '../../policy/request.js'

/**
 * What the last fetches of a key have shown, remembered for a while.
 *
 * - `whole`: the response to a plain request is not worth waiting for.
 * - `part`: nor is that to a conditional or partial one, and the whole is not worth fetching after it.
 * - `strip`: the whole is worth having, and the next conditional request is to ask for it.
 * - `ranges`: the origin answers a range with a 206.
 */
export type Marker = 'whole' | 'part' | 'strip' | 'ranges'

export class Markers {
  /** When each marker expires. */
  readonly #untilMs = new LRUCache<string, number>({
    maxSize: MAX_MARKER_BYTES,
    sizeCalculation: (_, id) => id.length + 100,
  })

  has(marker: Marker, request: CacheRequest, nowMs: number): boolean {
    return this.#untilMs.size > 0 && (this.#untilMs.get(idOf(marker, request)) ?? 0) > nowMs
  }

  set(marker: Marker, request: CacheRequest, nowMs: number): void {
    const id = idOf(marker, request)
    // Reading costs less than writing, and most calls are for a key that was marked a moment ago.
    const isYoung = (this.#untilMs.peek(id) ?? 0) - nowMs > MARKER_LIFETIME_MS / 2
    if (!isYoung) this.#untilMs.set(id, nowMs + MARKER_LIFETIME_MS)
  }

  noteStored(request: CacheRequest, draft: Draft): void {
    if (!hasLifetime(draft)) this.set('whole', request, draft.meta.receivedAtMs)
    else for (const marker of ['whole', 'part'] as const) this.delete(marker, request)
  }

  /** `status` is undefined if no response came. `followsFailure`: the request had waited for a fetch that failed. */
  noteRefusal(
    request: CacheRequest,
    reason: Reason,
    status: number | undefined,
    followsFailure: boolean,
  ): void {
    // After one failure, let a single waiter retry. After two in a row, release them all.
    const isFirstFailure = status !== undefined && isOriginFailure(status) && !followsFailure
    // One client's bad range must not keep the ranges of others from filling the cache.
    const isBadRange = request.headers.range !== undefined && (status === 400 || status === 416)
    if (!isLasting(reason) || isFirstFailure || isBadRange || request.isHead) return
    this.set(request.isConditionalOrPartial ? 'part' : 'whole', request, Date.now())
  }

  delete(marker: Marker, request: CacheRequest): void {
    if (this.#untilMs.size > 0) this.#untilMs.delete(idOf(marker, request))
  }
}

/** What credentials make unstorable says nothing about anonymous requests. */
function idOf(marker: Marker, { hasCredentials, target }: CacheRequest): string {
  return marker === 'whole' && !hasCredentials ? target.key : `${marker} ${hasCredentials} ${target.key}`
}
