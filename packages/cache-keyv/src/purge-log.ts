/**
 * A purge log holds the purges of one scope: a URL, a group, or the root, whose log takes prefixes and clears.
 *
 * An entry names the epoch of each of its logs, and is served only while all of them still have that epoch.
 * So losing a log turns its entries into misses, and a new log, which has a new epoch, brings none of them back.
 * The epoch is stored twice: in the log, and in a record of its own. A log is valid only while they agree.
 */

import type { Draft } from '@modcache/core/provider'
import { digest, type Name, parseJson } from './format.js'
import { isLoggedPurge, type LoggedPurge } from './logged-purges.js'
import type { Payload } from './records.js'

export const ROOT = 'root'

export interface PurgeLog {
  readonly epoch: string
  /** Counts the purges of this epoch. */
  readonly serial: number
  /** Whoever deletes the record of this name may write the log's next version. */
  readonly ticket: string
  readonly untilMs: number
  /** The purges, under the name that the stored format gives them. */
  readonly marks: readonly LoggedPurge[]
}

export function scopeOf(by: 'url' | 'prefix' | 'group', value: string): string {
  return by === 'prefix' ? ROOT : digest(by, value)
}

/** The scopes whose purges can cover an entry, the root first. */
export function scopesCovering({ path, groups }: Draft): string[] {
  return [...new Set([ROOT, scopeOf('url', path), ...groups.map((group) => scopeOf('group', group))])]
}

/** The two records that `parsePurgeLog` takes. */
export function logRecordNames(scope: string): [epoch: Name, log: Name] {
  return [`epoch_${scope}`, `ledger_${scope}`]
}

export function parsePurgeLog(epoch: Payload, payload: Payload): PurgeLog | undefined {
  const log = parseJson(payload) as Partial<PurgeLog> | null | undefined
  const isSound =
    typeof epoch === 'string' &&
    log?.epoch === epoch &&
    typeof log.ticket === 'string' &&
    [log.serial, log.untilMs].every(Number.isFinite) &&
    Array.isArray(log.marks) &&
    log.marks.every(isLoggedPurge)
  return isSound ? (log as PurgeLog) : undefined
}
