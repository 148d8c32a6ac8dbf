import type { FastifyReply } from 'fastify'
import type { WriteHints } from '../../contract/types.js'
import type { Fill } from '../../engine/fill.js'
import { type Fields, firstLine } from '../../http/fields.js'
import { MAX_HELD_BYTES } from '../../limits.js'
import type { HandlerResponse } from '../../policy/draft.js'
import {
  isStreamed,
  isUnreadResponse,
  kindOf,
  sourcePathOf,
  toNodeStream,
  toWebStream,
  unwrapResponse,
} from './payload.js'
import { changedHeaders, isEmpty, removedNames, snapshot, takeOutHookValues } from './reply-headers.js'
import { Tap } from './tap.js'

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
  tap: Tap | undefined
  /** A copy of a Buffer, from before the hooks. */
  bytes: Buffer | undefined
  readonly #sent: unknown
  readonly #sourcePath: string | undefined

  /** `before` is the reply's headers when the handler was called. */
  constructor(reply: FastifyReply, sent: unknown, before: Fields) {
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
    }
  }

  get isStreamed(): boolean {
    return isStreamed(this.response.payload)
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

  /** Call before hooks can read the stream, or change the Buffer in place. */
  protect(): void {
    if (this.isStreamed) {
      this.tap = new Tap(toNodeStream(this.#sent))
      this.payload = this.response.payload === 'web-stream' ? toWebStream(this.tap) : this.tap
    } else if (Buffer.isBuffer(this.#sent)) {
      this.bytes = Buffer.from(this.#sent)
    }
  }

  /** Sends the body to the fill, if there is one. Returns the payload to go on with. */
  feed(fill: Fill | undefined, payload: unknown): unknown {
    if (fill !== undefined && !this.isStreamed) fill.writeAll(this.bytes ?? this.#copy())
    else if (this.tap !== undefined) this.tap.connect(fill)
    else if (fill !== undefined) {
      this.tap = new Tap(toNodeStream(this.#sent))
      this.tap.connect(fill)
      return this.tap
    }
    return payload
  }

  /** A handler may use its Buffer again. One too large to copy must be left alone until it is sent anyway. */
  #copy(): Buffer {
    const sent = this.#sent
    if (!Buffer.isBuffer(sent)) return Buffer.from((sent as string | null | undefined) ?? '')
    return sent.length > MAX_HELD_BYTES ? sent : Buffer.from(sent)
  }
}
