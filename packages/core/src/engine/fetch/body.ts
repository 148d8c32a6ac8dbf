import { Buffer } from 'node:buffer'
import { finished, Readable, Writable } from 'node:stream'
import type { Awaitable, ByteRange } from '../../contract/types.js'
import { MAX_HELD_BYTES, READ_AHEAD_BYTES } from '../../limits.js'
import { bytesOf, ignoreError } from '../bodies.js'
import type { BodySpace } from './body-space.js'
import { type Chunk, ChunkStore } from './chunk-store.js'

/** How long the last declared byte waits for the stream to confirm that it was the last. */
const END_PATIENCE_MS = 100

/** Takes an object's place in the count of bytes, so that only a few objects are read ahead. */
const OBJECT_PLACEHOLDER = Buffer.alloc(READ_AHEAD_BYTES / 4)

/** One reader's way through a body. */
export interface Cursor {
  /** Undefined at the end. Throws or rejects if the body broke off. Await each call before the next. */
  next(): Awaitable<Chunk | undefined>
  close(): void
}

interface Position {
  offset: number
  /** Exclusive. */
  readonly end: number
  /** The response that the handler sent this stream to. It alone can make sense of objects. */
  readonly isOwner: boolean
  readonly isClient: boolean
}

export interface BodyObserver {
  /** More has arrived. Called before any reader sees it. */
  onBodyProgress(earlierSize: number): void
}

/**
 * An origin's stream, which providers and clients each read at their own pace. The body owns the stream.
 *
 *     undecided --keep--> kept --release--> released
 *
 * - undecided: hooks may be reading, and it is not known yet whether the response will be stored.
 * - kept: it is read at the origin's pace, and all of it stays available to new readers.
 * - released: it is read at the pace of the fastest reader, and kept for the slowest. With none, it is aborted.
 */
export class SharedBody {
  hasObjects = false
  #mode: 'undecided' | 'kept' | 'released' = 'undecided'
  #source: 'open' | 'ended' | Error = 'open'
  #observer: BodyObserver | undefined
  #onSettled: (() => void)[] = []
  #expectedSize: number | undefined
  /** While the last chunk is held back: where it starts, and the timer that lets it go. */
  #heldBack: { readonly start: number; readonly timer: NodeJS.Timeout } | undefined
  #resumeSource: (() => void) | undefined
  #starved: (() => void)[] = []
  #isUpdateDue = false
  #isEndInDoubt = false
  readonly #positions = new Set<Position>()
  readonly #chunks: ChunkStore
  readonly #stream: Readable

  constructor(stream: Readable, space: BodySpace) {
    this.#stream = stream
    this.#chunks = new ChunkStore(space)
    finished(stream, { writable: false }, (error) => error && this.abort(error))
    // Fastify takes anything with `pipe` for a stream, so nothing else of it is relied on.
    stream.pipe(
      new Writable({
        objectMode: true,
        highWaterMark: 2,
        write: (chunk: unknown, _encoding, done) => this.#receive(chunk, done),
        final: (done) => {
          this.#settle('ended')
          done()
        },
      }),
    )
  }

  get size(): number {
    return this.#chunks.size
  }

  get isOpen(): boolean {
    return this.#source === 'open'
  }

  get isComplete(): boolean {
    return this.#source === 'ended'
  }

  /** Whether a new reader could still start at the first byte. */
  get hasStart(): boolean {
    return this.#chunks.keptFrom === 0 && this.#chunks.canSpill && this.#mode !== 'released'
  }

