import { applyPurges, type Entry, type Purge } from '@modcache/core/provider'
import { digestOf, type Head, type Line } from '../format/journal.js'
import type { KeyRecord, Variant } from '../format/record.js'

/**
 * The lines of one journal file, indexed by what they select. Judging an entry takes a probe for its URL, one
 * for each of its groups and at most one for each character of its path, however many purges there are.
 */
export class JournalIndex {
  readonly epoch: string
  readonly horizonMs: number
  /** Lines read so far. It only grows, so a verdict stands while the index and this count are the same. */
  count = 0
  #latestMs = -Infinity
  readonly #hardAtMs = new Map<string, number>()
  /** In rising order. */
  readonly #softAtMs = new Map<string, number[]>()
  readonly #prefixLengths = new Set<number>()

  constructor({ epoch, horizonMs }: Head) {
    this.epoch = epoch
    this.horizonMs = horizonMs
  }

  add({ digest, atMs, soft, prefixLength }: Line): void {
    this.count++
    this.#latestMs = Math.max(this.#latestMs, atMs)
    if (prefixLength !== undefined) this.#prefixLengths.add(prefixLength)
    if (soft) {
      const times = this.#softAtMs.get(digest) ?? []
      times.splice(firstNotBefore(times, atMs), 0, atMs)
      this.#softAtMs.set(digest, times)
    } else {
      this.#hardAtMs.set(digest, Math.max(atMs, this.#hardAtMs.get(digest) ?? atMs))
    }
  }

  /** The entry as the purges leave it: the same object, a soft-purged copy, or undefined. */
  applyTo(entry: Entry): Entry | undefined {
    if (entry.requestedAtMs > this.#latestMs) return entry
    const { path, groups } = entry
    const purges: Purge[] = []
    this.#gather('url', path, entry, purges)
    for (const group of groups) this.#gather('group', group, entry, purges)
    for (let length = 0; length <= path.length && this.#prefixLengths.size > 0; length++) {
      if (this.#prefixLengths.has(length)) this.#gather('prefix', path.slice(0, length), entry, purges)
    }
    return applyPurges(entry, purges)
  }

  /** The variants that may be served. One that no purge touches stays the same object. */
  liveVariants(record: KeyRecord | undefined): Variant[] {
    if (record?.epoch !== this.epoch) return []
    return record.variants.flatMap((variant) => {
      const entry = this.applyTo(variant.entry)
      if (entry === undefined) return []
      return entry === variant.entry ? variant : { entry, body: variant.body }
    })
  }

  #gather(by: Purge['by'], value: string, entry: Entry, purges: Purge[]): void {
    for (const origin of [undefined, entry.origin]) {
      const digest = digestOf(by, value, origin)
      const hardAtMs = this.#hardAtMs.get(digest)
      const times = this.#softAtMs.get(digest)
      const softAtMs = times?.[firstNotBefore(times, entry.requestedAtMs)]
      // The digest has matched, so only times are left to compare. Naming a group would search them all again.
      if (hardAtMs !== undefined) purges.push({ by: 'prefix', value: '', soft: false, atMs: hardAtMs })
      if (softAtMs !== undefined) purges.push({ by: 'prefix', value: '', soft: true, atMs: softAtMs })
    }
  }
}

function firstNotBefore(times: readonly number[], atMs: number): number {
  let low = 0
  for (let high = times.length; low < high; ) {
    const middle = (low + high) >> 1
    if ((times[middle] as number) < atMs) low = middle + 1
    else high = middle
  }
  return low
}
