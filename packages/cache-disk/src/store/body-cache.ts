import type { Awaitable, Body, ByteRange, Entry } from '@modcache/core/provider'
import { LRUCache } from 'lru-cache'
import { bodyPath } from '../format/names.js'
import type { Variant } from '../format/record.js'
import { CHUNK_BYTES, KEPT_CHUNK_BYTES, MAX_CACHED_BODY_BYTES } from '../limits.js'
import { type KeptChunks, openBody } from './body-reader.js'

/** The objects around a chunk. */
const OVERHEAD_BYTES = 200

/** Told when an entry's body file is damaged, or with no error when it has gone. */
type OnLoss = (entry: Entry, damage: Error | undefined) => void

/**
 * Opens bodies, and keeps chunks of them in memory. A body file never changes, so no copy goes stale. A body of several
 * chunks stays a stream, so that a slow client holds on to little of it.
 */
export class BodyCache {
  readonly #root: string
  readonly #onLoss: OnLoss
  /** By token and start. A body that one read fetches is under its token alone. */
  readonly #chunks = new LRUCache<string, Buffer>({
    maxSize: MAX_CACHED_BODY_BYTES,
    sizeCalculation: (chunk) => chunk.length + OVERHEAD_BYTES,
  })
  /** The sizes of the longer bodies that would be in memory now, had each been kept when it was opened. */
  readonly #opened = new LRUCache<string, number>({
    maxSize: MAX_CACHED_BODY_BYTES,
    sizeCalculation: (size) => size + Math.ceil(size / KEPT_CHUNK_BYTES) * OVERHEAD_BYTES,
  })

  constructor(root: string, onLoss: OnLoss) {
    this.#root = root
    this.#onLoss = onLoss
  }

  open(stem: string, { entry, body }: Variant, range: ByteRange | undefined): Awaitable<Body | undefined> {
    const bytes = typeof body === 'string' ? this.#chunks.get(body) : body
    if (bytes === undefined) return this.#openFile(stem, entry, body as string, range)
    return range === undefined ? bytes : bytes.subarray(range.start, range.end + 1)
  }

  clear(): void {
    this.#chunks.clear()
    this.#opened.clear()
  }

  async #openFile(
    stem: string,
    entry: Entry,
    token: string,
    range: ByteRange | undefined,
  ): Promise<Body | undefined> {
    const onLoss = (damage?: Error): void => this.#onLoss(entry, damage)
    const { size } = entry
    const kept = this.#keptChunksOf(token, size)
    const source = { path: bodyPath(this.#root, stem, token), token, size, onLoss, kept }
    const body = await openBody(source, range ?? { start: 0, end: size - 1 })
    if (range === undefined && kept === undefined && Buffer.isBuffer(body)) this.#chunks.set(token, body)
    return body
  }

  /** Only for a body that is opened again soon. Those that take turns would push each other out, and all others too. */
  #keptChunksOf(token: string, size: number): KeptChunks | undefined {
    if (size <= CHUNK_BYTES) return undefined
    if (this.#opened.get(token) === undefined) return void this.#opened.set(token, size)
    return {
      get: (start) => this.#chunks.get(`${token}:${start}`),
      set: (start, chunk) => this.#chunks.set(`${token}:${start}`, chunk),
    }
  }
}
