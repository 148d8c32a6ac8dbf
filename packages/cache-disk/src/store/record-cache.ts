import type { Stats } from 'node:fs'
import { utimes } from 'node:fs/promises'
import { andThen } from '@modcache/core/internal'
import type { Awaitable, Entry } from '@modcache/core/provider'
import { LRUCache } from 'lru-cache'
import { DamagedFileError, ifMissing } from '../errors.js'
import { type Layout, recordPath, stemOf } from '../format/names.js'
import type { KeyRecord, Variant } from '../format/record.js'
import { MAX_CACHED_RECORD_BYTES } from '../limits.js'
import { isSameVersion } from './files.js'
import type { JournalIndex } from './journal-index.js'
import { statIfPresent } from './short-calls.js'
import type { RecordFile, Tree } from './tree.js'

/** The objects around a parsed record. Its text is held twice: as the file's bytes, and as strings. */
const OVERHEAD_BYTES = 1500

/** What one version of a key's record says, or that there is none. */
export class CachedRecord {
  readonly stem: string
  readonly path: string
  readonly stats: Stats | undefined
  /** The last use in this process, and the last that the file shows. */
  usedAtMs = 0
  mtimeMs: number
  readonly #record: KeyRecord | undefined
  #variants: readonly Variant[] = []
  #entries: readonly Entry[] = []
  #appliedIndex: JournalIndex | undefined
  #appliedCount = 0

  constructor(stem: string, path: string, file: RecordFile | undefined) {
    this.stem = stem
    this.path = path
    this.stats = file?.stats
    this.mtimeMs = file?.stats.mtimeMs ?? Infinity
    this.#record = file?.record
  }

  entries(purgeIndex: JournalIndex): readonly Entry[] {
    this.#applyTo(purgeIndex)
    return this.#entries
  }

  find(id: string, purgeIndex: JournalIndex): Variant | undefined {
    this.#applyTo(purgeIndex)
    for (const variant of this.#variants) if (variant.entry.id === id) return variant
    return undefined
  }

  #applyTo(purgeIndex: JournalIndex): void {
    if (purgeIndex === this.#appliedIndex && purgeIndex.count === this.#appliedCount) return
    this.#variants = purgeIndex.liveVariants(this.#record)
    this.#entries = this.#variants.map((variant) => variant.entry)
    this.#appliedIndex = purgeIndex
    this.#appliedCount = purgeIndex.count
  }
}

/** Parsed records of the keys in use. One stat proves that a record is still the one on disk. */
export class RecordCache {
  readonly #tree: Tree
  readonly #layout: Layout
  readonly #useGrainMs: number
  readonly #byKey = new LRUCache<string, CachedRecord>({
    maxSize: MAX_CACHED_RECORD_BYTES,
    sizeCalculation: (cached, key) => OVERHEAD_BYTES + key.length + 2 * (cached.stats?.size ?? 0),
  })

  constructor(tree: Tree, layout: Layout, useGrainMs: number) {
    this.#tree = tree
    this.#layout = layout
    this.#useGrainMs = useGrainMs
  }

  /** The record as it is now. A key that was read before is checked synchronously: its inode is cached. */
  get(key: string): Awaitable<CachedRecord> {
    const cached = this.#byKey.get(key)
    return cached !== undefined && isSameVersion(cached.stats, statIfPresent(cached.path))
      ? cached
      : this.#load(key, cached)
  }

  /** The record as it was last read. */
  peek(key: string): CachedRecord | undefined {
    return this.#byKey.peek(key)
  }

  /** Saves hashing a key that has been looked up. */
  stemOf(key: string): string {
    return this.#byKey.peek(key)?.stem ?? stemOf(key, this.#layout)
  }

  forget(key: string): void {
    this.#byKey.delete(key)
  }

  /** Notes a use, and now and then shows it to other processes in the record's mtime. */
  touch(key: string): void {
    const cached = this.#byKey.peek(key)
    if (cached === undefined) return
    const nowMs = Date.now()
    // Rounded up, to come after a write in the same millisecond.
    cached.usedAtMs = nowMs + 1
    if (nowMs - cached.mtimeMs < this.#useGrainMs) return
    cached.mtimeMs = nowMs
    utimes(cached.path, nowMs / 1000, nowMs / 1000)
      .catch(ifMissing)
      .catch(this.#tree.onError)
  }

  /** When a record was last used, as far as its file and this process know. */
  usedAtMs({ stats, record }: RecordFile): number {
    const key = record?.variants[0]?.entry.key
    return Math.max(stats.mtimeMs, (key === undefined ? undefined : this.#byKey.peek(key))?.usedAtMs ?? 0)
  }

  clear(): void {
    this.#byKey.clear()
  }

  #load(key: string, previous: CachedRecord | undefined): Awaitable<CachedRecord> {
    const stem = this.stemOf(key)
    const path = recordPath(this.#tree.root, stem)
    return andThen(this.#tree.readIfPresent(stem), (file) => {
      const isDamaged = file !== undefined && !file.record?.variants.every(({ entry }) => entry.key === key)
      if (isDamaged) this.#tree.onError(new DamagedFileError(path))
      const cached = new CachedRecord(stem, path, isDamaged ? { stats: file.stats, record: undefined } : file)
      cached.usedAtMs = previous?.usedAtMs ?? 0
      this.#byKey.set(key, cached)
      return cached
    })
  }
}
