/** The forms that a payload takes in Fastify's onSend hooks. */

import { Buffer } from 'node:buffer'
import { ReadStream } from 'node:fs'
import { resolve } from 'node:path'
import { finished, Readable } from 'node:stream'
import { ReadableStream } from 'node:stream/web'
import type { FastifyReply } from 'fastify'
import type { Body, Meta } from '../../contract/types.js'
import { ignoreError } from '../../engine/bodies.js'
import { contentCoding } from '../../http/fields.js'
import { hopByHopNames } from '../../http/hop-by-hop.js'

export type PayloadKind = Meta['payload']

/** Undefined for a payload that Fastify will refuse. */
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

export function isUnreadResponse(payload: unknown): payload is Response {
  if (typeof payload !== 'object' || Buffer.isBuffer(payload)) return false
  return Object.prototype.toString.call(payload) === '[object Response]' && !(payload as Response).bodyUsed
}

/** Moves a fetch Response's status and headers to the reply, as Fastify would after the hooks. Gives their names. */
export function unwrapResponse(response: Response, reply: FastifyReply): string[] {
  const hopByHop = hopByHopNames(undefined)
  // fetch decodes a body and keeps the length of the coded one.
  const isDecoded =
    response.body !== null && contentCoding(response.headers.get('content-encoding') ?? undefined)
  const names: string[] = []
  reply.code(response.status)
  for (const [name, value] of response.headers) {
    const isDropped =
      (hopByHop.has(name) && !name.startsWith('proxy-auth')) || (isDecoded && name === 'content-length')
    if (isDropped) continue
    reply.header(name, value)
    names.push(name)
  }
  return names
}

/** The file that a stream is about to read from its first byte, if it is such a stream. */
export function sourcePathOf(payload: unknown): string | undefined {
  if (!(payload instanceof ReadStream) || typeof payload.path !== 'string') return undefined
  const { start = 0 } = payload as { start?: number }
  return start === 0 && !payload.readableDidRead ? resolve(payload.path) : undefined
}

export function toNodeStream(payload: unknown): Readable {
  return kindOf(payload) === 'stream'
    ? (payload as Readable)
    : Readable.fromWeb(payload as ReadableStream, { objectMode: true, highWaterMark: 1 })
}

/** Reads nothing until it is read. Readable.toWeb can throw outside any handler on Node 20, when a chunk arrives after a cancel. */
export function toWebStream(stream: Readable): ReadableStream {
  const chunks = stream[Symbol.asyncIterator]()
  return new ReadableStream(
    {
      async pull(controller): Promise<void> {
        const { done, value } = await chunks.next()
        if (done) controller.close()
        else controller.enqueue(value)
      },
      cancel(): void {
        stream.destroy()
      },
    },
    { highWaterMark: 0 },
  )
}

export function streamOf(body: Body | undefined): Readable {
  if (body !== undefined && !Buffer.isBuffer(body)) return body
  const stream = new Readable({ read(): void {} })
  if (body !== undefined) stream.push(body)
  stream.push(null)
  return stream
}

/**
 * For hooks, which may change a chunk in place. The body's own memory is shared with the cache and its other clients.
 * Until the copy is read, the body stays unread and can be sent in its place.
 */
export function streamOfCopy(source: Readable): Readable {
  let hasStarted = false
  const copy = new Readable({
    objectMode: source.readableObjectMode,
    highWaterMark: source.readableHighWaterMark,
    read(): void {
      if (!hasStarted) {
        source.on(
          'data',
          (chunk: unknown) =>
            copy.push(Buffer.isBuffer(chunk) ? Buffer.from(chunk) : chunk) || source.pause(),
        )
        source.on('end', () => copy.push(null))
      }
      hasStarted = true
      source.resume()
    },
    // Without the error: one from the body would mean that the response has failed.
    destroy(error, done): void {
      source.destroy()
      done(error)
    },
  })
  finished(source, (error) => error && copy.destroy(error))
  return copy.on('error', ignoreError)
}

/** A stored body in the form that the handler gave it, which is the form that hooks expect. */
export function inKind(body: Body | undefined, kind: PayloadKind): unknown {
  if (kind === 'stream') return streamOf(body)
  if (kind === 'web-stream') return toWebStream(streamOf(body))
  if (kind === 'string') return body?.toString()
  // A hook may change a Buffer in place.
  return body && Buffer.from(body as Buffer)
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
