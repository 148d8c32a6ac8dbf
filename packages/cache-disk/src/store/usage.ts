import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import { ifMissing, type OnError } from '../errors.js'
import { USAGE_NAME } from '../format/names.js'
import { FILE_MODE } from './files.js'

const MAGIC = 'MCU1'
const FILE_BYTES = 40
const ALLOCATION_BYTES = 4096

export interface Amount {
  readonly bytes: number
  readonly entries: number
}

/** Sums that only grow, so that two readings show how much changed between them. */
interface Tally {
  readonly added: Amount
  readonly removed: Amount
}

/** What a pass over the tree has counted. */
export interface Scan {
  readonly kept: Amount
  readonly freed: Amount
  /** The part of `kept` in bodies that no record listed yet. The pass may have counted them again with their records. */
  readonly unlistedBytes: number
}

export const NOTHING: Amount = { bytes: 0, entries: 0 }

/** The space that a file of this length takes, on a file system with the usual blocks. */
export function spaceFor(length: number): number {
  return Math.ceil(length / ALLOCATION_BYTES) * ALLOCATION_BYTES
}

export function plus(a: Amount, b: Amount): Amount {
  return { bytes: a.bytes + b.bytes, entries: a.entries + b.entries }
}

export function minus(a: Amount, b: Amount): Amount {
  return { bytes: a.bytes - b.bytes, entries: a.entries - b.entries }
}

function atLeastNothing({ bytes, entries }: Amount): Amount {
  return { bytes: Math.max(0, bytes), entries: Math.max(0, entries) }
}

/**
 * What the tree holds, in a small file that all processes keep up to date, so that `size` holds without a scan.
 * There is no lock: a change takes microseconds, and each collection corrects what a rare race or a crash lost.
 */
export class Usage {
  readonly #path: string
  readonly #onError: OnError

  constructor(root: string, onError: OnError) {
    this.#path = `${root}/${USAGE_NAME}`
    this.#onError = onError
  }

  /** Undefined while the file is missing or damaged. */
  read(): Tally | undefined {
    return this.#edit(constants.O_RDONLY, () => undefined)
  }

  total(): Amount | undefined {
    const tally = this.read()
    return tally && atLeastNothing(minus(tally.added, tally.removed))
  }

  /** Starts the count at nothing, unless there is one. */
  begin(): void {
    this.correct(undefined, { kept: NOTHING, freed: NOTHING, unlistedBytes: 0 }, 0)
  }

  /** Adds the bytes and gives the new total. Undefined if that would pass `limit`, or is not known. */
  claim(bytes: number, limit: number): Amount | undefined {
    let total: Amount | undefined
    this.#edit(constants.O_RDWR, (tally) => {
      if (tally === undefined || tally.added.bytes - tally.removed.bytes + bytes > limit) return undefined
      const next = changed(tally, { bytes, entries: 0 })
      total = minus(next.added, next.removed)
      return next
    })
    return total
  }

  /** Never throws: the change has been made, whether or not it can be counted. */
  note(change: Amount): void {
    if (change.bytes === 0 && change.entries === 0) return
    try {
      this.#edit(constants.O_RDWR, (tally) => tally && changed(tally, change))
    } catch (error) {
      this.#onError(error)
    }
  }

  /**
   * Squares the total with a scan that began at `before`. Others changed the tree meanwhile, so the scan gives only
   * bounds, and a total that lies between them is left alone.
   */
  correct(before: Tally | undefined, { kept, freed, unlistedBytes }: Scan, reservedBytes: number): void {
    const listed = minus(kept, { bytes: unlistedBytes, entries: 0 })
    const withReserved = plus(kept, { bytes: reservedBytes, entries: 0 })
    this.#edit(constants.O_RDWR | (before ? 0 : constants.O_CREAT), (now) => {
      if (before === undefined) return now ? undefined : { added: withReserved, removed: NOTHING }
      if (now === undefined) return undefined
      const most = plus(withReserved, atLeastNothing(minus(now.added, before.added)))
      const least = minus(listed, atLeastNothing(minus(minus(now.removed, before.removed), freed)))
      const total = minus(now.added, now.removed)
      return changed(now, minus(atLeastNothing(minus(least, total)), atLeastNothing(minus(total, most))))
    })
  }

  #edit(flags: number, edit: (tally: Tally | undefined) => Tally | undefined): Tally | undefined {
    let fd: number
    try {
      fd = openSync(this.#path, flags, FILE_MODE)
    } catch (error) {
      return ifMissing(error)
    }
    try {
      // A read that overlaps another process's write can be torn, and the next one is not.
      const tally = readTally(fd) ?? readTally(fd)
      const next = edit(tally)
      if (next !== undefined) writeSync(fd, encodeTally(next), 0, FILE_BYTES, 0)
      return tally
    } finally {
      closeSync(fd)
    }
  }
}

function changed({ added, removed }: Tally, change: Amount): Tally {
  return {
    added: plus(added, atLeastNothing(change)),
    removed: plus(removed, atLeastNothing(minus(NOTHING, change))),
  }
}

function encodeTally({ added, removed }: Tally): Buffer {
  const bytes = Buffer.allocUnsafe(FILE_BYTES)
  let at = bytes.write(MAGIC, 'latin1') + 4
  for (const sum of [added.bytes, added.entries, removed.bytes, removed.entries])
    at = bytes.writeDoubleLE(sum, at)
  bytes.writeUInt32LE(crc32(bytes.subarray(8)), 4)
  return bytes
}

function readTally(fd: number): Tally | undefined {
  const bytes = Buffer.allocUnsafe(FILE_BYTES)
  const isWhole =
    readSync(fd, bytes, 0, FILE_BYTES, 0) === FILE_BYTES &&
    bytes.toString('latin1', 0, 4) === MAGIC &&
    bytes.readUInt32LE(4) === crc32(bytes.subarray(8))
  const amountAt = (at: number): Amount => ({
    bytes: bytes.readDoubleLE(at),
    entries: bytes.readDoubleLE(at + 8),
  })
  return isWhole ? { added: amountAt(8), removed: amountAt(24) } : undefined
}
