/** The JSON that the routes send, made from what the processes answered. */

import type { EntrySummary, Stats } from '@modcache/core'
import type { DeclaredRoute, UrlRules } from '@modcache/core/internal'
import type { Terms } from '../advice/terms.js'
import { type Explained, explained } from '../advice/wording.js'
import { CHART_POINTS, HISTORY_STEP_MS, MATCH_TIMEOUT_MS, MAX_MATCHES } from '../limits.js'
import type { Processes, Totals } from '../process/processes.js'
import type { Findings } from '../process/protocol.js'
import { countOf } from '../traffic/counters.js'
import type { Step } from '../traffic/history.js'
import { type MissRow, missesOf } from '../traffic/misses.js'
import type { Run } from '../traffic/recent.js'

export interface Miss {
  readonly name: string
  readonly hits: number
  readonly misses: number
  /** Commonest first. */
  readonly reasons: readonly (Explained & { readonly count: number })[]
}

/** All that the status page shows without being asked. */
export interface Overview extends Totals {
  readonly nowMs: number
  readonly stepMs: number
  readonly steps: readonly Step[]
  readonly missesSinceMs: number
  readonly routes: readonly Miss[]
  readonly urls: readonly Miss[]
  /** What to check when no request has reached the cache. */
  readonly coverageCheck: string
}

export interface Explanation extends UrlRules {
  readonly url: string
  readonly summary: string
  readonly route: DeclaredRoute | undefined
  readonly entries: readonly EntrySummary[]
  /** Not all that is stored could be searched. */
  readonly isPartial: boolean
  /** Newest first. */
  readonly decisions: readonly (Omit<Run, 'cause'> & Partial<Explained>)[]
}

/** The entries that a purge would cover. */
export interface Matches {
  readonly count: number
  /** There may be more. */
  readonly isPartial: boolean
}

export async function matchesOf(
  processes: Processes,
  { url, ...filter }: { url?: string; prefix?: string; group?: string },
  origin: string,
): Promise<Matches> {
  const timeoutMs = MATCH_TIMEOUT_MS
  const { entries, isPartial } = await (url === undefined
    ? processes.list({ ...filter, limit: MAX_MATCHES, timeoutMs })
    : processes.explain({ url, origin, timeoutMs }))
  return { count: entries.length, isPartial }
}

/** The shape of `app.modCache.stats()`. */
export function statsOf({ counters, providers }: Totals): Stats {
  const each = providers.map(({ name, entries, bytes }) => [
    name,
    { entries, bytes, evictions: countOf(counters.evictions, name), errors: countOf(counters.errors, name) },
  ])
  return { ...counters.stats, notStored: counters.notStored, providers: Object.fromEntries(each) } as Stats
}

export async function overviewOf(processes: Processes, spanMs: number, terms: Terms): Promise<Overview> {
  const nowMs = Date.now()
  const stepMs = Math.ceil(spanMs / CHART_POINTS / HISTORY_STEP_MS) * HISTORY_STEP_MS
  const length = Math.ceil(spanMs / stepMs)
  // The last step is the one that is still running.
  const span = { fromMs: nowMs - (nowMs % stepMs) - length * stepMs, stepMs, length: length + 1 }
  const [totals, traffic] = await Promise.all([processes.totals(), processes.traffic(span)])
  return {
    ...totals,
    ...traffic,
    nowMs,
    stepMs,
    routes: traffic.routes.map((row) => missOf(row, terms)),
    urls: traffic.urls.map((row) => missOf(row, terms)),
    coverageCheck: terms.coverageCheck,
  }
}

export function explanationOf(url: string, findings: Findings, terms: Terms): Explanation {
  const { rules, route, entries, isPartial, runs } = findings
  const decisions = runs.map(({ cause, ...run }) => ({ ...run, ...(cause && explained(cause, terms)) }))
  return { url, summary: summaryOf(findings, terms), ...rules, route, entries, isPartial, decisions }
}

function summaryOf({ rules, route, entries, isPartial, runs }: Findings, terms: Terms): string {
  if (rules.providers.length === 0) return `Never cached: no ${terms.enable} rule covers this URL.`
  if (rules.disable.length > 0) return `Never cached: this URL matches ${terms.disable}.`
  if (route?.options === false) return 'Never cached: its route has `cache: false`.'
  if (entries.some((entry) => entry.isFresh)) return 'Stored and fresh.'
  if (entries.length > 0) return 'Stored, but stale.'
  const latest = runs.find((run) => run.method === 'GET') ?? runs[0]
  if (latest?.cause !== undefined && !latest.isStored)
    return `Not stored. ${explained(latest.cause, terms).meaning}`
  if (latest === undefined && route === undefined)
    return 'No GET route that the cache can see matches this URL.'
  if (isPartial) {
    return latest === undefined
      ? 'It may be stored: only part of the cache could be searched. Request it once, and explain it again.'
      : 'Stored lately, and it may be still: only part of the cache could be searched.'
  }
  return latest === undefined
    ? 'Not found in the cache, and not asked for lately. Request it once, and explain it again.'
    : 'Stored lately, but not found now: it was purged, evicted or has expired.'
}

function missOf(row: MissRow, terms: Terms): Miss {
  const reasons = Object.entries(row.causes)
    .map(([cause, count]) => ({ ...explained(cause, terms), count }))
    .sort((a, b) => b.count - a.count)
  return { name: row.name, hits: row.hits, misses: missesOf(row), reasons }
}
