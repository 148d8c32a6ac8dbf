/**
 * Changes ledgers from many processes at once, without losing a purge. Keyv has no compare-and-set, but of all
 * who delete one record only one is told that it existed. So there are two ways to write a ledger:
 *
 *   advance  Delete the ticket that the ledger names; the one who succeeds writes the next version.
 *   restart  When there is no ledger, or its ticket stays gone: write a new epoch, then a ledger for it.
 *
 * A restart ends every entry of the scope, so it needs no lock and no knowledge of what came before. A writer
 * that stalls across a restart writes a ledger whose epoch no longer agrees, which ends entries and revives none.
 * Timing decides only how often a restart happens.
 */

import { setTimeout as sleep } from 'node:timers/promises'
import type { Purge } from '@modcache/core/provider'
import { KeyvFailedError } from './errors.js'
import { randomToken } from './format.js'
import { type Ledger, ledgerOf, namesOf, ROOT } from './ledger.js'
import { addMark, floorAt, markOf } from './marks.js'
import { RECENT, RecentPurges } from './recent.js'
import type { Records } from './records.js'
import { Turns } from './turns.js'

/** How long a ledger may stand half written, or without its ticket. A restart of the root costs the most. */
const PATIENCE_MS = 100
const ROOT_TICKET_PATIENCE_MS = 1000
/** On a slow link, patience is counted in round trips too. */
const MIN_POLLS = 4
const MAX_POLL_MS = 10
const MAX_FAILED_WRITES = 8
/** The life of a ledger that no entry needs yet. Slower fetches are checked against the recent purges. */
const UNUSED_LIFE_MS = 60_000
/** Below core's step between time stamps, so that a request which begins in this millisecond comes later. */
const INSTANT_MS = 0.0005

interface Need {
  readonly purge?: Purge
  /** The ledger must last until then. */
  readonly untilMs?: number
  /** When the fetch that needs the ledger began. */
  readonly requestedAtMs?: number
}

interface Change {
  readonly purges: readonly Purge[]
  readonly untilMs: number
  /** Core's stamps can run a little ahead of the clock. */
  readonly latestStampMs: number
}

export class Ledgers {
  /** Names this provider in the marks and the entries that it writes. */
  readonly author = randomToken()
  #root: Ledger | undefined
  #rootChangedAtMs = 0
  readonly #waiting = new Map<string, { needs: Need[]; result: Promise<Ledger> }>()
  readonly #turns = new Turns()
  readonly #records: Records
  readonly #recent: RecentPurges
  readonly #maxTimeMs: number

  constructor(records: Records, maxTimeMs: number) {
    this.#records = records
    this.#recent = new RecentPurges(records, maxTimeMs)
    this.#maxTimeMs = maxTimeMs
  }

  /** The root as this process last saw it. */
  get root(): Ledger | undefined {
    return this.#root
  }

  /** When the root is lost, all record of purges may be too. Only those who knew the old root can tell. */
  predatesRoot(requestedAtMs: number): boolean {
    return requestedAtMs <= this.#rootChangedAtMs
  }

  sawRoot(root: Ledger, latestStampMs = 0): void {
    if (this.#root !== undefined && this.#root.epoch !== root.epoch) {
      this.#rootChangedAtMs = presentMs(latestStampMs)
    }
    this.#root = root
  }

