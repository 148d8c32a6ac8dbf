/** The cache's part in one Fastify reply, and the hooks that find it. */

import type { FastifyReply, FastifyRequest } from 'fastify'
import type { BackgroundRequest } from '../../engine/client.js'
import type { RequestScope } from '../../engine/deliver/recipient.js'
import { Recipient } from '../../engine/deliver/recipient.js'
import type { Fields, FieldValue } from '../../http/fields.js'
import type { Outcome } from '../../policy/outcome.js'
import { detailOf } from '../../policy/outcome.js'
import { peekHeaders, putHeader } from '../internals/objects.js'
import { backgroundRequestOf } from '../request/background-request.js'
import { routeOf } from '../route.js'
import type { SendDone } from './payload.js'
import { snapshot } from './reply-headers.js'
import { withheldFrom, withhold } from './withheld-headers.js'

const EXCHANGE: unique symbol = Symbol('modcache.exchange')

type Carrier = FastifyReply & { [EXCHANGE]?: Exchange }

/** The base class only reports an outcome, which is all that a request that bypasses the cache needs. */
export class Exchange extends Recipient {
  readonly reply: FastifyReply
  /** Set if the reply is being made from an error. It has that error, if that went through Fastify's hooks. */
  failure: { readonly error?: unknown } | undefined

  constructor(reply: FastifyReply, scope: RequestScope, outcome?: Outcome) {
    super(scope)
    this.reply = reply
    this.outcome = outcome
    ;(reply as Carrier)[EXCHANGE] = this
  }

  get request(): FastifyRequest {
    return this.reply.request
  }

  get background(): BackgroundRequest | undefined {
    return backgroundRequestOf(this.reply.request)
  }

  get statusCode(): number {
    return this.reply.statusCode
  }

  set statusCode(status: number) {
    this.reply.code(status)
  }

  getHeaders(): Fields {
    return snapshot(this.reply)
  }

  override hookValues(own: Fields): Fields | undefined {
    return routeOf(this.request)?.runtime.hookHeaders.of(this.reply, own)
  }

  getHeader(name: string): FieldValue | undefined {
    const value = peekHeaders(this.reply)[name]
    return value === undefined || Array.isArray(value) ? value : String(value)
  }

  setHeader(name: string, value: string | string[]): void {
    putHeader(this.reply, name, value)
  }

  override header(name: string, value: string): void {
    if (!withhold(withheldFrom(this.request.raw), name, value, this.reply.raw)) this.setHeader(name, value)
  }

  removeHeader(name: string): void {
    const { raw } = this.reply.removeHeader(name)
    // Early releases of Fastify 5 leave the raw response's copy.
    if (!raw.headersSent && raw.hasHeader(name)) raw.removeHeader(name)
  }

  /** Ahead of every other onSend hook. */
  beforeHooks(payload: unknown, done: SendDone): void {
    done(null, payload)
  }

  /** Behind every other onSend hook. */
  afterHooks(payload: unknown, done: SendDone): void {
    this.report(payload)
    done(null, payload)
  }

  override report(payload: unknown): void {
    super.report(payload)
    const {
      outcome,
      request: { log },
    } = this
    if (outcome !== undefined && (log.level === 'debug' || log.level === 'trace'))
      log.debug(
        { modcache: outcome },
        `modcache: ${[outcome.kind, detailOf(outcome) ?? []].flat().join(': ')}`,
      )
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
  else exchange.beforeHooks(payload, done)
}

export function firstOnError(
  _request: FastifyRequest,
  reply: FastifyReply,
  error: unknown,
  done: () => void,
): void {
  const exchange = exchangeOf(reply)
  if (exchange !== undefined) exchange.failure = { error }
  done()
}

/** Calls a hook's `done` after the hook has returned, and catches what Fastify catches only while it is running. */
export function resumeHooks(done: SendDone, payload: unknown): void {
  try {
    done(null, payload)
  } catch (error) {
    done(error as Error)
  }
}
