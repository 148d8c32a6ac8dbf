/** Checks a route's `config.cache`. */

import { MAX_GROUP_LENGTH, MAX_GROUPS } from '../limits.js'
import { areGroupsWithinLimits } from '../policy/groups.js'
import type { RouteSettings } from '../policy/settings.js'
import * as read from './read.js'

type RequestFunction = (request: never) => unknown

export interface RouteConfig extends RouteSettings {
  readonly disabled: boolean
  readonly groups: readonly string[] | RequestFunction
  readonly key: RequestFunction | undefined
}

const key: read.Reader<RequestFunction> = (value, name) =>
  typeof value === 'function'
    ? (value as RequestFunction)
    : read.fail(name, 'a function of the request', value)

const groups: read.Reader<RouteConfig['groups']> = (value, name) => {
  if (typeof value === 'function') return value as RequestFunction
  const names = read.list(read.text)(value, name)
  return areGroupsWithinLimits(names)
    ? names
    : read.fail(name, `at most ${MAX_GROUPS} names of at most ${MAX_GROUP_LENGTH} characters`, value)
}

const readMembers = read.object({
  ttl: read.duration,
  staleWhileRevalidate: read.duration,
  staleIfError: read.duration,
  groups,
  key,
  storeAuthorized: read.boolean,
  storeCredentialed: read.boolean,
})

export function readRouteOptions(value: unknown, route: string, hasSendHooks: boolean): RouteConfig {
  const name = `modcache: ${route}: config.cache`
  if (value !== undefined && value !== false && typeof value !== 'object') {
    read.fail(name, "false or an object such as { ttl: '5m' }", value)
  }
  const values = readMembers(value === undefined || value === false ? {} : value, name)
  return {
    disabled: value === false,
    ttlMs: values.ttl,
    staleWhileRevalidateMs: values.staleWhileRevalidate,
    staleIfErrorMs: values.staleIfError,
    storeAuthorized: values.storeAuthorized,
    storeCredentialed: values.storeCredentialed,
    hasKey: values.key !== undefined,
    hasSendHooks,
    groups: values.groups ?? [],
    key: values.key,
  }
}
