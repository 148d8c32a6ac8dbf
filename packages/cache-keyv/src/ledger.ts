/**
 * A ledger holds the purges of one scope: a URL, a group, or the root, which takes prefixes and clears.
 *
 * An entry names the epoch of each of its ledgers, and is served only while all of them still have that epoch.
 * So a ledger that is lost takes its entries with it, and a new one, which has a new epoch, revives none.
 * The epoch is stored twice: in the ledger, and in a record of its own. A ledger counts only while they agree.
 */

import { digest, type Name, parseJson } from './format.js'
import { isMark, type Mark } from './marks.js'
import type { Payload } from './records.js'

export const ROOT = 'root'

export interface Ledger {
  readonly epoch: string
  /** Counts the purges of this epoch. */
  readonly serial: number
  /** Whoever deletes the record of this name may write the ledger's next version. */
  readonly ticket: string
  readonly untilMs: number
  readonly marks: readonly Mark[]
}

export function scopeOf(by: 'url' | 'prefix' | 'group', value: string): string {
  return by === 'prefix' ? ROOT : digest(by, value)
}

/** The two records that `ledgerOf` takes. */
export function namesOf(scope: string): [epoch: Name, ledger: Name] {
  return [`epoch_${scope}`, `ledger_${scope}`]
}

export function ledgerOf(epoch: Payload, payload: Payload): Ledger | undefined {
  const ledger = parseJson(payload) as Partial<Ledger> | null | undefined
  const isSound =
    typeof epoch === 'string' &&
    ledger?.epoch === epoch &&
    typeof ledger.ticket === 'string' &&
    [ledger.serial, ledger.untilMs].every(Number.isFinite) &&
    Array.isArray(ledger.marks) &&
    ledger.marks.every(isMark)
  return isSound ? (ledger as Ledger) : undefined
}
