/** The purges in a purge log: how they are added, merged and applied to an entry. No I/O. */

import { applyPurges, type Entry, type Purge } from '@modcache/core/provider'
import { MAX_LOGGED_PURGES, MAX_PURGE_TEXT_LENGTH } from './limits.js'

/** A purge within a log's scope. In the log of a URL or a group, `prefix` is empty. */
export interface LoggedPurge {
  readonly prefix: string
  readonly origin?: string
  readonly soft: boolean
  /** Its position (see `Positions`), under the name that the stored format gives it. */
  readonly atMs: number
  /** The time of a soft purge, where that differs from its position. */
  readonly madeAtMs?: number
  /** The provider that sent it. */
  readonly author: string
  /** The log's `serial` once the purge was added. */
  readonly serial: number
}

/** A purge with its position. */
export interface PlacedPurge extends Purge {
  readonly position: number
}

export function isLoggedPurge(value: unknown): value is LoggedPurge {
  const {
    prefix,
    origin = '',
    soft,
    atMs,
    madeAtMs = 0,
    author,
    serial,
  } = (value ?? {}) as Partial<LoggedPurge>
  return (
    [prefix, origin, author].every((text) => typeof text === 'string') &&
    [atMs, madeAtMs, serial].every(Number.isFinite) &&
    typeof soft === 'boolean'
  )
}

export function loggedPurgeOf(
  { by, value, origin, soft, atMs, position = atMs }: Purge & { readonly position?: number },
  author: string,
  serial: number,
): LoggedPurge {
  const prefix = by === 'prefix' ? value.slice(0, MAX_PURGE_TEXT_LENGTH) : ''
  const isKept = origin !== undefined && origin.length <= MAX_PURGE_TEXT_LENGTH
  const madeAtMs = soft && atMs !== position ? atMs : undefined
  return { prefix, origin: isKept ? origin : undefined, soft, atMs: position, madeAtMs, author, serial }
}

/** A floor: a hard purge of the whole scope, which stands in for purges up to `atMs` whose details are gone. */
export function floorAt(atMs: number): LoggedPurge {
  return { prefix: '', soft: false, atMs, author: '', serial: 0 }
}

/** It keeps the highest serial, since a clock that is ahead takes purges for old that still matter. */
function floorFor(purges: readonly LoggedPurge[]): LoggedPurge {
  const [author = '', ...others] = new Set(purges.flatMap((one) => (one.serial > 0 ? one.author : [])))
  return {
    ...floorAt(Math.max(...purges.map(({ atMs }) => atMs))),
    author: others.length === 0 ? author : '',
    serial: Math.max(...purges.map(({ serial }) => serial)),
  }
}

/** The result covers all that `earlier` and `logged` do. Purges from before `horizonMs` become one floor. */
export function addPurge(
  earlier: readonly LoggedPurge[],
  logged: LoggedPurge,
  horizonMs: number,
): readonly LoggedPurge[] {
  if (earlier.some((other) => isRepeat(logged, other))) return earlier
  const left = earlier.filter((other) => !replaces(logged, other))
  const old = left.filter((other) => other.atMs < horizonMs)
  const floor = old.length === 0 ? [] : [floorFor(old)]
  const result = [...floor, ...left.filter((other) => other.atMs >= horizonMs), logged]
  return result.length > MAX_LOGGED_PURGES ? mergeClosest(result) : result
}

/**
 * The entry as the purges leave it. `serial` is the log's when `author` stored the entry. A purge that another provider
 * added since then covers the entry whatever their positions are.
 */
export function applyLoggedPurges(
  entry: Entry,
  loggedPurges: readonly LoggedPurge[],
  author: string,
  serial: number,
  position: number = entry.requestedAtMs,
): Entry | undefined {
  if (loggedPurges.length === 0) return entry
  const purges = loggedPurges.flatMap((logged): Purge | [] => {
    const cameLater = logged.serial > serial && logged.author !== author
    if (!cameLater && logged.atMs < position) return []
    const atMs = Math.max(logged.madeAtMs ?? logged.atMs, entry.requestedAtMs)
    return { by: 'prefix', value: logged.prefix, origin: logged.origin, soft: logged.soft, atMs }
  })
  return applyPurges(entry, purges)
}

function isRepeat(a: LoggedPurge, b: LoggedPurge): boolean {
  return (
    a.atMs === b.atMs &&
    a.author === b.author &&
    a.prefix === b.prefix &&
    a.origin === b.origin &&
    a.soft === b.soft
  )
}

function replaces(logged: LoggedPurge, other: LoggedPurge): boolean {
  return (
    !logged.soft &&
    logged.atMs >= other.atMs &&
    other.prefix.startsWith(logged.prefix) &&
    (logged.origin === undefined || logged.origin === other.origin)
  )
}

/** Joins the two purges with the longest common prefix, the oldest first, into a hard one that covers both. */
function mergeClosest(loggedPurges: readonly LoggedPurge[]): LoggedPurge[] {
  const sorted = loggedPurges.toSorted((a, b) => Number(a.prefix > b.prefix) - Number(a.prefix < b.prefix))
  const pairs = sorted.slice(1).map((b, index) => ({ index, logged: merge(sorted[index] as LoggedPurge, b) }))
  const best = pairs.reduce((a, b) =>
    (b.logged.prefix.length - a.logged.prefix.length || a.logged.atMs - b.logged.atMs) > 0 ? b : a,
  )
  return sorted.toSpliced(best.index, 2, best.logged)
}

function merge(a: LoggedPurge, b: LoggedPurge): LoggedPurge {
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
