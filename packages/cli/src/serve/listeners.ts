/** The sockets in front of the app: opened together, and drained together. */

import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { type AddressInfo, Server as NetServer, type Socket } from 'node:net'
import { markUnchanged } from '@modcache/core/internal'
import type { FastifyInstance } from 'fastify'
import { CommandError, codeOf } from '../errors.js'
import { describeAddress } from '../httpd/addresses.js'
import type { HostRoutes, ListenAddress } from '../httpd/types.js'
import { logRequest } from './log.js'
import { hostFinder } from './router.js'

const LISTEN_FAILURES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the address is in use',
  EACCES: 'this user may not open that port',
  EADDRNOTAVAIL: 'this machine has no such address',
  ENOTFOUND: 'the name is not known',
}

export class Listeners {
  #isDraining = false
  readonly #app: FastifyInstance
  readonly #isLogging: boolean
  readonly #servers: Server[] = []
  /** Each open connection, and how many responses it still owes. */
  readonly #owed = new Map<Socket, number>()
  /** Set when the port decides the virtual host. */
  readonly #hostOf: ReturnType<typeof hostFinder> | undefined

  constructor(app: FastifyInstance, hosts: readonly HostRoutes[], isLogging: boolean) {
    this.#app = app
    this.#isLogging = isLogging
    this.#hostOf = hosts.some(({ names }) => names.includes('*')) ? undefined : hostFinder(hosts)
  }

  async open(addresses: readonly ListenAddress[]): Promise<ListenAddress[]> {
    const bound: ListenAddress[] = []
    for (const address of addresses) {
      const server = this.#createServer()
      this.#servers.push(server)
      // Otherwise `[::]:80` would take the port that `0.0.0.0:80` asks for.
      const ipv6Only = addresses.some(({ host, port }) => host === '0.0.0.0' && port === address.port)
      try {
        await once(server.listen({ ...address, ipv6Only: ipv6Only && address.host === '::' }), 'listening')
      } catch (error) {
        const cause = LISTEN_FAILURES[codeOf(error) ?? ''] ?? (error as Error).message
        throw new CommandError(
          `cannot listen on ${describeAddress(address)}: ${cause}. Choose another with --listen`,
        )
      }
      server.on('error', (error) => this.#app.log.error({ err: error }, 'cannot accept a connection'))
      bound.push({ ...address, port: (server.address() as AddressInfo).port })
    }
    return bound
  }

  /** Takes no more connections, and resolves once those that are open have been sent all they asked for. */
  async drain(): Promise<void> {
    this.#isDraining = true
    // An HTTP server's own close() destroys a connection whose last response is written but not yet sent.
    for (const server of this.#servers) {
      NetServer.prototype.close.call(server)
      server.prependListener('request', (_request, response) => {
        response.shouldKeepAlive = false
      })
    }
    const closed = [...this.#owed].map(([socket, owed]) => {
      if (owed === 0) socket.destroySoon()
      return new Promise((resolve) => socket.once('close', resolve))
    })
    await Promise.all(closed)
  }

  /** Returns how many connections it cut. */
  cut(): number {
    const count = this.#owed.size
    for (const socket of this.#owed.keys()) socket.destroy()
    return count
  }

  #createServer(): Server {
    const inner = this.#app.server
    // The quick handler is fastest on the app's own server, with no listener ahead of it.
    const isDirect = this.#servers.length === 0 && !this.#isLogging && this.#hostOf === undefined
    const { keepAliveTimeout, requestTimeout, headersTimeout } = inner
    const server = isDirect
      ? inner
      : createServer({ keepAliveTimeout, requestTimeout, headersTimeout }, (request, response) =>
          inner.emit('request', request, response),
        )
    server.on('connection', (socket: Socket) => {
      this.#owed.set(socket, 0)
      socket.once('close', () => this.#owed.delete(socket))
    })
    return server[isDirect ? 'on' : 'prependListener']('request', (request, response) =>
      this.#receive(request, response),
    )
  }

  #receive(request: IncomingMessage, response: ServerResponse): void {
    const { socket } = request
    this.#owed.set(socket, (this.#owed.get(socket) ?? 0) + 1)
    response.once('close', () => {
      const owed = this.#owed.get(socket)
      if (owed !== undefined) this.#owed.set(socket, owed - 1)
      if (owed === 1 && this.#isDraining) socket.destroySoon()
    })
    if (this.#isLogging) logRequest(request, response)
    const pinned = this.#pinnedHost(request)
    if (pinned === undefined) markUnchanged(request)
    else request.headers.host = pinned
  }

  /** The cache knows only Host. A client must not reach another port's virtual host, or its entries, by naming it. */
  #pinnedHost({ headers, socket }: IncomingMessage): string | undefined {
    if (this.#hostOf === undefined) return undefined
    const pinned = `${headers.host?.replace(/:\d*$/, '') || 'localhost'}:${socket.localPort}`
    return this.#hostOf(headers.host) === this.#hostOf(pinned) ? undefined : pinned
  }
}
