import { EntryIndex, entryOf, purgeOfEverything } from '@modcache/core/internal'
import type {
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
import { joinBody, releaseBody } from './bodies.js'
import { overheadOf } from './cost.js'
import { noteGarbage } from './heap-pressure.js'
import type { Settings } from './options.js'

export class MemProvider implements Provider {
  readonly front: boolean
  readonly memoryBytes: number
  readonly #settings: Settings
  readonly #index: EntryIndex<Buffer>
  /** Bytes held by writes that have not ended. */
  #unfinished = 0

  constructor(settings: Settings) {
    this.front = settings.front
    this.memoryBytes = settings.size
    this.#settings = settings
    this.#index = new EntryIndex(settings.removalAlgorithm, (body, wasLent, cost) => {
      noteGarbage(cost - body.length, settings.size)
      if (!wasLent) releaseBody(body)
    })
  }

  lookup({ key }: Target): readonly Entry[] {
    return this.#index.lookup(key)
  }

  open(entry: Entry, range?: ByteRange): Buffer | undefined {
    const body = this.#index.get(entry)
    return range === undefined ? body : body?.subarray(range.start, range.end + 1)
  }

  touch(entry: Entry): void {
    this.#index.touch(entry)
  }

  begin(draft: Draft, { expectedSize }: WriteHints): Writer | undefined {
    const { size, minObjectSize, maxObjectSize, maxStreamingBuffer } = this.#settings
    const overhead = overheadOf(draft)
    const limit = Math.min(expectedSize === undefined ? maxStreamingBuffer : maxObjectSize, size - overhead)
    if ((expectedSize ?? 0) > limit || (expectedSize ?? Infinity) < minObjectSize) return undefined

    let chunks: Buffer[] | undefined = []
    let length = 0
    const finish = (): Buffer[] | undefined => {
      const written = chunks
      if (written !== undefined) this.#unfinished -= length
      chunks = undefined
      return written
    }
    return {
      write: (chunk) => {
        if (chunks === undefined || length + chunk.length > limit || this.#unfinished + chunk.length > size)
          return false
        chunks.push(chunk)
        length += chunk.length
        this.#unfinished += chunk.length
        this.#makeRoom(0, 0)
        return true
      },
      commit: () => {
        const written = finish()
        if (written === undefined || length < minObjectSize) return false
        return this.#add(entryOf(draft, length), written, overhead + length)
      },
      abort: () => void finish(),
    }
  }

  update(entry: Entry): boolean {
    const isUpdated = this.#index.update(entry, overheadOf(entry) + entry.size)
    this.#makeRoom(0, 0)
    return isUpdated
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
    const { size: capacity, maxObjectCount: maxEntries } = this.#settings
    return { entries: count, bytes: cost + this.#unfinished, evictions, capacity, maxEntries }
  }

  list(filter: ListFilter): AsyncIterable<Entry> {
    return this.#index.list(filter)
  }

  watchEvictions(listener: (evicted: Eviction) => void): void {
    this.#index.watchEvictions(listener)
  }

  close(): void {
    this.clear(Infinity)
  }

  #add(entry: Entry, chunks: readonly Buffer[], cost: number): boolean {
    if (this.#unfinished + cost > this.#settings.size) return false
    this.#index.makeWayFor(entry)
    this.#makeRoom(cost, 1)
    this.#index.add(entry, joinBody(chunks, entry.size), cost)
    return true
  }

  #makeRoom(bytes: number, count: number): void {
    const { size, maxObjectCount } = this.#settings
    const index = this.#index
    while (
      (index.cost + this.#unfinished + bytes > size || index.count + count > maxObjectCount) &&
      index.evictOne()
    );
  }
}
