/** Checks a route's `config.cache`, and the same options where a location or a reply gives them. */

import type { ResponseOptions } from '../contract/types.js'
import { MAX_GROUP_LENGTH, MAX_GROUPS } from '../limits.js'
import { areGroupsWithinLimits } from '../policy/groups.js'
import type { RequestFunction, RouteSettings } from '../policy/settings.js'
import { compress } from './compress.js'
import * as read from './read.js'
import { checkIgnoredVary, SHARING_OPTIONS } from './sharing.js'

const requestFunction: read.Reader<RequestFunction> = (value, name) =>
  typeof value === 'function'
    ? (value as RequestFunction)
    : read.fail(name, 'a function of the request', value)

const safePost: read.Reader<RouteSettings['safePost']> = (value, name) =>
  typeof value === 'boolean' || typeof value === 'function'
    ? (value as boolean | RequestFunction)
    : read.fail(name, 'true, false or a function of the request', value)

const groups: read.Reader<RouteSettings['groups']> = (value, name) => {
  if (typeof value === 'function') return value as RequestFunction
  const names = read.list(read.text)(value, name)
  return areGroupsWithinLimits(names)
    ? names
    : read.fail(name, `at most ${MAX_GROUPS} names of at most ${MAX_GROUP_LENGTH} characters`, value)
}

const LIFETIMES = { ttl: read.duration, staleWhileRevalidate: read.duration, staleIfError: read.duration }

export const ROUTE_OPTIONS = {
  ...LIFETIMES,
  ...SHARING_OPTIONS,
  groups,
  key: requestFunction,
  skip: requestFunction,
  safePost,
  storeAuthorized: read.boolean,
  storeCredentialed: read.boolean,
  storeRaw: read.boolean,
  resetAge: read.boolean,
  compress,
}

const readMembers = read.object(ROUTE_OPTIONS)

export function readRouteOptions(
  value: unknown,
  route: string,
  hasSendHooks: boolean,
  credentialHeaders: readonly string[] = [],
): RouteSettings {
  const name = `modcache: ${route}: config.cache`
  if (value !== undefined && value !== false && typeof value !== 'object') {
    read.fail(name, "false or an object such as { ttl: '5m' }", value)
  }
  const values = readMembers(value === undefined || value === false ? {} : value, name)
  checkIgnoredVary(values.ignoreVary, credentialHeaders, `${name}.ignoreVary`)
  const sharing = Object.entries(values).filter(([option]) => option in SHARING_OPTIONS)
  return {
    disabled: value === false,
    ttlMs: values.ttl,
    staleWhileRevalidateMs: values.staleWhileRevalidate,
    staleIfErrorMs: values.staleIfError,
    storeAuthorized: values.storeAuthorized,
    storeCredentialed: values.storeCredentialed,
    storeRaw: values.storeRaw,
    resetAge: values.resetAge,
    compress: values.compress && { ...values.compress, isRoutesOwn: true },
    sharing: sharing.length === 0 ? undefined : Object.fromEntries(sharing),
    hasSendHooks,
    groups: values.groups,
    key: values.key,
    skip: values.skip,
    safePost: values.safePost,
  }
}

const anyText: read.Reader<string> = (value, name) =>
  typeof value === 'string' ? value : read.fail(name, 'a string', value)

const readReplyMembers = read.object({ ...LIFETIMES, groups: read.list(anyText) })

/** The argument of `reply.modCache.set()`. Only what it gives is present, so that it can be spread over earlier values. */
export function readReplyOptions(value: unknown): ResponseOptions & { readonly groups?: readonly string[] } {
  const { groups, ...durations } = readReplyMembers(value, 'modcache: reply.modCache.set()')
  return { groups, ...Object.fromEntries(Object.entries(durations).map(([name, ms]) => [`${name}Ms`, ms])) }
}
