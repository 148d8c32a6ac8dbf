/**
 * Where the cache sits in a route:
 *
 *   request hooks -> [admit: look up] -> handler -> [first: capture] -> onSend hooks -> [last: decide]
 *
 * Lookup takes the handler's place, inside any other plugin's wrapper, so every check has run, whoever added
 * it and when. What is stored is taken before the onSend hooks, and whether to store it is decided after them.
 */

import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { UnsupportedFastifyError } from '../../errors.js'
import { isSafeMethod } from '../../http/status.js'
import { readRouteOptions } from '../../options/route.js'
import { addHookFirst, arrangeSendHooks, instanceHooks, isHeadRouteHook } from '../fastify-internals.js'
import { admit } from '../request/admit.js'
import { CachedExchange, type Handler } from '../request/cached-exchange.js'
import { exchangeOf, firstOnError, firstOnSend, type SendDone } from '../request/exchange.js'
import { UnsafeExchange } from '../request/unsafe-exchange.js'
import type { BodyInHooks } from '../response/body-in-hooks.js'
import type { SendHook } from '../response/coding-memo.js'
import { describeConstraints, IGNORED_HEADERS, type Route, type Runtime } from '../route.js'

/** In the config of every route that the cache has seen. */
export const ATTACHED: unique symbol = Symbol('modcache.attached')

/**
 * Call from the first onRoute hook. Call the result when the app is ready: until then, other plugins can still
 * change the route's config and add hooks.
 */
export function attach(runtime: Runtime, instance: FastifyInstance, options: RouteOptions): () => Route {
  let route: Route
  let routeHooks: SendHook[] = []
  const methods = [options.method].flat()
  const hasInstanceHooks = (): boolean => instanceHooks(instance).onSend.length > 0
  options.config = Object.assign({}, options.config, { [ATTACHED]: true })

  // A route that can neither be cached nor invalidate anything is left exactly as it is.
  const isInvolved = !methods.every(isSafeMethod) || runtime.hosts.mayCoverRoute(options.url)
  if (isInvolved) {
    const handler = options.handler.bind(instance) as Handler
    // A plugin may take the handler for another use, as @fastify/websocket does to call it with a socket.
    options.handler = (request, reply) =>
      reply?.request === request ? admit(route, request, reply, handler) : handler(request, reply)
    addHookFirst(instance, 'onError', firstOnError)
    arrangeSendHooks(instance, options, arrange)
  }

  function arrange(hooks: SendHook[]): SendHook[] {
    routeHooks = hooks
    const wrapped = hooks.map((hook, position) =>
      isHeadRouteHook(hook)
        ? hook
        : runtime.codings.wrap(hook, position, position === hooks.length - 1, bodyInHooks),
    )
    if (!hasInstanceHooks()) return hooks.length === 0 ? [onlyOnSend] : [firstOnSend, ...wrapped, lastOnSend]
    addHookFirst(instance, 'onSend', firstOnSend)
    return [...wrapped, lastOnSend]
  }

  function lastOnSend(request: FastifyRequest, reply: FastifyReply, payload: unknown, done: SendDone): void {
    const exchange =
      exchangeOf(reply) ??
      (isSafeMethod(request.method) ? undefined : UnsafeExchange.open(runtime, request, reply, false))
    if (exchange === undefined) done(null)
    else exchange.last(payload, done)
  }

  function onlyOnSend(request: FastifyRequest, reply: FastifyReply, payload: unknown, done: SendDone): void {
    const exchange = exchangeOf(reply)
    if (exchange === undefined) lastOnSend(request, reply, payload, done)
    else if (!exchange.isRedundant(payload)) exchange.last(exchange.first(payload), done)
  }

  return function settle(): Route {
    // If this Fastify read the route's hooks before all the instance's were there, ours would not come first.
    if (isInvolved && hasInstanceHooks() && instanceHooks(instance).onSend[0] !== firstOnSend) {
      throw new UnsupportedFastifyError(instance.version)
    }
    const constraints = describeConstraints(options.constraints)
    const hasOwnHeadHandler = !routeHooks.some(isHeadRouteHook) && !methods.includes('GET')
    // Fastify declares the root of a prefix both with and without its slash.
    const identity = [options.url.replace(/\/$/, ''), constraints ?? [], hasOwnHeadHandler ? 'HEAD' : []]
    route = {
      runtime,
      id: JSON.stringify(identity.flat()),
      url: options.url,
      ignoredHeaders: Reflect.get(options.config ?? {}, IGNORED_HEADERS),
      config: readRouteOptions(options.config?.cache, `${options.method} ${options.url}`),
      answersHead: methods.includes('HEAD'),
      isConstrained: constraints !== undefined,
      lastResolved: undefined,
      hasSendHooks: hasInstanceHooks() || !routeHooks.every(isHeadRouteHook),
    }
    return route
  }
}

function bodyInHooks(reply: FastifyReply): BodyInHooks | undefined {
  const exchange = exchangeOf(reply)
  return exchange instanceof CachedExchange ? exchange.inHooks : undefined
}
