/**
 * Once a server has an `upgrade` listener, Node takes every request with `Connection: upgrade` off its ordinary
 * path and hands over the bare connection. This brings each one back to Fastify, unless another listener takes it.
 */

import { IncomingMessage, type Server, ServerResponse } from 'node:http'
import { Socket } from 'node:net'
import { UnsupportedNodeError } from '../errors.js'

export interface Handshake {
  readonly socket: Socket
  /** What the client sent after the request's headers. */
  readonly head: Buffer
}

const listening = new WeakSet<Server>()
const handshakes = new WeakMap<object, Handshake>()
const managed = new WeakSet<ServerResponse>()

export function handshakeOf(request: IncomingMessage): Handshake | undefined {
  return handshakes.get(request)
}

export function listenForUpgrades(server: Server): void {
  if (listening.has(server)) return
  tryNodeInternals()
  listening.add(server)
  server.prependListener('upgrade', (request: IncomingMessage, socket: Socket, head: Buffer) => {
    if (isWebSocketHandshake(request)) handshakes.set(request, { socket, head })
    const before = footprint(socket)
    process.nextTick(() => {
      // @fastify/websocket routes every upgrade itself, and a server such as Socket.IO answers its own.
      if (socket.destroyed || footprint(socket) !== before) return
      // The app can have further listening servers, which pass their upgrades on to this one.
      const { server: origin = server, _httpMessage: owed } = socket as {
        server?: Server
        _httpMessage?: object
      }
      // Pipelined behind a request that has not been answered. Node no longer looks after that one either.
      if (owed) socket.destroy()
      else if (handshakes.has(request)) route(origin, request, socket)
      else parseAgain(origin, request, socket, head)
    })
  })
}

/** If a socket did not show the response that it owes, a handshake's answer could land in the middle of that. */
function tryNodeInternals(): void {
  const socket = new Socket()
  const response = new ServerResponse(new IncomingMessage(socket))
  response.assignSocket?.(socket)
  if (Reflect.get(socket, '_httpMessage') !== response) throw new UnsupportedNodeError(process.version)
}

/** RFC 6455 §4.1. Other protocols are not tunnelled: over h2c, further requests would pass by the app's hooks. */
function isWebSocketHandshake({ method, httpVersion, headers }: IncomingMessage): boolean {
  const hasBody = headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0
  return (
    method === 'GET' && httpVersion === '1.1' && !hasBody && headers.upgrade?.toLowerCase() === 'websocket'
  )
}

/** Whoever takes a connection listens to it or writes to it. */
function footprint(socket: Socket): string {
  return [socket.bytesWritten, ...socket.eventNames().map((name) => socket.listenerCount(name))].join()
}

function route(server: Server, request: IncomingMessage, socket: Socket): void {
  const response = new ServerResponse(request)
  response.assignSocket(socket)
  manageConnection(response, socket)
  server.emit('request', request, response)
}

/** Does what Node's server does for an ordinary response, and closes after any but a 101. */
export function manageConnection(response: ServerResponse, socket: Socket): void {
  if (managed.has(response)) return
  managed.add(response)
  const onDrain = (): void => void response.emit('drain')
  const onGone = (): void => void socket.destroy()
  response.shouldKeepAlive = false
  socket.on('error', onGone).on('end', onGone).on('drain', onDrain)
  response.once('finish', () => {
    socket.off('end', onGone).off('drain', onDrain)
    if (response.statusCode !== 101) socket.destroySoon()
  })
}

/** Node has not read the body. It gets the request once more, as an ordinary one and the connection's last. */
function parseAgain(server: Server, request: IncomingMessage, socket: Socket, head: Buffer): void {
  const { method, url, httpVersion, rawHeaders, headers } = request
  const options = (headers.connection ?? '')
    .split(',')
    .filter((name) => name.trim().toLowerCase() !== 'upgrade')
  const lines = [`${method} ${url} HTTP/${httpVersion}`, `Connection: ${['close', ...options].join(',')}`]
  for (let at = 0; at < rawHeaders.length; at += 2) {
    // Node's parser reads Proxy-Connection as Connection.
    if (!/^(proxy-)?connection$/i.test(rawHeaders[at] as string))
      lines.push(`${rawHeaders[at]}: ${rawHeaders[at + 1]}`)
  }
  socket.unshift(Buffer.concat([Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1'), head]))
  server.emit('encrypted' in socket ? 'secureConnection' : 'connection', socket)
}
