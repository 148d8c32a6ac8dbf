/** Gathers the evidence on a decision, for a listener that asks for it. No request pays for this otherwise. */

import type { Events } from '../../engine/events.js'
import type { Evidence } from '../../policy/evidence.js'
import { DirectExchange } from '../direct/exchange.js'
import { CachedExchange } from '../reply/cached-exchange.js'
import { Exchange } from '../reply/exchange.js'
import { controlOf } from '../reply/reply-control.js'
import { headersFor, resolvedUrlOf, routeOf, settingsAt } from '../route.js'

/** For the decision that is being published. Undefined for a quick hit, a malformed target and a not-found handler. */
export function currentEvidence({ publisher: exchange }: Events): Evidence | undefined {
  if (!(exchange instanceof Exchange || exchange instanceof DirectExchange)) return undefined
  const { request } = exchange
  const route = routeOf(request)
  const resolved = route && resolvedUrlOf(route, request)
  if (route === undefined || resolved === undefined) return undefined
  const headers = exchange.getHeaders()
  // Only during a fetch does the cache tell the handler's headers from those of hooks.
  const fetching = exchange instanceof CachedExchange && exchange.isFirstClient ? exchange : undefined
  const ownHeaders = fetching?.source?.kind === 'origin' ? fetching.source.fetched.head.headers : headers
  const onRoute = exchange instanceof Exchange ? exchange : undefined
  const control = onRoute && controlOf(onRoute.reply)
  return {
    trial: {
      status: exchange.statusCode,
      headers,
      ownHeaders,
      fromHooks: fetching?.hookValues(ownHeaders),
      requestHeaders: headersFor(route, request),
      settings: resolved.coverage.settings,
      route: { ...settingsAt(route, resolved), ...control?.options },
    },
    resolved,
    // Only the proxy's routes name headers to ignore.
    isProxied: route.ignoredHeaders !== undefined,
    errorCode: (onRoute?.failure?.error as { code?: unknown } | undefined)?.code,
    isKeptOut: control?.veto === 'no-store',
    isTtlFromReply: control?.options?.ttlMs !== undefined,
  }
}
