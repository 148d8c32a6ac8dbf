import type { Awaitable, Body, ByteRange, Entry } from '@modcache/core/provider'
import { LRUCache } from 'lru-cache'
import { bodyPath } from '../format/names.js'
import type { Variant } from '../format/record.js'
import { MAX_CACHED_BODY_BYTES } from '../limits.js'
import { openBody } from './body-reader.js'

/** The objects around a body. */
const OVERHEAD_BYTES = 200

/** Told when an entry's body file is damaged, or with no error when it has gone. */
type OnLoss = (entry: Entry, damage: Error | undefined) => void

/** Opens bodies, and keeps those that one read fetched whole. A body file never changes, so no copy goes stale. */
export class BodyCache {
  readonly #root: string
  readonly #onLoss: OnLoss
  readonly #byToken = new LRUCache<string, Buffer>({
    maxSize: MAX_CACHED_BODY_BYTES,
    sizeCalculation: (body) => body.length + OVERHEAD_BYTES,
  })

  constructor(root: string, onLoss: OnLoss) {
    this.#root = root
    this.#onLoss = onLoss
  }

  open(stem: string, { entry, body }: Variant, range: ByteRange | undefined): Awaitable<Body | undefined> {
    const bytes = typeof body === 'string' ? this.#byToken.get(body) : body
    if (bytes === undefined) return this.#openFile(stem, entry, body as string, range)
    return range === undefined ? bytes : bytes.subarray(range.start, range.end + 1)
  }

  clear(): void {
    this.#byToken.clear()
  }

  async #openFile(
    stem: string,
    entry: Entry,
    token: string,
    range: ByteRange | undefined,
  ): Promise<Body | undefined> {
    const onLoss = (damage?: Error): void => this.#onLoss(entry, damage)
    const source = { path: bodyPath(this.#root, stem, token), token, size: entry.size, onLoss }
    const body = await openBody(source, range ?? { start: 0, end: entry.size - 1 })
    if (range === undefined && Buffer.isBuffer(body)) this.#byToken.set(token, body)
    return body
  }
}
