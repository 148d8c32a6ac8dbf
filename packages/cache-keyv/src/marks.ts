/** What a ledger remembers of purges, and what that means for an entry. No I/O. */

import { applyPurges, type Entry, type Purge } from '@modcache/core/provider'

export const MAX_MARKS = 64
/** A longer prefix is cut and a longer origin dropped. Either purges more, never less. */
const MAX_TEXT_LENGTH = 256

/** A purge within a ledger's scope. In the ledger of a URL or a group, `prefix` is empty. */
export interface Mark {
  readonly prefix: string
  readonly origin?: string
  readonly soft: boolean
  readonly atMs: number
  /** The provider that sent it. */
  readonly author: string
  /** The ledger's `serial` once the mark was added. */
  readonly serial: number
}

export function isMark(value: unknown): value is Mark {
  const { prefix, origin = '', soft, atMs, author, serial } = (value ?? {}) as Partial<Mark>
  return (
    [prefix, origin, author].every((text) => typeof text === 'string') &&
    [atMs, serial].every(Number.isFinite) &&
    typeof soft === 'boolean'
  )
}

export function markOf({ by, value, origin, soft, atMs }: Purge, author: string, serial: number): Mark {
  const prefix = by === 'prefix' ? value.slice(0, MAX_TEXT_LENGTH) : ''
  const isKept = origin !== undefined && origin.length <= MAX_TEXT_LENGTH
  return { prefix, origin: isKept ? origin : undefined, soft, atMs, author, serial }
}

/** Stands in for purges up to `atMs` whose details are gone. */
export function floorAt(atMs: number): Mark {
  return { prefix: '', soft: false, atMs, author: '', serial: 0 }
}

/** The result covers all that `marks` and `mark` do. Marks from before `horizonMs` become one floor. */
export function addMark(marks: readonly Mark[], mark: Mark, horizonMs: number): readonly Mark[] {
  if (marks.some((other) => isRepeat(mark, other))) return marks
  const left = marks.filter((other) => !replaces(mark, other))
  const old = left.filter((other) => other.atMs < horizonMs)
  const floor = old.length === 0 ? [] : [floorAt(Math.max(...old.map((other) => other.atMs)))]
  const result = [...floor, ...left.filter((other) => other.atMs >= horizonMs), mark]
  return result.length > MAX_MARKS ? mergeClosest(result) : result
}

/**
 * The entry as the marks leave it. `serial` is the ledger's when `author` stored the entry. A mark that another
 * provider added since then covers the entry whatever the two clocks say.
 */
export function applyMarks(
  entry: Entry,
  marks: readonly Mark[],
  author: string,
  serial: number,
): Entry | undefined {
  if (marks.length === 0) return entry
  const purges = marks.map((mark): Purge => {
    const cameLater = mark.serial > serial && mark.author !== author
    const atMs = cameLater ? Math.max(mark.atMs, entry.requestedAtMs) : mark.atMs
    return { by: 'prefix', value: mark.prefix, origin: mark.origin, soft: mark.soft, atMs }
  })
  return applyPurges(entry, purges)
}

function isRepeat(a: Mark, b: Mark): boolean {
  return (
    a.atMs === b.atMs &&
    a.author === b.author &&
    a.prefix === b.prefix &&
    a.origin === b.origin &&
    a.soft === b.soft
  )
}

function replaces(mark: Mark, other: Mark): boolean {
  return (
    !mark.soft &&
    mark.atMs >= other.atMs &&
    other.prefix.startsWith(mark.prefix) &&
    (mark.origin === undefined || mark.origin === other.origin)
  )
}

/** Joins the two marks with the longest common prefix, the oldest first, into a hard one that covers both. */
function mergeClosest(marks: readonly Mark[]): Mark[] {
  const sorted = marks.toSorted((a, b) => Number(a.prefix > b.prefix) - Number(a.prefix < b.prefix))
  const pairs = sorted.slice(1).map((b, index) => ({ index, mark: merge(sorted[index] as Mark, b) }))
  const best = pairs.reduce((a, b) =>
    (b.mark.prefix.length - a.mark.prefix.length || a.mark.atMs - b.mark.atMs) > 0 ? b : a,
  )
  return sorted.toSpliced(best.index, 2, best.mark)
}

function merge(a: Mark, b: Mark): Mark {
  let length = 0
  while (length < a.prefix.length && a.prefix[length] === b.prefix[length]) length++
  return {
    prefix: a.prefix.slice(0, length),
    origin: a.origin === b.origin ? a.origin : undefined,
    soft: false,
    atMs: Math.max(a.atMs, b.atMs),
    author: a.author === b.author ? a.author : '',
    serial: Math.max(a.serial, b.serial),
  }
}
