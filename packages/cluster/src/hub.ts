/**
 * The hub is the one place that all instances can reach: Redis, or the primary of node:cluster. It keeps a log of
 * purges, the leases, and the claims to fetches, and carries out each call below as one step.
 *
 * A purge holds because of two rules:
 *
 *   An instance applies all that a renewal returns before it uses the lease that the renewal grants.
 *   A purger waits for each lease that was running when its record was appended: for the holder's word, or its end.
 *
 * So messages only make a purge faster, and any of them may be lost. Only lengths of time pass between machines.
 */

import type { UnstampedPurge } from '@modcache/core/internal'

export interface Position {
  /** Changes whenever the hub may have lost part of its log. */
  readonly epoch: string
  readonly seq: number
}

/** What an instance appends to the log. */
export interface Notice {
  readonly from: string
  /** Unique among the notices of `from`. */
  readonly id: number
  readonly purges: readonly UnstampedPurge[]
  /** The shared stores that the sender purges, for all. */
  readonly providers: readonly string[]
}

export interface LogRecord {
  readonly seq: number
  readonly ageMs: number
  /** A Notice as JSON. */
  readonly text: string
}

export interface Renewal {
  /** The log's latest record. */
  readonly head: Position
  /** Set if the log does not reach back to the caller's position: purges that are at least this old are lost. */
  readonly gapAgeMs: number | undefined
  /** The hub has gone back in time, past a record that the caller had. So may a shared store in the same Redis. */
  readonly isRewound: boolean
  /** Those after the caller's position, oldest first. */
  readonly records: readonly LogRecord[]
}

export interface RunningLease {
  readonly holder: string
  readonly remainingMs: number
}

export type Message =
  | { readonly type: 'appended'; readonly position: Position; readonly text: string }
  | { readonly type: 'applied'; readonly from: string; readonly id: number }
  | { readonly type: 'left'; readonly from: string }
  | { readonly type: 'released'; readonly lock: string; readonly isAnswered: boolean }

export interface HubListener {
  onMessage(message: Message): void
  /** The hub can be reached, for the first time or again. */
  onConnected(): void
}

/** One instance's access to the hub. Every promise settles within a bounded time. */
export interface Hub {
  readonly isConnected: boolean
  /** Resolves after the first attempt to connect. Rejects only for a fault in the app's set-up. */
  open(listener: HubListener): Promise<void>
  renew(position: Position | undefined): Promise<Renewal>
  /** Also tells every instance. */
  append(text: string): Promise<readonly RunningLease[]>
  send(to: string, message: Message): void
  /**
   * Takes or extends the lock for the length of a lease, and gives 0. If another token has it, gives the time that
   * is left, and this instance will be told of its release.
   */
  claim(lock: string, token: string): Promise<number>
  /** `isAnswered` is passed on to the instances that wait. */
  release(lock: string, token: string, isAnswered: boolean): void
  /** Ends this instance's lease, which it must have stopped using. Never rejects. */
  close(): Promise<void>
}

/** Who is calling the hub. */
export interface Identity {
  /** The cache's `name`. */
  readonly name: string
  /** Random, for one run of one app. */
  readonly id: string
  readonly leaseMs: number
}

/** Undefined for anything that this version cannot read. */
export function parseNotice(text: string): Notice | undefined {
  try {
    const notice = JSON.parse(text) as Notice
    const isNotice =
      typeof notice.from === 'string' && Number.isInteger(notice.id) && Array.isArray(notice.providers)
    return isNotice && notice.purges.every(isPurge) ? notice : undefined
  } catch {
    return undefined
  }
}

function isPurge({ by, value, origin = '', soft }: UnstampedPurge): boolean {
  const isKnown = by === 'url' || by === 'prefix' || by === 'group'
  return isKnown && typeof value === 'string' && typeof origin === 'string' && typeof soft === 'boolean'
}
