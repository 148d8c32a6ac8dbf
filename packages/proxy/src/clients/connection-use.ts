/** What an HTTP/1 socket can tell about a request, and neither undici nor Node's client passes on. */

import type { Socket } from 'node:net'
import type { FailurePoint } from './http-client.js'

interface SocketHistory {
  wasReset: boolean
  holdsWriteErrors: boolean
}

type WriteCallback = (error?: Error | null) => void

const histories = new WeakMap<Socket, SocketHistory>()

const CONNECTION_LOSSES = new Set<unknown>(['ECONNRESET', 'ECONNABORTED', 'EPIPE', 'UND_ERR_SOCKET'])

export function isConnectionLoss(error: Error): boolean {
  return CONNECTION_LOSSES.has((error as NodeJS.ErrnoException).code)
}

/** One request's use of a connection. Make it just before the request is written. */
export class ConnectionUse {
  readonly #socket: Socket
  readonly #history: SocketHistory
  readonly #isReused: boolean
  readonly #bytesReadBefore: number

  constructor(socket: Socket, hasUpload: boolean) {
    const history = histories.get(socket)
    this.#socket = socket
    this.#history = history ?? startHistory(socket)
    this.#isReused = history !== undefined
    this.#bytesReadBefore = socket.bytesRead
    if (hasUpload && !this.#history.holdsWriteErrors) {
      this.#history.holdsWriteErrors = true
      holdWriteErrors(socket)
    }
  }

  failurePointOf(error: Error): FailurePoint {
    if (!isConnectionLoss(error) || this.#socket.bytesRead > this.#bytesReadBefore) return 'failed'
    return this.#isReused ? 'lost-reused' : 'lost-new'
  }

  get wasReset(): boolean {
    return this.#history.wasReset
  }

  /** A Unix socket has no port, and no resets. */
  get seesResets(): boolean {
    return handleOf(this.#socket)?.getpeername !== undefined || this.#socket.localPort === undefined
  }
}

/** The listeners go first, since the HTTP client's own declare the body complete. */
function startHistory(socket: Socket): SocketHistory {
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
  return Boolean(handleOf(socket)?.getpeername?.({}))
}

function handleOf(socket: Socket): { getpeername?(address: object): number } | null | undefined {
  return Reflect.get(socket, '_handle')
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
