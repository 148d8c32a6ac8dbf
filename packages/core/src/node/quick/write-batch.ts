import type { Socket } from 'node:net'
import { afterReads } from '../../engine/after-reads.js'

/**
 * Holds sockets' writes back until the event loop has read all the requests that are waiting. Taking turns with the
 * kernel for each request costs more than doing all of ours and then all of its. A corked socket keeps its order.
 */
export class WriteBatch {
  #corked: Socket[] = []
  readonly #guarded = new WeakSet<Socket>()
  readonly #onBacklog: (socket: Socket) => void

  /** `onBacklog` gets each socket that could not send all that it was given at once. */
  constructor(onBacklog: (socket: Socket) => void) {
    this.#onBacklog = onBacklog
  }

  /** Node takes a socket for idle while its writes are held, so anyone may destroy it then. */
  readonly guard = (socket: Socket): void => {
    if (this.#guarded.has(socket)) return
    this.#guarded.add(socket)
    const { destroy } = socket
    socket.destroy = (...parameters): Socket => {
      this.flush()
      return destroy.apply(socket, parameters)
    }
  }

  /** Call before writing. */
  hold(socket: Socket): void {
    socket.cork()
    if (this.#corked.push(socket) === 1) afterReads(this.flush)
  }

  readonly flush = (): void => {
    const corked = this.#corked
    if (corked.length === 0) return
    this.#corked = []
    for (const socket of corked) {
      socket.uncork()
      if (socket.writableLength > 0 && socket.writableCorked === 0) this.#onBacklog(socket)
    }
  }
}
