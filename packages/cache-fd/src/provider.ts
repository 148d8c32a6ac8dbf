import { EntryIndex, entryOf, purgeOfEverything } from '@modcache/core/internal'
import type {
  Body,
  ByteRange,
  Draft,
  Entry,
  Eviction,
  ListFilter,
  Provider,
  ProviderStats,
  Purge,
  Target,
  WriteHints,
  Writer,
} from '@modcache/core/provider'
import type { FastifyBaseLogger } from 'fastify'
import { Descriptors } from './descriptors.js'
import { FileStream } from './file-stream.js'
import type { OpenFile } from './open-file.js'
import type { Settings } from './options.js'
import { mayDescribeOtherVersion, statusAt } from './versions.js'
import { canVerify, VerifyingWriter } from './writer.js'

/** Up to here, a read from the page cache costs less than a trip through the thread pool. */
const MAX_SYNC_READ_BYTES = 64 * 1024

/** Each unfinished write holds a descriptor too. */
const MAX_WRITERS = 256

const SWEEP_INTERVAL_MS = 10_000
const FILES_PER_SWEEP = 256

export class FdProvider implements Provider {
  readonly #settings: Settings
  readonly #index: EntryIndex<OpenFile>
  /** Every file in the index, in the order that sweeps visit them. */
  readonly #entries = new Map<OpenFile, Entry>()
  readonly #descriptors: Descriptors
  #sweeper: NodeJS.Timeout | undefined
  #writers = 0
  #errors = 0
  #isClosed = false

  constructor(settings: Settings, log?: Pick<FastifyBaseLogger, 'warn'>) {
    const index = new EntryIndex<OpenFile>(settings.removalAlgorithm, (file) => {
      this.#entries.delete(file)
      file.release()
    })
    this.#settings = settings
    this.#index = index
    this.#descriptors = new Descriptors({
      dropOne: () => void index.evictOne(),
      // Not thrown, because core would suspend the provider, and hits are what still works without descriptors.
      onExhausted: (err) => {
        this.#errors++
        if (index.count === 0) return
        log?.warn(
          { err, provider: settings.name },
          'modcache: out of descriptors, evicting half of the entries',
        )
        this.#shrinkTo(Math.floor(index.count / 2))
      },
    })
  }

  lookup({ key }: Target): readonly Entry[] {
    const index = this.#index
    for (const entry of index.lookup(key)) {
      const file = index.get(entry) as OpenFile
      if (!file.isAtPath) index.delete(entry)
      // Opening checks the bytes themselves, and drops the entry if they differ.
      else if (file.digestCheck) this.open(entry)
    }
    const entries = index.lookup(key)
    const mayRunHandler = (entries[0]?.expiresAtMs ?? 0) <= Date.now()
    if (mayRunHandler && index.count > 0) this.#descriptors.makeWay()
    return entries
  }

  open(entry: Entry, range?: ByteRange): Body | undefined {
    const file = this.#index.get(entry)
    if (file === undefined) return undefined
    const start = range?.start ?? 0
    const length = range === undefined ? entry.size : range.end - start + 1
    let body: Body | undefined
    try {
      if (length <= MAX_SYNC_READ_BYTES || file.digestCheck) body = file.read(start, length)
      else if (file.isIntact) body = new FileStream(file, start, length)
      return body
    } finally {
      if (body === undefined) this.#index.delete(entry)
    }
  }

  touch(entry: Entry): void {
    this.#index.touch(entry)
  }

  begin(draft: Draft, { sourcePath, expectedSize }: WriteHints): Writer | undefined {
    const { minObjectSize, maxObjectSize } = this.#settings
    if (sourcePath === undefined || this.#writers >= MAX_WRITERS) return undefined
    const status = statusAt(sourcePath)
    if (!status?.isFile()) return undefined
    const { size } = status
    if (size !== (expectedSize ?? size) || size < minObjectSize || size > maxObjectSize) return undefined
    if (mayDescribeOtherVersion(draft, status) || !canVerify(status)) return undefined
    if (!this.#descriptors.canOpen(sourcePath)) return undefined

    this.#writers++
    return new VerifyingWriter(sourcePath, status, this.#descriptors, (file) => {
      this.#writers--
      return file !== undefined && this.#add(entryOf(draft, size), file)
    })
  }

  update(entry: Entry): boolean {
    return this.#index.update(entry, entry.size)
  }

  delete(entry: Entry): void {
    this.#index.delete(entry)
  }

  purge(purge: Purge): void {
    this.#index.purge(purge)
  }

  clear(atMs: number): void {
    this.#index.purge(purgeOfEverything(atMs))
  }

  stats(): ProviderStats {
    const { count, cost, evictions } = this.#index
    const { maxObjectCount: maxEntries, maxObjectSize } = this.#settings
    const stats = { entries: count, bytes: cost, evictions, errors: this.#errors, maxEntries }
    const capacity = maxEntries * maxObjectSize
    return Number.isFinite(capacity) ? { ...stats, capacity } : stats
  }

  async *list(filter: ListFilter): AsyncGenerator<Entry> {
    for await (const entry of this.#index.list(filter)) {
      // A lookup would not find the entry of a file that has changed.
      if (this.#index.get(entry)?.isAtPath) yield entry
    }
  }

  watchEvictions(listener: (evicted: Eviction) => void): void {
    this.#index.watchEvictions(listener)
  }

  close(): void {
    this.#isClosed = true
    clearInterval(this.#sweeper)
    this.clear(Infinity)
  }

  #add(entry: Entry, file: OpenFile): boolean {
    if (this.#isClosed) {
      file.release()
      return false
    }
    this.#index.makeWayFor(entry)
    this.#shrinkTo(this.#settings.maxObjectCount - 1)
    this.#index.add(entry, file, entry.size)
    this.#entries.set(file, entry)
    this.#sweeper ??= setInterval(() => this.#sweep(), SWEEP_INTERVAL_MS).unref()
    return true
  }

  #shrinkTo(count: number): void {
    while (this.#index.count > count) this.#index.evictOne()
  }

  /** A descriptor keeps a deleted file's space in use, and nobody may ever ask for that file again. */
  #sweep(): void {
    let left = Math.min(FILES_PER_SWEEP, this.#entries.size)
    for (const [file, entry] of this.#entries) {
      if (left-- === 0) break
      this.#entries.delete(file)
      if (file.isAtPath) this.#entries.set(file, entry)
      else this.#index.delete(entry)
    }
  }
}
