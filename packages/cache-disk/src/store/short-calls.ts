/**
 * File-system calls that normally touch only the kernel's memory, and cost a fraction of a trip through the thread
 * pool. They run on the main thread for as long as they return promptly. Slow ones use up an allowance, which time
 * refills. While it is used up all go to the pool, so a slow disk holds up the event loop for only a small share of
 * the time. The allowance is for calls that only seem slow, because another thread had the processor.
 */

import fs from 'node:fs'
import { performance } from 'node:perf_hooks'
import { promisify } from 'node:util'
import type { Awaitable } from '@modcache/core/provider'
import { ifMissing } from '../errors.js'
import { POOL_TIME_FACTOR, SLOW_CALL_ALLOWANCE_MS, SLOW_CALL_MS } from '../limits.js'

/** When the allowance will be whole again. */
let refilledAtMs = 0

/** The result throws or rejects, depending on where the call ran: await it inside a `try`. */
function shortCall<A extends unknown[], R>(
  direct: (...args: A) => R,
  pooled: (...args: A) => Promise<R>,
): (...args: A) => Awaitable<R> {
  return (...args) => {
    const startedAtMs = performance.now()
    if (refilledAtMs - startedAtMs > POOL_TIME_FACTOR * SLOW_CALL_ALLOWANCE_MS) return pooled(...args)
    try {
      return direct(...args)
    } finally {
      const tookMs = performance.now() - startedAtMs
      if (tookMs > SLOW_CALL_MS)
        refilledAtMs = Math.max(refilledAtMs, startedAtMs) + POOL_TIME_FACTOR * tookMs
    }
  }
}

export const open: (path: string, flags: string, mode: number) => Awaitable<number> = shortCall(
  (path: string, flags: string, mode: number) => fs.openSync(path, flags, mode),
  promisify(fs.open),
)

/** Writes all the bytes at the file's position, or fails. */
export const write: (fd: number, bytes: Buffer) => Awaitable<void> = shortCall(
  (fd: number, bytes: Buffer) => fs.writeFileSync(fd, bytes),
  promisify(fs.writeFile),
)

export const rename: (from: string, to: string) => Awaitable<void> = shortCall(
  (from: string, to: string) => fs.renameSync(from, to),
  fs.promises.rename,
)

export const unlink: (path: string) => Awaitable<void> = shortCall(
  (path: string) => fs.unlinkSync(path),
  fs.promises.unlink,
)

/** False only if the file is surely missing. It saves opening such a file, which is no saving in the pool. */
export const mayExist: (path: string) => Awaitable<boolean> = shortCall(
  (path: string) => statIfPresent(path) !== undefined,
  async () => true,
)

const NO_THROW = { throwIfNoEntry: false } as const

/** Always on the main thread. For a file in use, whose inode the kernel has in memory. */
export function statIfPresent(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, NO_THROW)
  } catch (error) {
    return ifMissing(error)
  }
}
