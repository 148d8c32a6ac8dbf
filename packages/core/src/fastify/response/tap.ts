import { pipeline, type Readable, Transform, type TransformCallback } from 'node:stream'
import type { Fill } from '../../engine/fill.js'
import { MAX_HELD_BYTES } from '../../limits.js'
import { bytesOf } from './payload.js'

/** How far the origin may run ahead of the client, so that a client that stalls on a small body holds nobody up. */
const READ_AHEAD_BYTES = 256 * 1024
const READ_AHEAD_CHUNKS = 4

/** How long the last chunk waits for the stream to confirm that it was the last. */
const END_PATIENCE_MS = 100

/**
 * Passes a handler's stream on, and copies it into a fill. Errors go forward and destruction goes back.
 *
 * Hooks can start reading before it is known whether there will be a fill. Until then, chunks are held.
 */
export class Tap extends Transform {
  /** Undefined once `connect` has been called, or too much has passed. */
  #early: Buffer[] | undefined = []
  #earlyBytes = 0
  #hasEnded = false
  #hasObjects = false
  #fill: Fill | undefined
  #last: { chunk: unknown; timer: NodeJS.Timeout } | undefined

  constructor(source: Readable) {
    // Hooks get the very chunks that the handler made, be they strings or objects.
    const hasOwnChunks = source.readableObjectMode || Boolean(source.readableEncoding)
    super(
      hasOwnChunks
        ? { objectMode: true, writableHighWaterMark: 1, readableHighWaterMark: READ_AHEAD_CHUNKS }
        : { readableHighWaterMark: READ_AHEAD_BYTES },
    )
    // Whoever reads the tap sees the same error.
    pipeline(source, this, () => {})
  }

  get hasLostChunks(): boolean {
    return this.#earlyBytes > MAX_HELD_BYTES
  }

  connect(fill: Fill | undefined): void {
    for (const chunk of this.#early ?? []) fill?.write(chunk)
    this.#early = undefined
    this.#fill = fill
    if (this.#hasObjects || (this.destroyed && !this.#hasEnded)) fill?.abandon('incomplete')
    else if (this.#hasEnded) fill?.end()
  }

  override _transform(chunk: unknown, _encoding: BufferEncoding, done: TransformCallback): void {
    const isWanted = this.#early !== undefined || this.#fill?.isReceiving
    const lag = isWanted ? this.#copy(bytesOf(chunk)) : undefined
    this.#releaseLast()
    // With this chunk the client has a whole response and may ask again, so the entry must be there first.
    if (this.#fill?.isReceiving && this.#fill.hasExpectedSize) {
      this.#last = { chunk, timer: setTimeout(() => this.#releaseLast(), END_PATIENCE_MS) }
    } else {
      this.push(chunk)
    }
    if (lag === undefined) done()
    else lag.then(() => done())
  }

  override _flush(done: TransformCallback): void {
    this.#hasEnded = true
    this.#fill?.end()
    this.#releaseLast()
    done()
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    clearTimeout(this.#last?.timer)
    this.#fill?.abandon('incomplete')
    done(error)
  }

  #copy(bytes: Buffer | undefined): Promise<void> | undefined {
    if (bytes === undefined) {
      this.#hasObjects = true
      this.#early = undefined
      this.#fill?.abandon('incomplete')
      return undefined
    }
    if (this.#early !== undefined) {
      this.#early.push(bytes)
      this.#earlyBytes += bytes.length
      if (this.hasLostChunks) this.#early = undefined
    }
    return this.#fill?.write(bytes)
  }

  #releaseLast(): void {
    if (this.#last === undefined) return
    const { chunk, timer } = this.#last
    this.#last = undefined
    clearTimeout(timer)
    this.push(chunk)
  }
}
