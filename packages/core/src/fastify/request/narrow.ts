/** `keepQuery` and `negotiate`: before any hook can read them, a request loses what must not tell it from others. */

import type { FastifyReply, FastifyRequest } from 'fastify'
import { combined, isAsSent } from '../../http/fields.js'
import { withKeptQuery } from '../../policy/key.js'
import type { Negotiation } from '../../policy/negotiation.js'
import type { ResolvedUrl } from '../../policy/resolved-url.js'
import { queryParserOf } from '../internals/query-parser.js'
import { coveredUrlOf, type Route, routeOf } from '../route.js'
import { changeHeader, changeUrl } from './change-request.js'
import { hasCredentialsAnyway } from './ignored-parts.js'
import { watchQuery } from './query-reads.js'

/** An onRequest hook that comes before all of the app's. */
export function narrowRequest(request: FastifyRequest, _reply: FastifyReply, done: () => void): void {
  const route = routeOf(request)
  const resolved = route && coveredUrlOf(route, request)
  if (route !== undefined && resolved !== undefined) {
    const { keepQuery, negotiate: negotiation, canonicalQuery } = resolved.coverage.settings
    if (keepQuery && !willPassBy(route, request, resolved)) keepParameters(request, keepQuery)
    // Also for a request that passes the cache by, so that the app can rely on getting only its offers.
    if (negotiation) negotiate(request, negotiation)
    if (canonicalQuery) watchQuery(request)
  }
  done()
}

/** A signed-in user whom the cache never answers keeps every parameter, such as an editor's `preview`. */
function willPassBy(route: Route, request: FastifyRequest, resolved: ResolvedUrl): boolean {
  const { anonymousOnly, storeAuthorized } = resolved.coverage.settings
  if (anonymousOnly) return hasCredentialsAnyway(request, resolved)
  return request.raw.headers.authorization !== undefined && !(route.config.storeAuthorized ?? storeAuthorized)
}

function keepParameters(request: FastifyRequest, names: readonly string[]): void {
  const { url } = request
  changeUrl(request, (each) => withKeptQuery(each, names))
  // The app's parser may have merged a removed parameter into a kept one, as `qs` does with `a[x]` and `a[y]`.
  // The direct path has no parsed query.
  if (request.url !== url && request.query !== undefined)
    request.query = queryParserOf(request.server)(request.url)
}

/** If a function fails, the header stays as it was sent, and Vary tells the request apart by that. */
function negotiate(request: FastifyRequest, { choosers }: Negotiation): void {
  const { headers, rawHeaders } = request.raw
  for (const [name, choose] of choosers) {
    const sent = Object.hasOwn(headers, name) ? combined(headers[name]) : undefined
    if (sent === undefined) continue
    try {
      const chosen = choose(sent)
      if (chosen !== sent || !isAsSent(headers, rawHeaders, name)) changeHeader(request, name, chosen)
    } catch (error) {
      request.log.warn(
        { err: error },
        `modcache: negotiate['${name}'] failed, so the header stays as it was sent`,
      )
    }
  }
}
