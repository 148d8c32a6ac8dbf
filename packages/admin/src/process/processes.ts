/** The side of the protocol that the routes use: it asks every process, and makes one answer of theirs. */

import type { EntrySummary } from '@modcache/core'
import { within } from '@modcache/core/internal'
import { LRUCache } from 'lru-cache'
import { BadRequestError, UnavailableError } from '../errors.js'
import {
  MAX_DECISIONS_PER_URL,
  MAX_PROCESSES,
  PURGE_TIMEOUT_MS,
  REPORT_TIMEOUT_MS,
  SEARCH_TIMEOUT_MS,
} from '../limits.js'
import { type Counters, emptyCounters, mergeCounters, sum } from '../traffic/counters.js'
import { resample, type Span } from '../traffic/history.js'
import { mergeRows } from '../traffic/misses.js'
import type {
  Answer,
  Ask,
  Findings,
  Listing,
  ProviderState,
  PurgeOrder,
  Report,
  Search,
  Topics,
  Traffic,
} from './protocol.js'

export interface Totals extends Omit<Report, 'id'> {
  /** How many processes answered. */
  readonly processes: number
}

type ValueOf<T extends keyof Topics> = Awaited<ReturnType<Topics[T]>>

const add = (a: number, b: number): number => a + b

export class Processes {
  readonly #asks: () => readonly Ask[]
  readonly #sharedProviders: readonly string[]
  /** The counters of processes that have ended or are silent stay in the totals, so that no total ever falls. */
  readonly #counters = new LRUCache<string, Counters>({
    max: MAX_PROCESSES,
    dispose: (counters, _id, reason) => {
      if (reason === 'evict') this.#retired = mergeCounters([this.#retired, counters], add)
    },
  })
  #retired = emptyCounters()

  constructor(asks: () => readonly Ask[], sharedProviders: readonly string[]) {
    this.#asks = asks
    this.#sharedProviders = sharedProviders
  }

  async totals(): Promise<Totals> {
    const { values: reports } = await this.#askAll('report', null, REPORT_TIMEOUT_MS)
    for (const { id, counters } of reports) {
      // Reports can overtake one another, and a provider that is down reports no evictions.
      this.#counters.set(id, mergeCounters([this.#counters.get(id) ?? counters, counters], Math.max))
    }
    const providers = reports.flatMap((report) => report.providers)
    return {
      processes: reports.length,
      startedAtMs: Math.min(...reports.map((report) => report.startedAtMs)),
      counters: mergeCounters([this.#retired, ...this.#counters.values()], add),
      providers: [...new Set(providers.map(({ name }) => name))].map((name) =>
        this.#provider(name, providers),
      ),
      fetchesUnderWay: sum(reports.map((report) => report.fetchesUnderWay)),
    }
  }

  async traffic(span: Span): Promise<Traffic> {
    const { values } = await this.#askAll('traffic', span, REPORT_TIMEOUT_MS)
    return {
      steps: resample(
        values.flatMap(({ steps }) => steps),
        span,
      ),
      missesSinceMs: Math.min(...values.map(({ missesSinceMs }) => missesSinceMs)),
      routes: mergeRows(values.flatMap(({ routes }) => routes)),
      urls: mergeRows(values.flatMap(({ urls }) => urls)),
    }
  }

  async list(search: Search): Promise<Listing> {
    const { values, failure } = await this.#askAll('list', search, SEARCH_TIMEOUT_MS)
    const { entries, isPartial } = mergeListings(values)
    return {
      entries: entries.slice(0, search.limit),
      isPartial: isPartial || failure !== undefined || entries.length > search.limit,
    }
  }

  async explain(url: string): Promise<Findings> {
    const { values } = await this.#askAll('explain', url, SEARCH_TIMEOUT_MS)
    const runs = values.flatMap((findings) => findings.runs).sort((a, b) => b.atMs - a.atMs)
    return {
      ...(values[0] as Findings),
      ...mergeListings(values),
      runs: runs.slice(0, MAX_DECISIONS_PER_URL),
    }
  }

  async purge(order: PurgeOrder): Promise<void> {
    const { failure } = await this.#askAll('purge', order, PURGE_TIMEOUT_MS)
    if (failure !== undefined) throw new UnavailableError(failure)
  }

  #provider(name: string, all: readonly ProviderState[]): ProviderState {
    const states = all.filter((state) => state.name === name)
    const total = (numbers: number[]): number =>
      this.#sharedProviders.includes(name) ? Math.max(...numbers) : sum(numbers)
    const limit = (which: 'capacity' | 'maxEntries'): number | undefined => {
      const limits = states.flatMap((state) => state[which] ?? [])
      return limits.length === 0 ? undefined : total(limits)
    }
    return {
      name,
      entries: total(states.map(({ entries }) => entries)),
      bytes: total(states.map(({ bytes }) => bytes)),
      capacity: limit('capacity'),
      maxEntries: limit('maxEntries'),
      isSuspended: states.some(({ isSuspended }) => isSuspended),
      canList: states.every(({ canList }) => canList),
    }
  }

  /** Throws unless at least one process gives a value. `failure` says why another did not. */
  async #askAll<T extends keyof Topics>(
    topic: T,
    about: Parameters<Topics[T]>[0],
    timeoutMs: number,
  ): Promise<{ values: ValueOf<T>[]; failure: string | undefined }> {
    const unanswered = (why: string): Answer => ({
      error: { isBadRequest: false, message: `A process of the cache did not answer: ${why}` },
    })
    const answers = await Promise.all(
      this.#asks().map((ask) =>
        within(ask({ topic, about }), timeoutMs).then(
          (answer) => (typeof answer === 'symbol' ? unanswered(`${timeoutMs} ms have passed`) : answer),
          (error: Error) => unanswered(error.message),
        ),
      ),
    )
    const values = answers.flatMap((answer) => ('value' in answer ? [answer.value as ValueOf<T>] : []))
    const [error] = answers.flatMap((answer) => ('error' in answer ? [answer.error] : []))
    if (error?.isBadRequest) throw new BadRequestError(error.message)
    if (values.length === 0)
      throw new UnavailableError(error?.message ?? 'No process of the cache is running')
    return { values, failure: error?.message }
  }
}

/** An entry that several processes list is given once. Variants that look alike within one list all stay. */
function mergeListings(listings: readonly Listing[]): Listing {
  const merged = new Map<string, EntrySummary>()
  for (const { entries } of listings) {
    const seen = new Map<string, number>()
    for (const entry of entries) {
      const identity = `${entry.provider} ${entry.storedAtMs} ${entry.url}`
      const position = (seen.get(identity) ?? 0) + 1
      seen.set(identity, position)
      merged.set(`${position} ${identity}`, entry)
    }
  }
  return { entries: [...merged.values()], isPartial: listings.some(({ isPartial }) => isPartial) }
}
