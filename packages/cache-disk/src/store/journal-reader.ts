import { closeSync, fstatSync, openSync, readSync, type Stats } from 'node:fs'
import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Awaitable } from '@modcache/core/provider'
import { ClosedError, DamagedFileError, ifMissing, type OnError } from '../errors.js'
import { decodeHead, decodeLine, HEAD_BYTES, LINE_BYTES } from '../format/journal.js'
import { SLICE_COUNT } from '../limits.js'
import { isSameVersion } from './files.js'
import { JournalIndex } from './journal-index.js'
import { statIfPresent } from './short-calls.js'

/** Follows the journal as any process appends to it or replaces it. While nothing changes, that costs one stat. */
export class JournalReader {
  /** How often this process has found that purges might have been lost. */
  losses = 0
  /** As of the last look. Undefined while the journal is missing or damaged. */
  purgeIndex: JournalIndex | undefined
  readonly #path: string
  readonly #onError: OnError
  /** Kept open so that no later journal can have the same inode number. */
  #file: { readonly fd: number; readonly ino: number } | undefined
  /** The version of the file that has been read to its end. */
  #seen: Stats | undefined
  #loading: JournalIndex | undefined
  #catchingUp: Promise<JournalIndex | undefined> | undefined
  #isClosed = false

  constructor(path: string, onError: OnError) {
    this.#path = path
    this.#onError = onError
  }

  /** Every purge that had been recorded when this was called. */
  current(): Awaitable<JournalIndex | undefined> {
    if (this.#catchingUp === undefined && this.#advance()) return this.purgeIndex
    this.#catchingUp ??= this.#catchUp()
    return this.#catchingUp
  }

  /** Makes the next look read the file again, even if it seems the same. */
  forceReread(): void {
    this.#seen = undefined
  }

  close(): void {
    this.#isClosed = true
    this.purgeIndex = undefined
    this.#closeFile()
  }

  async #catchUp(): Promise<JournalIndex | undefined> {
    try {
      do await nextTurn()
      while (!this.#advance())
      return this.purgeIndex
    } finally {
      this.#catchingUp = undefined
    }
  }

  /** Reads one slice of what is new. False if more is left. */
  #advance(): boolean {
    // Not "no journal": a caller would start a new one, and void the whole cache.
    if (this.#isClosed) throw new ClosedError()
    const named = statIfPresent(this.#path)
    if (named !== undefined && isSameVersion(named, this.#seen)) return true
    if (named?.ino !== this.#file?.ino) this.#reopen()
    if (this.#file === undefined) return this.#finish(undefined, undefined)

    // The head comes before the length, because an append changes them in the other order.
    const { fd } = this.#file
    const head = decodeHead(readAt(fd, 0, HEAD_BYTES))
    const stats = fstatSync(fd)
    const count = (stats.size - HEAD_BYTES) / LINE_BYTES
    if (head === undefined || !Number.isInteger(count) || count < head.count) return this.#reject(stats)
    if (this.#loading?.epoch !== head.epoch) this.#loading = new JournalIndex(head)
    const purgeIndex = this.#loading
    if (count < purgeIndex.count) return this.#reject(stats)

    const length = Math.min(count - purgeIndex.count, SLICE_COUNT) * LINE_BYTES
    const bytes = readAt(fd, HEAD_BYTES + purgeIndex.count * LINE_BYTES, length)
    for (let at = 0; at < length; at += LINE_BYTES) {
      const line = decodeLine(bytes, at)
      if (line === undefined) return this.#reject(stats)
      purgeIndex.add(line)
    }
    return purgeIndex.count === count && this.#finish(purgeIndex, stats)
  }

  #reject(stats: Stats): true {
    this.#onError(new DamagedFileError(this.#path))
    return this.#finish(undefined, stats)
  }

  #finish(purgeIndex: JournalIndex | undefined, stats: Stats | undefined): true {
    if (this.purgeIndex !== undefined && this.purgeIndex.epoch !== purgeIndex?.epoch) this.losses++
    this.purgeIndex = purgeIndex
    this.#seen = stats
    return true
  }

  #reopen(): void {
    this.#closeFile()
    try {
      const fd = openSync(this.#path, 'r')
      this.#file = { fd, ino: fstatSync(fd).ino }
    } catch (error) {
      ifMissing(error)
    }
  }

  #closeFile(): void {
    const file = this.#file
    this.#file = undefined
    this.#loading = undefined
    this.#seen = undefined
    if (file !== undefined) closeSync(file.fd)
  }
}

function readAt(fd: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length)
  return bytes.subarray(0, readSync(fd, bytes, 0, length, position))
}
