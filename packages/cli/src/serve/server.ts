/** One process that serves requests: the only one, or a worker. */

import type { IncomingMessage, ServerResponse } from 'node:http'
import { createServer as createHttp2Server, type Http2Server } from 'node:http2'
import type { Socket } from 'node:net'
import type { TLSSocket, Server as TlsServer } from 'node:tls'
import type { Ask } from '@modcache/admin/internal'
import { DRAIN_TIMEOUT_MS, MAX_HTTP2_STREAMS } from '../limits.js'
import { AccessLog } from '../log/access-log.js'
import { CountedHttp2Response } from '../log/counted-responses.js'
import { hostLogs } from '../log/host-logs.js'
import { logProblem } from '../log/problems.js'
import { sayError } from '../print/terminal.js'
import { askOf, buildApp, timeoutsOf } from './app.js'
import { Connections, watchStream } from './connections.js'
import { Generations } from './generations.js'
import type { Plan } from './plan.js'
import { loadModules } from './preload.js'
import { ProviderPool } from './provider-pool.js'
import type { Service } from './service.js'
import { tlsServerFor } from './tls.js'
import { tryServerInternals } from './trials.js'
import { changeUser, mustChangeUser } from './user.js'

export class Server implements Service {
  #plan: Plan | undefined
  #log: AccessLog | undefined
  #tlsServers = new Map<number, TlsServer>()
  #http2Server: Http2Server | undefined
  #mayWarnOfScheme = false
  /** The sockets under TLS connections, which alone stand for one whose handshake is not over. */
  readonly #encrypted = new Set<Socket>()
  readonly #pool = new ProviderPool()
  readonly #generations = new Generations()
  readonly #connections = new Connections()

  get isServing(): boolean {
    return this.#plan !== undefined && !this.#connections.isDraining
  }

  get asks(): Ask[] {
    const { app } = this.#generations
    return [(app && askOf(app)) ?? []].flat()
  }

  async apply(plan: Plan): Promise<void> {
    if (this.#plan === undefined) await tryServerInternals()
    if (this.#plan === undefined && mustChangeUser(plan)) {
      await loadModules()
      changeUser(plan)
    }
    const { headersMs } = timeoutsOf(plan)
    const onSecure = (socket: TLSSocket): void => this.#acceptSecure(socket)
    const tlsServers = new Map(plan.tls.map((tls) => [tls.port, tlsServerFor(tls, headersMs, onSecure)]))
    const app = await buildApp(plan, this.#pool)

    app.server.on('request', (request, response) => this.#observe(request, response))
    app.server.on('timeout', (socket: Socket) => this.#connections.cutIfStalled(socket))
    this.#generations.start(app)
    this.#tlsServers = tlsServers
    if (plan.logFormat !== undefined || plan.logFiles.length > 0) this.#log ??= new AccessLog(plan.logFormat)
    if (this.#log !== undefined) this.#log.fileLog = hostLogs(plan.hosts)
    this.#mayWarnOfScheme = plan.trustProxy === undefined && !setsScheme(plan)
    this.#plan = plan
  }

  async stop(): Promise<void> {
    this.#generations.endKeepAlive()
    const deadline = setTimeout(() => this.cut(), DRAIN_TIMEOUT_MS)
    await this.#connections.drain()
    clearTimeout(deadline)
    for (const socket of this.#encrypted) socket.destroy()
    await this.#generations.close()
    this.#log?.close()
  }

  cut(): void {
    sayError(`warning: cut the connections that had not finished (${this.#connections.cut()})`)
  }

  accept(socket: Socket, port: number): void {
    // During a reload, a worker has the new plan before the supervisor closes the ports that it lacks.
    if (!this.#plan?.listen.some((address) => address.port === port)) {
      socket.destroy()
      return
    }
    const tlsServer = this.#tlsServers.get(port)
    if (tlsServer === undefined) {
      // A client that has finished sending still gets its answer.
      socket.allowHalfOpen = true
      this.#connections.add(socket)
      this.#generations.acceptConnection(socket)
      return
    }
    this.#encrypted.add(socket.once('close', () => this.#encrypted.delete(socket)))
    // Nothing answers a client that hangs up during the handshake, or in HTTP/2.
    socket.allowHalfOpen = false
    tlsServer.emit('connection', socket)
  }

  #acceptSecure(socket: TLSSocket): void {
    this.#connections.add(socket)
    if (this.#connections.isDraining) socket.destroy()
    else if (socket.alpnProtocol === 'h2') this.#acceptHttp2(socket)
    else this.#generations.acceptConnection(socket)
  }

  #acceptHttp2(socket: TLSSocket): void {
    this.#http2Server ??= this.#createHttp2Server()
    this.#http2Server.once('session', (session) => this.#connections.addSession(socket, session))
    this.#http2Server.emit('connection', socket)
  }

  #createHttp2Server(): Http2Server {
    const options = {
      settings: { maxConcurrentStreams: MAX_HTTP2_STREAMS },
      ...(this.#log && { Http2ServerResponse: CountedHttp2Response }),
    }
    return createHttp2Server(options, (request, response) => {
      watchStream(request, timeoutsOf(this.#plan as Plan).stallMs)
      this.#generations.acceptRequest(request as never, response as never, request.stream)
    })
  }

  /** Runs after Fastify has been given the request: a listener ahead of it would slow the quick handler. */
  #observe(request: IncomingMessage, response: ServerResponse): void {
    if (request.httpVersionMajor !== 2) this.#connections.expect(request, response)
    this.#log?.watch(request, response)
    if (
      !this.#mayWarnOfScheme ||
      request.headers['x-forwarded-proto'] !== 'https' ||
      'encrypted' in request.socket
    )
      return
    this.#mayWarnOfScheme = false
    logProblem(
      'warning',
      `X-Forwarded-Proto from ${request.socket.remoteAddress} is ignored. If that is your own proxy, name it with --trust-proxy`,
    )
  }
}

function setsScheme({ hosts }: Plan): boolean {
  const rules = hosts
    .flatMap((host) => host.sections ?? [])
    .flatMap((section) => section.requestHeaders ?? [])
  return rules.some(({ name }) => name === 'x-forwarded-proto')
}
