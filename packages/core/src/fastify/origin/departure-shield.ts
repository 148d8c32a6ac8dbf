/**
 * Keeps a handler from noticing that its client has gone, while other clients or the cache want its response.
 *
 * Handlers, reply-from and `request.signal` all stop work when the request, the response or the socket closes, and some
 * end their stream as if it were complete. So the handler is given a stand-in for the socket, the closing events are
 * held back, and the properties that tell of them are masked. When the fetch's signal aborts, everything learns of the
 * departure as it would have without the cache.
 *
 * A raw request and response of the fetch's own could not take this file's place. Fastify's `handlerTimeout` and hooks
 * listen to the client's objects before the handler is called, and pass what they hear on to it in an AbortSignal.
 */

import type { EventEmitter } from 'node:events'
import { type IncomingMessage, ServerResponse } from 'node:http'
import type { FastifyReply } from 'fastify'
import type { OriginSignal } from '../../engine/origin.js'
import { sparingHandler } from '../internals/objects.js'
import { isClosed } from '../reply/watch-reply.js'
import { setMethod } from '../set-method.js'
import { isHeldBack, standInFor } from './connection-stand-in.js'

const SHIELD: unique symbol = Symbol('modcache.departureShield')

type Carrier = FastifyReply & { [SHIELD]?: DepartureShield }

/** A socket, or an HTTP/2 stream. */
type Connection = EventEmitter & { readonly destroyed: boolean; readonly writableLength: number }

type Message = { socket?: Connection | null; stream?: Connection }

export interface DepartureListener {
  /** Called once: when the client has left, or its response has ended. */
  onDeparture(): void
  /** The handler may know of it, through a connection that a hook took before the shield was there. */
  onExposure(): void
  /** The app itself is closing the connection of a client that has had no response. */
  onHangUp(): void
}

export class DepartureShield {
  /** As opposed to having had a whole response. */
  hasClientLeft = false
  #phase: 'standing-in' | 'holding' | 'departed' | 'lifted' = 'standing-in'
  /** What `#lift` has to do, in order: restore the masked properties, and emit the events. */
  readonly #unmask: (() => void)[] = []
  readonly #heldEvents: (() => void)[] = []
  /** Each HTTP/1 message that has the stand-in, with the socket that it replaces. */
  readonly #swaps: { owner: Message; real: Connection; standIn: Connection }[] = []
  #sink: ServerResponse | undefined
  readonly #reply: FastifyReply
  readonly #response: ServerResponse
  readonly #connection: Connection | null | undefined
  readonly #earlierListeners: readonly unknown[]
  readonly #listener: DepartureListener

