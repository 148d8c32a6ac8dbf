import { Buffer } from 'node:buffer'
import type { Readable } from 'node:stream'
import type { Body } from '../../contract/types.js'
import { isStreamed } from '../../engine/bodies.js'
import type { Answer } from '../../engine/deliver/answer.js'
import type { FetchedResponse } from '../../engine/fetch/fetched-response.js'
import { isStorableStatus } from '../../http/status.js'
import type { Labels } from '../../policy/draft.js'
import { lengthIfWhole } from '../../policy/partial.js'
import type { CacheRequest } from '../../policy/request.js'
import { isEventStream } from '../../policy/storability.js'
import { inKind, streamOf, streamOfCopy } from './payload.js'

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

/** An entry's body in the form that the handler gave it, which is the form that hooks expect. */
export function entryInHooks({ entry, body, isPart }: Answer): BodyInHooks {
  const stream = isStreamed(entry.meta.payload) ? streamOf(body) : undefined
  const copy = stream && streamOfCopy(stream)
  const payload = inKind(copy ?? body, entry.meta.payload)
  const isPlaceholder = body === undefined || isPart
  return { id: () => entry.id, payload, stream: copy, original: stream ?? body, isPlaceholder }
}

/**
 * Call before hooks can read the handler's stream, or change its chunks or its Buffer in place. Undefined for a response
 * that will not be stored whatever they do.
 */
export function fetchedInHooks(
  fetched: FetchedResponse,
  request: CacheRequest,
  labels: Labels,
): BodyInHooks | undefined {
  const { head, body } = fetched
  const mayBeStored =
    isStorableStatus(head.status) || lengthIfWhole(head.status, head.headers, request) !== undefined
  if (!mayBeStored || request.isHead || isEventStream(head.headers)) return undefined
  const id = (): string => labels.bodyId()
  if (!fetched.isStreamed) {
    const original = Buffer.isBuffer(body)
      ? (fetched.take() as Buffer)
      : typeof body === 'string'
        ? body
        : undefined
    return { id, payload: body, stream: undefined, original }
  }
  fetched.share()
  const stream = streamOfCopy(fetched.reader as Readable)
  return { id, payload: inKind(stream, head.payload), stream, original: fetched.reader }
}

/** What the handler sent, or this reply's own reader of it once the cache has taken the stream. */
export function payloadOf({ reader, head, body }: FetchedResponse): unknown {
  return reader ? inKind(reader, head.payload) : body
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
