/** What was seen to stand between a request and a hit. A finding has names, and never a header's value. */

import type { Forward, Reason, WaitLimit } from '@modcache/core/internal'

/** A response that was stored has no Reason. Why the lookup sent it to the origin then explains it. */
export type Explainable = Reason | WaitLimit | Forward

/** Beside the words of Cache-Status, the cases that only the evidence tells apart. */
export type ObstacleKind =
  | Explainable
  | 'upstream-down'
  | 'upstream-late'
  | 'origin-failed'
  | 'passing-error'
  | 'not-from-route'
  | 'part'
  | 'kept-out'
  | 'needs-store-authorized'
  | 'no-max-expire'
  | 'tracking-cookies'
  | 'tracking-parameters'
  | 'parameter-order'
  | 'idle-parameters'
  | 'gone'

/** The changes that can give a response a lifetime. `send` is the origin's own header. */
export type LifetimeRemedy =
  | 'routeTtl'
  | 'replyTtl'
  | 'perUser'
  | 'defaultTtl'
  | 'storePrivate'
  | 'storeNoStore'
  | 'ignoreCookies'
  | 'send'
  | 'mergeHeader'
  | 'setHeader'

export interface Obstacle {
  readonly kind: ObstacleKind
  /** The headers, directives or parameters that it is about. */
  readonly names?: readonly string[]
  /** The response's header that directs the cache. */
  readonly header?: string
  /** A hook, and not only the origin, has set the header. */
  readonly isByHook?: boolean
  /** Hooks have put each of `names` in Vary, and the origin has put none there. */
  readonly isOnlyByHook?: boolean
  /** `negotiate` suits each of `names`, and is not given for them yet. */
  readonly isNegotiable?: boolean
  readonly status?: number
  /** Each change that the policy was seen to accept, with its seconds or its directives. */
  readonly remedies?: Partial<Record<LifetimeRemedy, string>>
}

export interface Finding {
  readonly reason: Explainable
  readonly isProxied?: boolean
  /** All of them have to go before there is a hit. */
  readonly obstacles: readonly Obstacle[]
}

/** A finding as text, by which misses are counted and sent between processes. A reason alone is one too. */
export type Cause = string

export function causeOf({ reason, ...details }: Finding): Cause {
  return `${reason} ${JSON.stringify(details)}`
}

export function reasonOf(cause: Cause): Explainable {
  return cause.split(' ', 1)[0] as Explainable
}

export function findingOf(cause: Cause): Finding {
  const reason = reasonOf(cause)
  return { reason, obstacles: [{ kind: reason }], ...JSON.parse(cause.slice(reason.length) || '{}') }
}

/** The cause of a miss whose response was given up, for `reason`, after its headers had gone out. */
export function amended(cause: Cause, reason: Reason): Cause {
  return causeOf({ reason, isProxied: findingOf(cause).isProxied, obstacles: [{ kind: reason }] })
}
