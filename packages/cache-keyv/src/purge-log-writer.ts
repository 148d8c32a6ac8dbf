/**
 * Changes purge logs from many processes at once, without losing a purge. Keyv has no compare-and-set, so each
 * version of a log names a ticket, which only one process can take. There are two ways to write a log:
 *
 *   advance  Take the ticket that the log names, and write the next version with a new ticket.
 *   restart  When there is no log, or its ticket cannot be had for long: write a new epoch, then a log for it.
 *
 * A restart turns every entry of the scope into a miss, so it needs no lock and no knowledge of earlier purges. A
 * writer that stalls across a restart writes a log whose epoch no longer agrees, which also causes only misses.
 * Timing decides how often a restart happens, and never whether a purge holds.
 */

import { performance } from 'node:perf_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Purge } from '@modcache/core/provider'
import { KeyvFailedError } from './errors.js'
import { randomToken } from './format.js'
import { KeyedMutex } from './keyed-mutex.js'
import { addPurge, floorAt, loggedPurgeOf, type PlacedPurge } from './logged-purges.js'
import { LATEST_POSITION, Positions } from './positions.js'
import { logRecordNames, type PurgeLog, parsePurgeLog, ROOT } from './purge-log.js'
import { LatestPurgeList, RECENT } from './recent-purges.js'
import type { Records } from './records.js'
import { Tickets, ticketName } from './tickets.js'

/** How long a log may stand half written, or without its ticket. A restart of the root costs the most. */
const PATIENCE_MS = 100
const ROOT_TICKET_PATIENCE_MS = 1000
/** On a slow link, patience is counted in round trips too. */
const MIN_POLLS = 4
const MAX_POLL_MS = 10
const MAX_FAILED_WRITES = 8
/** The life of a log that no entry needs yet. Slower fetches are checked against the recent purges. */
const UNUSED_LIFE_MS = 60_000
/** Below core's step between time stamps, so that a request which begins in this millisecond comes later. */
const INSTANT_MS = 0.0005

interface LogRequest {
  readonly purge?: Purge
  /** The log must last until then. */
  readonly untilMs?: number
  /** The position of the fetch that needs the log. */
  readonly position?: number
}

interface Change<P = Purge> {
  readonly purges: readonly P[]
  readonly untilMs: number
  /** The latest time or position of a purge or fetch in this change. It can be ahead of the clock. */
  readonly latestStampMs: number
}

export class PurgeLogWriter {
  /** Names this provider in the purges and the entries that it writes. */
  readonly author = randomToken()
  readonly positions: Positions
  #root: PurgeLog | undefined
  #rootChangedAt = 0
  readonly #waiting = new Map<string, { requests: LogRequest[]; result: Promise<PurgeLog> }>()
  readonly #mutex = new KeyedMutex()
  readonly #records: Records
  readonly #tickets: Tickets
  readonly #recent: LatestPurgeList
  readonly #maxTimeMs: number

  constructor(records: Records, maxTimeMs: number) {
    this.#records = records
    this.positions = new Positions(records, maxTimeMs)
    this.#tickets = new Tickets(records)
    this.#recent = new LatestPurgeList(records, maxTimeMs)
    this.#maxTimeMs = maxTimeMs
  }

  /** The root as this process last saw it. */
  get root(): PurgeLog | undefined {
    return this.#root
  }

  /** Whether a fetch began before this process saw the root restart. Purges during that fetch may have been lost. */
  predatesRoot(position: number): boolean {
    return position <= this.#rootChangedAt
  }

  sawRoot(root: PurgeLog, latestStampMs = 0): void {
    if (this.#root !== undefined && this.#root.epoch !== root.epoch) {
      this.#rootChangedAt = this.#afterEveryFetch(latestStampMs)
    }
    this.#root = root
  }

