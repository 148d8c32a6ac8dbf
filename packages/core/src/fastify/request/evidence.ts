/** Gathers the evidence on a decision, for a listener that asks for it. No request pays for this otherwise. */

import type { Events } from '../../engine/events.js'
import type { Evidence } from '../../policy/evidence.js'
import { CachedExchange } from '../reply/cached-exchange.js'
import { Exchange } from '../reply/exchange.js'
import { controlOf } from '../reply/reply-control.js'
import { snapshot } from '../reply/reply-headers.js'
import { headersFor, resolvedUrlOf, routeOf, settingsAt } from '../route.js'

/** For the decision that is being published. Undefined for a quick hit, a malformed target and a not-found handler. */
export function currentEvidence({ publisher: exchange }: Events): Evidence | undefined {
  if (!(exchange instanceof Exchange)) return undefined
  const { request, reply } = exchange
  const route = routeOf(request)
  const resolved = route && resolvedUrlOf(route, request)
  if (route === undefined || resolved === undefined) return undefined
  const headers = snapshot(reply)
  // Only during a fetch does the cache tell the handler's headers from those of hooks.
  const fetching = exchange instanceof CachedExchange && exchange.isFirstClient ? exchange : undefined
  const ownHeaders = fetching?.source?.kind === 'origin' ? fetching.source.fetched.head.headers : headers
  const control = controlOf(reply)
  return {
    trial: {
      status: reply.statusCode,
      headers,
      ownHeaders,
      fromHooks: fetching && route.runtime.hookHeaders.of(reply, ownHeaders),
      requestHeaders: headersFor(route, request),
      settings: resolved.coverage.settings,
      route: { ...settingsAt(route, resolved), ...control?.options },
    },
    resolved,
    // Only the proxy's routes name headers to ignore.
    isProxied: route.ignoredHeaders !== undefined,
    errorCode: (exchange.failure?.error as { code?: unknown } | undefined)?.code,
    isKeptOut: control?.veto === 'no-store',
    isTtlFromReply: control?.options?.ttlMs !== undefined,
  }
}
