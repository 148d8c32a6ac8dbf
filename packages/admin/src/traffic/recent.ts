/** The latest decisions for each of the URLs that were asked for most recently. The URLs themselves are not kept. */

import type { Decision } from '@modcache/core/internal'
import { LRUCache } from 'lru-cache'
import type { Cause } from '../advice/finding.js'
import { HIT_ADMISSION_ODDS, MAX_DECISIONS_PER_URL, MAX_RECENT_URLS } from '../limits.js'
import { fingerprint } from './redact.js'

/** Decisions in a row that were alike. `atMs` and `originMs` are those of the last. */
export interface Run extends Pick<Decision, 'status' | 'method' | 'origin' | 'route' | 'statusCode' | 'via'> {
  readonly cause: Cause | undefined
  /** The response came from an entry, or became one. */
  readonly isStored: boolean
  count: number
  atMs: number
  originMs: number | undefined
}

export class RecentDecisions {
  /** Newest first. */
  readonly #runs = new LRUCache<number, Run[]>({ max: MAX_RECENT_URLS })
  #unknownHits = 0

  of(url: string): readonly Run[] {
    return this.#runs.peek(fingerprint(url)) ?? []
  }

  add(decision: Decision, origin: string, cause: Cause | undefined, atMs: number): void {
    const { status, method, route, statusCode, via, originMs } = decision
    const key = fingerprint(decision.url)
    let runs = this.#runs.get(key)
    if (runs === undefined) {
      // Hits on more URLs than fit would otherwise each pay for an eviction.
      const isFull = this.#runs.size === MAX_RECENT_URLS
      if (status === 'hit' && isFull && ++this.#unknownHits % HIT_ADMISSION_ODDS !== 0) return
      runs = []
      this.#runs.set(key, runs)
    }
    const last = runs[0]
    const isAlike =
      last?.status === status &&
      last.cause === cause &&
      last.statusCode === statusCode &&
      last.method === method &&
      last.via === via &&
      last.origin === origin
    if (isAlike) {
      last.count++
      last.atMs = atMs
      last.originMs = originMs
      return
    }
    const isStored = decision.outcome.kind !== 'not-stored'
    runs.unshift({
      status,
      method,
      origin,
      route,
      statusCode,
      via,
      cause,
      isStored,
      count: 1,
      atMs,
      originMs,
    })
    if (runs.length > MAX_DECISIONS_PER_URL) runs.pop()
  }

  /** Says of the latest decision with the cause `from` that it was not stored after all. `key` is the URL's fingerprint. */
  amend(key: number, from: Cause, to: Cause): void {
    const runs = this.#runs.peek(key) ?? []
    const at = runs.findIndex((run) => run.cause === from)
    const run = runs[at]
    if (run === undefined) return
    const earlier = run.count > 1 ? [{ ...run, count: run.count - 1 }] : []
    runs.splice(at, 1, { ...run, cause: to, isStored: false, count: 1 }, ...earlier)
    runs.splice(MAX_DECISIONS_PER_URL)
  }
}