  /** Resolves to a log that meets the request. Requests that arrive while the scope is busy are met together. */
  async ensure(scope: string, request: LogRequest = {}): Promise<PurgeLog> {
    // Creating the root also creates the list of recent purges, which the other scopes rely on.
    if (scope !== ROOT && this.#root === undefined) await this.ensure(ROOT)
    let batch = this.#waiting.get(scope)
    if (batch === undefined) {
      const requests: LogRequest[] = []
      const result = this.#mutex.run(scope, () => {
        this.#waiting.delete(scope)
        return this.#apply(scope, changeFor(requests))
      })
      batch = { requests, result }
      this.#waiting.set(scope, batch)
    }
    batch.requests.push(request)
    return batch.result
  }

  async #apply(scope: string, change: Change): Promise<PurgeLog> {
    let stall = { state: '', since: 0, polls: 0 }
    for (let failedWrites = 0; failedWrites < MAX_FAILED_WRITES; ) {
      const names = [...logRecordNames(scope), RECENT, LATEST_POSITION]
      const [epoch, payload, recent, latest] = await this.#records.read(names)
      const log = parsePurgeLog(epoch, payload)
      this.positions.sawRecord(latest)
      this.positions.sawLog(log)
      if (log !== undefined && change.purges.length === 0 && log.untilMs >= change.untilMs) {
        return this.#noteIfRoot(scope, log, change)
      }

      const now = performance.now()
      const state = `${epoch} ${log?.ticket}`
      if (state !== stall.state) stall = { state, since: now, polls: 0 }
      const patienceMs = scope === ROOT && log !== undefined ? ROOT_TICKET_PATIENCE_MS : PATIENCE_MS
      const isStuck = ++stall.polls > MIN_POLLS && now - stall.since > patienceMs

      // A missing list normally means lost purges. With a new root, `predatesRoot` already refuses older fetches.
      const isNewRoot = scope === ROOT && log === undefined
      this.#recent.merge(recent, () => (isNewRoot ? 0 : this.#afterEveryFetch(change.latestStampMs)))
      const hasTicket = log !== undefined && (await this.#tickets.take(log.ticket))
      if (!hasTicket && typeof epoch === 'string' && !isStuck) {
        await sleep(Math.random() * MAX_POLL_MS)
        continue
      }
      const placed = { ...change, purges: change.purges.map((purge) => this.#place(purge)) }
      const saving = this.positions.save()
      const writing = hasTicket
        ? this.#advance(scope, log, placed)
        : this.#restart(scope, placed, epoch !== undefined || payload !== undefined)
      if (scope !== ROOT) for (const { position } of placed.purges) this.#recent.note(scope, position)
      const [written] = await Promise.all([writing, saving, this.#recent.save()])
      if (written !== undefined) return this.#noteIfRoot(scope, written, change)
      failedWrites++
    }
    throw new KeyvFailedError('it does not keep what is written to it')
  }

  /** A backdated purge stands at its time, and so spares the fetches that began after a later purge. */
  #place(purge: Purge): PlacedPurge {
    const position = purge.upToNow ? this.positions.advance(purge.atMs) : purge.atMs
    this.positions.saw(position)
    return { ...purge, position }
  }

  #afterEveryFetch(latestStampMs: number): number {
    return this.positions.advance(Math.max(Date.now() - INSTANT_MS, latestStampMs))
  }

  #noteIfRoot(scope: string, log: PurgeLog, change: Change): PurgeLog {
    if (scope === ROOT) this.sawRoot(log, change.latestStampMs)
    return log
  }

  async #advance(scope: string, log: PurgeLog, change: Change<PlacedPurge>): Promise<PurgeLog | undefined> {
    if (log.untilMs >= change.untilMs) return this.#publish(scope, log, change)
    // Writing the epoch again could overwrite another process's restart. The log then has another ticket, and
    // must not be written: while it disagrees with the epoch, the entries that the restart ended stay misses.
    const untilMs = this.#endOfLife(scope, change)
    await this.#records.write(`epoch_${scope}`, log.epoch, untilMs)
    const isUnchanged = (await this.#read(scope))?.ticket === log.ticket
    return isUnchanged ? this.#publish(scope, { ...log, untilMs }, change) : undefined
  }

  async #restart(
    scope: string,
    change: Change<PlacedPurge>,
    hadRecords: boolean,
  ): Promise<PurgeLog | undefined> {
    const epoch = randomToken()
    const untilMs = this.#endOfLife(scope, change)
    const knownMs = scope === ROOT ? 0 : this.#recent.latestMs(scope)
    await this.#records.write(`epoch_${scope}`, epoch, untilMs)
    // A purge that was confirmed before our epoch landed has left a log. A later one will see our epoch.
    const [stored, previous] = await this.#records.read(logRecordNames(scope))
    if (stored !== epoch) return undefined
    const floorMs = hadRecords || previous !== undefined ? this.#afterEveryFetch(change.latestStampMs) : 0
    const marks = [Math.max(floorMs, knownMs)].filter((atMs) => atMs > 0).map(floorAt)
    return this.#publish(scope, { epoch, serial: 0, untilMs, marks }, change)
  }

  /** Undefined unless the store, read afterwards, holds the new version or one that descends from it. */
  async #publish(
    scope: string,
    base: Omit<PurgeLog, 'ticket'>,
    change: Change<PlacedPurge>,
  ): Promise<PurgeLog | undefined> {
    let { serial, marks } = base
    const horizonMs = Date.now() - 2 * this.#maxTimeMs
    for (const purge of change.purges)
      marks = addPurge(marks, loggedPurgeOf(purge, this.author, ++serial), horizonMs)
    const next: PurgeLog = { ...base, serial, marks, ticket: randomToken() }
    this.positions.sawLog(next)
    await Promise.all([
      this.positions.save(),
      this.#records.write(ticketName(next.ticket), '', next.untilMs),
      this.#records.write(`ledger_${scope}`, JSON.stringify(next), next.untilMs),
    ])
    const stored = await this.#read(scope)
    return stored?.epoch === next.epoch && stored.serial >= serial ? stored : undefined
  }

  async #read(scope: string): Promise<PurgeLog | undefined> {
    const [epoch, payload] = await this.#records.read(logRecordNames(scope))
    return parsePurgeLog(epoch, payload)
  }

  /** Twice as long as is needed, so that few of the entries that follow have to renew it. */
  #endOfLife(scope: string, { untilMs }: Change): number {
    const nowMs = Date.now()
    if (scope === ROOT) return nowMs + 2 * this.#maxTimeMs
    return nowMs + (untilMs > nowMs ? 2 * (untilMs - nowMs) : Math.min(UNUSED_LIFE_MS, this.#maxTimeMs))
  }
}

function changeFor(requests: readonly LogRequest[]): Change {
  return {
    purges: requests.flatMap((request) => request.purge ?? []),
    untilMs: Math.max(...requests.map((request) => request.untilMs ?? 0)),
    latestStampMs: Math.max(...requests.map((request) => request.purge?.atMs ?? request.position ?? 0)),
  }
}
