/** The forms that a payload takes in Fastify's onSend hooks. */

import { Buffer } from 'node:buffer'
import { ReadStream } from 'node:fs'
import { resolve } from 'node:path'
import { finished, Readable } from 'node:stream'
import { ReadableStream } from 'node:stream/web'
import type { FastifyReply } from 'fastify'
import type { Body } from '../../contract/types.js'
import type { PayloadKind } from '../../engine/bodies.js'
import { ignoreError } from '../../engine/bodies.js'
import { contentCoding } from '../../http/fields.js'
import { hopByHopNames } from '../../http/hop-by-hop.js'
import type { ResponseHead } from '../../policy/draft.js'
import { setHeaders } from './reply-headers.js'

export type SendDone = (error: Error | null, payload?: unknown) => void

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

/** Does now what Fastify does with a fetch Response after the hooks, so that the final headers are known. */
export function applyPinned(
  reply: FastifyReply,
  { pinnedHeaders, headers }: ResponseHead,
  payload: unknown,
): unknown {
  for (const name of pinnedHeaders) setHeaders(reply, { [name]: headers[name] })
  if (!isUnreadResponse(payload)) return payload
  unwrapResponse(payload, reply)
  return payload.body
}
