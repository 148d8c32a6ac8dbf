/** Telling one version of a file from another by its status. */

import { type Stats, statSync } from 'node:fs'
import type { Draft } from '@modcache/core/provider'

/** File times come from a clock that ticks every 1 to 16 ms, so two edits can get the same time. */
export const CLOCK_STEP_MS = 20
/** Some file systems keep whole seconds only, and FAT only even ones. */
const COARSE_CLOCK_STEP_MS = 2000

const NO_THROW = { throwIfNoEntry: false }

/** The ETag of @fastify/static: size and modification time in milliseconds, both hexadecimal. */
const STATIC_ETAG = /^W\/"([\da-f]+)-(-?[\da-f]+)"$/

/** Undefined when the path leads nowhere, for whatever reason. */
export function statusAt(path: string): Stats | undefined {
  try {
    return statSync(path, NO_THROW)
  } catch {
    return undefined
  }
}

function isSameFile(a: Stats, b: Stats | undefined): b is Stats {
  return b !== undefined && a.ino === b.ino && a.dev === b.dev
}

/** A program can put mtime back after an edit, but not ctime. */
export function isSameVersion(a: Stats, b: Stats | undefined): boolean {
  return isSameFile(a, b) && a.size === b.size && a.mtimeMs === b.mtimeMs && a.ctimeMs === b.ctimeMs
}

/**
 * More lenient than `isSameVersion`, for a read that is under way: deleting or renaming a file, or changing its
 * permissions, moves its ctime and leaves its bytes alone.
 */
export function hasSameBytes(before: Stats, now: Stats, path: string): boolean {
  if (before.size !== now.size || before.mtimeMs !== now.mtimeMs) return false
  return (
    before.ctimeMs === now.ctimeMs ||
    (['nlink', 'mode', 'uid', 'gid'] as const).some((field) => before[field] !== now[field]) ||
    !isSameFile(now, statusAt(path))
  )
}

/** How much longer an edit could leave this status as it is. */
export function unsettledMs({ ctimeMs }: Stats): number {
  const stepMs = ctimeMs % 1000 === 0 ? COARSE_CLOCK_STEP_MS : CLOCK_STEP_MS
  return Math.max(0, Math.min(stepMs, ctimeMs + stepMs - Date.now()))
}

/** A handler makes its headers before it opens the file, so they can be those of an earlier version. */
export function mayDescribeOtherVersion({ meta, requestedAtMs }: Draft, status: Stats): boolean {
  const [, size, mtimeMs] = STATIC_ETAG.exec(meta.etag ?? '') ?? []
  if (size === status.size.toString(16)) return mtimeMs !== status.mtime.getTime().toString(16)
  return (meta.etag ?? meta.lastModified) !== undefined && Math.floor(status.ctimeMs) > requestedAtMs
}
