import { decodePath, segmentMatcher, withoutQuery } from '@modcache/core/internal'
import type { Entry } from '@modcache/core/provider'
import { MAX_USE_GRAIN_MS } from '../limits.js'
import type { GcRule, Settings } from '../options.js'

/** Whether an entry can neither be served nor save a transfer, unless `expiryCheck` is off. */
export function isSpent({ usableUntilMs, hasValidator }: Entry, nowMs: number): boolean {
  return !hasValidator && usableUntilMs <= nowMs
}

/** Which entries a collection removes even when there is room: `expiryCheck`, `gcUnused` and `gcClean`. */
export class Retention {
  /** A use is written to disk at most this often, so the last one can be this much later than a file shows. */
  readonly useGrainMs: number
  readonly #expiryCheck: boolean
  readonly #unusedAfterMs: (entry: Entry) => number
  readonly #cleanAfterMs: (entry: Entry) => number

  constructor({ expiryCheck, gcUnused, gcClean }: Settings) {
    this.useGrainMs = Math.min(MAX_USE_GRAIN_MS, ...gcUnused.map(({ afterMs }) => afterMs / 10))
    this.#expiryCheck = expiryCheck
    this.#unusedAfterMs = firstMatch(gcUnused)
    this.#cleanAfterMs = firstMatch(gcClean)
  }

  keeps(entry: Entry, usedAtMs: number, nowMs: number): boolean {
    return (
      !(this.#expiryCheck && isSpent(entry, nowMs)) &&
      nowMs - usedAtMs - this.useGrainMs < this.#unusedAfterMs(entry) &&
      nowMs - entry.storedAtMs < this.#cleanAfterMs(entry)
    )
  }
}

function firstMatch(rules: readonly GcRule[]): (entry: Entry) => number {
  if (rules.length === 0) return () => Infinity
  const matchers = rules.map(({ url, afterMs }) => ({ matches: segmentMatcher(url), afterMs }))
  return (entry) => {
    const path = decodePath(withoutQuery(entry.path), false)
    return matchers.find(({ matches }) => matches(path))?.afterMs ?? Infinity
  }
}
