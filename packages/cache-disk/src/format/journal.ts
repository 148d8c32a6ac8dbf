/** The journal of purges: a head, then one line of fixed length for each purge. docs/disk.md has the offsets. */

import { hash } from 'node:crypto'
import { crc32 } from 'node:zlib'
import type { Purge } from '@modcache/core/provider'

export const HEAD_BYTES = 64
export const LINE_BYTES = 32
/** The count is rewritten after each append. It may lag, but more than the file holds shows a lost tail. */
export const COUNT_OFFSET = 32

const MAGIC = 'MCP1'
const DIGEST_BYTES = 16
const SOFT = 1
const PREFIX = 2
const UP_TO_NOW = 4

export interface Head {
  /** Random, and kept for as long as no purge has been lost. */
  readonly epoch: string
  /** The position of the latest purge that was dropped from the journal once the tree reflected it. */
  readonly horizonMs: number
  readonly count: number
}

export interface Line {
  readonly digest: string
  readonly atMs: number
  readonly soft: boolean
  /** It covers every fetch that began before the line was written. Otherwise only those that also began by `atMs`. */
  readonly upToNow: boolean
  /** Set for a purge by prefix: how much of a path to digest when looking for it. */
  readonly prefixLength: number | undefined
}

/** Stands for what a purge selects, so that a line's length does not depend on the URL. */
export function digestOf(by: Purge['by'], value: string, origin: string | undefined): string {
  return hash('sha256', JSON.stringify([by, origin ?? null, value]), 'binary').slice(0, DIGEST_BYTES)
}

export function encodeCount(count: number): Buffer {
  const bytes = Buffer.alloc(4)
  bytes.writeUInt32LE(count)
  return bytes
}

export function encodeHead({ epoch, horizonMs, count }: Head): Buffer {
  const bytes = Buffer.alloc(HEAD_BYTES)
  bytes.write(MAGIC, 'latin1')
  bytes.write(epoch, 8, 'hex')
  bytes.writeDoubleLE(horizonMs, 24)
  bytes.writeUInt32LE(crc32(bytes.subarray(8, COUNT_OFFSET)), 4)
  encodeCount(count).copy(bytes, COUNT_OFFSET)
  return bytes
}

export function decodeHead(bytes: Buffer): Head | undefined {
  if (bytes.length < HEAD_BYTES || bytes.toString('latin1', 0, 4) !== MAGIC) return undefined
  if (bytes.readUInt32LE(4) !== crc32(bytes.subarray(8, COUNT_OFFSET))) return undefined
  return {
    epoch: bytes.toString('hex', 8, 24),
    horizonMs: bytes.readDoubleLE(24),
    count: bytes.readUInt32LE(COUNT_OFFSET),
  }
}

export function encodeLine({ by, value, origin, soft, atMs, upToNow }: Purge): Buffer {
  const bytes = Buffer.alloc(LINE_BYTES)
  bytes.write(digestOf(by, value, origin), 'latin1')
  bytes.writeDoubleLE(atMs, 16)
  bytes.writeUIntLE(by === 'prefix' ? value.length : 0, 24, 3)
  bytes.writeUInt8((soft ? SOFT : 0) | (by === 'prefix' ? PREFIX : 0) | (upToNow ? UP_TO_NOW : 0), 27)
  bytes.writeUInt32LE(crc32(bytes.subarray(0, 28)), 28)
  return bytes
}

export function decodeLine(bytes: Buffer, at: number): Line | undefined {
  if (bytes.length < at + LINE_BYTES) return undefined
  if (bytes.readUInt32LE(at + 28) !== crc32(bytes.subarray(at, at + 28))) return undefined
  const flags = bytes.readUInt8(at + 27)
  return {
    digest: bytes.toString('latin1', at, at + DIGEST_BYTES),
    atMs: bytes.readDoubleLE(at + 16),
    soft: (flags & SOFT) !== 0,
    upToNow: (flags & UP_TO_NOW) !== 0,
    prefixLength: flags & PREFIX ? bytes.readUIntLE(at + 24, 3) : undefined,
  }
}
