/** Noticing the ends of a reply that Fastify's hooks do not report. */

import type { FastifyReply } from 'fastify'

export function isClosed({ raw, request }: FastifyReply): boolean {
  const { stream } = raw as { stream?: { destroyed: boolean } }
  return raw.destroyed || stream?.destroyed === true || request.raw.socket?.destroyed === true
}

/** `listener` may be called twice. */
export function onClose({ raw, request }: FastifyReply, listener: () => void): void {
  raw.on('close', listener)
  // A pipelined response that has not had its turn gets no event when the connection ends.
  if (raw.socket === null) request.raw.on('close', () => request.raw.socket?.destroyed && listener())
}

/** Calls back as soon as the handler answers behind Fastify's back, which it may then do for ever. */
export function onTakeover(reply: FastifyReply, listener: () => void): void {
  const { raw, hijack } = reply
  const { writeHead } = raw
  reply.hijack = (): FastifyReply => {
    listener()
    return hijack.call(reply)
  }
  // Node also calls this for a write or a flush without it.
  raw.writeHead = ((...parameters: Parameters<typeof writeHead>) => {
    listener()
    return writeHead.apply(raw, parameters)
  }) as typeof writeHead
}

/** Whether nobody wants the handler's response any more. */
export function isAbandoned(reply: FastifyReply): boolean {
  return isClosed(reply)
}

/** Tells a handler when to stop work on its response. `listener` may be called twice, and after a normal end. */
export function onAbandoned(reply: FastifyReply, listener: () => void): void {
  onClose(reply, listener)
}
