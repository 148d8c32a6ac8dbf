/** The one place where the proxy uses Fastify's internals. */

import type { Readable } from 'node:stream'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { UnsupportedFastifyError } from './errors.js'

export function symbolOf(object: object, description: string): symbol | undefined {
  for (let owner: object | null = object; owner !== null; owner = Object.getPrototypeOf(owner)) {
    const key = Object.getOwnPropertySymbols(owner).find((symbol) => symbol.description === description)
    if (key !== undefined) return key
  }
  return undefined
}

/**
 * Gives this context its own table of methods, in which none has a body for Fastify to parse, limit or
 * refuse for its Content-Type. `addHttpMethod` would change the one table of the whole app, and with it
 * what every later `app.all` route answers.
 */
export function acceptUnparsed(scope: FastifyInstance, methods: readonly string[]): void {
  const key = symbolOf(scope, 'fastify.acceptedHTTPMethods')
  if (key === undefined) throw new UnsupportedFastifyError(scope.version)
  Object.assign(scope, { [key]: { bodyless: new Set(methods), bodywith: new Set() } })
}

/** Whether `addHook` has given this context an onSend hook. True if this Fastify does not show that. */
export function hasInstanceSendHooks(scope: FastifyInstance): boolean {
  const key = symbolOf(scope, 'fastify.hooks')
  return key === undefined || Reflect.get(scope, key)?.onSend?.length !== 0
}

/** The stream that the last preParsing hook returned, or the request's own. Fastify gives it only to a parser. */
export function payloadOf(request: FastifyRequest): Readable {
  const key = symbolOf(request, 'fastify.RequestPayloadStream')
  if (key === undefined) throw new UnsupportedFastifyError(request.server.version)
  return Reflect.get(request, key)
}
