/** The cache's state for one reply, and the hooks that find it. */

import type { FastifyReply, FastifyRequest } from 'fastify'
import { type Events, statusOf } from '../../engine/events.js'
import { combined, type FieldValue } from '../../http/fields.js'
import { detailOf, type Outcome, setStatusHeaders } from '../../policy/outcome.js'
import type { Settings } from '../../policy/settings.js'
import { peekHeaders, putHeader } from '../fastify-internals.js'
import { CACHE } from '../setup/pending-work.js'

export type SendDone = (error: Error | null, payload?: unknown) => void

const EXCHANGE: unique symbol = Symbol('modcache.exchange')

type Carrier = FastifyReply & { [EXCHANGE]?: Exchange }

/** The base class only reports an outcome, which is all that a request that bypasses the cache needs. */
export class Exchange {
  readonly request: FastifyRequest
  readonly reply: FastifyReply
  /** The reply is being made from an error. */
  threw = false
  protected outcome: Outcome | undefined
  readonly #settings: Settings
  readonly #hostname: string
  #hasReported = false
  #earlierStatus: string | undefined

  constructor(
    request: FastifyRequest,
    reply: FastifyReply,
    settings: Settings,
    hostname: string,
    outcome?: Outcome,
  ) {
    this.request = request
    this.reply = reply
    this.#settings = settings
    this.#hostname = hostname
    this.outcome = outcome
    ;(reply as Carrier)[EXCHANGE] = this
  }

  /** Whether this is a second send that only got through because the cache has delayed the first. */
  isRedundant(_payload: unknown): boolean {
    return false
  }

  /** Before every other onSend hook. Returns the payload to go on with. */
  first(payload: unknown): unknown {
    return payload
  }

  /** After every other onSend hook. */
  last(payload: unknown, done: SendDone): void {
    this.report()
    done(null, payload)
  }

  header(name: string, value: string): void {
    putHeader(this.reply, name, value)
  }

  #publish(outcome: Outcome): void {
    const { request, reply } = this
    const { events } = (request.server as unknown as { modCache: Record<symbol, { events: Events }> })
      .modCache[CACHE] as { events: Events }
    if (!events.isWatched) return
    const length = reply.getHeader('content-length')
    events.decided({
      status: statusOf(outcome),
      outcome,
      method: request.method,
      origin: `${request.protocol}://${request.host}`,
      url: request.url,
      route: request.routeOptions.url,
      statusCode: reply.statusCode,
      bytes: length === undefined ? undefined : Number(length),
      originMs: undefined,
      via: 'route',
    })
  }

  protected report(): void {
    const { outcome, reply } = this
    if (outcome === undefined) return
    // The hooks run a second time if the first response fails, and must not find our own member then.
    if (!this.#hasReported)
      this.#earlierStatus = combined(peekHeaders(reply)['cache-status'] as FieldValue | undefined)
    if (!this.#hasReported) this.#publish(outcome)
    this.#hasReported = true
    setStatusHeaders(this, outcome, this.#settings, this.#hostname, this.#earlierStatus)
    const { log } = this.request
    if (log.level === 'debug' || log.level === 'trace') {
      log.debug(
        { modcache: outcome },
        `modcache: ${[outcome.kind, detailOf(outcome) ?? []].flat().join(': ')}`,
      )
    }
  }
}

export function exchangeOf(reply: FastifyReply): Exchange | undefined {
  return (reply as Carrier)[EXCHANGE]
}

export function firstOnSend(
  _request: FastifyRequest,
  reply: FastifyReply,
  payload: unknown,
  done: SendDone,
): void {
  const exchange = exchangeOf(reply)
  if (exchange === undefined) done(null)
  else if (!exchange.isRedundant(payload)) done(null, exchange.first(payload))
}

export function firstOnError(
  _request: FastifyRequest,
  reply: FastifyReply,
  _error: unknown,
  done: () => void,
): void {
  const exchange = exchangeOf(reply)
  if (exchange !== undefined) exchange.threw = true
  done()
}
