/**
 * The listening sockets, which the first process holds. They know no protocol, so they outlast every worker, and every
 * reload that keeps their address.
 */

import { once } from 'node:events'
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net'
import { CommandError, codeOf } from '../errors.js'
import { describeAddress } from '../httpd/addresses.js'
import type { ListenAddress } from '../httpd/types.js'
import { logProblem } from '../log/problems.js'
import type { Plan } from './plan.js'
import type { Service } from './service.js'

const LOOPBACK_NAMES = new Set(['127.0.0.1', 'localhost'])
const LOOPBACK_LISTENERS = new Set([...LOOPBACK_NAMES, '0.0.0.0', '::'])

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
  #served: readonly ListenAddress[] = []
  readonly #byAddress = new Map<string, Listener>()
  readonly #service: Service
  readonly #pauseOnConnect: boolean

  /** `pauseOnConnect` is for a service that passes its connections to other processes. */
  constructor(service: Service, { pauseOnConnect }: { pauseOnConnect: boolean }) {
    this.#service = service
    this.#pauseOnConnect = pauseOnConnect
  }

  /** Gives the service the plan, and resolves to the plan's addresses as bound. If it rejects, nothing has changed. */
  async apply(plan: Plan): Promise<ListenAddress[]> {
    try {
      const bound = await this.#open(plan.listen)
      refuseLoop(plan, bound)
      await this.#service.apply(plan)
      this.#served = plan.listen
      return bound
    } finally {
      this.#keepOnly(this.#served)
    }
  }

  close(): void {
    this.#keepOnly([])
  }

  /** Opens those that are not open yet, and resolves to all of them as bound. */
  async #open(addresses: readonly ListenAddress[]): Promise<ListenAddress[]> {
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
  #keepOnly(addresses: readonly ListenAddress[]): void {
    const kept = new Map(addresses.map((address) => [describeAddress(address), address]))
    for (const [name, listener] of this.#byAddress) {
      const { server, waiting = [] } = listener
      const address = kept.get(name)
      listener.waiting = undefined
      for (const socket of waiting) {
        if (address === undefined) socket.destroy()
        else if (!socket.destroyed) this.#service.accept(socket, address.port)
      }
      if (address !== undefined) continue
      server.close()
      this.#byAddress.delete(name)
    }
  }

  async #listen(address: ListenAddress, ipv6Only: boolean): Promise<Listener> {
    const server = createServer(
      { allowHalfOpen: true, noDelay: true, pauseOnConnect: this.#pauseOnConnect },
      (socket) => {
        if (listener.waiting === undefined) this.#service.accept(socket, address.port)
        else listener.waiting.push(socket.on('error', () => {}))
      },
    )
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

/** Easily done, since many upstreams like the default port too. Each request would come round for ever. */
function refuseLoop({ hosts }: Plan, bound: readonly ListenAddress[]): void {
  // With several hosts, or a longer prefix, a request can go elsewhere the second time.
  const {
    prefix,
    pattern,
    upstream,
    upstreams = [upstream],
  } = (hosts.length === 1 && hosts[0]?.proxyPass[0]) || {}
  if (prefix !== '/' || pattern !== undefined || upstream === undefined) return
  for (const url of upstreams.map((text) => new URL(text as string))) {
    const isOwn = ({ host = '0.0.0.0', port }: ListenAddress): boolean =>
      port === Number(url.port || (url.protocol === 'http:' ? 80 : 443)) &&
      (host === url.hostname || (LOOPBACK_LISTENERS.has(host) && LOOPBACK_NAMES.has(url.hostname)))
    if (bound.some(isOwn))
      throw new CommandError(
        `the upstream ${url.origin} is this server's own address. Choose another with --listen`,
      )
  }
}
