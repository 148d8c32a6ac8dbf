/** Whether a request that the providers cannot answer may use a fetch that is under way, and for how long it waits. */

import { performance } from 'node:perf_hooks'
import type { Entry } from '../../contract/types.js'
import { variantOf } from '../../http/vary.js'
import { MAX_WAIT_ROUNDS } from '../../limits.js'
import { planDelivery } from '../../policy/delivery.js'
import type { Forward } from '../../policy/outcome.js'
import { rangePatienceMs } from '../../policy/patience.js'
import type { WaitLimit } from '../../policy/reasons.js'
import type { CacheRequest } from '../../policy/request.js'
import { judgeReuse, satisfiesWaiter } from '../../policy/reuse.js'
import type { Found, NotFound } from '../providers/chain.js'
import type { Miss } from './conclusion.js'
import type { LiveResponse } from './fill.js'
import type { Markers } from './markers.js'
import type { SharedFetch } from './shared-fetch.js'

export type Joining =
  /** Read this response as it arrives. */
  | { readonly kind: 'follow'; readonly fetch: SharedFetch; readonly live: LiveResponse }
  /** Look again when the body has passed `offset`, when the fetch is over, or after `ms`. */
  | { readonly kind: 'wait'; readonly fetch: SharedFetch; readonly offset: number; readonly ms: number }
  /** Fetch it. Later requests may wait for that under `lockId`. `overdue` fetches of it are still under way. */
  | { readonly kind: 'lead'; readonly lockId: string; readonly overdue: number }
  /** The whole is on its way, but the origin will be quicker with this request's range. */
  | { readonly kind: 'fetch-range'; readonly lockId: string | undefined }

/** `fetches` are those for the request's key, newest first. */
export function chooseFetch(
  fetches: readonly SharedFetch[],
  markers: Markers,
  found: Found | NotFound,
  request: CacheRequest,
  arrivedAtMs: number,
  nowMs: number,
): Joining {
  let vary = found.entry ? found.entry.meta.vary : found.vary
  let furthest: Arriving | undefined
  for (const fetch of fetches) {
    const { live } = fetch
    if (live === undefined) continue
    vary ??= live.entry.meta.vary
    // A body that has stalled may never end, and its readers have no other response to turn to.
    const isReadable = live.body.hasStart && fetch.msUntilOverdue > 0
    if (!isReadable || !suits(live.entry, request, arrivedAtMs, nowMs)) continue
    const offset = firstOffsetNeeded(live, request, nowMs)
    if (offset < live.body.size || !live.body.isOpen) return { kind: 'follow', fetch, live }
    if (live.body.size >= (furthest?.live.body.size ?? 0)) furthest = { fetch, live, offset }
  }

  // Under `compress`, one fetch serves every Accept-Encoding.
  if (request.coding) vary = vary?.filter((name) => name !== 'accept-encoding')
  const variant = found.entry ? found.entry.variant : variantOf(vary ?? [], request)
  const lockId = variant === '' ? request.target.key : `${variant} ${request.target.key}`
  if (furthest !== undefined)
    return waitForBytes(furthest, fetches, `range ${lockId}`, markers.has('ranges', request, nowMs))
  const overdue = fetches.filter((fetch) => fetch.lockId === lockId && fetch.msUntilOverdue <= 0).length
  return waitForHead(fetches, lockId) ?? { kind: 'lead', lockId, overdue }
}

/** A body that suits the request, and has not reached the first byte that it needs. */
interface Arriving {
  readonly fetch: SharedFetch
  readonly live: LiveResponse
  readonly offset: number
}

/** Nobody waits for an overdue fetch. The first to look again begins another, and the others wait for that one. */
function waitForHead(fetches: readonly SharedFetch[], lockId: string): Joining | undefined {
  const fetch = fetches.find(
    (each) =>
      each.lockId === lockId &&
      (each.phase === 'requested' || each.phase === 'delegated') &&
      each.msUntilOverdue > 0,
  )
  return fetch && { kind: 'wait', fetch, offset: 0, ms: fetch.msUntilOverdue }
}

