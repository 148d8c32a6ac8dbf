/**
 * Where the cache sits in a route:
 *
 *   request hooks -> [admit: look up] -> handler -> [first: capture] -> onSend hooks -> [last: decide]
 *
 * Lookup takes the handler's place, so every request hook has run, whoever added it and when. What is
 * stored is taken before the onSend hooks, and whether to store it is decided after them.
 */

import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { isSafeMethod } from '../http/status.js'
import { readRouteOptions } from '../options/route.js'
import { admit } from './admit.js'
import type { BodyInHooks } from './body-in-hooks.js'
import { CachedExchange, type Handler } from './cached-exchange.js'
import type { SendHook } from './coding-memo.js'
import { exchangeOf, firstOnError, firstOnSend, type SendDone } from './exchange.js'
import { addHookFirst, instanceHooks, isHeadRouteHook } from './hook-order.js'
import { describeConstraints, type Route, type Runtime } from './route.js'
import { UnsafeExchange } from './unsafe-exchange.js'

/** In the config of every route that the cache has seen. */
export const ATTACHED: unique symbol = Symbol('modcache.attached')

/**
 * Call from an onRoute hook. Call the result when the app is ready: until then, other plugins can still change
 * the route's config and add hooks.
 */
export function attach(runtime: Runtime, instance: FastifyInstance, options: RouteOptions): () => Route {
  let route: Route
  let hasOwnSendHooks = false
  let isHeadTwin = false
  const handler = options.handler.bind(instance) as Handler
  // A plugin may take the handler for another use, as @fastify/websocket does to call it with a socket.
  options.handler = (request, reply) =>
    reply?.request === request ? admit(route, request, reply, handler) : handler(request, reply)
  options.config = Object.assign({}, options.config, { [ATTACHED]: true })
  addHookFirst(instance, 'onSend', firstOnSend)
  addHookFirst(instance, 'onError', firstOnError)

  // Other plugins' onRoute hooks are still to run. Fastify reads the route's hooks later than this callback.
  instance.after(() => {
    const hooks = [options.onSend ?? []].flat() as SendHook[]
    hasOwnSendHooks = !hooks.every(isHeadRouteHook)
    isHeadTwin = hooks.some(isHeadRouteHook)
    const wrapped = hooks.map((hook, position) =>
      isHeadRouteHook(hook)
        ? hook
        : runtime.codings.wrap(hook, position, position === hooks.length - 1, bodyInHooks),
    )
    options.onSend = [...wrapped, lastOnSend] as RouteOptions['onSend']
  })

  function lastOnSend(request: FastifyRequest, reply: FastifyReply, payload: unknown, done: SendDone): void {
    const exchange =
      exchangeOf(reply) ??
      (isSafeMethod(request.method) ? undefined : UnsafeExchange.open(runtime, request, reply, false))
    if (exchange === undefined) done(null)
    else exchange.last(payload, done)
  }

  return function settle(): Route {
    const methods = [options.method].flat()
    const constraints = describeConstraints(options.constraints)
    const hasOwnHeadHandler = !isHeadTwin && !methods.includes('GET')
    route = {
      runtime,
      // Fastify declares the root of a prefix both with and without its slash.
      id: JSON.stringify(
        [options.url.replace(/\/$/, ''), constraints, hasOwnHeadHandler ? 'HEAD' : undefined].filter(
          (part) => part !== undefined,
        ),
      ),
      answersHead: methods.includes('HEAD'),
      url: options.url,
      config: readRouteOptions(options.config?.cache, `${options.method} ${options.url}`),
      isConstrained: constraints !== undefined,
      hasSendHooks: hasOwnSendHooks || instanceHooks(instance).onSend.length > 1,
    }
    return route
  }
}

function bodyInHooks(reply: FastifyReply): BodyInHooks | undefined {
  const exchange = exchangeOf(reply)
  return exchange instanceof CachedExchange ? exchange.inHooks : undefined
}
