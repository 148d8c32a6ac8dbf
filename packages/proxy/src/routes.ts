import { METHODS } from 'node:http'
import { IGNORED_HEADERS } from '@modcache/core/internal'
import type { FastifyInstance, RouteHandlerMethod } from 'fastify'
import { UnsupportedFastifyError } from './errors.js'
import { notePayload } from './request-body.js'
import { untrustedHeaders } from './request-headers.js'

/** Node hands CONNECT to a listener of its own, never to a route. */
const FORWARDED_METHODS = METHODS.filter((method) => method !== 'CONNECT')

/** The route option that keeps @fastify/compress from unpacking request bodies. */
const NO_DECOMPRESSION = { decompress: false }

const FOR_THE_CACHE: object = { [IGNORED_HEADERS]: untrustedHeaders }

/** `scope` must be a context that holds nothing but the proxy. */
export function declareRoutes(scope: FastifyInstance, prefix: string, handler: RouteHandlerMethod): void {
  acceptEveryMethodUnparsed(scope)
  const path = prefix.replaceAll(':', '::')
  const isRoot = prefix === '' && (scope.prefix === '' || scope.prefix === '/')
  for (const url of isRoot ? ['/*'] : [path, `${path}/*`]) {
    const fullUrl = url === '' ? scope.prefix : scope.prefix.replace(/\/$/, '') + url
    // The app's own routes win, such as the `OPTIONS *` of @fastify/cors. If no method is left, this is a
    // second proxy for one prefix, which Fastify is to report.
    const free = FORWARDED_METHODS.filter((method) => !scope.hasRoute({ method, url: fullUrl }))
    scope.route({
      method: free.length > 0 ? free : [...FORWARDED_METHODS],
      url,
      ...NO_DECOMPRESSION,
      config: FOR_THE_CACHE,
      preParsing: notePayload,
      handler,
    })
  }
}

/**
 * Gives this context its own table of methods, in which none has a body for Fastify to parse, limit or
 * refuse for its Content-Type. `addHttpMethod` would change the one table of the whole app, and with it
 * what every later `app.all` route answers.
 */
function acceptEveryMethodUnparsed(scope: FastifyInstance): void {
  for (let owner: object | null = scope; owner !== null; owner = Object.getPrototypeOf(owner)) {
    const key = Object.getOwnPropertySymbols(owner).find(
      ({ description }) => description === 'fastify.acceptedHTTPMethods',
    )
    if (key === undefined) continue
    Object.assign(scope, { [key]: { bodyless: new Set(FORWARDED_METHODS), bodywith: new Set() } })
    return
  }
  throw new UnsupportedFastifyError(scope.version)
}
