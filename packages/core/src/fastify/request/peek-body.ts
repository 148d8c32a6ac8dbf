import { Buffer } from 'node:buffer'
import type { Readable } from 'node:stream'

/** `bytes` is undefined for a body that is too long. */
export type PeekDone = (error: Error | null, bytes?: Buffer) => void

const NO_BYTES = Buffer.alloc(0)

/** Whether all that the stream will give is still there, as bytes. */
export function isUnread(stream: Readable): boolean {
  const isOfBytes = stream.readableObjectMode === false && stream.readableEncoding === null
  return isOfBytes && stream.readable && !stream.readableDidRead && !stream.readableFlowing
}

/**
 * Reads a body of up to `limit` bytes and puts it back, so that whoever reads the stream next gets all of it. Only an
 * empty stream cannot be put back: it has ended afterwards.
 */
export function peekBody(stream: Readable, limit: number, done: PeekDone): void {
  const finish: PeekDone = (error, bytes) => {
    stream.off('readable', onReadable).off('end', onEnd).off('close', onClose).off('error', finish)
    // Node takes a tick to notice that nobody listens for `readable` any more.
    process.nextTick(done, error, bytes)
  }
  const onEnd = (): void => finish(null, NO_BYTES)
  const onClose = (): void => finish(new Error('the request was aborted before the end of its body'))
  const onReadable = (): void => {
    // A stream gives fewer bytes than were asked for only at its end.
    const bytes: Buffer | null = stream.read(limit + 1)
    if (bytes === null) return
    stream.unshift(bytes)
    finish(null, bytes.length > limit ? undefined : Buffer.from(bytes))
  }
  stream.on('readable', onReadable).on('end', onEnd).on('close', onClose).on('error', finish)
}
