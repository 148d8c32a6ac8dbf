/** Ending a client's connection: at once if it has stalled, and gently if it is still sending. */

import { IncomingMessage, type ServerResponse } from 'node:http'
import type { Writable } from 'node:stream'
import { LINGER_MS } from './limits.js'

/** How much each connection had been sent when a pipelined response last found itself stalled. */
const bytesAtLastStall = new WeakMap<ServerResponse, number>()

/** For when the response's body has not moved for a whole `timeout`. False if a hook or a cache is the cause. */
export function cutIfStalled(response: ServerResponse): boolean {
  const { stream = response } = response as { stream?: Writable }
  if (!stream.writableNeedDrain) return false
  const { socket } = response.req
  // A pipelined response waits for those before it, which is no stall as long as they move.
  const isWaitingItsTurn = response.socket === null
  if (isWaitingItsTurn && bytesAtLastStall.get(response) !== socket.bytesWritten) {
    bytesAtLastStall.set(response, socket.bytesWritten)
    return false
  }
  if (isWaitingItsTurn) socket.destroy()
  // An HTTP/2 stream that is destroyed without an error looks complete to some clients.
  else response.destroy(stream === response ? undefined : new Error('The client has stopped reading'))
  return true
}

/**
 * Closing a connection with part of an upload unread resets it, and the client may then lose the response.
 * So if Node closes after this response, it first discards what still comes, for a while (RFC 9112 §9.6).
 */
export function lingerOnClose(raw: IncomingMessage): void {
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