function waitForBytes(
  { fetch, live, offset }: Arriving,
  fetches: readonly SharedFetch[],
  rangeLockId: string,
  hasSentRanges: boolean,
): Joining {
  const patienceMs = offset === 0 ? Infinity : rangePatienceMs(offset, fetch.progress)
  if (patienceMs > 0) return { kind: 'wait', fetch, offset, ms: Math.min(patienceMs, fetch.msUntilOverdue) }

  const offered = live.entry.meta.headers['accept-ranges']
  if (hasSentRanges || offered === 'bytes') return { kind: 'fetch-range', lockId: undefined }
  const ignoresRanges =
    offered === 'none' || fetches.some((each) => each.live && each.request.headers.range !== undefined)
  // One request finds out whether the origin sends ranges, so that a crowd does not fetch the whole body again.
  if (!ignoresRanges) return waitForHead(fetches, rangeLockId) ?? { kind: 'fetch-range', lockId: rangeLockId }
  // The origin would send all of the body, so this fetch is the quickest way to the range's bytes.
  if (live.isSizeKnown) return { kind: 'wait', fetch, offset, ms: fetch.msUntilOverdue }
  return live.body.size > 0
    ? { kind: 'follow', fetch, live }
    : { kind: 'wait', fetch, offset: 0, ms: fetch.msUntilOverdue }
}

/** The time until the first of the fetches that are to replace this entry is overdue. */
export function msUntilOverdue(fetches: readonly SharedFetch[], entry: Entry): number {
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

/** What a request has been through since it first missed. */
export class Waiting {
  /** On the clock that orders fetches. */
  readonly arrivedAtMs: number
  fwd: Forward = 'uri-miss'
  hasWaited = false
  hasAwaitedPurge = false
  /** How many fetches it has waited for in vain, and whether the latest of them failed. */
  rounds = 0
  hasOriginFailed = false
  /** A fetch that another process has purged, which this request must not follow. */
  shunned: SharedFetch | undefined
  /** The lock of a fetch in another process that was answered. A second wait for it would gain nothing. */
  answeredLockId: string | undefined
  #limit: WaitLimit | undefined
  readonly #since = performance.now()
  readonly #request: CacheRequest

  constructor(request: CacheRequest, arrivedAtMs: number) {
    this.#request = request
    this.arrivedAtMs = arrivedAtMs
  }

  get waitedMs(): number {
    return performance.now() - this.#since
  }

  /** Of `lockMaxWait`. */
  get msLeft(): number {
    return this.#request.settings.lockMaxWaitMs - this.waitedMs
  }

  noteMiss(found: Found | NotFound, nowMs: number): void {
    if (found.entry !== undefined)
      this.fwd =
        judgeReuse(found.entry, this.#request, nowMs, found.provider.expiryCheck) === 'request'
          ? 'request'
          : 'stale'
    else if (found.vary === undefined) this.fwd = 'uri-miss'
    else this.fwd = found.vary.length > 0 ? 'vary-miss' : 'miss'
  }

  /** Once it has said no, it always does. A wait that ends with a stale entry is not bound by `lockMaxWait`. */
  mayWaitFor(fetch: SharedFetch, hasStaleEntry: boolean): boolean {
    if (fetch.waiters.isFull) this.#limit ??= 'too-many-waiters'
    if (this.rounds >= MAX_WAIT_ROUNDS || (this.msLeft <= 0 && !hasStaleEntry)) this.#limit ??= 'lock-timeout'
    return this.#limit === undefined
  }

  /** `overdue` fetches of the same response are still under way. */
  asMiss(isPromising: boolean, overdue: number): Miss {
    const { fwd, hasOriginFailed } = this
    return {
      fwd,
      since: this.#since,
      hasOriginFailed,
      isPromising,
      limit: overdue > 0 ? 'lock-timeout' : this.#limit,
    }
  }
}
