/** Sending past Fastify and its onSend hooks, for responses whose handler did the same. */

import { Buffer } from 'node:buffer'
import type { ServerResponse } from 'node:http'
import { pipeline, Readable, Writable } from 'node:stream'
import type { FastifyReply } from 'fastify'
import type { Fields } from '../../http/fields.js'
import { ownHeaders } from '../internals/objects.js'
import type { SendingMethods } from '../origin/raw-interceptor.js'
import { isSameField, snapshot } from './reply-headers.js'

/**
 * Leaves on the reply just the status and headers that the handler has put on `response`, which is not the reply's own
 * once the client has left. Fastify keeps the headers of `reply.header()` to itself, so they are there only if the
 * handler has copied them. `before` comes back without those that it has not.
 */
export function adoptRawHead(
  reply: FastifyReply,
  response: ServerResponse,
  before: Fields,
): { readonly copiedHeaders: readonly string[]; readonly before: Fields } {
  const own = ownHeaders(reply)
  const ownNames = Object.keys(own).filter((name) => before[name] !== undefined)
  keepCopiedHeaders(reply, [])
  if (reply.raw !== response) reply.code(response.statusCode).headers(response.getHeaders())
  const sent = snapshot(reply)
  const copiedHeaders = ownNames.filter((name) => isSameField(before[name], sent[name]))
  const kept = Object.entries(before).filter(
    ([name]) => !ownNames.includes(name) || copiedHeaders.includes(name),
  )
  return { copiedHeaders, before: Object.fromEntries(kept) }
}

/** For a hit: this request's own values of the copied headers stay, and the rest of `reply.header()`'s go. */
export function keepCopiedHeaders(reply: FastifyReply, copied: readonly string[]): void {
  const own = ownHeaders(reply)
  for (const name of Object.keys(own)) if (!copied.includes(name)) delete own[name]
}

export function sendRawHead(reply: FastifyReply, response: ServerResponse, methods: SendingMethods): void {
  const headers = reply.getHeaders()
  for (const name of response.getHeaderNames()) if (headers[name] === undefined) response.removeHeader(name)
  for (const [name, value] of Object.entries(headers)) {
    if (value !== undefined && value !== response.getHeader(name)) response.setHeader(name, value)
  }
  methods.writeHead.call(response, reply.statusCode)
}

/**
 * `source` is the handler's own stream. A handler stops writing when the response finishes, so the response is not
 * ended before that stream is, even if this client needs nothing more of it.
 */
export function sendRawBody(
  payload: unknown,
  response: ServerResponse,
  { write, end, destroy, on }: SendingMethods,
  source?: Readable,
): void {
  const finish = (): void => {
    if (source === undefined || source.destroyed) Reflect.apply(end, response, [])
    else source.once('close', finish)
  }
  if (!(payload instanceof Readable)) {
    if (Buffer.isBuffer(payload)) Reflect.apply(write, response, [payload])
    else if (source !== undefined) response.flushHeaders?.()
    finish()
    return
  }
  let resume: (() => void) | undefined
  on.call(response, 'drain', () => {
    const done = resume
    resume = undefined
    done?.()
  })
  const sink = new Writable({
    write(chunk: Buffer, _encoding, done): void {
      // A write to a closed response may never call back. Whoever owns the stream destroys it then.
      if (Reflect.apply(write, response, [chunk])) done()
      else resume = done
    },
  })
  pipeline(payload, sink, (error) => (error ? destroy.call(response, error) : finish()))
}
