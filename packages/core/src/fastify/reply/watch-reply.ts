/** Noticing the ends of a reply that Fastify's hooks do not report. */

import { Buffer } from 'node:buffer'
import type { FastifyReply } from 'fastify'
import type { Body } from '../../contract/types.js'
import { isStreamed, kindOf } from '../../engine/bodies.js'
import { setMethod } from '../set-method.js'

type Sides = Pick<FastifyReply, 'raw' | 'request'>

export function isClosed({ raw, request }: Sides): boolean {
  const { stream } = raw as { stream?: { destroyed: boolean } }
  return raw.destroyed || stream?.destroyed === true || request.raw.socket?.destroyed === true
}

/** `listener` may be called twice. While a fetch outlives its client, the call comes when the fetch is over. */
export function onClose({ raw, request }: Sides, listener: () => void): void {
  raw.on('close', listener)
  // A pipelined response that has not had its turn gets no event when the connection ends.
  if (raw.socket === null) request.raw.on('close', () => request.raw.socket?.destroyed && listener())
}

/** Fastify answers a failed stream by resetting an HTTP/2 response with NO_ERROR, which a client can take for its end. */
export function resetOnFailure({ raw }: FastifyReply, body: Body | undefined, payload: unknown): void {
  if (body === undefined || Buffer.isBuffer(body) || !('stream' in raw)) return
  // A hook has put whole bytes in the place of the body.
  if (!isStreamed(kindOf(payload))) return
  body.on('error', (error) => raw.headersSent && raw.destroy(error))
}

/** Calls back as soon as the handler answers behind Fastify's back, which it may then do for ever. */
export function onTakeover(reply: FastifyReply, listener: () => void): void {
  const { raw, hijack } = reply
  const { writeHead } = raw
  setMethod(reply, 'hijack', () => {
    listener()
    return hijack.call(reply)
  })
  // Node also calls this for a write or a flush without it.
  setMethod(raw, 'writeHead', ((...parameters: Parameters<typeof writeHead>) => {
    listener()
    return writeHead.apply(raw, parameters)
  }) as typeof writeHead)
}

/** For a response that has closed already, and so reports nothing any more. */
export function afterRawEnd({ raw }: FastifyReply, listener: () => void): void {
  const { end } = raw
  setMethod(raw, 'end', ((...parameters: Parameters<typeof end>) => {
    listener()
    return end.apply(raw, parameters)
  }) as typeof end)
}
