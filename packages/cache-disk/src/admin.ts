/** `@modcache/cache-disk/admin`: for the `modcache` command. Not public; any release may change it. */

import { stat } from 'node:fs/promises'
import { resolve } from 'node:path'
import type { Entry, Purge } from '@modcache/core/provider'
import { isSpent } from './collection/retention.js'
import { Sweep } from './collection/sweep.js'
import { ifMissing, NoDiskCacheError } from './errors.js'
import { JOURNAL_NAME } from './format/names.js'
import { listEntries } from './store/listing.js'
import { Tree } from './store/tree.js'
import { type Amount, minus, plus } from './store/usage.js'

interface CleanOptions {
  /** Bytes that the entries may take afterwards, counted as the `size` option counts them. */
  size: number
  dryRun?: boolean
  onProgress?(progress: { scanned: number; removed: number }): void
}

interface CleanResult {
  scanned: number
  removed: number
  freedBytes: number
  keptBytes: number
}

/** All of it is safe while servers use the root. */
export interface DiskCache {
  /** The entries that a lookup could find, in no order. */
  entries(): AsyncIterable<Entry>
  purge(purge: Omit<Purge, 'atMs' | 'upToNow'>): Promise<void>
  /** Removes what is purged, damaged or left over. Then, down to `size`, spent entries and the least recently used. */
  clean(options: CleanOptions): Promise<CleanResult>
  close(): Promise<void>
}

/** Creates nothing, and works whatever `dirLevels` and `dirLength` the servers use. */
export async function openDiskCache(root: string): Promise<DiskCache> {
  // What a server would only count is damage, which listing passes over and cleaning removes.
  const tree = new Tree(resolve(root), () => undefined)
  try {
    if (!(await stat(tree.root).catch(ifMissing))?.isDirectory())
      throw new Error('there is no such directory')
    if (!(await stat(`${tree.root}/${JOURNAL_NAME}`).catch(ifMissing))) throw new Error('it holds no cache')
    await tree.journal.current()
  } catch (error) {
    await tree.journal.close()
    throw new NoDiskCacheError(root, (error as Error).message)
  }
  return {
    entries: () => listEntries(tree, {}, rethrow),
    // Late in its millisecond, as core stamps a purge: a server of an earlier release goes by the time alone.
    purge: (purge) => tree.journal.record({ ...purge, atMs: Date.now() + 0.9, upToNow: true }),
    clean: (options) => clean(tree, options),
    close: () => tree.journal.close(),
  }
}

function rethrow(error: unknown): never {
  throw error
}

async function clean(tree: Tree, { size, dryRun, onProgress }: CleanOptions): Promise<CleanResult> {
  const report = ({ kept, freed }: { kept: Amount; freed: Amount }): void =>
    onProgress?.({ scanned: kept.entries + freed.entries, removed: freed.entries })
  const nowMs = Date.now()
  const sweep = await Sweep.run(tree, {
    maxCandidates: Infinity,
    dryRun,
    // A server may run with expiryCheck off, so spent entries go only when their space is needed.
    keeps: () => true,
    usedAtMs: ({ stats }) => stats.mtimeMs,
    worthOf: (variants, usedAtMs) =>
      variants.every(({ entry }) => isSpent(entry, nowMs)) ? usedAtMs - nowMs : usedAtMs,
    onProgress: report,
  })
  if (sweep.failure !== undefined) throw sweep.failure

  let { kept, freed } = sweep
  for (const victim of sweep.candidates.reverse()) {
    if (kept.bytes <= size) break
    if (!dryRun) await tree.change(victim.stem, { edit: () => [] })
    kept = minus(kept, victim)
    freed = plus(freed, victim)
    report({ kept, freed })
  }
  const scanned = kept.entries + freed.entries
  return { scanned, removed: freed.entries, freedBytes: freed.bytes, keptBytes: kept.bytes }
}
