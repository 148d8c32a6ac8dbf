/** Whether a request that the providers cannot answer may use a fetch that is under way. */

import type { Entry } from '../../contract/types.js'
import { variantOf } from '../../http/vary.js'
import { planDelivery } from '../../policy/delivery.js'
import type { CacheRequest } from '../../policy/request.js'
import { judgeReuse, satisfiesWaiter } from '../../policy/reuse.js'
import type { Found, NotFound } from '../providers/chain.js'
import type { Fetch, LiveResponse } from './fetch.js'

export type Joining =
  /** Read this response as it arrives. */
  | { readonly kind: 'follow'; readonly fetch: Fetch; readonly live: LiveResponse }
  /** Look again when the body has passed `offset`, or the fetch is over. */
  | { readonly kind: 'wait'; readonly fetch: Fetch; readonly offset: number }
  /** There is none to join. Later requests may wait for this one's, under `lockId`. */
  | { readonly kind: 'lead'; readonly lockId: string }

/** `fetches` are those for the request's key, newest first. */
export function chooseFetch(
  fetches: readonly Fetch[],
  found: Found | NotFound,
  request: CacheRequest,
  arrivedAtMs: number,
  nowMs: number,
): Joining {
  let vary = found.entry ? found.entry.meta.vary : found.vary
  for (const fetch of fetches) {
    const { live } = fetch
    if (live === undefined) continue
    vary ??= live.entry.meta.vary
    // A body that has stalled may never end, and its readers have no other response to turn to.
    const isReadable = live.body.hasStart && fetch.msUntilOverdue > 0
    if (!isReadable || !suits(live.entry, request, arrivedAtMs, nowMs)) continue
    const offset = firstOffsetNeeded(live, request, nowMs)
    return offset < live.body.size || !live.body.isOpen
      ? { kind: 'follow', fetch, live }
      : { kind: 'wait', fetch, offset }
  }

  const variant = found.entry ? found.entry.variant : variantOf(vary ?? [], request)
  const lockId = variant === '' ? request.target.key : `${variant} ${request.target.key}`
  const holder = fetches.find(
    ({ lockId: id, phase }) => id === lockId && (phase === 'requested' || phase === 'delegated'),
  )
  return holder ? { kind: 'wait', fetch: holder, offset: 0 } : { kind: 'lead', lockId }
}

/** The time until the first of the fetches that are to replace this entry is overdue. */
export function msUntilOverdue(fetches: readonly Fetch[], entry: Entry): number {
  let ms = Infinity
  for (const fetch of fetches) {
    if (fetch.previous?.entry.id === entry.id) ms = Math.min(ms, fetch.msUntilOverdue)
  }
  return ms
}

/** The same checks as for any hit. */
function suits(entry: Entry, request: CacheRequest, arrivedAtMs: number, nowMs: number): boolean {
  if (request.select([entry]) === undefined) return false
  return judgeReuse(entry, request, nowMs, true) === 'fresh' || satisfiesWaiter(entry, request, arrivedAtMs)
}

/** Even a whole response waits for the first byte: until then, a failure can still be covered or tried again. */
function firstOffsetNeeded(
  { entry, isSizeKnown }: LiveResponse,
  request: CacheRequest,
  nowMs: number,
): number {
  const { range } = request.headers
  if (range === undefined) return 0
  // A part cannot be described without the length. All of the body will do for a client that asked for that.
  if (!isSizeKnown) return range === 'bytes=0-' ? 0 : Infinity
  const delivery = planDelivery(entry, request, nowMs)
  return delivery.kind === 'range' ? delivery.range.start : 0
}
