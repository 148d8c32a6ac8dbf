/** The WebSocket connections of one proxy, from the handshake's last request hook until they close. */

import type { Socket } from 'node:net'
import type { Duplex } from 'node:stream'
import { ownHook, symbolOf } from '@modcache/core/internal'
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { MAX_TUNNEL_IDLE_MS } from '../limits.js'
import { type Handshake, handshakeOf, listenForUpgrades, manageConnection } from './upgrades.js'

export class Tunnels {
  #isClosed = false
  readonly #sockets = new Set<Duplex>()
  readonly #timeoutMs: number

  constructor(scope: FastifyInstance, timeoutMs: number) {
    this.#timeoutMs = timeoutMs
    listenForUpgrades(scope.server)
    // Before Fastify closes the server, which would wait for these connections.
    scope.addHook('preClose', (done) => {
      this.#isClosed = true
      for (const socket of this.#sockets) socket.destroy()
      done()
    })
  }

  readonly routeHooks: Pick<RouteOptions, 'preHandler' | 'onResponse'> = {
    preHandler: ownHook((request: FastifyRequest, reply: FastifyReply, done: () => void) => {
      const handshake = handshakeOf(request.raw)
      if (handshake !== undefined) {
        takeFromFastifyWebsocket(request)
        manageConnection(reply.raw, handshake.socket)
        this.#track(handshake.socket)
      }
      done()
    }),
    // For a handshake that @fastify/websocket has routed and an earlier hook has refused.
    onResponse: ownHook((request: FastifyRequest, reply: FastifyReply, done: () => void) => {
      if (reply.statusCode !== 101) handshakeOf(request.raw)?.socket.destroySoon?.()
      done()
    }),
  }

  /** The 101 goes out through the reply, so hooks see it like any response. They may put another in its place. */
  switchProtocols(reply: FastifyReply, upstream: Duplex): void {
    const { socket: client, head } = handshakeOf(reply.request.raw) as Handshake
    const abandon = (): void => void upstream.destroy()
    this.#track(upstream)
    if (client.destroyed) abandon()
    client.once('close', abandon)
    reply.raw.once('finish', () => {
      if (reply.raw.statusCode !== 101 || client.destroyed) return
      client.off('close', abandon).unshift(head)
      // The upstream may have gone while the onSend hooks ran.
      if (upstream.destroyed) client.destroySoon()
      else splice(client, upstream, this.#timeoutMs)
    })
    reply.header('connection', 'upgrade').header('upgrade', 'websocket').send()
  }

  #track(socket: Duplex): void {
    if (this.#isClosed) socket.destroy()
    if (socket.destroyed) return
    this.#sockets.add(socket)
    socket.once('close', () => this.#sockets.delete(socket))
  }
}

/** @fastify/websocket wraps every route's handler, and answers in its place a request that has these marks. */
function takeFromFastifyWebsocket(request: FastifyRequest): void {
  const mark = symbolOf(request.raw, 'ws-socket')
  if (mark === undefined) return
  Reflect.set(request.raw, mark, undefined)
  Reflect.set(request, 'ws', false)
}

/** Copies bytes both ways. A side that has stopped reading, or will not finish closing, has `timeoutMs`. */
function splice(client: Socket, upstream: Duplex, timeoutMs: number): void {
  const cut = (): void => {
    client.destroy()
    upstream.destroy()
  }
  // Silence is normal here, so the kernel is asked to notice a client that has vanished. A socket of
  // `injectWS` has neither method.
  client.setKeepAlive?.(true, 60_000)
  client.setTimeout?.(Math.max(MAX_TUNNEL_IDLE_MS, timeoutMs), cut)

  for (const [from, to] of [
    [client, upstream],
    [upstream, client],
  ] as const) {
    let deadline: NodeJS.Timeout | undefined
    const awaitOtherSide = (): void => {
      if (!to.destroyed) deadline ??= setTimeout(cut, timeoutMs)
    }
    const stopWaiting = (): void => {
      clearTimeout(deadline)
      deadline = undefined
    }
    from.on('pause', awaitOtherSide).on('end', awaitOtherSide)
    from.on('close', () => {
      awaitOtherSide()
      to.unpipe(from).end().resume()
    })
    to.on('drain', () => from.readable && stopWaiting()).on('close', stopWaiting)
    from.pipe(to)
  }
}
