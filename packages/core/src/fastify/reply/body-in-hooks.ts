import { Buffer } from 'node:buffer'
import type { Readable } from 'node:stream'
import type { Body } from '../../contract/types.js'

/** An entry's body on its way through the onSend hooks. */
export interface BodyInHooks {
  id(): string
  /** The body in the form that the next hook gets it, as long as hooks have at most coded it. */
  payload: unknown
  /** The Node stream that is the payload, or lies under it. */
  readonly stream: Readable | undefined
  /** The same body where hooks cannot reach it, and so without their changes. */
  readonly original: Body | string | undefined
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
  if (body.stream !== undefined) return !body.stream.readableDidRead && body.stream.readableLength === 0
  return !Buffer.isBuffer(payload) || (Buffer.isBuffer(body.original) && body.original.equals(payload))
}

/** A hook that listens to the stream must get its chunks, and may change them. So no other bytes can stand in for it. */
export function isWatched(body: BodyInHooks | undefined): boolean {
  const stream = body?.stream
  if (stream === undefined) return false
  return (
    stream.readableFlowing !== null || stream.listenerCount('data') > 0 || stream.readableEncoding !== null
  )
}
