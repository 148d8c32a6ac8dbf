/** `replyFrom.http`: Node's HTTP/1.1 client. */

import http from 'node:http'
import https from 'node:https'
import { isIP, type Socket } from 'node:net'
import type { FastifyReplyFromOptions } from '@fastify/reply-from'
import { MAX_RESPONSE_HEADER_BYTES } from '../limits.js'
import type { HeaderMap } from '../request-headers.js'
import { type Client, type ClientRequest, hostnameOf, type Listener, type Timeouts } from './client.js'
import { ConnectionUse, failureBeforeSending } from './connection-use.js'
import { NodeCall, normalTarget } from './node-call.js'

/** reply-from's defaults. */
const AGENT_OPTIONS = { keepAlive: true, keepAliveMsecs: 60_000, maxSockets: 2048, maxFreeSockets: 2048 }

export function http1Client(upstream: URL, timeouts: Timeouts, replyFrom: FastifyReplyFromOptions): Client {
  const { agents, agentOptions, requestOptions } = typeof replyFrom.http === 'object' ? replyFrom.http : {}
  const protocol = upstream.protocol as 'http:' | 'https:'
  const module = protocol === 'https:' ? https : http
  const borrowed = replyFrom.globalAgent ? module.globalAgent : agents?.[protocol]
  const pooled = borrowed ?? new module.Agent({ ...AGENT_OPTIONS, ...agentOptions })
  const unpooled = borrowed ?? new module.Agent({ ...agentOptions, keepAlive: false })
  const hostname = hostnameOf(upstream)

  function open(request: ClientRequest): http.ClientRequest {
    const headers = { ...request.headers }
    // For some methods Node would send a body of unknown length with no framing at all.
    if (request.body && headers['content-length'] === undefined) headers['transfer-encoding'] = 'chunked'
    if (request.isHandshake) Object.assign(headers, { connection: 'upgrade', upgrade: 'websocket' })
    const outgoing = module.request({
      hostname,
      port: upstream.port,
      method: request.method,
      path: normalTarget(request),
      headers,
      agent: request.wantsNewConnection ? unpooled : pooled,
      // Left alone, Node checks the certificate against the Host header, which can be the client's choice.
      servername: isIP(hostname) ? '' : hostname,
      rejectUnauthorized: true,
      // Node refuses headers that reach its maximum, and counts the status line's reason among them.
      maxHeaderSize: MAX_RESPONSE_HEADER_BYTES + 64,
      ...requestOptions,
    })
    // Past its default count, Node would leave headers out without a word.
    outgoing.maxHeadersCount = 0
    return outgoing
  }

  return {
    send: (request, listener) => new Http1Call(open(request), request, timeouts, listener),
    close(): void {
      if (replyFrom.globalAgent || !(replyFrom.destroyAgent ?? borrowed === undefined)) return
      pooled.destroy()
      unpooled.destroy()
    },
  }
}

class Http1Call extends NodeCall {
  #use: ConnectionUse | undefined
  #response: http.IncomingMessage | undefined
  #isUpgraded = false
  readonly #outgoing: http.ClientRequest

  constructor(outgoing: http.ClientRequest, request: ClientRequest, timeouts: Timeouts, listener: Listener) {
    super(request, timeouts, listener)
    this.#outgoing = outgoing
    outgoing.on('socket', (socket: Socket) => {
      const write = (): void => {
        this.#use = new ConnectionUse(socket, request.body !== undefined)
        this.write(outgoing)
      }
      if (socket.connecting) socket.once('encrypted' in socket ? 'secureConnect' : 'connect', write)
      else write()
    })
    outgoing.on('response', (response) => {
      this.#response = response
      this.receive(response.statusCode as number, response.headers, response)
    })
    outgoing.on('error', (error) => {
      // After a loss of the connection, the response's own stream says whether the body was whole.
      if (this.#response !== undefined && (error as NodeJS.ErrnoException).syscall !== undefined) return
      this.fail(error, this.#use?.failureOf(error) ?? failureBeforeSending(error))
    })
    outgoing.on('upgrade', ({ headers }, socket, head) => {
      if (!request.isHandshake)
        return this.fail(new Error('The upstream switched protocols unasked'), 'failed')
      this.#isUpgraded = true
      socket.unshift(head)
      this.end(true)?.onUpgrade(headers, socket)
    })
  }

  protected override truncation(status: number, headers: HeaderMap): Error | undefined {
    return this.#use?.truncation(status, headers)
  }

  protected release(isComplete: boolean): void {
    if (!this.#isUpgraded && !(isComplete && this.#outgoing.writableEnded)) this.#outgoing.destroy()
  }
}
