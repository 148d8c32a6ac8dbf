/** The private parts of Fastify's instance, request and reply. trial.ts tries them before the app starts. */

import type { FastifyReply, FastifyRequest } from 'fastify'

type Members<Value> = Record<symbol, Value | undefined>

/** Fastify keeps its private members under symbols, which can be found only by their descriptions. */
export function symbolOf(owner: object, description: string): symbol | undefined {
  const own = Object.getOwnPropertySymbols(owner).find((key) => key.description === description)
  const parent: object | null = Object.getPrototypeOf(owner)
  return own ?? (parent === null ? undefined : symbolOf(parent, description))
}

export function privateMember<Value>(owner: object, description: string): Value | undefined {
  const symbol = symbolOf(owner, description)
  return symbol && (owner as Members<Value>)[symbol]
}

const UNKNOWN = Symbol('not looked up yet')

// Each copy of Fastify in a process has symbols of its own, so these are only the ones that were used last.
let contextSymbol: symbol = UNKNOWN
let headersSymbol: symbol = UNKNOWN

type Config = Readonly<Record<symbol, unknown>>

/** `request.routeOptions.config`, without the object that Fastify builds for each use of `routeOptions`. */
export function configOf(request: FastifyRequest): Config | undefined {
  if (!(contextSymbol in request)) contextSymbol = symbolOf(request, 'fastify.context') ?? UNKNOWN
  const context = (request as unknown as Members<{ config?: Config }>)[contextSymbol]
  return context?.config ?? (request.routeOptions.config as unknown as Config | undefined)
}

/** The headers that were set with `reply.header()`, and not on the raw response. */
export function ownHeaders(reply: FastifyReply): Record<string, unknown> {
  const members = reply as unknown as Members<Record<string, unknown>>
  if (members[headersSymbol] === undefined)
    headersSymbol = symbolOf(reply, 'fastify.reply.headers') ?? UNKNOWN
  return members[headersSymbol] as Record<string, unknown>
}

/** `reply.getHeaders()`, but not to be changed or kept: usually it is Fastify's own object, and costs no copy. */
export function peekHeaders(reply: FastifyReply): Readonly<Record<string, unknown>> {
  return reply.raw.getHeaderNames().length === 0 ? ownHeaders(reply) : reply.getHeaders()
}

/** `reply.header()` for a name that is in lower case already. */
export function putHeader(reply: FastifyReply, name: string, value: string | string[]): void {
  if (name === 'set-cookie') reply.header(name, value)
  else ownHeaders(reply)[name] = value
}

/** A second reply to the same request, with the same decorations, and headers of its own. */
export function cloneReply(reply: FastifyReply): FastifyReply {
  const headers = { ...ownHeaders(reply) }
  return Object.assign(Object.create(Object.getPrototypeOf(reply)), reply, { [headersSymbol]: headers })
}

/**
 * When a response finishes, Fastify cancels its request's `handlerTimeout` and `signal`, and then discards what the
 * handler returns. This keeps it from doing so during `finish`, for a response that is not the handler's.
 */
export function sparingHandler<T>(request: FastifyRequest, finish: () => T): T {
  const symbol = symbolOf(request, 'fastify.request.signal')
  if (symbol === undefined) return finish()
  const controller: unknown = Reflect.get(request, symbol)
  Reflect.set(request, symbol, undefined)
  try {
    return finish()
  } finally {
    Reflect.set(request, symbol, controller)
  }
}
