/** The one place that uses Fastify's internals. docs/architecture.md says what happens if one goes missing. */

import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { UnsupportedFastifyError } from '../errors.js'

const HOOK_NAMES = ['onRoute', 'onRequest', 'preParsing', 'preSerialization', 'onSend', 'onError'] as const

type InstanceHooks = Record<(typeof HOOK_NAMES)[number], unknown[]>

function symbolOf(owner: object, description: string): symbol | undefined {
  return Object.getOwnPropertySymbols(owner).find((key) => key.description === description)
}

export function instanceHooks(instance: FastifyInstance): InstanceHooks {
  const symbol = symbolOf(instance, 'fastify.hooks')
  const hooks: Partial<InstanceHooks> | undefined = symbol && Reflect.get(instance, symbol)
  if (!HOOK_NAMES.every((name) => Array.isArray(hooks?.[name]))) {
    throw new UnsupportedFastifyError(instance.version)
  }
  return hooks as InstanceHooks
}

/** What the replies of this context, and of no other app, inherit from. */
export function replyPrototype(instance: FastifyInstance): FastifyReply {
  const symbol = symbolOf(instance, 'fastify.Reply')
  const prototype: FastifyReply | undefined = symbol && Reflect.get(instance, symbol)?.prototype
  if (typeof prototype?.header !== 'function') throw new UnsupportedFastifyError(instance.version)
  return prototype
}

/** Fastify runs an instance's hooks before a route's, in the order they were added, with no public way to go first. */
export function addHookFirst(instance: FastifyInstance, name: keyof InstanceHooks, hook: unknown): void {
  const hooks = instanceHooks(instance)[name]
  if (!hooks.includes(hook)) hooks.unshift(hook)
}

/**
 * Lets `arrange` replace a route's hooks of one kind at the moment that Fastify reads them for good, just before the
 * app is ready. By then every plugin has added its own, to the route and to the instance.
 */
export function arrangeHooks<Hook>(
  instance: FastifyInstance,
  options: RouteOptions,
  name: 'preParsing' | 'preSerialization' | 'onSend',
  arrange: (routeHooks: Hook[]) => Hook[],
): void {
  // Other plugins' onRoute hooks, and Fastify's check of the result, come before this callback.
  instance.after(() => {
    const routeHooks = [options[name] ?? []].flat() as Hook[]
    Object.defineProperty(options, name, { get: () => arrange(routeHooks) })
  })
}

/** The hook with which Fastify drops the body on the HEAD route that it makes for each GET route. */
export function isHeadRouteHook(hook: { name: string }): boolean {
  return hook.name === 'headRouteOnSendHandler'
}

let contextSymbol: symbol | null | undefined

type Config = Readonly<Record<symbol, unknown>>

/** `request.routeOptions.config`, without the object that Fastify builds for each use of `routeOptions`. */
export function configOf(request: FastifyRequest): Config | undefined {
  if (contextSymbol === undefined) contextSymbol = symbolOf(request, 'fastify.context') ?? null
  const contexts = request as unknown as Record<symbol, { config?: unknown } | undefined>
  return ((contextSymbol && contexts[contextSymbol]) ?? request.routeOptions).config as Config | undefined
}

let headersSymbol: symbol | null | undefined

/** The headers that were set with `reply.header()`, and not on the raw response. */
export function ownHeaders(reply: FastifyReply): Record<string, unknown> | undefined {
  if (headersSymbol === undefined) headersSymbol = symbolOf(reply, 'fastify.reply.headers') ?? null
  return headersSymbol === null
    ? undefined
    : (reply as unknown as Record<symbol, Record<string, unknown>>)[headersSymbol]
}

/** `reply.getHeaders()`, but not to be changed or kept: usually it is Fastify's own object, and costs no copy. */
export function peekHeaders(reply: FastifyReply): Readonly<Record<string, unknown>> {
  const own = ownHeaders(reply)
  return own !== undefined && reply.raw.getHeaderNames().length === 0 ? own : reply.getHeaders()
}

/** A second reply to the same request, with the same decorations, and headers of its own. */
export function copyReply(reply: FastifyReply): FastifyReply {
  const copy: FastifyReply = Object.assign(Object.create(Object.getPrototypeOf(reply)), reply)
  const headers = ownHeaders(reply)
  return headers === undefined ? copy : Object.assign(copy, { [headersSymbol as symbol]: { ...headers } })
}

/**
 * When a response finishes, Fastify cancels its request's `handlerTimeout` and `signal`, and then discards what the
 * handler returns. This keeps it from doing so during `finish`, for a response that is not the handler's.
 */
export function sparingHandler<T>(request: FastifyRequest, finish: () => T): T {
  const symbol = symbolOf(request, 'fastify.request.signal')
  if (symbol === undefined) return finish()
  const controller: unknown = Reflect.get(request, symbol)
  Reflect.set(request, symbol, undefined)
  try {
    return finish()
  } finally {
    Reflect.set(request, symbol, controller)
  }
}

/** `reply.header()` for a name that is in lower case already. */
export function putHeader(reply: FastifyReply, name: string, value: string | string[]): void {
  const own = ownHeaders(reply)
  if (own === undefined || name === 'set-cookie') reply.header(name, value)
  else own[name] = value
}

/**
 * Whether this is the hook that @fastify/compress adds to routes. The plugin marks it in no way, so it is known by
 * its source. One that is not recognised, as after minifying, runs on every hit like any other hook.
 */
export function isCompressHook(hook: { name: string }): boolean {
  const source = Function.prototype.toString.call(hook)
  const marks = ['shouldCompress(', 'params.compressibleTypes', 'zipStream(params.compressStream, encoding)']
  return hook.name === 'onSend' && marks.every((mark) => source.includes(mark))
}
