/** What an HTTP/1 socket can tell about a request, and neither undici nor Node's client passes on. */

import type { Socket } from 'node:net'
import type { HeaderMap } from '../request-headers.js'
import type { Failure } from './client.js'

interface History {
  wasReset: boolean
  holdsWriteErrors: boolean
}

type WriteCallback = (error?: Error | null) => void

const histories = new WeakMap<Socket, History>()

const CONNECTION_LOSSES = new Set<unknown>(['ECONNRESET', 'ECONNABORTED', 'EPIPE', 'UND_ERR_SOCKET'])

export function isConnectionLoss(error: Error): boolean {
  return CONNECTION_LOSSES.has((error as NodeJS.ErrnoException).code)
}

/** For a request of which nothing was written. */
export function failureBeforeSending(error: Error): Failure {
  return isConnectionLoss(error) ? 'unsent' : 'unreachable'
}

/** One request's use of a connection. Make it just before the request is written. */
export class ConnectionUse {
  readonly #socket: Socket
  readonly #history: History
  readonly #isReused: boolean
  readonly #bytesReadBefore: number
  readonly #hasUpload: boolean

  constructor(socket: Socket, hasUpload: boolean) {
    const history = histories.get(socket)
    this.#socket = socket
    this.#history = history ?? startHistory(socket)
    this.#isReused = history !== undefined
    this.#bytesReadBefore = socket.bytesRead
    this.#hasUpload = hasUpload
    if (hasUpload && !this.#history.holdsWriteErrors) {
      this.#history.holdsWriteErrors = true
      holdWriteErrors(socket)
    }
  }

  failureOf(error: Error): Failure {
    if (!isConnectionLoss(error) || this.#socket.bytesRead > this.#bytesReadBefore) return 'failed'
    return this.#isReused ? 'lost-reused' : 'lost-new'
  }

  /** Ask when a body has ended. One with no framing is whole only if the close was orderly (RFC 9112 §8). */
  truncation(status: number, headers: HeaderMap): Error | undefined {
    if (!this.#history.wasReset) return undefined
    const isFramed = 'content-length' in headers || /chunked/i.test(String(headers['transfer-encoding']))
    // A server that refuses an upload closes with bytes unread, and that is always a reset.
    if (isFramed || (this.#hasUpload && status >= 400)) return undefined
    return Object.assign(new Error('A reset ended a body that has no length'), { code: 'ECONNRESET' })
  }
}

/** The listeners go first, since the HTTP client's own declare the body complete. */
function startHistory(socket: Socket): History {
  const history = { wasReset: false, holdsWriteErrors: false }
  histories.set(socket, history)
  socket.prependListener('error', () => {
    history.wasReset = true
  })
  socket.prependListener('end', () => {
    history.wasReset ||= hasLostPeer(socket)
  })
  return history
}

/**
 * libuv reports a reset that arrives together with the last bytes as an ordinary end. The kernel still knows:
 * a reset socket has no peer. `remoteAddress` cannot be used to ask, because it remembers its first answer.
 */
function hasLostPeer(socket: Socket): boolean {
  const { _handle: handle } = socket as { _handle?: { getpeername?(address: object): number } | null }
  return Boolean(handle?.getpeername?.({}))
}

/**
 * An upstream may answer an upload early and close. The next write then fails, and Node would destroy the
 * socket with that answer unread. Here such a write never completes, and reading finds the answer and the end.
 */
function holdWriteErrors(socket: Socket): void {
  const { _write: write, _writev: writev } = socket
  const holding =
    (callback: WriteCallback): WriteCallback =>
    (error) => {
      if (!error || !isConnectionLoss(error) || socket.destroyed) callback(error)
    }
  socket._write = (chunk, encoding, callback) => write.call(socket, chunk, encoding, holding(callback))
  if (writev) socket._writev = (chunks, callback) => writev.call(socket, chunks, holding(callback))
}
