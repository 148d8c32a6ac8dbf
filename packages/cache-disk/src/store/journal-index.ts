import { entryOf, isFromFuture, positionAfter } from '@modcache/core/internal'
import type { Entry, Purge } from '@modcache/core/provider'
import { digestOf, type Head, type Line } from '../format/journal.js'
import type { KeyRecord, Variant } from '../format/record.js'

interface IndexedPurge {
  readonly position: number
  readonly atMs: number
  /** It spares entries that were requested later than this. Infinity for a purge that no clock limits. */
  readonly reachMs: number
  /** When this process read its line. */
  readonly readAtMs: number
}

/**
 * The lines of one journal file, indexed by what they select. Judging an entry takes a probe for its URL, one
 * for each of its groups and at most one for each character of its path, however many purges there are.
 *
 * The order of the lines decides what a purge covers, and no clock does. Each line has a position, which rises from
 * line to line. A fetch notes `nextPosition` as it begins, and the purges from that position on cover its entry.
 */
export class JournalIndex {
  readonly epoch: string
  /** The position of the latest purge that was dropped from the journal. */
  readonly horizonMs: number
  /** Lines read so far. It only grows, so a verdict stands while the index and this count are the same. */
  count = 0
  /** Above the position of each line read so far, and not above that of any later line. */
  nextPosition: number
  /** By digest, in the order of the journal. Each hard purge reaches further than those after it. */
  readonly #hard = new Map<string, IndexedPurge[]>()
  readonly #soft = new Map<string, IndexedPurge[]>()
  readonly #prefixLengths = new Set<number>()

  constructor({ epoch, horizonMs }: Head) {
    this.epoch = epoch
    this.horizonMs = horizonMs
    this.nextPosition = positionAfter(horizonMs)
  }

  add(line: Line, readAtMs: number = Date.now()): void {
    const { digest, atMs, soft, upToNow, prefixLength } = line
    const reachMs = upToNow ? Infinity : atMs
    const purge = { position: positionOf(line, this.nextPosition), atMs, reachMs, readAtMs }
    this.count++
    this.nextPosition = positionAfter(purge.position)
    if (prefixLength !== undefined) this.#prefixLengths.add(prefixLength)
    const byDigest = soft ? this.#soft : this.#hard
    const purges = byDigest.get(digest)
    while (!soft && (purges?.at(-1)?.reachMs ?? Number.NaN) <= purge.reachMs) purges?.pop()
    if (purges === undefined) byDigest.set(digest, [purge])
    else purges.push(purge)
  }

  /** The entry as the purges leave it: the same object, a soft-purged copy, or undefined. Those before `position` spare it. */
  applyTo(entry: Entry, position: number = 0): Entry | undefined {
    if (position >= this.nextPosition || this.count === 0) return entry
    const markedAtMs = entry.softPurgedAtMs ?? Infinity
    let softAtMs = markedAtMs
    for (const digest of this.#digestsNaming(entry)) {
      const hard = this.#hard.get(digest) ?? []
      const first = hard[firstFrom(hard, position)]
      if (first !== undefined && reaches(first, entry)) return undefined
      softAtMs = Math.min(softAtMs, earliestCoveringMs(this.#soft.get(digest) ?? [], entry, position))
    }
    return softAtMs < markedAtMs ? entryOf(entry, entry.size, softAtMs) : entry
  }

  /** The variants that may be served. One that no purge touches stays the same object. */
  liveVariants(record: KeyRecord | undefined): Variant[] {
    if (record?.epoch !== this.epoch) return []
    return record.variants.flatMap((variant) => {
      const entry = this.applyTo(variant.entry, variant.position)
      if (entry === undefined) return []
      return entry === variant.entry ? variant : { entry, position: variant.position, body: variant.body }
    })
  }

  #digestsNaming({ origin, path, groups }: Entry): string[] {
    const digests: string[] = []
    const add = (by: Purge['by'], value: string): void => {
      digests.push(digestOf(by, value, undefined), digestOf(by, value, origin))
    }
    add('url', path)
    for (const group of groups) add('group', group)
    for (let length = 0; length <= path.length && this.#prefixLengths.size > 0; length++) {
      if (this.#prefixLengths.has(length)) add('prefix', path.slice(0, length))
    }
    return digests
  }
}

/** A line's position is its time, unless that would not put it after the line before it. */
export function positionOf({ atMs }: Line, nextPosition: number): number {
  return atMs > nextPosition ? atMs : nextPosition
}

function reaches({ reachMs, readAtMs }: IndexedPurge, entry: Entry): boolean {
  return entry.requestedAtMs <= reachMs || isFromFuture(entry, readAtMs)
}

/** Infinity if none of these soft purges covers the entry. */
function earliestCoveringMs(purges: readonly IndexedPurge[], entry: Entry, position: number): number {
  let earliestMs = Infinity
  for (let at = firstFrom(purges, position); at < purges.length; at++) {
    const purge = purges[at] as IndexedPurge
    if (reaches(purge, entry)) earliestMs = Math.min(earliestMs, purge.atMs)
    // Only a backdated purge can be earlier than one that stands before it.
    if (purge.reachMs === Infinity) break
  }
  return earliestMs
}

function firstFrom(purges: readonly IndexedPurge[], position: number): number {
  let low = 0
  for (let high = purges.length; low < high; ) {
    const middle = (low + high) >> 1
    if ((purges[middle] as IndexedPurge).position < position) low = middle + 1
    else high = middle
  }
  return low
}
