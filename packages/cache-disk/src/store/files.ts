/** Creating, writing and removing files in a tree that other processes change too. */

import { type Stats, statSync } from 'node:fs'
import { type FileHandle, mkdir, open, rmdir, unlink } from 'node:fs/promises'
import { dirname } from 'node:path'
import { hasCode, ifMissing } from '../errors.js'
import { privateDirectories } from '../format/names.js'

export const FILE_MODE = 0o600
export const DIRECTORY_MODE = 0o700

const NO_THROW = { throwIfNoEntry: false } as const
const MAX_CREATE_ATTEMPTS = 4

/** Synchronous: for a file in use this is several times cheaper than a trip through the thread pool. */
export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path, NO_THROW)
  } catch (error) {
    return ifMissing(error)
  }
}

export function isSameVersion(a: Stats | undefined, b: Stats | undefined): boolean {
  return a?.ino === b?.ino && a?.size === b?.size && a?.mtimeMs === b?.mtimeMs && a?.ctimeMs === b?.ctimeMs
}

/** Creates a file that must not exist yet, and its directories, which others may be removing meanwhile. */
export async function createWithDirectories(path: string): Promise<FileHandle> {
  for (let attempt = 1; ; attempt++) {
    try {
      if (attempt > 1) await mkdir(dirname(path), { recursive: true, mode: DIRECTORY_MODE })
      return await open(path, 'wx', FILE_MODE)
    } catch (error) {
      if (!hasCode(error, 'ENOENT') || attempt === MAX_CREATE_ATTEMPTS) throw error
    }
  }
}

/** A full disk first shows as a short write. Writing the rest brings out the error. */
export async function writeAll(file: FileHandle, pieces: Buffer[]): Promise<void> {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0)
  if (length === 0) return
  const { bytesWritten } = await file.writev(pieces)
  if (bytesWritten < length) await file.writeFile(Buffer.concat(pieces).subarray(bytesWritten))
}

/** False if the file had gone already. */
export async function remove(path: string): Promise<boolean> {
  return (await unlink(path).then(() => true, ifMissing)) ?? false
}

export async function removePrivateDirectories(root: string, stem: string): Promise<void> {
  try {
    for (const directory of privateDirectories(stem)) await rmdir(`${root}/${directory}`).catch(ifMissing)
  } catch (error) {
    if (!hasCode(error, 'ENOTEMPTY', 'EEXIST')) throw error
  }
}
