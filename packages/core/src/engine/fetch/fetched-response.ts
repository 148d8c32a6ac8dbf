import { Buffer } from 'node:buffer'
import { Readable } from 'node:stream'
import type { ReadableStream } from 'node:stream/web'
import type { WriteHints } from '../../contract/types.js'
import type { ResponseHead } from '../../policy/draft.js'
import { isStreamed } from '../bodies.js'
import type { Answer } from '../deliver/answer.js'
import type { OriginResponse } from '../origin.js'
import { type Cursor, SharedBody, streamFrom } from './body.js'
import type { BodySpace } from './body-space.js'

/** What a client is sent: an entry, or the origin's own response. */
export type Source =
  | { readonly kind: 'entry'; readonly answer: Answer }
  | { readonly kind: 'origin'; readonly fetched: FetchedResponse }

/**
 * What the origin has answered, as the first client reads it. A stream goes straight to that client until the cache
 * wants it too. From then on it is a SharedBody, and the client is one of its readers.
 */
export class FetchedResponse {
  readonly response: OriginResponse
  readonly head: ResponseHead
  readonly isStreamed: boolean
  /** What the origin gave. */
  readonly body: OriginResponse['body']
  shared: SharedBody | undefined
  /** The first client's reader of `shared`, which it must send in the place of `body`. */
  reader: Readable | undefined
  #cursor: Cursor | undefined
  #copy: Buffer | undefined
  readonly #space: BodySpace

  constructor(response: OriginResponse, space: BodySpace) {
    this.head = response.head
    this.isStreamed = isStreamed(response.head.payload)
    this.body = response.body
    this.response = response
    this.#space = space
  }

  hints(isHead: boolean): WriteHints {
    const { body, declaredSize, sourcePath } = this.response
    if (typeof body === 'string' || Buffer.isBuffer(body)) return { expectedSize: Buffer.byteLength(body) }
    return this.isStreamed || isHead ? { expectedSize: declaredSize, sourcePath } : { expectedSize: 0 }
  }

  /** The body for the cache to own. It is safe from whatever the origin or a hook does with `body` afterwards. */
  take(): Buffer | SharedBody {
    if (this.isStreamed) return this.share()
    this.#copy ??= Buffer.from((this.body as Buffer | string | null | undefined) ?? '')
    return this.#copy
  }

  share(): SharedBody {
    if (this.shared !== undefined) return this.shared
    const source =
      this.head.payload === 'stream'
        ? (this.body as Readable)
        : Readable.fromWeb(this.body as ReadableStream, { objectMode: true, highWaterMark: 1 })
    this.shared = new SharedBody(source, this.#space)
    this.#cursor = this.shared.openForOwner()
    // Hooks get the very chunks that the handler made, be they strings or objects.
    this.reader = streamFrom(this.#cursor, source.readableObjectMode || Boolean(source.readableEncoding))
    return this.shared
  }

  /** The first client wants no more of the stream, and must not be waited for. */
  stopReading(): void {
    this.#cursor?.close()
  }
}

export function headOf(source: Source): ResponseHead {
  return source.kind === 'entry' ? source.answer.response : source.fetched.head
}
