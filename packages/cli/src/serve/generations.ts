/**
 * The apps of a process: the current one, and those that a reload has replaced.
 *
 * A replaced app finishes its requests. Its idle connections stay open, since closing one could cross a request on its
 * way; the next request on each is answered by the current app, and is the last. The app closes after the last of them.
 */

import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Duplex } from 'node:stream'
import { LocalCache, markUnchanged, type UnstampedPurge } from '@modcache/core/internal'
import type { FastifyInstance } from 'fastify'
import { MAX_RETIRED_GENERATIONS } from '../limits.js'
import { logProblem } from '../log/problems.js'

interface Generation {
  readonly app: FastifyInstance
  /** The HTTP/1 connections and HTTP/2 streams that may still need it. */
  readonly users: Set<Duplex>
}

export class Generations {
  #current: Generation | undefined
  readonly #retired = new Set<Generation>()
  readonly #closing = new Set<Promise<void>>()

  get app(): FastifyInstance | undefined {
    return this.#current?.app
  }

  /** Its server listens on nothing, and is handed connections. */
  start(app: FastifyInstance): void {
    const previous = this.#current
    this.#current = { app, users: new Set() }
    // Node enforces headersTimeout only from this event on.
    app.server.emit('listening')
    // The proxy hands a TLS connection back under this name, to have a request that is no WebSocket parsed again.
    app.server.on('secureConnection', (socket) => app.server.emit('connection', socket))
    if (previous !== undefined) this.#retire(previous)
  }

  acceptConnection(socket: Duplex): void {
    this.#use(socket).server.emit('connection', socket)
  }

  /** For a request that another server has parsed. `carrier` closes when the request needs the app no more. */
  acceptRequest(request: IncomingMessage, response: ServerResponse, carrier: Duplex): void {
    markUnchanged(request)
    this.#use(carrier).server.emit('request', request, response)
  }

  /** From now on, every HTTP/1 response says that its connection closes. */
  endKeepAlive(): void {
    this.#current?.app.server.prependListener('request', (request, response) => {
      markUnchanged(request)
      response.shouldKeepAlive = false
    })
  }

  async close(): Promise<void> {
    for (const generation of this.#retired) this.#close(generation)
    await Promise.all([...this.#closing, this.#current?.app.close()])
  }

  #use(user: Duplex): FastifyInstance {
    const generation = this.#current as Generation
    generation.users.add(user)
    user.once('close', () => {
      generation.users.delete(user)
      if (generation.users.size === 0) this.#close(generation)
    })
    return generation.app
  }

  #retire(generation: Generation): void {
    if (this.#retired.size === 0) subscribe('modcache:purge', this.#spreadPurge)
    this.#retired.add(generation)
    // This also takes the old quick handler out of the way.
    generation.app.server.removeAllListeners('request').on('request', (request, response) => {
      response.shouldKeepAlive = false
      this.acceptRequest(request, response, request.socket)
    })
    if (generation.users.size === 0) this.#close(generation)
    const [oldest] = this.#retired
    if (this.#retired.size > MAX_RETIRED_GENERATIONS) for (const user of oldest?.users ?? []) user.destroy()
  }

  #close(generation: Generation): void {
    if (!this.#retired.delete(generation)) return
    if (this.#retired.size === 0) unsubscribe('modcache:purge', this.#spreadPurge)
    const closing: Promise<void> = generation.app
      .close()
      .catch((error: Error) =>
        logProblem('error', `cannot close the replaced configuration: ${error.message}`),
      )
      .finally(() => this.#closing.delete(closing))
    this.#closing.add(closing)
  }

  /** The apps share providers, so a purge through one must also stop the others' fetches from being stored. */
  readonly #spreadPurge = (message: unknown): void => {
    const { cache, by, value, origin, soft } = message as UnstampedPurge & { cache: unknown }
    for (const { app } of [...this.#retired, this.#current as Generation]) {
      if (app.modCache !== cache) LocalCache.of(app)?.accept([{ by, value, origin, soft }], 0, () => false)
    }
  }
}
