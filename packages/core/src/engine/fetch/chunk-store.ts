import { Buffer } from 'node:buffer'
import type { Awaitable } from '../../contract/types.js'
import { MAX_HELD_BYTES, MAX_SHARED_CHUNKS } from '../../limits.js'
import { type BodySpace, SpillFile } from './body-space.js'

const FILE_READ_BYTES = 128 * 1024

export interface Chunk {
  readonly start: number
  readonly bytes: Buffer
  /** What the origin's stream gave, if that was a string or an object. The handler's own hooks expect to get it. */
  readonly original?: unknown
}

/** The bytes of one body by offset: the newest in memory, and older ones in a temporary file. */
export class ChunkStore {
  /** How many bytes have been added. */
  size = 0
  /** Those before this offset have been dropped. */
  keptFrom = 0
  #canSpill = true
  #isSpilling = false
  /** Without a gap, up to `size`. */
  #chunks: Chunk[] = []
  #file: SpillFile | undefined
  #account: 'heldBytes' | 'lingeringBytes' = 'lingeringBytes'
  #chargedBytes = 0
  readonly #space: BodySpace

  constructor(space: BodySpace) {
    this.#space = space
  }

  get canSpill(): boolean {
    return this.#canSpill
  }

  /** Whether there is more in memory than one body may have. Nothing is to be added until that changes. */
  get isOverfull(): boolean {
    // Once a file is in use, more memory would gain little, and short-lived chunks are collected sooner.
    const windowBytes = this.#file === undefined ? this.#space.windowBytes : MAX_HELD_BYTES
    return this.size - this.#memoryStart > windowBytes || this.#chunks.length > MAX_SHARED_CHUNKS
  }

  get #memoryStart(): number {
    return this.#chunks[0]?.start ?? this.size
  }

  add(bytes: Buffer, original: unknown): void {
    this.#chunks.push({ start: this.size, bytes, original })
    this.size += bytes.length
    this.#recharge()
  }

  /** Some of the bytes from `position`, which is below `size`, up to at most `end`. */
  read(position: number, end: number): Awaitable<Chunk> {
    if (position < this.#memoryStart) {
      const length = Math.min(FILE_READ_BYTES, Math.min(end, this.#memoryStart) - position)
      return (this.#file as SpillFile).read(position, length).then((bytes) => ({ start: position, bytes }))
    }
    const chunk = this.#chunks[this.#indexOf(position)] as Chunk
    const isWhole = chunk.start === position && position + chunk.bytes.length <= end
    return isWhole
      ? chunk
      : { start: position, bytes: chunk.bytes.subarray(position - chunk.start, end - chunk.start) }
  }

  /** Frees the memory of the bytes that nobody will read. */
  dropBefore(position: number): void {
    const start = this.#memoryStart
    this.#forgetBefore(position)
    if (this.#memoryStart > start) this.keptFrom = this.#memoryStart
  }

  /** Moves what is in memory to the file. Undefined if that is under way already. The promise never rejects. */
  spill(): Promise<void> | undefined {
    if (this.#isSpilling) return undefined
    const end = this.size
    this.#isSpilling = true
    this.#file ??= new SpillFile(this.#space)
    const written = this.#file.write(
      this.#chunks.map((chunk) => chunk.bytes),
      this.#memoryStart,
    )
    return written.then(
      () => {
        this.#isSpilling = false
        this.#forgetBefore(end)
      },
      (error: unknown) => {
        this.#canSpill = false
        if (this.#file !== undefined) this.#space.reportSpillFailure(error)
      },
    )
  }

  chargeTo(account: 'heldBytes' | 'lingeringBytes'): void {
    this.#space[this.#account] -= this.#chargedBytes
    this.#space[account] += this.#chargedBytes
    this.#account = account
  }

  /** All of the body, if it is all in memory. */
  join(): Buffer | undefined {
    if (this.#memoryStart > 0) return undefined
    const [only, second] = this.#chunks
    return only && !second ? only.bytes : Buffer.concat(this.#chunks.map((chunk) => chunk.bytes))
  }

  close(): void {
    this.dropBefore(this.size)
    this.keptFrom = this.size
    this.#file?.close()
    this.#file = undefined
  }

  #forgetBefore(position: number): void {
    this.#chunks.splice(0, position >= this.size ? this.#chunks.length : this.#indexOf(position))
    this.#recharge()
  }

  /** The last chunk that starts at or before the position, or else the first. */
  #indexOf(position: number): number {
    let [low, high] = [0, this.#chunks.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if ((this.#chunks[middle] as Chunk).start <= position) low = middle
      else high = middle - 1
    }
    return low
  }

  #recharge(): void {
    const bytes = this.size - this.#memoryStart
    this.#space[this.#account] += bytes - this.#chargedBytes
    this.#chargedBytes = bytes
  }
}
