/**
 * Keeps a handler from noticing that its client has gone, while other clients or the cache want its response.
 *
 * Handlers, reply-from and Fastify's `request.signal` all stop work when the request or the response closes, and
 * some end their stream as if it were complete. So those events are held back, and the properties that tell of them
 * are masked, until `lift`. Then everything learns of the departure as it would have without the cache.
 */

import type { EventEmitter } from 'node:events'
import { type IncomingMessage, ServerResponse } from 'node:http'
import type { FastifyReply } from 'fastify'
import { sparingHandler } from '../internals/objects.js'
import { isClosed } from '../reply/watch-reply.js'
import { setMethod } from '../set-method.js'

const SHIELD: unique symbol = Symbol('modcache.departureShield')

type Carrier = FastifyReply & { [SHIELD]?: DepartureShield }

type Connection = EventEmitter & { readonly destroyed: boolean; readonly writableLength: number }

type Http2Response = { readonly stream?: Connection }

export interface DepartureListener {
  /** Called once: when the client has left, or its response has ended. */
  onDeparture(): void
  /** Someone who kept hold of the closed connection has looked at its state, which the shield does not hide. */
  onConnectionChecked(): void
}

export class DepartureShield {
  #isUp = true
  #hasDeparted = false
  /** What `lift` has to do, in order: restore the masked properties, and emit the events. */
  readonly #unmask: (() => void)[] = []
  readonly #heldEvents: (() => void)[] = []
  #sink: ServerResponse | undefined
  readonly #reply: FastifyReply
  readonly #response: ServerResponse
  readonly #listener: DepartureListener

  constructor(reply: FastifyReply, listener: DepartureListener) {
    const request = reply.request.raw
    const response = reply.raw
    const { stream } = response as Http2Response
    this.#reply = reply
    this.#response = response
    this.#listener = listener
    ;(reply as Carrier)[SHIELD] = this

    // A request also closes when its body has been read, and that must not wait.
    const isOver = (): boolean =>
      this.#hasDeparted || response.writableEnded || request.socket?.destroyed === true
    this.#hold(
      request,
      (event) => (event === 'aborted' && stream !== undefined) || (isEnding(event) && isOver()),
    )
    // HTTP/2 reports a reset stream as finished, too.
    this.#hold(
      response,
      (event) => event === 'close' || (event === 'finish' && stream !== undefined && this.#hasDeparted),
    )
  }

  get isUp(): boolean {
    return this.#isUp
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

  /** A socket is destroyed a moment before its events say so. */
  checkForDeparture(): void {
    if (this.#isUp && !this.#hasDeparted && isClosed(this.#reply)) this.#depart()
  }

  lift(): void {
    if (!this.#isUp) return
    this.#isUp = false
    for (const unmask of this.#unmask) unmask()
    // Listeners are the app's, and must not run in the middle of the cache's own step.
    if (this.#heldEvents.length > 0 || this.#sink) process.nextTick(() => this.#emitHeldEvents())
  }

  #emitHeldEvents(): void {
    this.#sink?.destroy()
    for (const emit of this.#heldEvents) emit()
    this.#sink?.emit('close')
  }

  #hold(emitter: EventEmitter, isHeld: (event: string | symbol) => boolean): void {
    const { emit } = emitter
    setMethod(emitter, 'emit', (event: string | symbol, ...values: unknown[]): boolean => {
      if (!this.#isUp || !isHeld(event)) {
        // The stale entry has gone out on the client's response, and the handler is still at work.
        if (this.#isUp && event === 'finish' && this.#sink !== undefined)
          return sparingHandler(this.#reply.request, () => emit.call(emitter, event, ...values))
        return emit.call(emitter, event, ...values)
      }
      this.#heldEvents.push(
        () => (event !== 'error' || emitter.listenerCount(event) > 0) && emit.call(emitter, event, ...values),
      )
      if (!this.#hasDeparted) this.#depart()
      return true
    })
  }

  #depart(): void {
    const request = this.#reply.request.raw
    const { socket } = request
    this.#hasDeparted = true
    this.#listener.onDeparture()
    if (!this.#isUp) return
    for (const name of ['aborted', 'destroyed', 'closed']) this.#mask(request, name, no)
    for (const name of ['destroyed', 'closed']) this.#mask(this.#response, name, no)
    if (!socket) return
    const standIn: unknown = Object.create(socket, { destroyed: { value: false } })
    const connection: Connection = (request as Http2Response).stream ?? socket
    let isWatched = false
    // A client that was sent the stale entry can close its connection at any later time.
    this.#mask(request, 'socket', () => (isWatched || socket.destroyed ? standIn : socket))
    // A microtask comes after the ticks in which Node itself looks at a connection that has just closed.
    const watch = (): void =>
      queueMicrotask(() => {
        isWatched = true
        if (this.#isUp) this.#watchForChecks(connection)
      })
    if (connection.destroyed) watch()
    else connection.once('close', watch)
    this.#unmask.push(() => connection.off('close', watch))
  }

  #watchForChecks(connection: Connection): void {
    for (const name of ['destroyed', 'writable']) {
      this.#mask(connection, name, () => {
        // Node looks too, when a write that was under way completes.
        if (!connection.writableLength) this.#listener.onConnectionChecked()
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

function no(): boolean {
  return false
}

function isEnding(event: string | symbol): boolean {
  return event === 'close' || event === 'aborted' || event === 'error'
}

/** A listener on the connection itself is beyond the shield's reach. */
export function closeListeners({ request }: FastifyReply): readonly unknown[] {
  return ((request.raw as Http2Response).stream ?? request.raw.socket)?.rawListeners?.('close') ?? []
}

/** Whether nobody wants the handler's response any more. */
export function isAbandoned(reply: FastifyReply): boolean {
  return (reply as Carrier)[SHIELD]?.isUp !== true && isClosed(reply)
}
