import type { Writable } from 'node:stream'
import { setImmediate } from 'node:timers'

/**
 * Holds sockets' writes back until the event loop has read all the requests that are waiting. Taking turns with the
 * kernel for each request costs more than doing all of ours and then all of its. A corked socket keeps its order.
 */
export class WriteBatch {
  #corked: Writable[] = []

  /** Call before writing. */
  hold(socket: Writable): void {
    socket.cork()
    if (this.#corked.push(socket) === 1) setImmediate(this.flush)
  }

  readonly flush = (): void => {
    const corked = this.#corked
    if (corked.length === 0) return
    this.#corked = []
    for (const socket of corked) socket.uncork()
  }
}
