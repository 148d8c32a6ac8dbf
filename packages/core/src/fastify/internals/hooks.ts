/** The order of Fastify's hooks, and the hooks of others that the cache has to recognise. */

import type { FastifyInstance, RouteOptions } from 'fastify'
import { UnsupportedFastifyError } from '../../errors.js'
import { privateMember } from './objects.js'

const HOOK_NAMES = ['onRoute', 'onRequest', 'preParsing', 'preSerialization', 'onSend', 'onError'] as const

type InstanceHooks = Record<(typeof HOOK_NAMES)[number], unknown[]>

export function instanceHooks(instance: FastifyInstance): InstanceHooks {
  const hooks = privateMember<Partial<InstanceHooks>>(instance, 'fastify.hooks')
  if (!HOOK_NAMES.every((name) => Array.isArray(hooks?.[name])))
    throw new UnsupportedFastifyError('order its hooks', instance.version)
  return hooks as InstanceHooks
}

/** Fastify runs an instance's hooks before a route's, in the order they were added, with no public way to go first. */
export function addHookFirst(instance: FastifyInstance, name: keyof InstanceHooks, hook: unknown): void {
  const hooks = instanceHooks(instance)[name]
  if (!hooks.includes(hook)) hooks.unshift(hook)
}

/**
 * Lets `arrange` replace a route's hooks of one kind at the moment that Fastify reads them for good, just before the
 * app is ready. By then every plugin has added its own, to the route and to the instance.
 *
 * Call the result when the app is ready. It throws if Fastify has not read the hooks, or did so before all were there.
 */
export function arrangeHooks<Hook>(
  instance: FastifyInstance,
  options: RouteOptions,
  name: 'preParsing' | 'preSerialization' | 'onSend',
  arrange: (routeHooks: Hook[]) => Hook[],
): () => void {
  const countOthers = (): number => instanceHooks(instance)[name].length
  let hadOthers: boolean | undefined
  // Other plugins' onRoute hooks, and Fastify's check of the result, come before this callback.
  instance.after(() => {
    const routeHooks = [options[name] ?? []].flat() as Hook[]
    Object.defineProperty(options, name, {
      enumerable: true,
      get(): Hook[] {
        hadOthers ??= countOthers() > 0
        return arrange(routeHooks)
      },
    })
  })
  return () => {
    if (hadOthers === undefined || (!hadOthers && countOthers() > 0))
      throw new UnsupportedFastifyError('order its hooks', instance.version)
  }
}

/** The hook with which Fastify drops the body on the HEAD route that it makes for each GET route. */
export function isHeadRouteHook(hook: { name: string }): boolean {
  return hook.name === 'headRouteOnSendHandler'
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

const ownHooks = new WeakSet<object>()

/** Marks a hook of modcache's own. The direct path runs those of `onRequest`, and must have no need of the others. */
export function ownHook<Hook extends object>(hook: Hook): Hook {
  ownHooks.add(hook)
  return hook
}

/** Those of an instance's hooks that no request runs. */
const APPLICATION_HOOKS = new Set(['onRoute', 'onRegister', 'onReady', 'onListen', 'preClose', 'onClose'])

/** Whether anything but modcache has a hook for the route's requests, even of a kind that is not known here. */
export function hasForeignHooks(instance: FastifyInstance, route: RouteOptions): boolean {
  return [...Object.entries(instanceHooks(instance)), ...Object.entries(route)].some(
    ([name, hooks]) =>
      /^(on|pre)[A-Z]/.test(name) &&
      !APPLICATION_HOOKS.has(name) &&
      [hooks ?? []].flat().some((hook) => !ownHooks.has(hook)),
  )
}
