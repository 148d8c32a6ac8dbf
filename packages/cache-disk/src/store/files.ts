/** Creating, writing and removing files in a tree that other processes change too. */

import type { Stats } from 'node:fs'
import { type FileHandle, mkdir, rmdir, unlink } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { Awaitable } from '@modcache/core/provider'
import { hasCode, ifMissing } from '../errors.js'
import { privateDirectories } from '../format/names.js'

export const FILE_MODE = 0o600
export const DIRECTORY_MODE = 0o700

const MAX_CREATE_ATTEMPTS = 4

export function isSameVersion(a: Stats | undefined, b: Stats | undefined): boolean {
  return a?.ino === b?.ino && a?.size === b?.size && a?.mtimeMs === b?.mtimeMs && a?.ctimeMs === b?.ctimeMs
}

/** Creates a file that must not exist yet, and its directories, which others may be removing meanwhile. */
export async function createWithDirectories<File>(
  path: string,
  open: (path: string, flags: string, mode: number) => Awaitable<File>,
): Promise<File> {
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
