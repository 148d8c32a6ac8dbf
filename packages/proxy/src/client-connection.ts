/** Ending a client's connection: at once if it has stalled, and gently if it is still sending. */

import { IncomingMessage } from 'node:http'
import type { Writable } from 'node:stream'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { LINGER_MS } from './limits.js'

export class ClientWatch {
  #bytesWritten: number | undefined
  readonly #reply: FastifyReply

  constructor(reply: FastifyReply) {
    this.#reply = reply
  }

  /** For when the response's body has not moved for a whole `timeout`. A hook or a cache may be the cause. */
  cutIfStalled(): void {
    const { raw, request, log } = this.#reply
    const { stream = raw } = raw as { stream?: Writable }
    if (!stream.writableNeedDrain) return
    // A pipelined response waits for those before it, which is no stall as long as they move.
    const isWaitingItsTurn = raw.socket === null
    if (isWaitingItsTurn && this.#bytesWritten !== request.socket.bytesWritten) {
      this.#bytesWritten = request.socket.bytesWritten
      return
    }
    log.info('modcache: the client has stopped reading, and its connection is closed')
    if (isWaitingItsTurn) request.socket.destroy()
    // An HTTP/2 stream that is destroyed without an error looks complete to some clients.
    else raw.destroy(stream === raw ? undefined : new Error('The client has stopped reading'))
  }
}

/**
 * Closing a connection with part of an upload unread resets it, and the client may then lose the response.
 * So if Node closes after this response, it first discards what still comes, for a while (RFC 9112 §9.6).
 */
export function lingerOnClose({ raw }: FastifyRequest): void {
  if (!(raw instanceof IncomingMessage) || raw.complete) return
  const { socket } = raw
  const { destroySoon } = socket
  const restore = (): void => {
    socket.destroySoon = destroySoon
  }
  raw.once('end', restore)
  socket.destroySoon = (): void => {
    const timer = setTimeout(() => socket.destroy(), LINGER_MS).unref()
    socket.end().once('close', () => clearTimeout(timer))
    // No further request may be read from this connection.
    raw.once('end', () => destroySoon.call(socket)).resume()
  }
}