  get hasClients(): boolean {
    return [...this.#positions].some((position) => position.isClient)
  }

  /** All of a complete body, if it is small enough to answer from memory. */
  get asBuffer(): Buffer | undefined {
    return this.size <= MAX_HELD_BYTES ? this.#chunks.join() : undefined
  }

  keep(expectedSize: number | undefined, observer: BodyObserver): void {
    this.#mode = 'kept'
    this.#expectedSize = expectedSize
    this.#observer = observer
    this.#chunks.chargeTo('heldBytes')
    this.#updateSoon()
  }

  release(): void {
    this.#mode = 'released'
    this.#observer = undefined
    this.#chunks.chargeTo('lingeringBytes')
    this.#update()
  }

  /** Calls back when the stream has ended or failed, and before any reader knows. At once if it has already. */
  whenSettled(listener: () => void): void {
    if (this.isOpen) this.#onSettled.push(listener)
    else listener()
  }

  /** Resolves when the first byte has come, or the stream has ended or failed without one. */
  async started(): Promise<void> {
    while (this.isOpen && this.size === 0) await new Promise<void>((wake) => this.#starved.push(wake))
  }

  /** Stops the origin. Each reader fails when it comes to the bytes that are missing. */
  abort(error: Error = new Error('the response was aborted before its end')): void {
    if (!this.isOpen) return
    this.#stream.destroy?.()
    this.#settle(error)
  }

  /** The origin may end its stream early as if it were whole. Other clients then fail, unless a length vouches for it. */
  distrustEnd(): void {
    if (this.isOpen) this.#isEndInDoubt = true
  }

  openForProvider(): Cursor {
    return this.#open({ offset: 0, end: Infinity, isOwner: false, isClient: false })
  }

  openForOwner(): Cursor {
    return this.#open({ offset: 0, end: Infinity, isOwner: true, isClient: true })
  }

  /** For another client. It fails if the body turns out shorter than was declared. */
  openForClient(range: ByteRange | undefined): Cursor {
    const end = range === undefined ? (this.#expectedSize ?? Infinity) : range.end + 1
    return this.#open({ offset: range?.start ?? 0, end, isOwner: false, isClient: true })
  }

  #open(position: Position): Cursor {
    this.#positions.add(position)
    return {
      next: () => this.#next(position),
      close: () => {
        if (!this.#positions.delete(position)) return
        if (this.#positions.size === 0) this.#update()
        else this.#updateSoon()
      },
    }
  }

  #next(position: Position): Awaitable<Chunk | undefined> {
    if (!this.#positions.has(position)) {
      // A client's stream is left to whoever closed its cursor: an error would make Fastify send an error page.
      if (position.isClient) return new Promise(() => {})
      throw new Error('the cursor is closed')
    }
    if (position.offset >= position.end) return undefined
    if (this.hasObjects && !position.isOwner) throw new Error('the response is a stream of objects')
    if (position.offset < (this.#heldBack?.start ?? this.size)) {
      const read = this.#chunks.read(position.offset, position.end)
      return read instanceof Promise
        ? read.then((chunk) => this.#pass(position, chunk))
        : this.#pass(position, read)
    }
    if (this.#source instanceof Error) throw this.#source
    if (this.isOpen)
      return new Promise<void>((wake) => this.#starved.push(wake)).then(() => this.#next(position))
    if (position.end !== Infinity) throw new Error('the response ended short of its declared length')
    if (this.#isEndInDoubt && position.isClient && !position.isOwner)
      throw new Error('the handler saw its own client leave, and may have cut the response short')
    return undefined
  }

  #pass(position: Position, chunk: Chunk): Chunk {
    position.offset += chunk.bytes.length
    if (this.#mode !== 'kept' || this.#resumeSource !== undefined) this.#updateSoon()
    return chunk
  }

  #receive(chunk: unknown, done: () => void): void {
    const bytes = bytesOf(chunk)
    if (!this.isOpen || bytes?.length === 0) {
      done()
      return
    }
    const start = this.size
    if (bytes === undefined) this.hasObjects = true
    // The origin may fill the same memory again for its next chunk.
    if (chunk instanceof Uint8Array) this.#chunks.add(Buffer.from(chunk), undefined)
    else this.#chunks.add(bytes ?? OBJECT_PLACEHOLDER, chunk)
    this.#stopHoldingBack()
    // With these bytes a client has a whole response and may ask again, so the entry must be announced first.
    if (this.size === this.#expectedSize) {
      const timer = setTimeout(() => {
        this.#stopHoldingBack()
        this.#wakeReaders()
      }, END_PATIENCE_MS)
      this.#heldBack = { start, timer }
    }
    this.#resumeSource = done
    this.#observer?.onBodyProgress(start)
    this.#wakeReaders()
    this.#update()
  }

  #settle(result: 'ended' | Error): void {
    if (!this.isOpen) return
    this.#source = result
    this.#stopHoldingBack()
    for (const listener of this.#onSettled.splice(0)) listener()
    this.#wakeReaders()
    this.#update()
  }

  #stopHoldingBack(): void {
    clearTimeout(this.#heldBack?.timer)
    this.#heldBack = undefined
  }

  #wakeReaders(): void {
    for (const wake of this.#starved.splice(0)) wake()
  }

  /** Once for each turn of the event loop, however many readers have moved in it. */
  #updateSoon(): void {
    if (this.#isUpdateDue) return
    this.#isUpdateDue = true
    setImmediate(() => {
      this.#isUpdateDue = false
      this.#update()
    })
  }

  /** Frees what nobody needs, spills what does not fit, and lets the origin go on if there is room and demand. */
  #update(): void {
    const chunks = this.#chunks
    if (this.#mode === 'released' && this.#positions.size === 0) {
      chunks.close()
      this.abort()
      return
    }
    let [slowest, fastest] = [this.size, 0]
    for (const { offset } of this.#positions) {
      slowest = Math.min(slowest, offset)
      fastest = Math.max(fastest, offset)
    }
    const keepsStart = this.hasStart && (this.#mode === 'kept' || this.size <= MAX_HELD_BYTES)
    if (!keepsStart) chunks.dropBefore(slowest)

    const isWanted = this.isOpen && (this.#mode === 'kept' || this.size - fastest < READ_AHEAD_BYTES)
    if (!isWanted) return
    if (!chunks.isOverfull) {
      const resume = this.#resumeSource
      this.#resumeSource = undefined
      resume?.()
    } else if (chunks.canSpill && !this.hasObjects) chunks.spill()?.then(() => this.#update())
  }
}

/** `isObjectMode` passes on the very strings and objects that the origin gave. */
export function streamFrom(cursor: Cursor, isObjectMode: boolean): Readable {
  const contentOf = ({ original, bytes }: Chunk): unknown => (isObjectMode ? original : undefined) ?? bytes
  const push = (chunk: Chunk | undefined): boolean =>
    stream.push(chunk === undefined ? null : contentOf(chunk))
  const stream: Readable = new Readable({
    objectMode: isObjectMode,
    highWaterMark: isObjectMode ? 1 : undefined,
    // Node turns what this throws into the stream's error.
    read(): void {
      const chunk = cursor.next()
      if (chunk instanceof Promise) chunk.then(push, (error: Error) => stream.destroy(error))
      else push(chunk)
    },
    destroy(error, done): void {
      cursor.close()
      // Node 20 loops for ever if an HTTP/2 stream is reset in the turn in which its peer has reset another one.
      if (error) setImmediate(done, error)
      else done(error)
    },
  })
  // Fastify listens only once the onSend hooks are done, and then still finds the error.
  return stream.on('error', ignoreError)
}
