import { Buffer } from 'node:buffer'
import type { Readable } from 'node:stream'

/** An entry's body on its way through the onSend hooks. */
export interface BodyInHooks {
  id(): string
  /** The body in the form that the next hook gets it, as long as hooks have at most coded it. */
  payload: unknown
  /** The Node stream that is the payload, or lies under it. */
  readonly source: Readable | undefined
  /** What a Buffer payload must still equal. A hook can change one in place. */
  readonly bytes: Buffer | undefined
  /** The payload stands in for a body that the client will not get, or is only a part. */
  readonly isPlaceholder?: boolean
  isCoded?: boolean
  /** To be called once it is certain that the body is in the cache. */
  onStored?: () => void
}

/** Whether the hooks so far have passed the body on, at most with a content coding. */
export function isPassedOn(body: BodyInHooks | undefined, payload: unknown): body is BodyInHooks {
  if (body === undefined || body.payload !== payload) return false
  if (body.isCoded) return true
  if (body.source !== undefined) return isUnused(body.source)
  return !Buffer.isBuffer(payload) || body.bytes?.equals(payload) === true
}

/** A hook that listens to a stream, reads from it or adds to it can change the body, and still pass the stream on. */
function isUnused(stream: Readable): boolean {
  return stream.readableFlowing === null && !stream.readableDidRead && stream.readableLength === 0
}
