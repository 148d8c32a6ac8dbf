/** What Nest does not document. Guards run before the lookup only if all of it works, so each use has a trial. */

import { DEFERS_LOOKUP } from '@modcache/core/internal'
import { Get } from '@nestjs/common'
import type { FastifyInstance } from 'fastify'
import { UnsupportedNestError } from './errors.js'

/** The metadata keys of `@Get` and its like, of `@RouteConfig` and of `@Sse`. */
const PATH = 'path'
export const ROUTE_CONFIG = '__fastify_route_config__'
const SSE = '__sse__'

/** Gives a test for whether a controller's method has a route, after trying it on one that has. */
export function routeMethodTest(): (method: object) => boolean {
  const hasRoute = (method: object): boolean => Reflect.getMetadata(PATH, method) !== undefined
  const sample = (): void => {}
  Get()({}, 'sample', { value: sample })
  if (!hasRoute(sample)) throw new UnsupportedNestError('it marks route methods in another way')
  return hasRoute
}

/** Needs no trial. An event stream that is not recognised is looked up in vain, and core never stores one. */
export function isSseMethod(method: object): boolean {
  return Reflect.getMetadata(SSE, method) === true
}

/** `read` must give Nest's own list of global guards or interceptors, and not a copy. */
export function putFirst<Member>(read: () => Member[], member: Member): void {
  read().unshift(member)
  if (read()[0] !== member)
    throw new UnsupportedNestError('its global guards and interceptors cannot be ordered')
}

/**
 * Stops start-up if the controllers' routes came without the config that defers their lookup. That would happen if Nest
 * read it under another key, or declared the routes before it calls a module's `configure`.
 */
export function expectDeferredRoutes(fastify: FastifyInstance, hasRouteMethods: () => boolean): void {
  let hasDeferredRoute = false
  fastify.addHook('onRoute', ({ config = {} }) => {
    hasDeferredRoute ||= DEFERS_LOOKUP in config
  })
  fastify.addHook('onReady', async () => {
    if (hasRouteMethods() && !hasDeferredRoute)
      throw new UnsupportedNestError("its routes do not get their methods' config")
  })
}
