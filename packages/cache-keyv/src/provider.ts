import { setImmediate as nextTurn } from 'node:timers/promises'
import { entryOf, HAS_OWN_VIEW, purgeOfEverything } from '@modcache/core/internal'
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
import { EntryReader } from './entry-reader.js'
import { EntryWriter } from './entry-writer.js'
import { KeyvFailedError } from './errors.js'
import { KnownKeys } from './known-keys.js'
import { KEYS_LISTED_AT_ONCE, MAX_PENDING_BYTES, MAX_PENDING_CALLS } from './limits.js'
import type { Settings } from './options.js'
import { scopeOf } from './purge-log.js'
import { PurgeLogWriter } from './purge-log-writer.js'
import { Records } from './records.js'
import { sharingOf } from './sharing.js'

export class KeyvProvider implements Provider {
  readonly sharedBy: Provider['sharedBy']
  #pendingCalls = 0
  /** Bodies that are being collected, or that the store has not yet confirmed. */
  #pendingBytes = 0
  readonly #knownKeys = new KnownKeys()
  readonly #maxObjectSize: number
  readonly #onClose: (() => void) | undefined
  readonly #records: Records
  readonly #logWriter: PurgeLogWriter
  readonly #reader: EntryReader
  readonly #writer: EntryWriter

  /** `onClose` ends whatever was started for this provider alone, such as a connection. */
  constructor(settings: Settings, onClose?: () => void) {
    this.#onClose = onClose
    this.sharedBy = sharingOf(settings.keyv)
    Reflect.set(this, HAS_OWN_VIEW, this.sharedBy !== undefined)
    this.#maxObjectSize = settings.maxObjectSize
    this.#records = new Records(settings.keyv, settings.name)
    this.#logWriter = new PurgeLogWriter(this.#records, settings.maxTimeMs)
    this.#reader = new EntryReader(this.#records, this.#logWriter)
    this.#writer = new EntryWriter(this.#records, this.#logWriter, this.#reader, settings)
  }

  async lookup(target: Target): Promise<readonly Entry[]> {
    const entries = await this.#call(() => this.#reader.lookup(target))
    if (entries.length > 0) this.#knownKeys.add(target)
    return entries
  }

  async open(entry: Entry, range?: ByteRange): Promise<Buffer | undefined> {
    const body = await this.#call(() => this.#reader.body(entry))
    return range === undefined ? body : body?.subarray(range.start, range.end + 1)
  }

  checkpoint(): number {
    return this.#logWriter.positions.next
  }

  begin(draft: Draft, { expectedSize = 0, checkpoint }: WriteHints): Writer | undefined {
    if (expectedSize > this.#maxObjectSize || !this.#hasRoomFor(expectedSize)) return undefined
    if (this.#writer.keepUntilMs(draft) <= Date.now()) return undefined

    const position = positionOf(draft, checkpoint)
    let chunks: Buffer[] | undefined = []
    let size = 0
    let isAborted = false
    return {
      write: (chunk) => {
        if (chunks === undefined || size + chunk.length > this.#maxObjectSize) return false
        if (!this.#hasRoomFor(chunk.length)) return false
        chunks.push(chunk)
        size += chunk.length
        this.#pendingBytes += chunk.length
        return true
      },
      commit: async () => {
        if (chunks === undefined) return false
        const body = Buffer.concat(chunks)
        chunks = undefined
        this.#knownKeys.add(draft)
        try {
          return await this.#call(() =>
            this.#writer.add(entryOf(draft, size), position, body, () => isAborted),
          )
        } finally {
          this.#pendingBytes -= size
        }
      },
      abort: () => {
        if (chunks !== undefined) this.#pendingBytes -= size
        chunks = undefined
        isAborted = true
      },
      isPurged: () => this.#call(() => this.#reader.mayBePurged(entryOf(draft, size), position)),
    }
  }

  async update(entry: Entry, checkpoint?: unknown): Promise<boolean> {
    if (!this.#hasRoomFor(entry.size)) return false
    this.#pendingBytes += entry.size
    try {
      return await this.#call(() => this.#writer.update(entry, positionOf(entry, checkpoint)))
    } finally {
      this.#pendingBytes -= entry.size
    }
  }

  delete(entry: Entry): Promise<void> {
    return this.#call(() => this.#writer.delete(entry))
  }

  async purge(purge: Purge): Promise<void> {
    await this.#call(() => this.#logWriter.ensure(scopeOf(purge.by, purge.value), { purge }))
    this.#writer.size.notePurge(purge)
  }

  async clear(atMs: number, upToNow?: boolean): Promise<void> {
    await this.purge(purgeOfEverything(atMs, upToNow))
    this.#writer.size.clear()
  }

  stats(): ProviderStats {
    const { size, evictions } = this.#writer
    const total = size.total()
    // Not awaited: the counts are wanted during an outage too.
    size.check(async (targets) => {
      const found: Entry[] = []
      for await (const entry of this.#inspect(targets)) found.push(entry)
      return found
    })
    return { ...total, evictions, errors: this.#records.unreadable }
  }

  /** What the store holds now under the keys that this process has stored or found. */
  async *list(filter: ListFilter): AsyncGenerator<Entry> {
    const { group, signal } = filter
    for await (const entry of this.#inspect(this.#knownKeys.matching(filter))) {
      if (signal?.aborted) return
      if (group === undefined || entry.groups.includes(group)) yield entry
    }
  }

  /** Reports the variants that a key had no room for. The store does not tell what it evicts itself. */
  watchEvictions(listener: (evicted: Eviction) => void): void {
    this.#writer.watchEvictions(listener)
  }

  close(): void {
    this.#records.close()
    this.#onClose?.()
  }

  async *#inspect(targets: readonly Target[]): AsyncGenerator<Entry> {
    for (let at = 0; at < targets.length; at += KEYS_LISTED_AT_ONCE) {
      // A store in memory answers without ever letting the event loop turn.
      await nextTurn()
      yield* await this.#call(() => this.#reader.inspect(targets.slice(at, at + KEYS_LISTED_AT_ONCE)))
    }
  }

  #hasRoomFor(bytes: number): boolean {
    return this.#pendingBytes + bytes <= Math.max(MAX_PENDING_BYTES, this.#maxObjectSize)
  }

  async #call<T>(task: () => Promise<T>): Promise<T> {
    if (this.#pendingCalls >= MAX_PENDING_CALLS) {
      throw new KeyvFailedError(`${MAX_PENDING_CALLS} calls are waiting for its answer`)
    }
    this.#pendingCalls++
    try {
      return await task()
    } finally {
      this.#pendingCalls--
    }
  }
}

/** For a caller that took no checkpoint, the time of the request stands in for its position. */
function positionOf({ requestedAtMs }: Draft, checkpoint: unknown): number {
  return typeof checkpoint === 'number' ? checkpoint : requestedAtMs
}
