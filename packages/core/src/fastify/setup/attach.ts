/**
 * Where the cache sits in a route:
 *
 *   request hooks -> [admit: look up] -> handler -> [beforeHooks: capture] -> onSend hooks -> [afterHooks: decide]
 *
 * Lookup takes the handler's place, inside any other plugin's wrapper, so every check has run, whoever added
 * it and when. What is stored is taken before the onSend hooks, and whether to store it is decided after them.
 */

import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { isSafeMethod } from '../../http/status.js'
import { readRouteOptions } from '../../options/route.js'
import {
  addHookFirst,
  arrangeHooks,
  instanceHooks,
  isCompressHook,
  isHeadRouteHook,
  ownHook,
} from '../internals/hooks.js'
import { tryInternals } from '../internals/trial.js'
import { CachedExchange } from '../reply/cached-exchange.js'
import type { SendHook } from '../reply/coding-memo.js'
import { exchangeOf, firstOnError, firstOnSend } from '../reply/exchange.js'
import { firstPreSerialization, IS_LEFT_ALONE } from '../reply/hook-headers.js'
import type { SendDone } from '../reply/payload.js'
import { UnsafeExchange } from '../reply/unsafe-exchange.js'
import { admit } from '../request/admit.js'
import { readFinalContent, readSentContent } from '../request/content.js'
import { deferLookup } from '../request/deferred-lookup.js'
import { removeIgnoredParts } from '../request/ignored-parts.js'
import { putTargetHostFirst } from '../request/target-host.js'
import {
  ATTACHED,
  DEFERS_LOOKUP,
  describeConstraints,
  type Handler,
  IGNORED_HEADERS,
  type Route,
  type Runtime,
  safePostOf,
} from '../route.js'
import { addSharingHooks } from './sharing.js'

for (const hook of [readSentContent, readFinalContent, firstOnError, removeIgnoredParts]) ownHook(hook)

/**
 * Call from the first onRoute hook. Call the result when the app is ready: until then, other plugins can still
 * change the route's config and add hooks.
 */
