/**
 * The one place that uses Fastify's internals.
 *
 * An entry must hold what the handler sent, before any onSend hook has made it one request's own. Fastify
 * runs an instance's hooks before a route's, in the order they were added, and has no public way to go first.
 * Likewise the first onRoute hook is the one whose wrapper ends up nearest the handler, inside any guard's.
 */

import type { FastifyInstance } from 'fastify'
import { UnsupportedFastifyError } from '../errors.js'

type InstanceHooks = Record<'onRoute' | 'onSend' | 'onError', unknown[]>

export function instanceHooks(instance: FastifyInstance): InstanceHooks {
  const symbol = Object.getOwnPropertySymbols(instance).find((key) => key.description === 'fastify.hooks')
  const hooks = symbol && (instance as unknown as Record<symbol, Partial<InstanceHooks> | undefined>)[symbol]
  if (![hooks?.onRoute, hooks?.onSend, hooks?.onError].every(Array.isArray)) {
    throw new UnsupportedFastifyError(instance.version)
  }
  return hooks as InstanceHooks
}

export function addHookFirst(instance: FastifyInstance, name: keyof InstanceHooks, hook: unknown): void {
  const hooks = instanceHooks(instance)[name]
  if (!hooks.includes(hook)) hooks.unshift(hook)
}

/** The hook with which Fastify drops the body on the HEAD route that it makes for each GET route. */
export function isHeadRouteHook(hook: { name: string }): boolean {
  return hook.name === 'headRouteOnSendHandler'
}
