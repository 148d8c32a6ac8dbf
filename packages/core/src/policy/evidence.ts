/** What the cache saw of a request that missed, and what the policy would have said had something been different. */

import type { Fields } from '../http/fields.js'
import { variantOf } from '../http/vary.js'
import type { Reason } from './reasons.js'
import { CacheRequest } from './request.js'
import type { ResolvedUrl } from './resolved-url.js'
import type { RouteSettings, Settings } from './settings.js'
import { type FinalResponse, judgeResponse, type Terms } from './storability.js'

/** All that the policy's verdict on a response depends on. */
export interface Trial extends FinalResponse {
  readonly requestHeaders: Fields
  readonly settings: Settings
  readonly route: RouteSettings
}

/** It holds the values of headers, so a listener must keep only what it concludes from it. */
export interface Evidence {
  readonly trial: Trial
  readonly resolved: ResolvedUrl
  /** The origin is an upstream server, and not a handler of the app. */
  readonly isProxied: boolean
  /** The `code` of the error from which the reply was made. */
  readonly errorCode: unknown
  /** The app has called `reply.modCache.noStore()`. */
  readonly isKeptOut: boolean
  /** The `ttl` of the trial's route is from `reply.modCache.set()`. */
  readonly isTtlFromReply: boolean
}

/** A plain GET with the trial's headers and options. */
export function requestOf({ requestHeaders, settings, route }: Trial, resolved: ResolvedUrl): CacheRequest {
  const { coverage, target } = resolved
  const changed =
    settings === coverage.settings ? resolved : { ...resolved, coverage: { ...coverage, settings } }
  return new CacheRequest('GET', requestHeaders, [], changed, target, route)
}

/** The terms on which the trial's response would be stored at `nowMs`, or the reason against it. */
export function verdictOn(trial: Trial, resolved: ResolvedUrl, nowMs: number): Terms | Reason {
  return judgeResponse(trial, requestOf(trial, resolved), { requestedAtMs: nowMs, receivedAtMs: nowMs })
}

/** Equal for two requests exactly when `Vary: name` does not tell them apart. It is a digest. */
export function variantBy(name: string, { trial, resolved }: Evidence): string {
  return variantOf([name], requestOf(trial, resolved))
}
