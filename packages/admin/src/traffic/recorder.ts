/** Turns the messages that one cache publishes into counts, history and the tables of misses. */

import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import type { ChannelMessages, ModCache } from '@modcache/core'
import {
  canonicalPath,
  type Decision,
  PathPatterns,
  type StoreResult,
  withoutQuery,
} from '@modcache/core/internal'
import { LRUCache } from 'lru-cache'
import { Causes, type EvidenceSource } from '../advice/causes.js'
import { amended, type Cause } from '../advice/finding.js'
import { MAX_PENDING_STORES } from '../limits.js'
import { DURATION_BUCKETS, emptyCounters, increase } from './counters.js'
import { History } from './history.js'
import { countMiss, type MissRow, MissTable, mergeRows } from './misses.js'
import { RecentDecisions } from './recent.js'
import { fingerprint, redact } from './redact.js'

/** A miss whose response is on its way into a provider, which can still give it up. */
interface PendingStore {
  readonly urlKey: number
  readonly cause: Cause
  /** Each row, and the cause under which it has counted the miss. */
  readonly counted: readonly (readonly [MissRow, Cause])[]
}

const NO_ROUTE = '(no route)'

export class Recorder {
  readonly startedAtMs = Date.now()
  readonly counters = emptyCounters()
  readonly history = new History()
  readonly routes = new MissTable(this.startedAtMs)
  /** In place of `routes` for a wildcard route, such as the proxy's: its rows are patterns drawn from the paths. */
  readonly wildcards = new MissTable(this.startedAtMs)
  readonly urls = new MissTable(this.startedAtMs)
  readonly recent = new RecentDecisions()
  /** By the path alone: a StoreResult has the query as the key has it, and a Decision as it was sent. */
  readonly #pendingStores = new LRUCache<number, PendingStore>({ max: MAX_PENDING_STORES })
  readonly #patterns = new PathPatterns()
  readonly #causes = new Causes()

  /** The routes that miss most. A pattern can have become a wider one since its row was begun. */
  get topRoutes(): MissRow[] {
    const drawn = this.wildcards.rows.map((row) => ({ ...row, name: this.#patterns.of(row.name) }))
    return mergeRows([...this.routes.rows, ...drawn])
  }

  /** `evidence` gives that of the decision which is being published. Returns a function that stops listening. */
  listen(cache: ModCache, evidence: EvidenceSource): () => void {
    const on = <Name extends keyof ChannelMessages>(
      name: Name,
      record: (message: ChannelMessages[Name]) => void,
    ): (() => void) => {
      const listener = (published: unknown): void => {
        const message = published as ChannelMessages[Name]
        if (message.cache === cache) record(message)
      }
      subscribe(name, listener)
      return () => unsubscribe(name, listener)
    }
    const stops = [
      on('modcache:decision', (decision) => this.decided(decision, Date.now(), evidence)),
      on('modcache:store', (result) => this.stored(result)),
      on('modcache:purge', ({ cause }) => increase(this.counters.purges, cause)),
    ]
    return () => {
      for (const stop of stops) stop()
    }
  }

  /** Runs for every hit, for which it asks for no evidence. */
  decided(decision: Decision, nowMs: number, evidence?: EvidenceSource): void {
    const { status, via, originMs, route = NO_ROUTE } = decision
    const isWildcard = route.endsWith('*')
    const table = isWildcard ? this.wildcards : this.routes
    const pattern = isWildcard ? this.#patterns.of(decision.url) : route
    const step = this.history.stepAt(nowMs)
    const cause = this.#causes.of(decision, pattern, nowMs, evidence)
    // A malformed Host is any text at all.
    const origin = cause === 'bad-target' ? '' : decision.origin
    this.recent.add(decision, origin, cause, nowMs)
    // A request that passes the cache by goes to the origin too, but is not timed.
    if (originMs !== undefined || status === 'bypass') {
      step.originCalls++
      this.#countOriginCall(via === 'refresh' ? 'refresh' : 'request', originMs)
    }
    if (via === 'refresh') return

    increase(this.counters.requests, status)
    // The length may be a handler's own Content-Length, and a counter must not fall.
    increase(this.counters.bytes, status, Math.max(0, decision.bytes ?? 0))
    if (status === 'hit' || status === 'stale' || status === 'collapsed') {
      step.cached++
      table.rowFor(pattern, nowMs).hits++
      return
    }
    if (status === 'bypass') step.bypassed++
    else step.missed++
    if (cause === undefined || cause === 'method') return

    const rows = [table.rowFor(pattern, nowMs), this.urls.rowFor(origin + redact(decision.url), nowMs)]
    const counted = rows.map((row) => [row, countMiss(row, cause)] as const)
    if (decision.outcome.kind === 'stored') {
      this.#pendingStores.set(pathKey(decision.url), { urlKey: fingerprint(decision.url), cause, counted })
    }
  }

  /** A body that is given up after its headers have gone out is the true cause of that miss, and of the next. */
  stored(result: StoreResult): void {
    const key = pathKey(result.path)
    const pending = this.#pendingStores.peek(key)
    this.#pendingStores.delete(key)
    if ('provider' in result) increase(this.counters.stores, result.provider)
    else if (pending !== undefined) {
      const cause = amended(pending.cause, result.reason)
      this.recent.amend(pending.urlKey, pending.cause, cause)
      for (const [row, earlier] of pending.counted) {
        increase(row.causes, earlier, -1)
        countMiss(row, cause)
      }
    }
  }

  #countOriginCall(by: string, originMs: number | undefined): void {
    increase(this.counters.originCalls, by)
    if (originMs === undefined) return
    const seconds = originMs / 1000
    increase(this.counters.originSeconds, by, seconds)
    increase(this.counters.originDurations, String(DURATION_BUCKETS.find((bound) => seconds <= bound)))
  }
}

function pathKey(url: string): number {
  return fingerprint(withoutQuery(canonicalPath(url)))
}
