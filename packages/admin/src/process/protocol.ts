/** What the routes ask of each process that has a cache. All of it is plain JSON, so that it can cross IPC. */

import type { EntrySummary } from '@modcache/core'
import type { DeclaredRoute, UrlRules } from '@modcache/core/internal'
import type { Counters } from '../traffic/counters.js'
import type { Span, Step } from '../traffic/history.js'
import type { MissRow } from '../traffic/misses.js'
import type { Run } from '../traffic/recent.js'

export interface ProviderState {
  readonly name: string
  readonly entries: number
  readonly bytes: number
  readonly capacity: number | undefined
  readonly maxEntries: number | undefined
  readonly isSuspended: boolean
  readonly canList: boolean
}

export interface Report {
  /** Tells a process from the one that it replaced. */
  readonly id: string
  readonly startedAtMs: number
  readonly counters: Counters
  readonly providers: readonly ProviderState[]
  readonly fetchesUnderWay: number
}

export interface Traffic {
  readonly steps: readonly Step[]
  readonly missesSinceMs: number
  readonly routes: readonly MissRow[]
  readonly urls: readonly MissRow[]
}

export interface Search {
  readonly prefix?: string
  readonly group?: string
  /** Text that the URL must have somewhere, in any letter case. */
  readonly search?: string
  readonly limit: number
}

export interface Listing {
  readonly entries: readonly EntrySummary[]
  /** More may match: the limit or the time ran out, or a provider could not be searched. */
  readonly isPartial: boolean
}

export interface Findings extends Listing {
  readonly rules: UrlRules
  readonly route: DeclaredRoute | undefined
  readonly runs: readonly Run[]
}

export interface PurgeOrder {
  /** `purge()`'s argument, not yet checked, or everything. */
  readonly target: object | 'all'
  readonly soft: boolean
}

export interface Topics {
  report(about: null): Promise<Report>
  traffic(about: Span): Promise<Traffic>
  list(about: Search): Promise<Listing>
  explain(about: string): Promise<Findings>
  purge(about: PurgeOrder): Promise<null>
}

export interface Question {
  readonly topic: keyof Topics
  readonly about: unknown
}

export type Answer =
  | { readonly value: unknown }
  | { readonly error: { readonly isBadRequest: boolean; readonly message: string } }

/** Puts a question to one process. It rejects only if the process cannot be reached. */
export type Ask = (question: Question) => Promise<Answer>
