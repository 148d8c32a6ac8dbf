/** The one place that uses Fastify's internals. docs/architecture.md says what happens if one goes missing. */

import type { FastifyInstance, FastifyReply, RouteOptions } from 'fastify'
import { UnsupportedFastifyError } from '../errors.js'

type InstanceHooks = Record<'onRoute' | 'onSend' | 'onError', unknown[]>

function symbolOf(owner: object, description: string): symbol | undefined {
  return Object.getOwnPropertySymbols(owner).find((key) => key.description === description)
}

export function instanceHooks(instance: FastifyInstance): InstanceHooks {
  const symbol = symbolOf(instance, 'fastify.hooks')
  const hooks = symbol && (instance as unknown as Record<symbol, Partial<InstanceHooks> | undefined>)[symbol]
  if (![hooks?.onRoute, hooks?.onSend, hooks?.onError].every(Array.isArray)) {
    throw new UnsupportedFastifyError(instance.version)
  }
  return hooks as InstanceHooks
}

/** Fastify runs an instance's hooks before a route's, in the order they were added, with no public way to go first. */
export function addHookFirst(instance: FastifyInstance, name: keyof InstanceHooks, hook: unknown): void {
  const hooks = instanceHooks(instance)[name]
  if (!hooks.includes(hook)) hooks.unshift(hook)
}

/**
 * Lets `arrange` replace a route's onSend hooks at the moment that Fastify reads them for good, just before the
 * app is ready. By then every plugin has added its own, to the route and to the instance.
 */
export function arrangeSendHooks<Hook>(
  instance: FastifyInstance,
  options: RouteOptions,
  arrange: (routeHooks: Hook[]) => Hook[],
): void {
  // Other plugins' onRoute hooks, and Fastify's check of the result, come before this callback.
  instance.after(() => {
    const routeHooks = [options.onSend ?? []].flat() as Hook[]
    Object.defineProperty(options, 'onSend', { get: () => arrange(routeHooks) })
  })
}

/** The hook with which Fastify drops the body on the HEAD route that it makes for each GET route. */
export function isHeadRouteHook(hook: { name: string }): boolean {
  return hook.name === 'headRouteOnSendHandler'
}

let headersSymbol: symbol | null | undefined

function ownHeaders(reply: FastifyReply): Record<string, unknown> | undefined {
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

/** `reply.header()` for a name that is in lower case already. */
export function putHeader(reply: FastifyReply, name: string, value: string): void {
  const own = ownHeaders(reply)
  if (own === undefined || name === 'set-cookie') reply.header(name, value)
  else own[name] = value
}