  /** Resolves to a ledger that meets the need. Needs that arrive while the scope is busy are met together. */
  async ensure(scope: string, need: Need = {}): Promise<Ledger> {
    // The list of recent purges begins with the root.
    if (scope !== ROOT && this.#root === undefined) await this.ensure(ROOT)
    let batch = this.#waiting.get(scope)
    if (batch === undefined) {
      const needs: Need[] = []
      const result = this.#turns.take(scope, () => {
        this.#waiting.delete(scope)
        return this.#apply(scope, changeFor(needs))
      })
      batch = { needs, result }
      this.#waiting.set(scope, batch)
    }
    batch.needs.push(need)
    return batch.result
  }

  async #apply(scope: string, change: Change): Promise<Ledger> {
    let stall = { state: '', since: 0, polls: 0 }
    for (let failedWrites = 0; failedWrites < MAX_FAILED_WRITES; ) {
      const [epoch, payload, recent] = await this.#records.read([...namesOf(scope), RECENT])
      const ledger = ledgerOf(epoch, payload)
      if (ledger !== undefined && change.purges.length === 0 && ledger.untilMs >= change.untilMs) {
        return this.#settle(scope, ledger, change)
      }

      const now = performance.now()
      const state = `${epoch} ${ledger?.ticket}`
      if (state !== stall.state) stall = { state, since: now, polls: 0 }
      const patienceMs = scope === ROOT && ledger !== undefined ? ROOT_TICKET_PATIENCE_MS : PATIENCE_MS
      const isStuck = ++stall.polls > MIN_POLLS && now - stall.since > patienceMs

      // A new root has its own defence in `predatesRoot`, so it starts the list afresh.
      const isNewRoot = scope === ROOT && ledger === undefined
      this.#recent.absorb(recent, isNewRoot ? 0 : presentMs(change.latestStampMs))
      let writing: Promise<Ledger | undefined>
      if (ledger !== undefined && (await this.#records.remove(`ticket_${ledger.ticket}`))) {
        writing = this.#advance(scope, ledger, change)
      } else if (typeof epoch !== 'string' || isStuck) {
        writing = this.#restart(scope, change, epoch !== undefined || payload !== undefined)
      } else {
        await sleep(Math.random() * MAX_POLL_MS)
        continue
      }
      if (scope !== ROOT) for (const { atMs } of change.purges) this.#recent.note(scope, atMs)
      const [written] = await Promise.all([writing, this.#recent.save()])
      if (written !== undefined) return this.#settle(scope, written, change)
      failedWrites++
    }
    throw new KeyvFailedError('it does not keep what is written to it')
  }

  #settle(scope: string, ledger: Ledger, change: Change): Ledger {
    if (scope === ROOT) this.sawRoot(ledger, change.latestStampMs)
    return ledger
  }

  async #advance(scope: string, ledger: Ledger, change: Change): Promise<Ledger | undefined> {
    if (ledger.untilMs >= change.untilMs) return this.#publish(scope, ledger, change)
    // Renewing the epoch could undo a restart. That shows in the ledger, which must then be left to disagree.
    const untilMs = this.#endOfLife(scope, change)
    await this.#records.write(`epoch_${scope}`, ledger.epoch, untilMs)
    const isUnchanged = (await this.#read(scope))?.ticket === ledger.ticket
    return isUnchanged ? this.#publish(scope, { ...ledger, untilMs }, change) : undefined
  }

  async #restart(scope: string, change: Change, hasPast: boolean): Promise<Ledger | undefined> {
    const epoch = randomToken()
    const untilMs = this.#endOfLife(scope, change)
    const knownMs = scope === ROOT ? 0 : this.#recent.latestMs(scope)
    await this.#records.write(`epoch_${scope}`, epoch, untilMs)
    // A purge that was confirmed before our epoch landed has left a ledger. A later one will see our epoch.
    const [stored, previous] = await this.#records.read(namesOf(scope))
    if (stored !== epoch) return undefined
    const floorMs = hasPast || previous !== undefined ? presentMs(change.latestStampMs) : 0
    const marks = [Math.max(floorMs, knownMs)].filter((atMs) => atMs > 0).map(floorAt)
    return this.#publish(scope, { epoch, serial: 0, untilMs, marks }, change)
  }

  /** Undefined unless the store, read afterwards, holds the new version or one that descends from it. */
  async #publish(scope: string, base: Omit<Ledger, 'ticket'>, change: Change): Promise<Ledger | undefined> {
    let { serial, marks } = base
    const horizonMs = Date.now() - 2 * this.#maxTimeMs
    for (const purge of change.purges) marks = addMark(marks, markOf(purge, this.author, ++serial), horizonMs)
    const next: Ledger = { ...base, serial, marks, ticket: randomToken() }
    await Promise.all([
      this.#records.write(`ticket_${next.ticket}`, '', next.untilMs),
      this.#records.write(`ledger_${scope}`, JSON.stringify(next), next.untilMs),
    ])
    const stored = await this.#read(scope)
    return stored?.epoch === next.epoch && stored.serial >= serial ? stored : undefined
  }

  async #read(scope: string): Promise<Ledger | undefined> {
    const [epoch, payload] = await this.#records.read(namesOf(scope))
    return ledgerOf(epoch, payload)
  }

  /** Twice as long as is needed, so that few of the entries that follow have to renew it. */
  #endOfLife(scope: string, { untilMs }: Change): number {
    const nowMs = Date.now()
    if (scope === ROOT) return nowMs + 2 * this.#maxTimeMs
    return nowMs + (untilMs > nowMs ? 2 * (untilMs - nowMs) : Math.min(UNUSED_LIFE_MS, this.#maxTimeMs))
  }
}

function changeFor(needs: readonly Need[]): Change {
  return {
    purges: needs.flatMap((need) => need.purge ?? []),
    untilMs: Math.max(...needs.map((need) => need.untilMs ?? 0)),
    latestStampMs: Math.max(...needs.map((need) => need.purge?.atMs ?? need.requestedAtMs ?? 0)),
  }
}

function presentMs(latestStampMs: number): number {
  return Math.max(Date.now() - INSTANT_MS, latestStampMs)
}
