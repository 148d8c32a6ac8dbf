/**
 * Hands the supervisor's connections to the workers in turn, one at a time to each, so that a busy worker gets fewer.
 *
 * node:cluster can do this too, but it keeps a connection open for ever if the worker dies before it has confirmed it.
 * Here the supervisor always closes its own descriptor. If the worker has died, that is the last one, and the client
 * sees its connection end. It is not offered to another worker then, since the first may have read a part of it.
 */

import type { Socket } from 'node:net'
import { TIMED_OUT, within } from '@modcache/core/internal'
import { HAND_OVER_TIMEOUT_MS, MAX_WAIT_FOR_WORKER_MS, MAX_WAITING_CONNECTIONS } from '../limits.js'

export interface Taker {
  /** Resolves to false if the worker has not touched the connection, and takes no more. Rejects if the worker ends. */
  take(socket: Socket, port: number): Promise<boolean>
  /** Resolves once the worker answers. Rejects if it ends. */
  ping(): Promise<unknown>
}

export class HandOver {
  /** Oldest first. At most one of these two has members. */
  readonly #waiting = new Map<Socket, { readonly port: number; readonly timer: NodeJS.Timeout }>()
  readonly #idle = new Set<Taker>()

  /** The socket must be paused, so that the supervisor reads nothing from it. */
  addConnection(socket: Socket, port: number): void {
    const [worker] = this.#idle
    if (worker !== undefined) this.#give(worker, socket, port)
    else if (this.#waiting.size >= MAX_WAITING_CONNECTIONS) socket.destroy()
    else
      this.#waiting.set(socket, { port, timer: setTimeout(() => this.#drop(socket), MAX_WAIT_FOR_WORKER_MS) })
  }

  addWorker(worker: Taker): void {
    const [oldest] = this.#waiting
    if (oldest === undefined) {
      this.#idle.add(worker)
      return
    }
    const [socket, { port, timer }] = oldest
    this.#waiting.delete(socket)
    clearTimeout(timer)
    this.#give(worker, socket, port)
  }

  removeWorker(worker: Taker): void {
    this.#idle.delete(worker)
  }

  dropWaiting(): void {
    for (const socket of this.#waiting.keys()) this.#drop(socket)
  }

  #drop(socket: Socket): void {
    clearTimeout(this.#waiting.get(socket)?.timer)
    this.#waiting.delete(socket)
    socket.destroy()
  }

  async #give(worker: Taker, socket: Socket, port: number): Promise<void> {
    this.#idle.delete(worker)
    try {
      const isTaken = await within(worker.take(socket, port), HAND_OVER_TIMEOUT_MS)
      if (isTaken === false) return this.addConnection(socket, port)
      socket.destroy()
      // A worker that was only stalled still finds the connection. One that had no descriptor left never heard of it.
      if (isTaken === TIMED_OUT) await worker.ping()
      this.addWorker(worker)
    } catch {
      socket.destroy()
    }
  }
}
