import { METHODS } from 'node:http'
import type { Readable } from 'node:stream'
import { IGNORED_HEADERS, instanceHooks, ownHook, putTargetHostFirst } from '@modcache/core/internal'
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { acceptUnparsed, isFromTrustedProxy } from './fastify-internals.js'
import { untrustedHeaders } from './request-headers.js'

/** Node hands CONNECT to a listener of its own, never to a route. QUERY is first, for the sake of `declareRoute`. */
const FORWARDED_METHODS = ['QUERY', ...METHODS.filter((method) => method !== 'CONNECT' && method !== 'QUERY')]

/** The route option that keeps @fastify/compress from unpacking request bodies. */
const NO_DECOMPRESSION = { decompress: false }

const FOR_THE_CACHE: object = {
  [IGNORED_HEADERS]: (request: FastifyRequest) => untrustedHeaders(request, isFromTrustedProxy),
}

/** The streams that preParsing hooks have put in the place of requests' own. Fastify gives one only to a parser. */
const payloads = new WeakMap<FastifyRequest, Readable>()

export function payloadOf(request: FastifyRequest): Readable {
  return payloads.get(request) ?? request.raw
}

function keepPayload(
  request: FastifyRequest,
  _reply: FastifyReply,
  payload: Readable,
  done: () => void,
): void {
  // Its failure is found when it is read, which may be never.
  if (payload !== request.raw)
    payloads.set(
      request,
      payload.on('error', () => {}),
    )
  done()
}

/** `scope` must be a context that holds nothing but the proxy. */
export function declareRoutes(
  scope: FastifyInstance,
  prefix: string,
  handlers: Pick<RouteOptions, 'preHandler' | 'onResponse' | 'handler'> & { config: object },
): void {
  acceptUnparsed(scope, FORWARDED_METHODS)
  putTargetHostFirst(scope)
  // This onRoute hook is the last, so it sees the hooks that other plugins have appended.
  scope.addHook('onRoute', (route) => {
    if (route.preParsing !== keepPayload) route.preParsing = [route.preParsing ?? [], keepPayload].flat()
  })
  const path = prefix.replaceAll(':', '::')
  const isRoot = prefix === '' && (scope.prefix === '' || scope.prefix === '/')
  for (const url of isRoot ? ['/*'] : [path, `${path}/*`]) {
    const fullUrl = url === '' ? scope.prefix : scope.prefix.replace(/\/$/, '') + url
    // The app's own routes win, such as the `OPTIONS *` of @fastify/cors. If no method is left, this is a
    // second proxy for one prefix, which Fastify is to report.
    const free = FORWARDED_METHODS.filter((method) => !scope.hasRoute({ method, url: fullUrl }))
    declareRoute(scope, {
      method: free.some((method) => method !== 'QUERY') ? free : [...FORWARDED_METHODS],
      url,
      ...NO_DECOMPRESSION,
      preParsing: ownHook(keepPayload),
      ...handlers,
      config: { ...FOR_THE_CACHE, ...handlers.config },
    })
  }
}

/** Fastify 5.0 can come with a router that does not know QUERY. It then throws before it has added any method. */
function declareRoute(scope: FastifyInstance, route: RouteOptions & { method: string[] }): void {
  try {
    scope.route(route)
  } catch (error) {
    if (!String(error).includes("Method 'QUERY' is not an http method")) throw error
    scope.route({ ...route, method: route.method.slice(1) })
  }
}

/**
 * Call before the routes are declared, and call the result once the app is ready. Core's own hook is not
 * counted: it joins a route after the onRoute hooks, and a context only where that has other onSend hooks.
 */
export function watchSendHooks(scope: FastifyInstance): () => boolean {
  let hasRouteHooks = false
  let hasHooks: boolean | undefined
  scope.addHook('onRoute', ({ onSend }) => {
    hasRouteHooks ||= [onSend ?? []].flat().length > 0
  })
  return () => {
    hasHooks ??= hasRouteHooks || instanceHooks(scope).onSend.length > 0
    return hasHooks
  }
}
