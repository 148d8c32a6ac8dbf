/**
 * A body file: blocks of 64 KiB, the last one shorter, each followed by its CRC-32. A checksum starts from the
 * file's token and the block's number, so a block from another file or another place fails it.
 */

import type { FileHandle } from 'node:fs/promises'
import { crc32 } from 'node:zlib'

export const BLOCK_BYTES = 64 * 1024
const SUM_BYTES = 4

export function bodyFileLength(size: number): number {
  return size + SUM_BYTES * Math.ceil(size / BLOCK_BYTES)
}

function seedOf(token: string, block: number): number {
  return crc32(`${token}:${block}`)
}

/** Puts checksums between the bytes of a body, without copying them. */
export class BodyEncoder {
  readonly #token: string
  #size = 0
  #sum = 0

  constructor(token: string) {
    this.#token = token
  }

  add(chunk: Buffer): Buffer[] {
    const pieces: Buffer[] = []
    for (let at = 0; at < chunk.length; ) {
      const filled = this.#size % BLOCK_BYTES
      const piece = chunk.subarray(at, at + BLOCK_BYTES - filled)
      this.#sum = crc32(piece, filled === 0 ? seedOf(this.#token, this.#size / BLOCK_BYTES) : this.#sum)
      this.#size += piece.length
      at += piece.length
      pieces.push(piece)
      if (this.#size % BLOCK_BYTES === 0) pieces.push(this.#sumBytes())
    }
    return pieces
  }

  end(): Buffer[] {
    return this.#size % BLOCK_BYTES === 0 ? [] : [this.#sumBytes()]
  }

  #sumBytes(): Buffer {
    const bytes = Buffer.allocUnsafe(SUM_BYTES)
    bytes.writeUInt32LE(this.#sum)
    return bytes
  }
}

/** Reads `length` bytes of body from the start of a block to the end of one. Undefined if any is damaged. */
export async function readBlocks(
  file: FileHandle,
  token: string,
  firstBlock: number,
  length: number,
): Promise<Buffer | undefined> {
  const bytes = Buffer.allocUnsafeSlow(length)
  const blocks = Array.from({ length: Math.ceil(length / BLOCK_BYTES) }, (_, index) => ({
    data: bytes.subarray(index * BLOCK_BYTES, (index + 1) * BLOCK_BYTES),
    sum: Buffer.allocUnsafe(SUM_BYTES),
  }))
  const targets = blocks.flatMap(({ data, sum }) => [data, sum])
  const { bytesRead } = await file.readv(targets, firstBlock * (BLOCK_BYTES + SUM_BYTES))
  const isWhole =
    bytesRead === bodyFileLength(length) &&
    blocks.every(
      ({ data, sum }, index) => crc32(data, seedOf(token, firstBlock + index)) === sum.readUInt32LE(),
    )
  return isWhole ? bytes : undefined
}
