import { fstatSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { Readable } from 'node:stream'
import type { Body, ByteRange } from '@modcache/core/provider'
import { DamagedFileError, ifMissing } from '../errors.js'
import { BLOCK_BYTES, bodyFileLength, readBlocks } from '../format/body.js'
import { CHUNK_BUDGET_BYTES, CHUNK_BYTES, KEPT_CHUNK_BYTES, MAX_CHUNK_BYTES } from '../limits.js'

interface BodyFile {
  readonly path: string
  readonly token: string
  readonly size: number
  /** Told when the file turns out to be damaged, or with no error when it has gone. */
  onLoss(error?: Error): void
  /** Given for a body that is worth keeping in memory. */
  readonly kept: KeptChunks | undefined
}

/** Chunks of KEPT_CHUNK_BYTES that have passed their checks, by where they start. Any of them can go at any time. */
export interface KeptChunks {
  get(start: number): Buffer | undefined
  set(start: number, chunk: Buffer): void
}

/** Of all disk caches in this process. */
let openStreams = 0

/** Whole blocks: the more streams are open, the fewer. */
function streamChunkBytes(): number {
  const share = Math.floor(CHUNK_BUDGET_BYTES / openStreams / BLOCK_BYTES) * BLOCK_BYTES
  return Math.max(CHUNK_BYTES, Math.min(MAX_CHUNK_BYTES, share))
}

/**
 * Reads only the blocks that the range touches, or the chunks if they are to be kept, and checks each block before any
 * of it is handed on. Damage in the first chunk gives undefined. Later damage fails the stream.
 */
export async function openBody(source: BodyFile, { start, end }: ByteRange): Promise<Body | undefined> {
  const { path, token, size, kept } = source
  const file = await open(path, 'r').catch(ifMissing)
  if (file === undefined) return void source.onLoss()

  const stop = Math.min(size, Math.ceil((end + 1) / BLOCK_BYTES) * BLOCK_BYTES)
  let position = start
  const read = (from: number, length: number): Promise<Buffer | undefined> =>
    readBlocks(file, token, from / BLOCK_BYTES, length)
  const readToKeep = async (from: number): Promise<Buffer | undefined> => {
    const bytes = await read(from, Math.min(KEPT_CHUNK_BYTES, size - from))
    if (bytes !== undefined) kept?.set(from, bytes)
    return bytes
  }
  const readChunk = async (maxBytes: number): Promise<Buffer | undefined> => {
    const from = position - (position % (kept ? KEPT_CHUNK_BYTES : BLOCK_BYTES))
    const bytes = kept
      ? (kept.get(from) ?? (await readToKeep(from)))
      : await read(from, Math.min(maxBytes, stop - from))
    const chunk = bytes?.subarray(position - from, end + 1 - from)
    position += chunk?.length ?? 0
    return chunk
  }
  const reportDamage = (): Error => {
    const error = new DamagedFileError(path)
    source.onLoss(error)
    return error
  }

  let stream: Readable | undefined
  try {
    const first = fstatSync(file.fd).size === bodyFileLength(size) ? await readChunk(CHUNK_BYTES) : undefined
    if (first === undefined) return void reportDamage()
    if (position > end) return first
    stream = new Readable({
      highWaterMark: CHUNK_BYTES,
      read(): void {
        if (position > end) this.push(null)
        else {
          readChunk(streamChunkBytes()).then(
            (chunk) => (chunk ? this.push(chunk) : this.destroy(reportDamage())),
            (error) => this.destroy(error),
          )
        }
      },
      destroy(error, done): void {
        openStreams--
        // A FileHandle waits for a read that is under way before it closes.
        file.close().then(() => done(error), done)
      },
    })
    openStreams++
    stream.push(first)
    return stream
  } finally {
    if (stream === undefined) await file.close()
  }
}
