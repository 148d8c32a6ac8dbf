/** The cache's state for one reply, and the hooks that find it. */

import { Buffer } from 'node:buffer'
import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Decision, Events } from '../../engine/events.js'
import { combined, type FieldValue } from '../../http/fields.js'
import { detailOf, type Outcome, type RequestStatus, setStatusHeaders } from '../../policy/outcome.js'
import type { Settings } from '../../policy/settings.js'
import type { VirtualHost } from '../../policy/virtual-hosts.js'
import { peekHeaders, putHeader } from '../internals/objects.js'
import { backgroundRequestOf } from '../request/background-request.js'
import type { BodyInHooks } from './body-in-hooks.js'
import { withheldFrom, withhold } from './withheld-headers.js'

export type SendDone = (error: Error | null, payload?: unknown) => void

/** Where a request arrived, and whom to tell what became of it. */
export interface Whereabouts {
  readonly events: Events
  readonly settings: Settings
  /** Undefined when the request's host is malformed. */
  readonly virtualHost: VirtualHost | undefined
  readonly routeUrl: string | undefined
}

const EXCHANGE: unique symbol = Symbol('modcache.exchange')

type Carrier = FastifyReply & { [EXCHANGE]?: Exchange }

/** The base class only reports an outcome, which is all that a request that bypasses the cache needs. */
export class Exchange {
  readonly request: FastifyRequest
  readonly reply: FastifyReply
  /** The reply is being made from an error. */
  threw = false
  /** That error, if it went through Fastify's hooks. */
  error: unknown
  /** Something has been sent into the onSend hooks. */
  hasBegun = false
  outcome: Outcome | undefined
  /** The stored or storable body while it passes through the hooks. */
  inHooks: BodyInHooks | undefined
  protected status: RequestStatus = 'bypass'
  readonly #whereabouts: Whereabouts
  #isPublished = false
  #hasSetHeaders = false
  #earlierStatus: string | undefined

  constructor(
    request: FastifyRequest,
    reply: FastifyReply,
    whereabouts: Whereabouts,
    outcome?: Outcome,
    status?: RequestStatus,
  ) {
    this.request = request
    this.reply = reply
    this.#whereabouts = whereabouts
    this.outcome = outcome
    this.status = status ?? 'bypass'
    ;(reply as Carrier)[EXCHANGE] = this
  }

  /** Whether this is a second send that only got through because the cache has delayed the first. */
  isRedundant(_payload: unknown): boolean {
    return false
  }

  /** Before every other onSend hook. Returns the payload to go on with. */
  first(payload: unknown): unknown {
    this.hasBegun = true
    return payload
  }

  /** After every other onSend hook. */
  last(payload: unknown, done: SendDone): void {
    this.report(payload)
    done(null, payload)
  }

  header(name: string, value: string): void {
    if (!withhold(withheldFrom(this.request.raw), name, value, this.reply.raw))
      putHeader(this.reply, name, value)
  }

  /** Counts and publishes the outcome, once. Also for a response that the hooks never see. */
  publish(payload?: unknown): void {
    const { outcome, status } = this
    if (outcome === undefined || this.#isPublished) return
    this.#isPublished = true
    const background = backgroundRequestOf(this.request)
    if (background) background.outcome = outcome
    const { events, virtualHost, routeUrl } = this.#whereabouts
    const via = this.via()
    events.count(status, outcome, via)
    if (!events.isWatched) return
    const { method, url } = this.request
    const { statusCode } = this.reply
    const decision: Decision = {
      cache: events.source,
      status,
      outcome,
      method,
      origin: virtualHost?.requestOrigin ?? '',
      url,
      route: routeUrl,
      statusCode,
      bytes: method === 'HEAD' || payload === null ? 0 : this.lengthOf(payload),
      originMs: this.originMs(),
      via,
    }
    events.decided(decision, this)
  }

  protected via(): Decision['via'] {
    return 'route'
  }

  protected originMs(): number | undefined {
    return undefined
  }

  protected lengthOf(payload: unknown): number | undefined {
    if (typeof payload === 'string' || Buffer.isBuffer(payload)) return Buffer.byteLength(payload)
    const declared = Number(peekHeaders(this.reply)['content-length'])
    return Number.isSafeInteger(declared) ? declared : undefined
  }

  protected report(payload: unknown): void {
    const { outcome, reply } = this
    const { settings, virtualHost } = this.#whereabouts
    for (const name of settings.groupHeaders) reply.removeHeader(name)
    if (outcome === undefined) return
    // The hooks run a second time if the first response fails, and must not find our own member then.
    if (!this.#hasSetHeaders)
      this.#earlierStatus = combined(peekHeaders(reply)['cache-status'] as FieldValue | undefined)
    this.#hasSetHeaders = true
    setStatusHeaders(this, outcome, settings, virtualHost?.hostname ?? 'modcache', this.#earlierStatus)
    this.publish(payload)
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
  error: unknown,
  done: () => void,
): void {
  const exchange = exchangeOf(reply)
  if (exchange !== undefined) {
    exchange.threw = true
    exchange.error = error
  }
  done()
}
