/** Begins a request on the direct path, unless its URL's settings need a route. */

import type { FastifyRequest } from 'fastify'
import { ignoreError } from '../../engine/bodies.js'
import type { RequestScope } from '../../engine/deliver/recipient.js'
import type { RouteSettings, Settings } from '../../policy/settings.js'
import { cacheRequestOf } from '../request/admit.js'
import type { Route } from '../route.js'
import { resolvedUrlOf, scopeOf, settingsAt } from '../route.js'

export interface Admission {
  readonly scope: RequestScope
  /** A string says why the request passes the cache by. Undefined if no rule covers it. */
  readonly admitted: ReturnType<typeof cacheRequestOf> | undefined
}

/** One of modcache's own onRequest hooks, which finish at once. */
export type OwnHook = (request: FastifyRequest, reply: undefined, done: () => void) => void

/** Undefined if the request needs Fastify after all. */
export function admitDirectly(
  route: Route,
  hooks: readonly OwnHook[],
  request: FastifyRequest,
): Admission | undefined {
  try {
    if (needsRoute(route, request)) return undefined
    for (const hook of hooks) hook(request, undefined, ignoreError)
    const resolved = resolvedUrlOf(route, request)
    const settings = resolved?.coverage.settings ?? route.runtime.hosts.main.settings
    return {
      scope: scopeOf(route, { settings, virtualHost: resolved?.virtualHost }),
      admitted: resolved && cacheRequestOf(route, request, undefined, resolved),
    }
  } catch {
    // A request's getters call the app's `trustProxy`. On a route, Fastify answers for what that throws.
    return undefined
  }
}

function needsRoute(route: Route, request: FastifyRequest): boolean {
  const sent = resolvedUrlOf(route, request)
  return sent === undefined
    ? !route.runtime.hosts.find(request.protocol, request.host)
    : callsApp(settingsAt(route, sent), sent.coverage.settings)
}

/** The app's functions expect a whole Fastify request, and `canonicalQuery` needs the app's parser of queries. */
function callsApp({ key, skip, groups }: RouteSettings, { canonicalQuery, negotiate }: Settings): boolean {
  return (
    canonicalQuery ||
    negotiate?.hasFunctions === true ||
    key !== undefined ||
    skip !== undefined ||
    typeof groups === 'function'
  )
}
