/** The listening sockets. They know no protocol, so they outlast every reload that keeps their address. */

import { once } from 'node:events'
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net'
import { CommandError, codeOf } from '../errors.js'
import { describeAddress } from '../httpd/addresses.js'
import type { ListenAddress } from '../httpd/types.js'
import { logProblem } from '../log/problems.js'

const LISTEN_FAILURES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the address is in use',
  EACCES: 'this user may not open that port',
  EADDRNOTAVAIL: 'this machine has no such address',
  ENOTFOUND: 'the name is not known',
}

export function listenFailure(error: unknown, address: ListenAddress, flag: string): Error {
  const cause = LISTEN_FAILURES[codeOf(error) ?? ''] ?? (error as Error).message
  return new CommandError(
    `cannot listen on ${describeAddress(address)}: ${cause}. Choose another with ${flag}`,
  )
}

interface Listener {
  readonly server: Server
  /** The connections that have come before there is anything to serve them. */
  waiting: Socket[] | undefined
}

export class Listeners {
  readonly #byAddress = new Map<string, Listener>()
  readonly #accept: (socket: Socket, port: number) => void

  /** `accept` is told the port as it was asked for, which can be 0. */
  constructor(accept: (socket: Socket, port: number) => void) {
    this.#accept = accept
  }

  /** Opens those that are not open yet, and resolves to all of them as bound. Follow it with `keepOnly`. */
  async open(addresses: readonly ListenAddress[]): Promise<ListenAddress[]> {
    const bound: ListenAddress[] = []
    for (const address of addresses) {
      // Otherwise `[::]:80` would take the port that `0.0.0.0:80` asks for.
      const ipv6Only =
        address.host === '::' &&
        addresses.some(({ host, port }) => host === '0.0.0.0' && port === address.port)
      const { server } =
        this.#byAddress.get(describeAddress(address)) ?? (await this.#listen(address, ipv6Only))
      bound.push({ ...address, port: (server.address() as AddressInfo).port })
    }
    return bound
  }

  /** These start to be served, and the rest are closed. The connections that those have handed over go on. */
  keepOnly(addresses: readonly ListenAddress[]): void {
    const kept = new Map(addresses.map((address) => [describeAddress(address), address]))
    for (const [name, listener] of this.#byAddress) {
      const { server, waiting = [] } = listener
      const address = kept.get(name)
      listener.waiting = undefined
      for (const socket of waiting) {
        if (address === undefined) socket.destroy()
        else if (!socket.destroyed) this.#accept(socket, address.port)
      }
      if (address !== undefined) continue
      server.close()
      this.#byAddress.delete(name)
    }
  }

  async #listen(address: ListenAddress, ipv6Only: boolean): Promise<Listener> {
    const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
      if (listener.waiting === undefined) this.#accept(socket, address.port)
      else listener.waiting.push(socket.on('error', () => {}))
    })
    const listener: Listener = { server, waiting: [] }
    try {
      await once(server.listen({ ...address, ipv6Only }), 'listening')
    } catch (error) {
      throw listenFailure(error, address, '--listen')
    }
    server.on('error', (error) => logProblem('error', `cannot accept a connection: ${error.message}`))
    this.#byAddress.set(describeAddress(address), listener)
    return listener
  }
}
