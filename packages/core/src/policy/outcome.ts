/** What the cache did with a request, and how that is told to the client. */

import { memoize } from '../http/memoize.js'
import type { Reason, WaitLimit } from './reasons.js'
import type { Settings } from './settings.js'

/** RFC 9211 §2.2. */
export type Forward = 'bypass' | 'method' | 'uri-miss' | 'vary-miss' | 'miss' | 'request' | 'stale'

/** How a request is counted. */
export type RequestStatus = 'hit' | 'miss' | 'stale' | 'revalidated' | 'collapsed' | 'bypass'

export type Outcome =
  | { readonly kind: 'hit'; readonly provider: string; readonly ttl: number }
  | { readonly kind: 'collapsed'; readonly fwd: Forward; readonly ttl: number; readonly reason?: Reason }
  | {
      readonly kind: 'stored'
      readonly fwd: Forward
      readonly fwdStatus?: number
      readonly ttl: number
      readonly waitLimit?: WaitLimit
    }
  | {
      readonly kind: 'not-stored'
      readonly fwd?: Forward
      readonly fwdStatus?: number
      /** Set when a stale entry covered the origin's failure. */
      readonly ttl?: number
      readonly reason?: Reason
    }

export function bypassOutcome(reason: Reason): Outcome {
  return { kind: 'not-stored', fwd: reason === 'request-no-store' ? 'request' : 'bypass', reason }
}

export function detailOf(outcome: Outcome): string | undefined {
  if (outcome.kind === 'hit') return outcome.provider
  return outcome.kind === 'stored' ? outcome.waitLimit : outcome.reason
}

let lastHit = { provider: '', ttl: 0, text: '' }

// A new string has to be joined up before Node can check and send it, so the commonest two kinds are reused.
const plainMiss = memoize((reason) => `modcache; fwd=uri-miss; detail=${reason}`)

/** This cache's member of Cache-Status (RFC 9211). Every part is a token or an integer. */
function cacheStatus(outcome: Outcome): string {
  if (outcome.kind === 'hit') {
    const { provider, ttl } = outcome
    if (lastHit.ttl !== ttl || lastHit.provider !== provider) {
      lastHit = { provider, ttl, text: `modcache; hit; ttl=${ttl}; detail=${provider}` }
    }
    return lastHit.text
  }
  if (outcome.kind === 'not-stored' && outcome.fwd === 'uri-miss' && outcome.reason)
    return plainMiss(outcome.reason)
  let text = outcome.fwd === undefined ? 'modcache' : `modcache; fwd=${outcome.fwd}`
  if (outcome.kind !== 'collapsed' && outcome.fwdStatus !== undefined)
    text += `; fwd-status=${outcome.fwdStatus}`
  if (outcome.kind !== 'not-stored') text += `; ${outcome.kind}`
  if (outcome.ttl !== undefined) text += `; ttl=${outcome.ttl}`
  const detail = detailOf(outcome)
  return detail === undefined ? text : `${text}; detail=${detail}`
}

interface HeaderSink {
  header(name: string, value: string): unknown
}

/** Sets the headers that the options ask for. `earlier` is the Cache-Status of caches nearer the origin. */
export function setStatusHeaders(
  sink: HeaderSink,
  outcome: Outcome,
  settings: Settings,
  hostname: string,
  earlier: string | undefined,
): void {
  if (settings.statusHeader) {
    sink.header('cache-status', earlier ? `${earlier}, ${cacheStatus(outcome)}` : cacheStatus(outcome))
  }
  if (settings.header) sink.header('x-cache', `${httpdWord(outcome)} from ${hostname}`)
  if (settings.detailHeader) sink.header('x-cache-detail', `"${httpdDetail(outcome)}" from ${hostname}`)
}

function httpdWord(outcome: Outcome): 'HIT' | 'REVALIDATE' | 'MISS' {
  if (outcome.kind === 'hit' || outcome.kind === 'collapsed') return 'HIT'
  return outcome.fwdStatus === 304 || detailOf(outcome) === 'origin-error' ? 'REVALIDATE' : 'MISS'
}

function httpdDetail(outcome: Outcome): string {
  const word = httpdWord(outcome)
  if (word === 'HIT') return 'cache hit'
  const result = outcome.kind === 'stored' ? 'stored' : (detailOf(outcome) ?? 'not stored')
  return `${word === 'MISS' ? 'cache miss' : 'conditional cache hit'}: ${result}`
}
