/** The open connections of a process: which have stalled, and how they end when it stops. */

import type { IncomingMessage, ServerResponse } from 'node:http'
import { constants, type Http2ServerRequest, type ServerHttp2Session } from 'node:http2'
import type { Socket } from 'node:net'
import { KEEP_ALIVE_TIMEOUT_MS } from '../limits.js'

interface Connection {
  /** How many HTTP/1 responses it still owes, and the last of them. */
  owed: number
  latest: ServerResponse | undefined
  session: ServerHttp2Session | undefined
}

export class Connections {
  #isDraining = false
  readonly #open = new Map<Socket, Connection>()

  get isDraining(): boolean {
    return this.#isDraining
  }

  add(socket: Socket): void {
    this.#open.set(socket, { owed: 0, latest: undefined, session: undefined })
    socket.once('close', () => this.#open.delete(socket))
  }

  addSession(socket: Socket, session: ServerHttp2Session): void {
    const connection = this.#open.get(socket)
    if (connection !== undefined) connection.session = session
    session.setTimeout(KEEP_ALIVE_TIMEOUT_MS, () => closeSession(socket, session))
  }

  /** For each HTTP/1 request. */
  expect({ socket }: IncomingMessage, response: ServerResponse): void {
    const connection = this.#open.get(socket)
    if (connection === undefined) return
    connection.owed++
    connection.latest = response
    response.on('close', () => {
      if (--connection.owed > 0) return
      connection.latest = undefined
      if (this.#isDraining) socket.destroySoon()
    })
  }

  /** For an HTTP/1 connection on which nothing has moved for a while. That is no fault of a client who waits for us. */
  cutIfStalled(socket: Socket): void {
    const request = this.#open.get(socket)?.latest?.req
    if (request === undefined || socket.writableLength > 0 || isAwaitingBody(request)) socket.destroy()
  }

  /** Resolves once every connection has been sent all that it asked for, and has closed. */
  async drain(): Promise<void> {
    this.#isDraining = true
    const closed = [...this.#open].map(([socket, { owed, latest, session }]) => {
      if (session !== undefined) closeSession(socket, session)
      // A tunnel has no end to wait for.
      else if (owed === 0 || latest?.statusCode === 101) socket.destroySoon()
      return new Promise((resolve) => socket.once('close', resolve))
    })
    await Promise.all(closed)
  }

  /** Returns how many it cut. */
  cut(): number {
    const count = this.#open.size
    for (const socket of this.#open.keys()) socket.destroy()
    return count
  }
}

/** Open streams finish first. Node would then wait for the client to close its side, which it need never do. */
function closeSession(socket: Socket, session: ServerHttp2Session): void {
  socket.once('finish', () => socket.destroy())
  session.close()
}

/** Ends an HTTP/2 stream whose client has stopped sending or reading. */
export function watchStream(request: Http2ServerRequest, timeoutMs: number): void {
  const { stream } = request
  stream.setTimeout(timeoutMs)
  stream.on('timeout', () => {
    const isSending = !stream.endAfterHeaders && !stream.state.remoteClose && request.readableLength === 0
    if (isSending || stream.writableLength > 0) stream.close(constants.NGHTTP2_CANCEL)
  })
}

function isAwaitingBody(request: IncomingMessage): boolean {
  return !request.complete && request.readableLength === 0
}
