/** What the routes ask of each process that has a cache. All of it is plain JSON, so that it can cross IPC. */

import type { DeclaredRoute, Listing, UrlRules } from '@modcache/core/internal'
import type { Counters } from '../traffic/counters.js'
import type { Step } from '../traffic/history.js'
import type { MissRow } from '../traffic/misses.js'
import type { Run } from '../traffic/recent.js'

export type { Listing }

export interface ProviderState {
  readonly name: string
  readonly entries: number
  readonly bytes: number
  readonly capacity: number | undefined
  readonly maxEntries: number | undefined
  readonly isSuspended: boolean
  /** Its latest writes, or reads of bodies, have failed. */
  readonly isFailing: boolean
  /** It answers no request while its process is cut off from the cluster. */
  readonly isOutOfUse: boolean
  readonly canList: boolean
  /** `entries` and `bytes` count only what the running processes stored in a shared store. */
  readonly isEstimate: boolean
}

export interface Report {
  /** Tells a process from the one that it replaced. */
  readonly id: string
  readonly startedAtMs: number
  readonly counters: Counters
  readonly providers: readonly ProviderState[]
  readonly fetchesUnderWay: number
  /** Undefined outside a cluster. */
  readonly isCutOff: boolean | undefined
}

export interface Misses {
  readonly missesSinceMs: number
  readonly routes: readonly MissRow[]
  readonly urls: readonly MissRow[]
}

export interface Traffic extends Misses {
  readonly steps: readonly Step[]
}

export interface ReadingOrder {
  /** The time from which on steps are wanted. */
  readonly fromMs: number
  /** Ranking the misses takes some milliseconds, which requests would wait for. */
  readonly withMisses: boolean
}

/** What a process has counted by itself. Unlike a Report, it costs no call of a provider. */
export interface Reading extends Pick<Report, 'id' | 'startedAtMs' | 'counters'> {
  readonly steps: readonly Step[]
  readonly misses: Misses | undefined
}

export interface Search {
  readonly prefix?: string
  readonly group?: string
  /** Text that the URL must have somewhere, in any letter case. */
  readonly search?: string
  readonly limit: number
  readonly timeoutMs: number
}

export interface UrlSearch {
  readonly url: string
  /** The origin of the admin request, which is a guess at that of a path's entries. */
  readonly origin: string
  readonly timeoutMs: number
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
  reading(about: ReadingOrder): Promise<Reading>
  list(about: Search): Promise<Listing>
  explain(about: UrlSearch): Promise<Findings>
  /** Gives one of these response headers if its tags do not become groups. */
  unusedTags(about: readonly string[]): Promise<string | null>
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