export function attach(runtime: Runtime, instance: FastifyInstance, options: RouteOptions): () => Route {
  let route: Route
  let routeHooks: SendHook[] = []
  let checks: (() => void)[] = []
  const methods = [options.method].flat()
  const defersLookup = DEFERS_LOOKUP in (options.config ?? {})
  const hasInstanceHooks = (): boolean => instanceHooks(instance).onSend.length > 0
  // A route that can neither be cached nor invalidate anything is left exactly as it is.
  const isInvolved = !methods.every(isSafeMethod) || runtime.hosts.mayCoverRoute(options.url)
  options.config = Object.assign({}, options.config, {
    [ATTACHED]: (): Route => route,
    [IS_LEFT_ALONE]: !isInvolved,
  })
  if (isInvolved) {
    const enter = defersLookup ? deferLookup : admit
    const { name } = options.handler
    const handler = options.handler.bind(instance) as Handler
    // A plugin may take the handler for another use, as @fastify/websocket does to call it with a socket.
    options.handler = (request, reply) =>
      reply?.request === request ? enter(route, request, reply, handler) : handler(request, reply)
    // Tracers name their spans after it.
    Object.defineProperty(options.handler, 'name', { value: name })
    if (runtime.hosts.allRules.some((rules) => rules.cookies !== undefined))
      addHookFirst(instance, 'onRequest', removeIgnoredParts)
    putTargetHostFirst(instance)
    addSharingHooks(instance, options, runtime.hosts)
    addHookFirst(instance, 'onError', firstOnError)
    checks = [
      () => tryInternals(instance, (reply) => runtime.hookHeaders.of(reply)),
      arrangeHooks(instance, options, 'preParsing', arrangeParsing),
      arrangeHooks(instance, options, 'preSerialization', arrangeSerialization),
      arrangeHooks(instance, options, 'onSend', arrange),
    ]
  }

  function arrangeSerialization(hooks: unknown[]): unknown[] {
    if (hooks.length + instanceHooks(instance).preSerialization.length > 0)
      addHookFirst(instance, 'preSerialization', firstPreSerialization)
    return hooks
  }

  function arrangeParsing(hooks: unknown[]): unknown[] {
    const own = options.config?.cache || undefined
    const hasSafePosts = own?.safePost || runtime.hosts.allRules.some((rules) => rules.hasSafePosts)
    const takesContent = methods.includes('QUERY') || (methods.includes('POST') && hasSafePosts)
    if (!takesContent) return hooks
    if (instanceHooks(instance).preParsing.length === 0)
      return hooks.length === 0 ? [readSentContent] : [readSentContent, ...hooks, readFinalContent]
    addHookFirst(instance, 'preParsing', readSentContent)
    return [...hooks, readFinalContent]
  }

  function arrange(hooks: SendHook[]): SendHook[] {
    routeHooks = hooks
    const wrapped = hooks.map((hook, position) =>
      isCompressHook(hook)
        ? runtime.codings.wrap(hook, position, position === hooks.length - 1, cachedExchangeOf)
        : hook,
    )
    if (!hasInstanceHooks())
      return hooks.length === 0 ? [ownHook(onlyOnSend)] : [firstOnSend, ...wrapped, lastOnSend]
    addHookFirst(instance, 'onSend', firstOnSend)
    return [...wrapped, lastOnSend]
  }

  function lastOnSend(request: FastifyRequest, reply: FastifyReply, payload: unknown, done: SendDone): void {
    // A `safePost` function is not asked about a POST that a hook has answered: its body may not have been parsed.
    const exchange =
      exchangeOf(reply) ??
      (isSafeMethod(request.method) || safePostOf(route, request) === true
        ? undefined
        : UnsafeExchange.open(route, request, reply, false))
    if (exchange === undefined) done(null)
    else exchange.afterHooks(payload, done)
  }

  function onlyOnSend(request: FastifyRequest, reply: FastifyReply, payload: unknown, done: SendDone): void {
    const exchange = exchangeOf(reply)
    if (exchange === undefined) lastOnSend(request, reply, payload, done)
    else exchange.beforeHooks(payload, (_error, taken) => exchange.afterHooks(taken, done))
  }

  return function settle(): Route {
    for (const check of checks) check()
    const hasSendHooks = hasInstanceHooks() || !routeHooks.every(isHeadRouteHook)
    const constraints = describeConstraints(options.constraints)
    const hasOwnHeadHandler = !routeHooks.some(isHeadRouteHook) && !methods.includes('GET')
    // Fastify declares the root of a prefix both with and without its slash.
    const identity = [options.url.replace(/\/$/, ''), constraints ?? [], hasOwnHeadHandler ? 'HEAD' : []]
    const credentialHeaders = runtime.hosts.allRules.flatMap(({ settings }) => settings.credentialHeaders)
    const config = readRouteOptions(
      options.config?.cache,
      `${options.method} ${options.url}`,
      hasSendHooks,
      credentialHeaders,
    )
    route = {
      runtime,
      id: JSON.stringify(identity.flat()),
      url: options.url,
      defersLookup,
      ignoredHeaders: Reflect.get(options.config ?? {}, IGNORED_HEADERS),
      config: isCompressionRefused(options) ? { ...config, compress: config.compress ?? false } : config,
      answersHead: methods.includes('HEAD'),
      isConstrained: constraints !== undefined,
      configBySettings: new Map(),
      lastResolved: undefined,
      repeatsPausedUntilMs: 0,
    }
    return route
  }
}

function cachedExchangeOf(reply: FastifyReply): CachedExchange | undefined {
  const exchange = exchangeOf(reply)
  return exchange instanceof CachedExchange ? exchange : undefined
}

/** A route opts out of @fastify/compress in either of these ways, often because its pages hold a secret. */
function isCompressionRefused(options: RouteOptions): boolean {
  return Reflect.get(options, 'compress') === false || Reflect.get(options.config ?? {}, 'compress') === false
}
