/** The side of the protocol that the routes use: it asks every process, and makes one answer of theirs. */

import { within } from '@modcache/core/internal'
import { BadRequestError, UnavailableError } from '../errors.js'
import {
  HISTORY_STEP_MS,
  MAX_DECISIONS_PER_URL,
  PURGE_TIMEOUT_MS,
  READINGS_PER_MISSES,
  REPORT_TIMEOUT_MS,
  SILENT_TIMEOUT_MS,
} from '../limits.js'
import { sum } from '../traffic/counters.js'
import type { Span } from '../traffic/history.js'
import { mergeListings, mergeProviders } from './merge.js'
import type {
  Answer,
  Ask,
  Findings,
  Listing,
  PurgeOrder,
  Reading,
  Report,
  Search,
  Topics,
  Traffic,
  UrlSearch,
} from './protocol.js'
import { Readings } from './readings.js'

export interface Totals extends Omit<Report, 'id' | 'isCutOff'> {
  /** How many processes answered. */
  readonly processes: number
  /** How many did not, or have ended and are not yet replaced. */
  readonly silentProcesses: number
  /** How many of those that answered are cut off from their cluster. Undefined outside a cluster. */
  readonly cutOffProcesses: number | undefined
}

type ValueOf<T extends keyof Topics> = Awaited<ReturnType<Topics[T]>>

interface Answers<T> {
  /** By the process that gave each. Never empty. */
  readonly values: Map<Ask, T>
  /** Why another process gave none. */
  readonly failure: string | undefined
}

export class Processes {
  /** The most that have run at once. */
  #expected = 0
  #readingCount = 0
  readonly #running: () => readonly Ask[]
  readonly #sharedProviders: readonly string[]
  readonly #readings = new Readings()
  readonly #readAtMs = new WeakMap<Ask, number>()
  readonly #lastReports = new WeakMap<Ask, Report>()
  /** Those that let a question time out, and have answered nothing since. */
  readonly #silent = new WeakSet<Ask>()

  constructor(running: () => readonly Ask[], sharedProviders: readonly string[]) {
    this.#running = running
    this.#sharedProviders = sharedProviders
  }

  async totals(): Promise<Totals> {
    const { values } = await this.#askAll('report', null, REPORT_TIMEOUT_MS)
    for (const [ask, report] of values) {
      this.#lastReports.set(ask, report)
      this.#readings.noteCounters(report)
    }
    const reports = [...values.values()]
    const silent = this.#asks().flatMap((ask) => (values.has(ask) ? [] : (this.#lastReports.get(ask) ?? [])))
    const members = reports.filter(({ isCutOff }) => isCutOff !== undefined)
    return {
      processes: reports.length,
      silentProcesses: this.#expected - reports.length,
      cutOffProcesses: members.length === 0 ? undefined : members.filter(({ isCutOff }) => isCutOff).length,
      startedAtMs: this.#readings.startedAtMs,
      counters: this.#readings.counters,
      providers: mergeProviders(
        reports.flatMap(({ providers }) => providers),
        silent.flatMap(({ providers }) => providers),
        this.#sharedProviders,
      ),
      fetchesUnderWay: sum(reports.map((report) => report.fetchesUnderWay)),
    }
  }

  async traffic(span: Span): Promise<Traffic> {
    await Promise.all(this.#asks().map((ask) => this.#read(ask, true)))
    return this.#readings.traffic(span, Date.now())
  }

  /** Keeps what the processes have counted so far. Questions to one that hangs would pile up, so it gets none. */
  async takeReadings(): Promise<void> {
    const withMisses = ++this.#readingCount % READINGS_PER_MISSES === 0
    const asks = this.#asks().filter((ask) => !this.#silent.has(ask))
    await Promise.all(asks.map((ask) => this.#read(ask, withMisses)))
  }

  async list(search: Search): Promise<Listing> {
    const { values, failure } = await this.#askAll('list', search, search.timeoutMs + REPORT_TIMEOUT_MS)
    const { entries, isPartial, fronts } = mergeListings([...values.values()])
    return {
      fronts,
      entries: entries.slice(0, search.limit),
      isPartial: isPartial || failure !== undefined || entries.length > search.limit,
    }
  }

  async explain(search: UrlSearch): Promise<Findings> {
    const { values, failure } = await this.#askAll('explain', search, search.timeoutMs + REPORT_TIMEOUT_MS)
    const all = [...values.values()]
    const runs = all.flatMap((findings) => findings.runs).sort((a, b) => b.atMs - a.atMs)
    const { entries, isPartial } = mergeListings(all)
    return {
      ...(all[0] as Findings),
      entries,
      isPartial: isPartial || failure !== undefined,
      runs: runs.slice(0, MAX_DECISIONS_PER_URL),
    }
  }

  /** One of these response headers, if stored responses have tags in it that are not among their groups. */
  async headerOfUnusedTags(names: readonly string[]): Promise<string | undefined> {
    const { values } = await this.#askAll('unusedTags', names, REPORT_TIMEOUT_MS)
    return [...values.values()].find((name) => name !== null)
  }

  async purge(order: PurgeOrder): Promise<void> {
    const { failure } = await this.#askAll('purge', order, PURGE_TIMEOUT_MS)
    if (failure !== undefined) throw new UnavailableError(failure)
  }

  #asks(): readonly Ask[] {
    const asks = this.#running()
    this.#expected = Math.max(this.#expected, asks.length)
    return asks
  }

  async #read(ask: Ask, withMisses: boolean): Promise<void> {
    const nowMs = Date.now()
    // The step that was open at the last reading has grown since.
    const fromMs = Math.min(this.#readAtMs.get(ask) ?? 0, nowMs) - HISTORY_STEP_MS
    const answer = await this.#ask(ask, 'reading', { fromMs, withMisses }, REPORT_TIMEOUT_MS)
    if (!('value' in answer)) return
    this.#readAtMs.set(ask, nowMs)
    this.#readings.note(answer.value as Reading, fromMs, nowMs)
  }

  /** Throws unless at least one process gives a value. */
  async #askAll<T extends keyof Topics>(
    topic: T,
    about: Parameters<Topics[T]>[0],
    timeoutMs: number,
  ): Promise<Answers<ValueOf<T>>> {
    const asks = this.#asks()
    const answers = await Promise.all(asks.map((ask) => this.#ask(ask, topic, about, timeoutMs)))
    const values = new Map<Ask, ValueOf<T>>()
    for (const [at, answer] of answers.entries()) {
      if ('value' in answer) values.set(asks[at] as Ask, answer.value as ValueOf<T>)
    }
    const [error] = answers.flatMap((answer) => ('error' in answer ? [answer.error] : []))
    if (error?.isBadRequest) throw new BadRequestError(error.message)
    if (values.size === 0) throw new UnavailableError(error?.message ?? 'No process of the cache is running')
    return { values, failure: error?.message }
  }

  async #ask(ask: Ask, topic: keyof Topics, about: unknown, timeoutMs: number): Promise<Answer> {
    const unanswered = (why: string): Answer => ({
      error: { isBadRequest: false, message: `A process of the cache did not answer: ${why}` },
    })
    const patienceMs = this.#silent.has(ask) && topic !== 'purge' ? SILENT_TIMEOUT_MS : timeoutMs
    const pending = ask({ topic, about }).finally(() => this.#silent.delete(ask))
    const answer = await within(pending, patienceMs).catch((error: Error) => unanswered(error.message))
    if (typeof answer !== 'symbol') return answer
    this.#silent.add(ask)
    return unanswered(`${patienceMs} ms have passed`)
  }
}
