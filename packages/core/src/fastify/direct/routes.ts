/**
 * The direct path. Where nothing of the app's could tell the difference, a bodiless GET or HEAD for the proxy is answered
 * from the server's `request` event, with no routing, no hooks and no reply. Every other request goes on to Fastify.
 */

import { tracingChannel } from 'node:diagnostics_channel'
import type { IncomingMessage } from 'node:http'
import type { FastifyInstance, RouteOptions } from 'fastify'
import { isPlainPath, withoutQuery } from '../../http/url.js'
import { hasEarlierListener, listenBefore } from '../../node/request-listeners.js'
import { hasForeignHooks, instanceHooks } from '../internals/hooks.js'
import { privateMember } from '../internals/objects.js'
import { requestViews } from '../internals/trial.js'
import type { Route, Runtime } from '../route.js'
import { ATTACHED, pathsTakenBy, URL_CONSTRAINT } from '../route.js'
import type { DirectRoute } from './exchange.js'
import { answerDirectly } from './exchange.js'

/** In the config of a route that ends in `/*`: the `DirectOriginFactory` that does what its handler does. */
export const DIRECT_ORIGIN: unique symbol = Symbol.for('modcache.directOrigin')

/** In the config of a route under URL_CONSTRAINT: whether a raw request meets that constraint. */
export const MEETS_CONSTRAINT: unique symbol = Symbol.for('modcache.meetsConstraint')

/** On an app whose error handler keeps each error's status, and whose `childLoggerFactory` need not see each request. */
export const ALLOWS_DIRECT_PATH: unique symbol = Symbol.for('modcache.allowsDirectPath')

/** A route as it was declared, with the handler that it had once the cache was attached to it. */
export interface Declaration {
  readonly instance: FastifyInstance
  readonly options: RouteOptions
  readonly handler: unknown
}

interface Candidate extends DirectRoute {
  takes(raw: IncomingMessage, path: string): boolean
}

const LEVELS_WITHOUT_REQUESTS = new Set([undefined, 'silent', 'fatal', 'error', 'warn'])

const tracers = tracingChannel('fastify.request.handler')

/** `declarations` must be all of the app's routes, so that it is known which route a path leads to. */
export function installDirectPath(
  app: FastifyInstance,
  runtime: Runtime,
  declarations: readonly Declaration[],
): void {
  const { server } = app
  const options = privateMember<{ rewriteUrl?: unknown; handlerTimeout?: number }>(app, 'fastify.options')
  const [listener, another] = server.listeners('request')
  if (
    options === undefined ||
    options.rewriteUrl ||
    options.handlerTimeout ||
    listener !== app.routing ||
    another
  )
    return
  const readable = declarations.filter(({ options }) =>
    [options.method].flat().some((method) => method === 'GET' || method === 'HEAD'),
  )
  const candidates = readable.flatMap((declaration) => candidateOf(declaration, readable) ?? [])
  if (candidates.length === 0) return

  listenBefore(app.routing, server, (passOn) => (raw, response) => {
    const isUnobserved = runtime.isReady && !tracers.start.hasSubscribers && !hasEarlierListener(server)
    const path = isUnobserved && isPlainRead(raw) ? withoutQuery(raw.url as string) : undefined
    const direct = path !== undefined && isPlainPath(path) && candidates.find((each) => each.takes(raw, path))
    if (!direct || !answerDirectly(direct, raw, { response, passOn })) passOn(raw, response)
  })
}

function isPlainRead({ method, httpVersionMajor, headers }: IncomingMessage): boolean {
  const isUnusual =
    headers['content-length'] ??
    headers['transfer-encoding'] ??
    headers.upgrade ??
    headers.expect ??
    headers['accept-version']
  return (method === 'GET' || method === 'HEAD') && httpVersionMajor === 1 && isUnusual === undefined
}

function candidateOf(declaration: Declaration, all: readonly Declaration[]): Candidate | undefined {
  const { instance, options } = declaration
  const config = (options.config ?? {}) as Record<symbol, unknown>
  const originFor = config[DIRECT_ORIGIN] as DirectRoute['originFor'] | undefined
  const meetsConstraint = config[MEETS_CONSTRAINT] as ((raw: IncomingMessage) => boolean) | undefined
  const prefix = /^([\w/.~-]*\/)\*$/.exec(options.url)?.[1]
  const methods = [options.method].flat()
  if (
    originFor === undefined ||
    prefix === undefined ||
    !methods.includes('GET') ||
    !methods.includes('HEAD')
  )
    return undefined

  const isChanged =
    options.handler !== declaration.handler ||
    options.schema ||
    options.errorHandler ||
    options.logLevel ||
    options.childLoggerFactory ||
    options.handlerTimeout
  const constraints = Object.keys(options.constraints ?? {}).join()
  const isRoutedPlainly = constraints === (meetsConstraint ? URL_CONSTRAINT : '')
  const hasPlainContext =
    ALLOWS_DIRECT_PATH in instance ||
    (instance.errorHandler.name === 'defaultErrorHandler' &&
      instance.childLoggerFactory.name === 'defaultChildLoggerFactory')
  const attached = config[ATTACHED] as () => Route
  const requestOf = requestViews(instance, { [ATTACHED]: attached })
  if (
    isChanged ||
    !isRoutedPlainly ||
    !hasPlainContext ||
    hasForeignHooks(instance, options) ||
    requestOf === undefined
  )
    return undefined

  // The router tries the most specific path first, so only routes below the prefix can take a request away.
  const isContested = pathsTakenBy(
    all
      .filter(
        (other) => other !== declaration && !(meetsConstraint && other.options.constraints?.[URL_CONSTRAINT]),
      )
      .map((other) => other.options.url)
      .filter((url) => `${url}/`.toLowerCase().replace(/\/+/g, '/').startsWith(prefix.toLowerCase())),
  )
  const hooks = instanceHooks(instance).onRequest as DirectRoute['hooks']
  const takes = (raw: IncomingMessage, path: string): boolean =>
    path.startsWith(prefix) &&
    !isContested(path) &&
    LEVELS_WITHOUT_REQUESTS.has(instance.log.level) &&
    (meetsConstraint?.(raw) ?? true)
  return { route: attached(), log: instance.log, hooks, originFor, requestOf, takes }
}
