/** Turns the evidence on a miss into a finding. */

import { trackingCookies } from '@modcache/core'
import {
  type Decision,
  type Evidence,
  isPassingError,
  nameList,
  nameMatcher,
  requestOf,
  withoutTracking,
} from '@modcache/core/internal'
import type { Explainable, Finding, Obstacle } from './finding.js'
import { shownHeaders } from './names.js'
import type { Neighbours } from './neighbours.js'
import { Trials, withoutCookies, withoutVary } from './trials.js'

/** Either nothing can be gained, or the reply does not show the origin's own headers. */
const WITHOUT_TRIALS: ReadonlySet<Explainable> = new Set<Explainable>([
  'skip',
  'upgrade',
  'hop-by-hop',
  'precondition',
  'only-if-cached',
  'head',
  'validator-mismatch',
  'origin-error',
  'origin-slow',
  'hijacked',
  'incomplete',
  'purged',
  'superseded',
  'busy',
  'too-many-waiters',
])

/** The policy's verdict on the headers knows nothing of these, so each is an obstacle beside those that trials find. */
const BESIDE_TRIALS: ReadonlySet<Explainable> = new Set<Explainable>([
  'disabled',
  'route-disabled',
  'route-error',
  'request-body',
  'key-too-long',
  'error',
  'headers-too-large',
  'too-many-groups',
  'bad-groups',
  'declined',
  'provider-error',
  'lock-timeout',
])

/** Headers with many values, of which an origin tells few apart. */
const NEGOTIABLE = ['accept', 'accept-language', 'user-agent']

const UPSTREAM_FAILURES = new Map<unknown, Obstacle>([
  ['FST_MODCACHE_PROXY_BAD_GATEWAY', { kind: 'upstream-down' }],
  ['FST_MODCACHE_PROXY_TIMEOUT', { kind: 'upstream-late' }],
])

export function diagnose(
  reason: Explainable,
  decision: Decision,
  evidence: Evidence | undefined,
  neighbours: Neighbours,
  nowMs: number,
): Finding {
  if (evidence === undefined)
    return { reason, obstacles: [{ kind: decision.statusCode === 404 ? 'not-from-route' : reason }] }
  const trials = new Trials(evidence, nowMs)
  const only = soleObstacle(reason, evidence, trials)
  if (only !== undefined) return { reason, isProxied: evidence.isProxied, obstacles: [only] }

  if (BESIDE_TRIALS.has(reason)) trials.add({ kind: reason })
  if (evidence.isKeptOut) trials.add({ kind: 'kept-out' })
  trials.checkRequest(reason === 'request')
  trials.checkContent()
  const hasExpired =
    decision.outcome.kind === 'stored' && compare(reason, decision, evidence, trials, neighbours, nowMs)
  if (trials.verdict() === 'credentials' && hasOnlyTrackingCookies(evidence))
    trials.add({ kind: 'tracking-cookies' }, withoutCookies)
  trials.checkLifetime(hasExpired)

  const { status } = evidence.trial
  const fallback: Obstacle = {
    kind: reason === 'status' && (status === 206 || status === 304) ? 'part' : reason,
  }
  const { obstacles } = trials
  return { reason, isProxied: evidence.isProxied, obstacles: obstacles.length > 0 ? obstacles : [fallback] }
}

/** An obstacle beside which the response's headers do not matter. */
function soleObstacle(reason: Explainable, evidence: Evidence, trials: Trials): Obstacle | undefined {
  const { status } = evidence.trial
  const failure = UPSTREAM_FAILURES.get(evidence.errorCode)
  if (failure !== undefined) return failure
  if (reason === 'credentials' && evidence.trial.settings.anonymousOnly) return { kind: 'skip' }
  if (WITHOUT_TRIALS.has(reason)) return { kind: reason }
  if (status >= 500) return { kind: 'origin-failed', status }
  if (isPassingError(status)) return { kind: 'passing-error', status }
  const isRefusedByFastify =
    reason === 'status' && status !== 206 && status !== 304 && trials.verdict() !== 'status'
  return isRefusedByFastify ? { kind: 'not-from-route' } : undefined
}

/** Adds what an earlier miss shows about a response that was stored. Returns whether the last one's lifetime ran out. */
function compare(
  reason: Explainable,
  decision: Decision,
  evidence: Evidence,
  trials: Trials,
  neighbours: Neighbours,
  nowMs: number,
): boolean {
  const terms = trials.verdict()
  if (typeof terms === 'string') return false
  const { ofUrl, splitBy } = neighbours.compare(decision, evidence, terms, nowMs)
  if (reason === 'vary-miss') {
    // Codings are few, and a body must suit the client's.
    const names = splitBy.filter((name) => name !== 'accept-encoding')
    if (names.join() === 'cookie' && hasOnlyTrackingCookies(evidence))
      trials.add({ kind: 'tracking-cookies' }, withoutCookies)
    else if (names.length === 0) trials.add({ kind: reason, names: splitBy })
    else trials.add(varyObstacle(evidence, names), (trial) => withoutVary(trial, names))
  }
  if (reason !== 'uri-miss') return reason === 'stale'
  if (ofUrl?.kind === 'stale') return true
  const { keyedUrl } = evidence.resolved
  const isTracked =
    withoutTracking(keyedUrl) !== keyedUrl &&
    (!requestOf(evidence.trial, evidence.resolved).hasCredentials || hasOnlyTrackingCookies(evidence))
  const obstacle: Obstacle | undefined = isTracked ? { kind: 'tracking-parameters' } : ofUrl
  if (obstacle !== undefined) trials.add(obstacle)
  return false
}

function varyObstacle({ trial }: Evidence, names: readonly string[]): Obstacle {
  const { fromHooks, ownHeaders, settings } = trial
  const [byHooks, byOrigin] = [nameList(fromHooks?.vary), nameList(ownHeaders.vary)]
  const holdsForAll = (test: (name: string) => boolean): true | undefined => names.every(test) || undefined
  return {
    kind: 'vary-miss',
    names: shownHeaders(names),
    isByHook: fromHooks?.vary !== undefined || undefined,
    isOnlyByHook: holdsForAll(
      (name) =>
        byHooks.includes(name) && !byOrigin.includes(name) && !settings.credentialHeaders.includes(name),
    ),
    isNegotiable: holdsForAll((name) => NEGOTIABLE.includes(name) && !settings.negotiate?.choosers.has(name)),
  }
}

/** Whether `ignoreTracking` would make the request anonymous. */
function hasOnlyTrackingCookies({ trial, resolved }: Evidence): boolean {
  const { cookie } = trial.requestHeaders
  if (cookie === undefined || trial.settings.ignoreTracking || trial.settings.keepCookies) return false
  const names = String(cookie)
    .split(';')
    .map((pair) => pair.replace(/=.*/s, '').trim())
  return (
    names.filter(Boolean).every(nameMatcher(trackingCookies)) &&
    !requestOf(withoutCookies(trial), resolved).hasCredentials
  )
}
