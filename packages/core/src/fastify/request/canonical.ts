/** `canonicalQuery`: once validation and hooks have run, the request's URL is spelt again from `request.query`. */

import type { FastifyRequest } from 'fastify'
import { withoutQuery } from '../../http/url.js'
import { type CanonicalQuery, canonicalQueryOf, mayBeRespelt } from '../../policy/canonical-query.js'
import { isDroppedFromKey, targetOf } from '../../policy/key.js'
import type { ResolvedUrl } from '../../policy/resolved-url.js'
import type { Settings } from '../../policy/settings.js'
import { queryParserOf } from '../internals/query-parser.js'
import { PROXIED_URL, type Route, resolvedUrlOf } from '../route.js'
import { changeUrl } from './change-request.js'
import { readByHooks } from './query-reads.js'

const RESPELT: unique symbol = Symbol('modcache.respelt')

type Carrier = FastifyRequest & {
  [RESPELT]?: { readonly from: string; readonly to: CanonicalQuery }
  [PROXIED_URL]?: string
}

/** Changes the request, and resolves its new URL. Undefined, with a warning, if the query has no spelling. */
export function respell(route: Route, request: Carrier, sent: ResolvedUrl): ResolvedUrl | undefined {
  let canonical: CanonicalQuery
  try {
    canonical = canonicalQueryOf(request.query, request.url, sent.coverage.settings)
  } catch (error) {
    request.log.warn({ err: error }, 'modcache: canonicalQuery failed, so the response is not cached')
    return undefined
  }
  const { names, search, shape } = canonical
  const from = request.url
  request[RESPELT] = { from, to: canonical }
  request.query = inOrder(request.query as Record<string, unknown>, names)
  const staysAsSent = !mayBeRespelt(from)
  if (!staysAsSent) setSearch(request, search)

  const resolved = resolvedUrlOf(route, request) as ResolvedUrl
  const stripped = readByHooks(request, names).filter(
    ([name]) => !isDroppedFromKey(name, sent.coverage.settings),
  )
  const scope =
    resolved.scope + JSON.stringify([{ shape, stripped, search: staysAsSent ? search : undefined }])
  return {
    ...resolved,
    scope,
    // A hook may have acted on a session identifier that the schema has since removed.
    carriesSessionId: resolved.carriesSessionId || sent.carriesSessionId,
    target: targetOf(scope, resolved.virtualHost.origin, resolved.keyedUrl),
  }
}

/**
 * The URL for which the quick handler may repeat this request's response. Undefined if a hook has changed the query,
 * since it might change the next request's in another way.
 */
export function repeatableUrlOf(
  answered: Pick<FastifyRequest, 'url'>,
  settings: Settings,
): string | undefined {
  const request = answered as Carrier
  const respelt = request[RESPELT]
  if (respelt === undefined) return request.url
  try {
    const { search, shape } = canonicalQueryOf(
      validatedQueryOf(request, respelt.from),
      respelt.from,
      settings,
    )
    return search === respelt.to.search && shape === respelt.to.shape ? respelt.from : undefined
  } catch {
    return undefined
  }
}

function setSearch(request: Carrier, search: string): void {
  changeUrl(request, (url) => withoutQuery(url) + search)
  const proxied = request[PROXIED_URL]
  if (proxied !== undefined) request[PROXIED_URL] = withoutQuery(proxied) + search
}

/** What the route's schema alone makes of a URL. A validator changes its argument, or gives a `value`. */
function validatedQueryOf(request: FastifyRequest, url: string): unknown {
  const query = queryParserOf(request.server)(url)
  const result: unknown = request.getValidationFunction('querystring')?.(query)
  if (result instanceof Promise) result.catch(() => {})
  return typeof result === 'object' && result !== null && 'value' in result ? result.value : query
}

/** A handler can see the order of the names, for instance in a link that it builds from them. */
function inOrder(query: Record<string, unknown>, names: readonly string[]): unknown {
  const present = Object.keys(query)
  if (present.every((name, at) => name === names[at])) return query
  const sorted = Object.fromEntries(names.map((name) => [name, query[name]]))
  return Object.setPrototypeOf(sorted, Object.getPrototypeOf(query))
}
