/**
 * `replyFrom.http`: Node's HTTP/1.1 client. reply-from's own use of it cannot abort a request or tunnel a WebSocket,
 * checks a certificate against the client's Host, and takes a reset for the end of a body that has no length.
 */

import http from 'node:http'
import https from 'node:https'
import { isIP, type Socket } from 'node:net'
import { timedOut } from '../errors.js'
import { MAX_RESPONSE_HEADER_BYTES } from '../limits.js'
import { type ClientSetup, type HttpClient, hostnameOf, type UpstreamAttempt } from './http-client.js'
import { normalTarget, StreamRelay } from './stream-relay.js'

/** reply-from's defaults. */
const AGENT_OPTIONS = { keepAlive: true, keepAliveMsecs: 60_000, maxSockets: 2048, maxFreeSockets: 2048 }

export function http1Client({ upstream, replyFrom, connectMs }: ClientSetup): HttpClient {
  const { agents, agentOptions, requestOptions } = typeof replyFrom.http === 'object' ? replyFrom.http : {}
  const protocol = upstream.protocol as 'http:' | 'https:'
  const module = protocol === 'https:' ? https : http
  const borrowed = replyFrom.globalAgent ? module.globalAgent : agents?.[protocol]
  const pooled = borrowed ?? new module.Agent({ ...AGENT_OPTIONS, ...agentOptions })
  const unpooled = borrowed ?? new module.Agent({ ...agentOptions, keepAlive: false })
  const hostname = hostnameOf(upstream)

  function open(request: UpstreamAttempt, isResend: boolean): http.ClientRequest {
    const headers = Object.fromEntries(
      Object.entries(request.headers).filter(([, value]) => value !== undefined),
    )
    // For some methods Node would send a body of unknown length with no framing at all.
    if (request.body && headers['content-length'] === undefined) headers['transfer-encoding'] = 'chunked'
    if (request.upgrade) Object.assign(headers, { connection: 'upgrade', upgrade: request.upgrade })
    const outgoing = module.request({
      hostname,
      port: upstream.port,
      method: request.method,
      path: normalTarget(request.path),
      headers,
      agent: isResend ? unpooled : pooled,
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

  const send: HttpClient['send'] = (request, handler, isResend) => {
    const outgoing = open(request, isResend)
    const release = (isComplete: boolean): unknown =>
      (isComplete && outgoing.writableEnded) || outgoing.destroy()
    const relay = new StreamRelay(handler, release)
    const timer = setTimeout(() => relay.fail(timedOut()), connectMs).unref()
    outgoing.on('close', () => clearTimeout(timer))
    outgoing.on('socket', (socket: Socket) => {
      const write = (): void => {
        clearTimeout(timer)
        handler.onSocket(request.path, socket)
        relay.write(outgoing, request.body)
      }
      if (socket.connecting) socket.once('encrypted' in socket ? 'secureConnect' : 'connect', write)
      else write()
    })
    outgoing.on('response', (response) =>
      relay.receive(response.statusCode as number, response.headers, response),
    )
    outgoing.on('error', (error: NodeJS.ErrnoException) => {
      // After a loss of the connection, the response's own stream says whether the body was whole.
      if (relay.body === undefined || error.syscall === undefined) relay.fail(error)
    })
    outgoing.on('upgrade', ({ headers }, socket, head) => {
      socket.unshift(head)
      relay.upgrade(headers, socket)
    })
  }

  function close(): void {
    if (replyFrom.globalAgent || !(replyFrom.destroyAgent ?? borrowed === undefined)) return
    pooled.destroy()
    unpooled.destroy()
  }

  return { showsSockets: true, timesOut: false, send, close }
}
