/**
 * Lets one process at a time change a file. The lock is `<file>.lock`, created exclusively. A new version is
 * written into the lock and renamed over the file, which publishes it and unlocks in one step. Readers never lock.
 *
 * The lock of a process that died is broken after STALE_LOCK_MS. A holder that was only slow finds its lock
 * unlinked and gives up. Should it still rename a half-written lock of another, that fails its checksum.
 */

import { closeSync, fchownSync, fdatasync, fstatSync, futimesSync, unlinkSync } from 'node:fs'
import { performance } from 'node:perf_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { hasCode, ifMissing, LockLostError } from '../errors.js'
import { LOCK_SUFFIX } from '../format/names.js'
import { LOCK_WATCH_MS, STALE_LOCK_MS } from '../limits.js'
import { createWithDirectories, FILE_MODE } from './files.js'
import { open, rename, statIfPresent, unlink, write } from './short-calls.js'

const MAX_PAUSE_MS = 8

const flush = promisify(fdatasync)

/** The last in line for each file, so that the changes of one process need not poll. */
const queues = new Map<string, Promise<unknown>>()

export class Lock {
  readonly #path: string
  readonly #fd: number
  #isPublished = false

  /** Runs `work` under the lock. Without `creates`, it rejects with ENOENT if the directory is missing. */
  static hold<T>(path: string, creates: boolean, work: (lock: Lock) => Promise<T>): Promise<T> {
    const run = async (): Promise<T> => {
      const lock = new Lock(path, await acquire(path, creates))
      try {
        return await work(lock)
      } finally {
        await lock.#release()
      }
    }
    const result = queues.get(path)?.then(run) ?? run()
    const leave = (): void => void (queues.get(path) === turn && queues.delete(path))
    const turn = result.then(leave, leave)
    queues.set(path, turn)
    return result
  }

  private constructor(path: string, fd: number) {
    this.#path = path
    this.#fd = fd
  }

  assertHeld(): void {
    if (!this.#isHeld()) throw new LockLostError(this.#path)
  }

  /** Replaces the file and unlocks it. `isNew` tells that there is no file yet. */
  async publish(
    bytes: Buffer,
    options: { mtimeMs?: number; durable?: boolean; isNew?: boolean },
  ): Promise<void> {
    await write(this.#fd, bytes)
    if (!options.isNew) this.#keepOwner()
    if (options.durable) await flush(this.#fd)
    this.assertHeld()
    if (options.mtimeMs !== undefined) futimesSync(this.#fd, options.mtimeMs / 1000, options.mtimeMs / 1000)
    await rename(this.#path + LOCK_SUFFIX, this.#path)
    this.#isPublished = true
  }

  #isHeld(): boolean {
    return !this.#isPublished && fstatSync(this.#fd).nlink > 0
  }

  /** `sudo modcache clean` must not leave files that the server cannot read. */
  #keepOwner(): void {
    const old = process.geteuid?.() === 0 ? statIfPresent(this.#path) : undefined
    if (old !== undefined && old.uid !== 0) fchownSync(this.#fd, old.uid, old.gid)
  }

  async #release(): Promise<void> {
    try {
      if (this.#isHeld()) await unlink(this.#path + LOCK_SUFFIX)
    } catch (error) {
      ifMissing(error)
    } finally {
      closeSync(this.#fd)
    }
  }
}

async function acquire(path: string, creates: boolean): Promise<number> {
  const lockPath = path + LOCK_SUFFIX
  const giveUpAtMs = performance.now() + 2 * STALE_LOCK_MS
  let watched = { ctimeMs: Number.NaN, sinceMs: 0 }
  for (let pauseMs = 1; performance.now() < giveUpAtMs; pauseMs = Math.min(2 * pauseMs, MAX_PAUSE_MS)) {
    try {
      return await (creates ? createWithDirectories(lockPath, open) : open(lockPath, 'wx', FILE_MODE))
    } catch (error) {
      if (!hasCode(error, 'EEXIST')) throw error
    }
    const ctimeMs = statIfPresent(lockPath)?.ctimeMs ?? Number.NaN
    if (ctimeMs !== watched.ctimeMs) watched = { ctimeMs, sinceMs: performance.now() }
    const isWatched = performance.now() - watched.sinceMs >= LOCK_WATCH_MS
    if (!(isWatched && breakIfStale(lockPath))) await sleep(pauseMs)
  }
  throw new LockLostError(path)
}

/** False if the lock may still have a holder. */
export function sweepLock(path: string): boolean {
  return !queues.has(path) && breakIfStale(path + LOCK_SUFFIX)
}

/** Synchronous, so that another process has next to no time to take the lock between the look and the unlink. */
function breakIfStale(lockPath: string): boolean {
  const stats = statIfPresent(lockPath)
  // By ctime, since a lock that is about to be published can carry an old mtime. The clock may have gone back.
  if (stats === undefined || Math.abs(Date.now() - stats.ctimeMs) < STALE_LOCK_MS) return false
  try {
    unlinkSync(lockPath)
  } catch (error) {
    ifMissing(error)
  }
  return true
}
