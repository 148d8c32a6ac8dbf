/** What a handler gets for its client's socket or HTTP/2 stream: the same connection, except that it seems to stay open. */

import type { EventEmitter } from 'node:events'

type Listener = (...values: unknown[]) => void

interface Shield {
  readonly isUp: boolean
  whenLifted(call: () => void): void
  /** The connection is open, and is being destroyed through the stand-in. */
  onHangUp(): void
}

const WHEN_OPEN = new Map<string | symbol, unknown>([
  ...['readable', 'writable'].map((name) => [name, true] as const),
  ...['destroyed', 'closed', 'aborted', 'pending', 'readableEnded', 'writableEnded', 'writableFinished'].map(
    (name) => [name, false] as const,
  ),
  ['readyState', 'open'],
  ['errored', null],
])

const ENDING_EVENTS = new Set<unknown>(['close', 'end', 'finish', 'error', 'aborted'])
const ADDS_LISTENER = new Set<string | symbol>([
  'on',
  'addListener',
  'prependListener',
  'once',
  'prependOnceListener',
])

const heldBack = new WeakSet<object>()

/** Whether this listener of a connection was added through a stand-in. */
export function isHeldBack(listener: unknown): boolean {
  return heldBack.has(listener as object)
}

/** `emitter` is where the connection's events are emitted: for an HTTP/2 request's socket, that is its stream. */
export function standInFor<Connection extends EventEmitter>(
  connection: Connection,
  emitter: EventEmitter,
  shield: Shield,
): Connection {
  return new Proxy<Connection>(connection, new StandIn(emitter, shield))
}

class StandIn implements ProxyHandler<EventEmitter> {
  readonly #emitter: EventEmitter & { readonly closed?: boolean }
  readonly #shield: Shield

  constructor(emitter: EventEmitter, shield: Shield) {
    this.#emitter = emitter
    this.#shield = shield
  }

  get(connection: EventEmitter, name: string | symbol, standIn: EventEmitter): unknown {
    if (this.#shield.isUp && WHEN_OPEN.has(name)) return WHEN_OPEN.get(name)
    const value: unknown = Reflect.get(connection, name)
    if (typeof value !== 'function' || name === 'constructor') return value
    // Methods run on the connection itself, so that Node's own code sees its true state.
    return (...values: unknown[]): unknown => {
      if (ADDS_LISTENER.has(name) && ENDING_EVENTS.has(values[0]) && this.#shield.isUp) {
        this.#listen(values[0] as string, values[1] as Listener, /once/i.test(name as string))
        return standIn
      }
      if (name === 'destroy' && !Reflect.get(connection, 'destroyed')) this.#shield.onHangUp()
      const result: unknown = Reflect.apply(value, connection, values)
      return result === connection ? standIn : result
    }
  }

  set(connection: EventEmitter, name: string | symbol, value: unknown): boolean {
    return Reflect.set(connection, name, value)
  }

  #listen(event: string, listener: Listener, isOnce: boolean): void {
    const emitter = this.#emitter
    const delayed = (...values: unknown[]): void =>
      this.#shield.whenLifted(() => {
        if (!emitter.rawListeners(event).includes(delayed)) return
        if (isOnce) emitter.off(event, delayed)
        listener.apply(emitter, values)
      })
    heldBack.add(delayed)
    // As on the wrappers that `once` makes, `listener` lets `off` find it.
    emitter.on(event, Object.assign(delayed, { listener }))
    if (event === 'close' && emitter.closed) delayed()
  }
}
