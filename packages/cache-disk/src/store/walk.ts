import { opendir } from 'node:fs/promises'
import { hasCode, ifMissing } from '../errors.js'
import {
  identify,
  isInLayout,
  JOURNAL_NAME,
  type Layout,
  mayHoldFiles,
  type OwnFile,
} from '../format/names.js'
import { statIfPresent } from './short-calls.js'

/** Enough to overlap the waits for the disk, and few enough to leave the thread pool to requests. */
const BATCH_FILES = 8

/** `directories` are the names between the root and what could not be listed. */
export type OnUnreadable = (error: unknown, directories: readonly string[]) => void

/** A directory outside the layout that cannot be entered is someone else's, such as `db` or `2024`. */
export function isForeign(error: unknown, directories: readonly string[], layout: Layout): boolean {
  return !isInLayout(directories, layout) && hasCode(error, 'EACCES', 'EPERM', 'ELOOP')
}

/** Our files under the root in small batches, whatever layout put them there. Holds no directory in memory. */
export async function* walk(root: string, onError: OnUnreadable): AsyncGenerator<OwnFile[]> {
  let batch: OwnFile[] = []
  for await (const file of filesUnder(root, [], onError)) {
    if (batch.push(file) < BATCH_FILES) continue
    yield batch
    batch = []
  }
  yield batch
}

async function* filesUnder(
  root: string,
  directories: string[],
  onError: OnUnreadable,
): AsyncGenerator<OwnFile> {
  const path = [root, ...directories].join('/')
  try {
    const directory = await opendir(path, { bufferSize: 128 }).catch(ifMissing)
    for await (const item of directory ?? []) {
      const file = item.isFile() && identify(directories, item.name)
      if (file) yield file
      // Links are followed because lookups follow them. A directory with a journal is the root of another cache.
      const isBranch = (item.isDirectory() || item.isSymbolicLink()) && mayHoldFiles(directories, item.name)
      if (isBranch && !isRoot(`${path}/${item.name}`))
        yield* filesUnder(root, [...directories, item.name], onError)
    }
  } catch (error) {
    onError(error, directories)
  }
}

function isRoot(path: string): boolean {
  try {
    return statIfPresent(`${path}/${JOURNAL_NAME}`) !== undefined
  } catch {
    // Opening the directory will report why.
    return false
  }
}
