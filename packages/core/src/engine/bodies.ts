/** The forms that a body takes, as a provider opens it or an origin gives it. */

import { Buffer } from 'node:buffer'
import { Readable } from 'node:stream'
import type { ReadableStream } from 'node:stream/web'
import type { Body, ByteRange, Meta } from '../contract/types.js'

export function ignoreError(): void {}

export type PayloadKind = Meta['payload']

/** Undefined for a payload that cannot be sent. */
export function kindOf(payload: unknown): PayloadKind | undefined {
  if (typeof payload === 'string') return 'string'
  if (payload === undefined || payload === null) return 'empty'
  if (Buffer.isBuffer(payload)) return 'buffer'
  if (typeof (payload as Readable).pipe === 'function') return 'stream'
  const isWebStream = typeof (payload as ReadableStream).getReader === 'function'
  return isWebStream && !(payload as ReadableStream).locked ? 'web-stream' : undefined
}

export function isStreamed(kind: PayloadKind | undefined): boolean {
  return kind === 'stream' || kind === 'web-stream'
}

/** Frees a payload that will not be sent. Draining an empty one lets its upstream connection be used again. */
export function discard(payload: unknown, isEmpty: boolean): void {
  const kind = kindOf(payload)
  if (kind === 'web-stream') (payload as ReadableStream).cancel().catch(ignoreError)
  if (kind !== 'stream') return
  const stream = (payload as Readable).on('error', ignoreError)
  if (isEmpty) stream.resume?.()
  else stream.destroy?.()
}

export function closeBody(body: Body | undefined): void {
  if (body !== undefined && !Buffer.isBuffer(body)) body.on('error', ignoreError).destroy()
}

export function slice(body: Buffer, range: ByteRange | undefined): Buffer {
  return range === undefined ? body : body.subarray(range.start, range.end + 1)
}

export function sliceStream(body: Readable, { start, end }: ByteRange): Readable {
  async function* part(): AsyncGenerator<Buffer> {
    let at = 0
    for await (const chunk of body as AsyncIterable<Buffer>) {
      if (at + chunk.length > start) yield chunk.subarray(Math.max(0, start - at), end + 1 - at)
      at += chunk.length
      if (at > end) return
    }
  }
  return Readable.from(part(), { objectMode: false })
}

/** Waits for a stream's first bytes, so that one that cannot be read is a miss and not a failed response. */
export function primed(stream: Readable): Promise<Readable> {
  return new Promise((resolve, reject) => {
    // The error listener stays: a stream can wait, unread, for the origin's answer.
    stream.on('error', reject)
    stream.once('close', () => reject(new Error('the body closed before it could be read')))
    stream.once('readable', () => resolve(stream))
  })
}

/** What a response would write for a stream's chunk. Undefined for an object, which only a hook can make sense of. */
export function bytesOf(chunk: unknown): Buffer | undefined {
  if (typeof chunk === 'string') return Buffer.from(chunk)
  if (!(chunk instanceof Uint8Array)) return undefined
  return Buffer.isBuffer(chunk) ? chunk : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength)
}
