/** Counts since a process started. Each is a set of numbers by label, so that all are merged in one way. */

export type Counts = Record<string, number>

export const STATUSES = ['hit', 'miss', 'stale', 'revalidated', 'collapsed', 'bypass'] as const

/** Upper bounds of the histogram of origin calls, in seconds. */
export const DURATION_BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, Infinity]

export interface Counters {
  /** By status. */
  requests: Counts
  bytes: Counts
  /** By reason. */
  notStored: Counts
  /** By whether a `request` or a background `refresh` made the call. */
  originCalls: Counts
  originSeconds: Counts
  /** By the bound of the first bucket that the call fits in. */
  originDurations: Counts
  /** By cause. */
  purges: Counts
  /** By provider. */
  stores: Counts
  evictions: Counts
  errors: Counts
  /** The numbers at the top of `stats()`, by name. */
  stats: Counts
}

/** Labels that are known beforehand start at zero, so that Prometheus sees their first increase. */
export function emptyCounters(): Counters {
  const zeros = (labels: readonly string[]): Counts => Object.fromEntries(labels.map((label) => [label, 0]))
  return {
    requests: zeros(STATUSES),
    bytes: zeros(STATUSES),
    notStored: {},
    originCalls: zeros(['request', 'refresh']),
    originSeconds: {},
    originDurations: {},
    purges: zeros(['purge', 'clear', 'invalidation']),
    stores: {},
    evictions: {},
    errors: {},
    stats: {},
  }
}

/** A provider may be named `constructor`, which every object inherits. */
export function countOf(counts: Counts, label: string): number {
  const count = counts[label]
  return typeof count === 'number' ? count : 0
}

export function increase(counts: Counts, label: string, by: number = 1): void {
  counts[label] = countOf(counts, label) + by
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0)
}

export function mergeCounters(all: readonly Counters[], merge: (a: number, b: number) => number): Counters {
  const result = emptyCounters()
  for (const counters of all) {
    for (const name of Object.keys(result) as (keyof Counters)[]) {
      for (const [label, count] of Object.entries(counters[name])) {
        result[name][label] = merge(countOf(result[name], label), count)
      }
    }
  }
  return result
}
