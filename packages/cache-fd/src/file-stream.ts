import { fstatSync, read, type Stats } from 'node:fs'
import { Readable } from 'node:stream'
import createError, { type FastifyErrorConstructor } from '@fastify/error'
import type { OpenFile } from './open-file.js'
import { hasSameBytes } from './versions.js'

const CHUNK_BYTES = 256 * 1024

const FileChangedError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_FILE_CHANGED',
  'The file was edited while it was being sent. Replace a served file by renaming a new one over it',
)

/** A part of an open file. It fails rather than pass on one byte of another version. */
export class FileStream extends Readable {
  readonly #file: OpenFile
  readonly #end: number
  #position: number
  #status: Stats
  #isReading = false
  #afterRead: (() => void) | undefined

  constructor(file: OpenFile, start: number, length: number) {
    super({ highWaterMark: CHUNK_BYTES })
    file.hold()
    this.#file = file
    this.#status = file.status
    this.#position = start
    this.#end = start + length
  }

  override _read(): void {
    if (this.#position === this.#end) return void this.push(null)
    const chunk = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, this.#end - this.#position))
    this.#isReading = true
    read(this.#file.fd, chunk, 0, chunk.length, this.#position, (error, count) => {
      this.#isReading = false
      if (this.destroyed) return this.#afterRead?.()
      const failure = error ?? this.#check(count)
      if (failure) return void this.destroy(failure)
      this.#position += count
      this.push(chunk.subarray(0, count))
    })
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    const finish = (): void => {
      this.#file.release()
      done(error)
    }
    // Closed under a pending read, the descriptor's number could be another file's by the time the read runs.
    if (this.#isReading) this.#afterRead = finish
    else finish()
  }

  #check(count: number): Error | undefined {
    const before = this.#status
    try {
      this.#status = fstatSync(this.#file.fd)
    } catch (error) {
      return error as Error
    }
    return count > 0 && hasSameBytes(before, this.#status, this.#file.path)
      ? undefined
      : new FileChangedError()
  }
}
