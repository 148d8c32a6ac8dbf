/**
 * Lets one process at a time change a file. The lock is `<file>.lock`, created exclusively. A new version is
 * written into the lock and renamed over the file, which publishes it and unlocks in one step. Readers never lock.
 *
 * The lock of a process that died is broken after STALE_LOCK_MS. A holder that was only slow finds its lock
 * unlinked and gives up. Should it still rename a half-written lock of another, that fails its checksum.
 */

import { fstatSync, futimesSync, unlinkSync } from 'node:fs'
import { type FileHandle, open, rename } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { hasCode, ifMissing, LockLostError } from '../errors.js'
import { LOCK_SUFFIX } from '../format/names.js'
import { STALE_LOCK_MS } from '../limits.js'
import { createWithDirectories, FILE_MODE, remove, statIfPresent, writeAll } from './files.js'

const MAX_PAUSE_MS = 8

/** The last in line for each file, so that the changes of one process need not poll. */
const queues = new Map<string, Promise<unknown>>()

export class Lock {
  readonly #path: string
  readonly #file: FileHandle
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

  private constructor(path: string, file: FileHandle) {
    this.#path = path
    this.#file = file
  }

  assertHeld(): void {
    if (!this.#isHeld()) throw new LockLostError(this.#path)
  }

  /** Replaces the file and unlocks it. */
  async publish(bytes: Buffer, options: { mtimeMs?: number; durable?: boolean }): Promise<void> {
    await writeAll(this.#file, [bytes])
    await this.#keepOwner()
    if (options.durable) await this.#file.datasync()
    this.assertHeld()
    if (options.mtimeMs !== undefined)
      futimesSync(this.#file.fd, options.mtimeMs / 1000, options.mtimeMs / 1000)
    await rename(this.#path + LOCK_SUFFIX, this.#path)
    this.#isPublished = true
  }

  #isHeld(): boolean {
    return !this.#isPublished && fstatSync(this.#file.fd).nlink > 0
  }

  /** `sudo modcache clean` must not leave files that the server cannot read. */
  async #keepOwner(): Promise<void> {
    const old = process.geteuid?.() === 0 ? statIfPresent(this.#path) : undefined
    if (old !== undefined && old.uid !== 0) await this.#file.chown(old.uid, old.gid)
  }

  async #release(): Promise<void> {
    try {
      if (this.#isHeld()) await remove(this.#path + LOCK_SUFFIX)
    } finally {
      await this.#file.close()
    }
  }
}

async function acquire(path: string, creates: boolean): Promise<FileHandle> {
  const lockPath = path + LOCK_SUFFIX
  const giveUpAtMs = performance.now() + 2 * STALE_LOCK_MS
  for (let pauseMs = 1; performance.now() < giveUpAtMs; pauseMs = Math.min(2 * pauseMs, MAX_PAUSE_MS)) {
    try {
      return await (creates ? createWithDirectories(lockPath) : open(lockPath, 'wx', FILE_MODE))
    } catch (error) {
      if (!hasCode(error, 'EEXIST')) throw error
    }
    if (!breakIfStale(lockPath)) await sleep(pauseMs)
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
