import { entryOf, purgeOfEverything } from '@modcache/core/internal'
import type {
  ByteRange,
  Draft,
  Entry,
  Provider,
  ProviderStats,
  Purge,
  Target,
  WriteHints,
  Writer,
} from '@modcache/core/provider'
import { KeyvFailedError } from './errors.js'
import { scopeOf } from './ledger.js'
import { Ledgers } from './ledgers.js'
import type { Settings } from './options.js'
import { Publisher } from './publisher.js'
import { Reader } from './reader.js'
import { Records } from './records.js'

/** Core stops waiting for a call, but the Redis client keeps it until Redis answers. These bound that queue. */
const MAX_PENDING_CALLS = 10_000
const MAX_PENDING_BYTES = 64 * 1024 * 1024

export class KeyvProvider implements Provider {
  #pendingCalls = 0
  /** Bodies that are being collected, or that the store has not yet confirmed. */
  #pendingBytes = 0
  readonly #maxObjectSize: number
  readonly #records: Records
  readonly #ledgers: Ledgers
  readonly #reader: Reader
  readonly #publisher: Publisher

  constructor(settings: Settings) {
    this.#maxObjectSize = settings.maxObjectSize
    this.#records = new Records(settings.keyv, settings.name)
    this.#ledgers = new Ledgers(this.#records, settings.maxTimeMs)
    this.#reader = new Reader(this.#records, this.#ledgers)
    this.#publisher = new Publisher(this.#records, this.#ledgers, this.#reader, settings)
  }

  lookup(target: Target): Promise<readonly Entry[]> {
    return this.#call(() => this.#reader.lookup(target))
  }

  async open(entry: Entry, range?: ByteRange): Promise<Buffer | undefined> {
    const body = await this.#call(() => this.#reader.body(entry))
    return range === undefined ? body : body?.subarray(range.start, range.end + 1)
  }

  begin(draft: Draft, { expectedSize = 0 }: WriteHints): Writer | undefined {
    if (expectedSize > this.#maxObjectSize || !this.#hasRoomFor(expectedSize)) return undefined
    if (this.#publisher.keepUntilMs(draft) <= Date.now()) return undefined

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
        try {
          return await this.#call(() => this.#publisher.add(entryOf(draft, size), body, () => isAborted))
        } finally {
          this.#pendingBytes -= size
        }
      },
      abort: () => {
        if (chunks !== undefined) this.#pendingBytes -= size
        chunks = undefined
        isAborted = true
      },
    }
  }

  async update(entry: Entry): Promise<boolean> {
    if (!this.#hasRoomFor(entry.size)) return false
    this.#pendingBytes += entry.size
    try {
      return await this.#call(() => this.#publisher.update(entry))
    } finally {
      this.#pendingBytes -= entry.size
    }
  }

  delete(entry: Entry): Promise<void> {
    return this.#call(() => this.#publisher.delete(entry))
  }

  async purge(purge: Purge): Promise<void> {
    await this.#call(() => this.#ledgers.ensure(scopeOf(purge.by, purge.value), { purge }))
  }

  async clear(atMs: number): Promise<void> {
    await this.purge(purgeOfEverything(atMs))
    this.#publisher.tally.clear()
  }

  stats(): ProviderStats {
    return { ...this.#publisher.tally.total(), evictions: 0, errors: this.#records.unreadable }
  }

  /** The Keyv stays connected: it is its owner's, and may serve others. */
  close(): void {
    this.#records.close()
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
