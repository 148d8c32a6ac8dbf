/** What one response means for later requests: whether they wait, what they find, and who fetches the whole. */

import type { Draft } from '../../contract/types.js'
import { isOriginFailure } from '../../http/status.js'
import type { Candidate } from '../../policy/draft.js'
import { hasLifetime } from '../../policy/freshness.js'
import { isWorthFetchingWhole } from '../../policy/partial.js'
import { isLasting, type Reason } from '../../policy/reasons.js'
import type { CacheRequest } from '../../policy/request.js'
import { supersedes } from '../../policy/validation.js'
import type { Cache } from '../cache.js'
import type { Client } from '../client.js'
import type { Fetch } from './fetch.js'

interface Refusal {
  readonly reason: Reason
  /** Undefined if no response came. */
  readonly status: number | undefined
  /** The request had waited for a fetch that failed. */
  readonly followsFailure: boolean
}

export function noteStored({ markers }: Cache, request: CacheRequest, draft: Draft): void {
  if (!hasLifetime(draft)) markers.set('whole', request, draft.meta.receivedAtMs)
  else for (const marker of ['whole', 'part'] as const) markers.delete(marker, request)
}

export function noteRefusal(cache: Cache, fetch: Fetch, { reason, status, followsFailure }: Refusal): void {
  const { request } = fetch
  if (status !== undefined && reason !== 'head') dropIfOutdated(cache, fetch, reason, status)
  // One failure is no reason to send a crowd to the origin; two in a row are no reason to keep it waiting.
  const isChance = status !== undefined && isOriginFailure(status) && !followsFailure
  // One client's bad range must not keep the ranges of others from filling the cache.
  const isBadRange = request.headers.range !== undefined && (status === 400 || status === 416)
  if (!isLasting(reason) || isChance || isBadRange || request.isHead) return
  cache.markers.set(request.isConditionalOrPartial ? 'part' : 'whole', request, Date.now())
}

/** Removes the entry that the fetch was to replace, if a response that is not stored still speaks against it. */
export function dropIfOutdated(
  { chain }: Cache,
  { previous, request }: Fetch,
  reason: Reason,
  status: number,
): void {
  if (previous && supersedes(previous.entry, status, reason, request, Date.now())) chain.remove(previous)
}

/**
 * After a 206 or 304, sends a background request for the whole response if that looks storable. True if it was sent:
 * then its lookup ends `fetch`, or else its own end does.
 */
export function fetchWholeAfterPart(
  { background, markers }: Cache,
  fetch: Fetch,
  client: Client,
  {
    response,
    finalHeaders,
    fromHooks,
    options,
  }: Pick<Candidate, 'response' | 'finalHeaders' | 'fromHooks' | 'options'>,
): boolean {
  const { request } = fetch
  const { status } = response
  const nowMs = Date.now()
  request.adopt(options)
  const partial = { status, headers: finalHeaders, ownHeaders: response.headers, fromHooks }
  const isWorthIt = isWorthFetchingWhole(partial, request, nowMs)
  if (!isWorthIt || !client.canSendCopy) {
    markers.set(isWorthIt && status === 304 ? 'strip' : 'part', request, nowMs)
    return false
  }
  return background.send(`fill ${fetch.lockId ?? request.target.key}`, client, (result) => {
    if (result.kind === 'failed') markers.set('part', request, Date.now())
    fetch.end('status')
  })
}
