import { Buffer } from 'node:buffer'
import type { Readable } from 'node:stream'
import type { FastifyReply } from 'fastify'
import type { WriteHints } from '../../contract/types.js'
import { type Cursor, SharedBody, streamFrom } from '../../engine/fetch/body.js'
import type { BodySpace } from '../../engine/fetch/body-space.js'
import { type Fields, firstLine } from '../../http/fields.js'
import { isStorableStatus } from '../../http/status.js'
import type { HandlerResponse } from '../../policy/draft.js'
import { lengthIfWhole } from '../../policy/partial.js'
import type { CacheRequest } from '../../policy/request.js'
import { isEventStream } from '../../policy/storability.js'
import type { BodyInHooks } from '../reply/body-in-hooks.js'
import {
  isStreamed,
  isUnreadResponse,
  kindOf,
  sourcePathOf,
  streamOfCopy,
  toNodeStream,
  toWebStream,
  unwrapResponse,
} from '../reply/payload.js'
import { changedHeaders, isEmpty, removedNames, snapshot, takeOutHookValues } from '../reply/reply-headers.js'

const NO_NAMES: readonly string[] = []

/** Hooks adjust these to the payload, or add to them. */
const NEVER_PINNED = new Set(['content-length', 'content-encoding', 'set-cookie', 'vary'])

/** What a handler sent, taken before any onSend hook has seen it. */
export class Capture {
  readonly response: HandlerResponse
  /** All of the reply's headers at that moment. */
  readonly headers: Fields
  readonly isSendable: boolean
  /** What the hooks are given. */
  payload: unknown
  /** Set once the cache has taken a stream. `payload` is then this reply's own reader of it. */
  body: SharedBody | undefined
  #cursor: Cursor | undefined
  #stream: Readable | undefined
  /** A copy of a Buffer, from before the hooks. */
  #bytes: Buffer | undefined
  readonly #sent: unknown
  readonly #sourcePath: string | undefined

  /** `before` is the reply's headers when the handler was called. */
  constructor(reply: FastifyReply, sent: unknown, before: Fields, raw?: HandlerResponse['raw']) {
    let pinnedHeaders = NO_NAMES
    this.payload = sent
    if (isUnreadResponse(sent)) {
      pinnedHeaders = unwrapResponse(sent, reply).filter((name) => !NEVER_PINNED.has(name))
      this.payload = sent.body
    }
    const kind = kindOf(this.payload)
    this.#sent = this.payload
    this.#sourcePath = kind === 'stream' ? sourcePathOf(this.payload) : undefined
    this.isSendable = kind !== undefined
    this.headers = snapshot(reply)
    const headers = isEmpty(before) ? this.headers : changedHeaders(before, this.headers)
    this.response = {
      status: reply.statusCode,
      headers,
      appendedHeaders: pinnedHeaders.length > 0 ? undefined : takeOutHookValues(before, headers),
      removedHeaders: removedNames(before, this.headers),
      pinnedHeaders,
      payload: kind ?? 'empty',
      declaredLength: this.headers['content-length'] !== undefined,
      raw,
    }
  }

  get isStreamed(): boolean {
    return isStreamed(this.response.payload)
  }

  /** The Node stream that this reply's client is reading, ahead of the hooks. */
  get stream(): Readable | undefined {
    return this.#stream ?? (this.response.payload === 'stream' ? (this.#sent as Readable) : undefined)
  }

  hints(isHead: boolean): WriteHints {
    const sent = this.#sent
    if (typeof sent === 'string' || Buffer.isBuffer(sent)) return { expectedSize: Buffer.byteLength(sent) }
    if (!this.isStreamed && !isHead) return { expectedSize: 0 }
    const declared = firstLine(this.headers['content-length']) ?? ''
    return {
      expectedSize: /^\d+$/.test(declared) ? Number(declared) : undefined,
      sourcePath: this.#sourcePath,
    }
  }

  /**
   * Call before hooks can read the stream, or change its chunks or the Buffer in place. Undefined for a response that will
   * not be stored whatever they do.
   */
  protect(request: CacheRequest, space: BodySpace, id: () => string): BodyInHooks | undefined {
    const { status, headers } = this.response
    const mayBeStored = isStorableStatus(status) || lengthIfWhole(status, headers, request) !== undefined
    if (!mayBeStored || isEventStream(headers)) return undefined
    if (this.isStreamed) {
      const original = this.#share(space)
      this.#send(streamOfCopy(original))
      return { id, payload: this.payload, stream: this.#stream, original }
    }
    if (Buffer.isBuffer(this.#sent)) this.#bytes = Buffer.from(this.#sent)
    const original = typeof this.#sent === 'string' ? this.#sent : this.#bytes
    return { id, payload: this.payload, stream: undefined, original }
  }

  /** The body as the handler sent it, and safe from its next use of the same Buffer. Can replace `payload`. */
  takeBody(space: BodySpace): Buffer | SharedBody {
    if (this.isStreamed && this.body === undefined) this.#send(this.#share(space))
    return this.body ?? this.#bytes ?? Buffer.from((this.#sent as Buffer | string | null | undefined) ?? '')
  }

  /** This reply's client wants no more of the stream, and must not be waited for. */
  stopReading(): void {
    this.#cursor?.close()
  }

  /** `isKept` tells that a fetch has taken the body over. */
  close(isKept: boolean): void {
    this.#stream?.destroy()
    if (!isKept) this.body?.release()
  }

  /** Returns this reply's own reader of the body. */
  #share(space: BodySpace): Readable {
    const source = toNodeStream(this.#sent)
    // Hooks get the very chunks that the handler made, be they strings or objects.
    const hasOwnChunks = source.readableObjectMode || Boolean(source.readableEncoding)
    this.body = new SharedBody(source, space)
    this.#cursor = this.body.openForOwner()
    return streamFrom(this.#cursor, hasOwnChunks)
  }

  #send(stream: Readable): void {
    this.#stream = stream
    this.payload = this.response.payload === 'web-stream' ? toWebStream(stream) : stream
  }
}
