/** Where the proxy uses Fastify's internals. docs/architecture.md says what happens if one changes. */

import { symbolOf, UnsupportedFastifyError } from '@modcache/core/internal'
import type { FastifyInstance, FastifyRequest } from 'fastify'

/**
 * Gives this context its own table of methods, in which none has a body for Fastify to parse, limit or
 * refuse for its Content-Type. `addHttpMethod` would change the one table of the whole app, and with it
 * what every later `app.all` route answers.
 */
export function acceptUnparsed(scope: FastifyInstance, methods: readonly string[]): void {
  const key = symbolOf(scope, 'fastify.acceptedHTTPMethods')
  const table = key && Reflect.get(scope, key)
  if (!key || Object.keys(table).sort().join() !== 'bodyless,bodywith' || !(table.bodyless instanceof Set))
    throw new UnsupportedFastifyError('forward bodies unparsed', scope.version)
  Object.assign(scope, { [key]: { bodyless: new Set(methods), bodywith: new Set() } })
}

/**
 * Fastify does not expose `trustProxy`, but `ips` goes past the peer only if that is trusted. It is asked
 * about a stand-in, since a trusted proxy need not have sent X-Forwarded-For.
 */
export function isFromTrustedProxy(request: FastifyRequest): boolean {
  const raw = { socket: request.socket, headers: { 'x-forwarded-for': '192.0.2.1' } }
  const standIn: FastifyRequest = Object.create(request, { raw: { value: raw } })
  return (standIn.ips?.length ?? 0) > 1
}
