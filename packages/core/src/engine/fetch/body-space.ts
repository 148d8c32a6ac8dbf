import { Buffer } from 'node:buffer'
import { randomUUID } from 'node:crypto'
import { type FileHandle, open, statfs, unlink } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import {
  MAX_HELD_BYTES,
  MAX_HELD_BYTES_TOTAL,
  MAX_SHARED_BYTES,
  MAX_SPILLED_BYTES_TOTAL,
} from '../../limits.js'
import { ignoreError } from '../bodies.js'
import type { Log } from '../log.js'

/** What statfs reports for tmpfs and ramfs. A file there would take the memory that spilling is meant to save. */
const IN_MEMORY_FILE_SYSTEMS = new Set([0x01021994, 0x858458f6])

/** The memory and the temporary files that all bodies on their way through one cache take together. */
export class BodySpace {
  /** In memory for bodies that are being stored. */
  heldBytes = 0
  /** In memory only for clients. Counted apart, so that stalled clients cannot keep the cache from storing. */
  lingeringBytes = 0
  spilledBytes = 0
  #hasWarned = false
  readonly #log: Log

  constructor(log: Log) {
    this.#log = log
  }

  /** How much of one body may be in memory at present. */
  get windowBytes(): number {
    return this.heldBytes + this.lingeringBytes > MAX_HELD_BYTES_TOTAL / 2 ? MAX_HELD_BYTES : MAX_SHARED_BYTES
  }

  reportSpillFailure(error: unknown): void {
    if (!this.#hasWarned) {
      this.#log.warn(
        { err: error },
        'modcache: no room in a temporary file, so a large body goes at the pace of its slowest client',
      )
    }
    this.#hasWarned = true
  }
}

/** The older part of one body, at its own offsets in a temporary file. The file has no name, so it cannot be left behind. */
export class SpillFile {
  #bytes = 0
  #roomBytes = 0
  readonly #handle: Promise<FileHandle>
  readonly #space: BodySpace

  constructor(space: BodySpace) {
    this.#space = space
    this.#handle = this.#open()
    this.#handle.catch(ignoreError)
  }

  async write(buffers: readonly Buffer[], position: number): Promise<void> {
    const length = buffers.reduce((sum, buffer) => sum + buffer.length, 0)
    this.#bytes += length
    this.#space.spilledBytes += length
    const handle = await this.#handle
    if (this.#bytes > this.#roomBytes || this.#space.spilledBytes > MAX_SPILLED_BYTES_TOTAL) {
      throw new Error('the limit on temporary files is reached')
    }
    const { bytesWritten } = await handle.writev(buffers, position)
    if (bytesWritten !== length) throw new Error('the temporary file took only a part of a write')
  }

  async read(position: number, length: number): Promise<Buffer> {
    const { buffer, bytesRead } = await (await this.#handle).read(
      Buffer.allocUnsafe(length),
      0,
      length,
      position,
    )
    if (bytesRead !== length) throw new Error('the temporary file is shorter than what was written to it')
    return buffer
  }

  close(): void {
    this.#space.spilledBytes -= this.#bytes
    this.#bytes = 0
    this.#handle.then((handle) => handle.close()).catch(ignoreError)
  }

  async #open(): Promise<FileHandle> {
    let failure: unknown = new Error('every directory for temporary files is in memory')
    for (const directory of [tmpdir(), '/var/tmp']) {
      try {
        const { type, bavail, bsize } = await statfs(directory)
        if (IN_MEMORY_FILE_SYSTEMS.has(type)) continue
        const path = join(directory, `modcache-${randomUUID()}`)
        const handle = await open(path, 'wx+', 0o600)
        await unlink(path).catch(ignoreError)
        this.#roomBytes = (bavail * bsize) / 2
        return handle
      } catch (error) {
        failure = error
      }
    }
    throw failure
  }
}