  constructor(reply: FastifyReply, signal: OriginSignal, listener: DepartureListener) {
    const request = reply.request.raw as Message
    this.#reply = reply
    this.#response = reply.raw
    this.#connection = request.stream ?? request.socket
    this.#earlierListeners = this.#closeListeners()
    this.#listener = listener
    ;(reply as Carrier)[SHIELD] = this
    this.#standInFor('socket')
    if (request.stream !== undefined) this.#standInFor('stream')
    signal.onAbort(() => this.#lift())
    if (!this.#hasOtherListeners) return
    // Queued before the handler is called, so that one of these comes before whatever it defers.
    process.nextTick(() => this.#showStandIn(true))
    queueMicrotask(() => this.#showStandIn(true))
  }

  get isUp(): boolean {
    return this.#phase !== 'lifted'
  }

  /** Call once the handler has returned. One that has answered by then needs no more than the stand-in. */
  holdEvents(): void {
    if (this.#phase !== 'standing-in') return
    const response = this.#response
    const isHttp2 = 'stream' in response
    this.#phase = 'holding'
    if (this.#hasOtherListeners) this.#showStandIn(false)
    // A request also closes when its body has been read, and that must not wait.
    const isOver = (): boolean =>
      this.#phase === 'departed' || response.writableEnded || this.#connection?.destroyed === true
    this.#hold(
      this.#reply.request.raw,
      (event) => (event === 'aborted' && isHttp2) || (isEnding(event) && isOver()),
    )
    // HTTP/2 reports a reset stream as finished, too.
    this.#hold(
      response,
      (event) => event === 'close' || (event === 'finish' && isHttp2 && this.#phase === 'departed'),
    )
  }

  /** Calls now, or when the shield is lifted. */
  whenLifted(call: () => void): void {
    if (this.isUp) this.#heldEvents.push(call)
    else call()
  }

  onHangUp(): void {
    if (this.isUp && this.#sink === undefined) this.#listener.onHangUp()
  }

  /** A socket is destroyed a moment before its events say so. */
  checkForDeparture(): void {
    if (this.#phase === 'holding' && this.#connection?.destroyed) this.#depart()
  }

  /**
   * Gives the reply a response that leads nowhere, since Fastify sends nothing on one that has ended. False if it
   * has one already.
   */
  replaceResponse(): boolean {
    if (this.#sink !== undefined) return false
    const sink = new ServerResponse(this.#reply.request.raw as IncomingMessage)
    sink.statusCode = this.#response.statusCode
    for (const [name, value] of Object.entries(this.#response.getHeaders())) {
      if (value !== undefined && !name.startsWith(':')) sink.setHeader(name, value)
    }
    this.#sink = sink
    this.#reply.raw = sink
    return true
  }

  #lift(): void {
    this.#phase = 'lifted'
    this.#showStandIn(false)
    for (const unmask of this.#unmask) unmask()
    if (this.#heldEvents.length === 0 && !this.#sink) return
    // Listeners are the app's, and must not run in the middle of the cache's own step.
    process.nextTick(() => {
      this.#sink?.destroy()
      for (const emit of this.#heldEvents) emit()
      this.#sink?.emit('close')
    })
  }

  #standInFor(name: keyof Message): void {
    const request = this.#reply.request.raw as Message
    const real = request[name]
    if (!real) return
    const standIn = standInFor(real, this.#connection as Connection, this)
    for (const owner of [request, this.#response as Message]) {
      if (owner[name] !== real) continue
      // On HTTP/2 these are getters, which Node itself does not use.
      if (request.stream !== undefined) this.#mask(owner, name, () => standIn)
      else this.#swaps.push({ owner, real, standIn })
    }
    this.#showStandIn(true)
  }

  /** Code that drains a server counts requests by their socket, in `request` and `finish` listeners. */
  get #hasOtherListeners(): boolean {
    return this.#reply.server.server.listenerCount('request') > 1
  }

  #showStandIn(isShown: boolean): void {
    for (const { owner, real, standIn } of this.#swaps)
      if (owner.socket === real || owner.socket === standIn)
        owner.socket = isShown && this.isUp ? standIn : real
  }

  #hold(emitter: EventEmitter, isHeld: (event: string | symbol) => boolean): void {
    const { emit } = emitter
    setMethod(emitter, 'emit', (event: string | symbol, ...values: unknown[]): boolean => {
      const emitNow = (): boolean => emit.call(emitter, event, ...values)
      if (!this.isUp) return emitNow()
      if (!isHeld(event)) return event === 'finish' ? this.#finish(emitNow) : emitNow()
      this.#heldEvents.push(() => (event !== 'error' || emitter.listenerCount(event) > 0) && emitNow())
      if (this.#phase === 'holding') this.#depart()
      return true
    })
  }

  #finish(emit: () => boolean): boolean {
    this.#showStandIn(false)
    if (this.#sink === undefined) return emit()
    // The stale entry has gone out on the client's response, and the handler is still at work.
    const hasListeners = sparingHandler(this.#reply.request, emit)
    this.#showStandIn(true)
    return hasListeners
  }

  #depart(): void {
    this.#phase = 'departed'
    this.hasClientLeft = this.#sink === undefined
    const isWatched = this.#closeListeners().some(
      (each) => !this.#earlierListeners.includes(each) && !isHeldBack(each),
    )
    if (isWatched && this.hasClientLeft) this.#listener.onExposure()
    this.#listener.onDeparture()
    if (!this.isUp) return
    for (const name of ['aborted', 'readableAborted', 'destroyed', 'closed'])
      this.#mask(this.#reply.request.raw, name, () => false)
    this.#mask(this.#reply.request.raw, 'errored', () => null)
    for (const name of ['destroyed', 'closed']) this.#mask(this.#response, name, () => false)
    const connection = this.#connection
    if (!connection) return
    // A microtask comes after the ticks in which Node itself looks at a connection that has just closed.
    const watch = (): void => queueMicrotask(() => this.isUp && this.#watchForChecks(connection))
    // A client that was sent the stale entry can close its connection at any later time.
    if (connection.destroyed) watch()
    else connection.once('close', watch)
    this.#unmask.push(() => connection.off('close', watch))
  }

  #closeListeners(): readonly unknown[] {
    return this.#connection?.rawListeners?.('close') ?? []
  }

  #watchForChecks(connection: Connection): void {
    for (const name of ['destroyed', 'writable']) {
      this.#mask(connection, name, () => {
        // Node looks too, when a write that was under way completes.
        if (!connection.writableLength) this.#listener.onExposure()
        return name === 'destroyed'
      })
    }
  }

  #mask(owner: object, name: string, get: () => unknown): void {
    const own = Object.getOwnPropertyDescriptor(owner, name)
    const set = (truth: unknown): void => {
      if (own?.writable) own.value = truth
    }
    Object.defineProperty(owner, name, { configurable: true, get, set })
    this.#unmask.push(() =>
      own ? Object.defineProperty(owner, name, own) : Reflect.deleteProperty(owner, name),
    )
  }
}

function isEnding(event: string | symbol): boolean {
  return event === 'close' || event === 'aborted' || event === 'error'
}

/** Whether nobody wants the handler's response any more. */
export function isAbandoned(reply: FastifyReply): boolean {
  return (reply as Carrier)[SHIELD]?.isUp !== true && isClosed(reply)
}
