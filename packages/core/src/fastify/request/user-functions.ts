/** Calls the functions among a route's options. Each gives undefined, and logs why, if the function fails. */

import type { FastifyRequest } from 'fastify'
import type { RequestFunction, RouteSettings } from '../../policy/settings.js'

/** Two users must not end up sharing the key "undefined" or "NaN". */
export function keyOf(key: RequestFunction, request: FastifyRequest): string | undefined {
  return call('key', 'a string or a number', key, request, (value) =>
    typeof value === 'string' || Number.isFinite(value) ? String(value) : undefined,
  )
}

export function groupsOf(
  { groups = [] }: RouteSettings,
  request: FastifyRequest,
): readonly string[] | undefined {
  if (typeof groups !== 'function') return groups
  return call('groups', 'an array of strings', groups, request, (value) =>
    Array.isArray(value) && value.every((group) => typeof group === 'string') ? value : undefined,
  )
}

export function holdsFor(
  name: 'skip' | 'safePost',
  option: RouteSettings[typeof name],
  request: FastifyRequest,
): boolean | undefined {
  if (typeof option !== 'function') return option === true
  return call(name, 'true or false, and not a promise', option, request, (value) =>
    typeof (value as PromiseLike<unknown> | undefined)?.then === 'function' ? undefined : Boolean(value),
  )
}

function call<T>(
  name: string,
  expected: string,
  userFunction: RequestFunction,
  request: FastifyRequest,
  convert: (value: unknown) => T | undefined,
): T | undefined {
  try {
    const value = userFunction(request as never)
    const result = convert(value)
    if (result !== undefined) return result
    if (value instanceof Promise) value.catch(() => {})
    throw new TypeError(`it must return ${expected}`)
  } catch (error) {
    request.log.warn({ err: error }, `modcache: config.cache.${name} failed, so the response is not cached`)
    return undefined
  }
}
