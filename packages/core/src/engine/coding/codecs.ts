/** Node's zlib, by the name of a content coding. All of its work here is done off the event loop. */

import { Buffer } from 'node:buffer'
import type { Transform } from 'node:stream'
import zlib from 'node:zlib'
import { IDENTITY } from '../../http/accept-encoding.js'
import { MAX_BEST_BROTLI_BYTES, MAX_RECODED_BYTES } from '../../limits.js'

/** `stream` passes each chunk on at once. A client may wait for `quick`, and none waits for `best`. */
export type Effort = 'stream' | 'quick' | 'best'

/** Node has these from 22.15. */
interface Zstd {
  createZstdCompress(options: object): Transform
  constants: { ZSTD_c_compressionLevel: number; ZSTD_e_flush: number }
}

const zstd = zlib as unknown as Zstd
const { constants } = zlib

/** Each piece of output is one trip to the thread pool. */
const chunkSize = 64 * 1024

/** Only Brotli gains enough from a second, slower pass. */
export function isImprovable(coding: string): boolean {
  return coding === 'br'
}

function encoder(coding: string, effort: Effort, size = 0): Transform {
  const isStream = effort === 'stream'
  if (coding === 'gzip')
    return zlib.createGzip(isStream ? { flush: constants.Z_SYNC_FLUSH } : { level: 9, chunkSize })
  if (coding === 'zstd') {
    const { ZSTD_c_compressionLevel: level, ZSTD_e_flush: flush } = zstd.constants
    const options = isStream ? { flush } : { params: { [level]: 9 }, chunkSize }
    return zstd.createZstdCompress(options)
  }
  const best = size <= MAX_BEST_BROTLI_BYTES ? 11 : 9
  return zlib.createBrotliCompress({
    ...(isStream ? { flush: constants.BROTLI_OPERATION_FLUSH } : { chunkSize }),
    params: {
      [constants.BROTLI_PARAM_QUALITY]: effort === 'best' ? best : 5,
      [constants.BROTLI_PARAM_SIZE_HINT]: size,
      // A stream keeps its window for as long as its client takes to read.
      [constants.BROTLI_PARAM_LGWIN]: isStream ? 18 : constants.BROTLI_DEFAULT_WINDOW,
    },
  })
}

function decoder(coding: string): Transform {
  if (coding === 'br') return zlib.createBrotliDecompress({ chunkSize })
  return coding === 'gzip' ? zlib.createGunzip({ chunkSize }) : zlib.createInflate({ chunkSize })
}

/** The steps that take a stream from one coding to another. */
export function streamRecoders(from: string, to: string): Transform[] {
  return [...(from === IDENTITY ? [] : [decoder(from)]), ...(to === IDENTITY ? [] : [encoder(to, 'stream')])]
}

/** Undefined if the bytes inflate past the limit. Rejects if they are not in the coding `from`. */
export async function recodeBytes(
  bytes: Buffer,
  from: string,
  to: string,
  effort: Effort,
): Promise<Buffer | undefined> {
  const plain = from === IDENTITY ? bytes : await collect(decoder(from).end(bytes), MAX_RECODED_BYTES)
  if (plain === undefined || to === IDENTITY) return plain
  return collect(encoder(to, effort, plain.length).end(plain), Infinity)
}

/** Gives a Buffer that shares its memory with no other, or undefined if there is more than `maxBytes`. */
export async function collect(stream: AsyncIterable<Buffer>, maxBytes: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of stream) {
    size += chunk.length
    if (size > maxBytes) return undefined
    chunks.push(chunk)
  }
  const whole = Buffer.allocUnsafeSlow(size)
  let at = 0
  for (const chunk of chunks) at += chunk.copy(whole, at)
  return whole
}
