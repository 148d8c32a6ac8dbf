/** Checks core's options and fills in their defaults. */

import { parseOrigin } from '../http/url.js'
import { MAX_RELEASE_LENGTH } from '../limits.js'
import type { HostConfig, Settings } from '../policy/settings.js'
import * as read from './read.js'
import { ROUTE_OPTIONS } from './route.js'
import { checkIgnoredVary, SHARING_OPTIONS } from './sharing.js'

const DEFAULTS: Settings = {
  ttlMs: undefined,
  staleWhileRevalidateMs: undefined,
  staleIfErrorMs: undefined,
  groups: undefined,
  key: undefined,
  skip: undefined,
  safePost: undefined,
  storeRaw: false,
  resetAge: false,
  compress: false,
  maxExpireMs: 86_400_000,
  maxErrorExpireMs: 10_000,
  defaultExpireMs: 3_600_000,
  lastModifiedFactor: 0.1,
  minExpireMs: 0,
  ignoreNoLastMod: false,
  ignoreCacheControl: false,
  ignoreHeaders: [],
  storePrivate: false,
  storeNoStore: false,
  storeExpired: false,
  storeAuthorized: false,
  storeCredentialed: false,
  storeSetCookie: false,
  staleOnErrorMs: 60_000,
  header: false,
  detailHeader: false,
  ignoreQueryString: false,
  ignoreUrlSessionIdentifiers: [],
  ignoreCookies: [],
  keepCookies: undefined,
  ignoreTracking: false,
  groupHeaders: [],
  sortQuery: false,
  keepQuery: undefined,
  canonicalQuery: false,
  negotiate: undefined,
  ignoreVary: [],
  anonymousOnly: false,
  release: undefined,
  keyBaseUrl: undefined,
  credentialHeaders: ['authorization', 'proxy-authorization', 'cookie', 'x-api-key'],
  targetedHeaders: ['modcache-cache-control'],
  lock: true,
  lockMaxAgeMs: 5000,
  lockMaxWaitMs: 30_000,
  quickHandler: false,
  statusHeader: true,
  providerTimeoutMs: 500,
}

const ignoredHeader: read.Reader<string> = (value, name) => {
  const header = read.headerName(value, name)
  return header === 'content-encoding'
    ? read.fail(name, 'a header other than Content-Encoding, without which a body is unreadable', value)
    : header
}

const groupHeader: read.Reader<string> = (value, name) => {
  const header = read.headerName(value, name)
  return /^(content-|cache-control$|set-cookie$|vary$)/.test(header)
    ? read.fail(name, "a header that only caches need, such as 'surrogate-key'", value)
    : header
}

const cookieName: read.Reader<string> = (value, name) =>
  typeof value === 'string' && /^(?=.)[^\s;=*]*\*?$/.test(value)
    ? value
    : read.fail(name, "a cookie's name, with * only at its end", value)

const release: read.Reader<string> = (value, name) =>
  typeof value === 'string' && value !== '' && value.length <= MAX_RELEASE_LENGTH
    ? value
    : read.fail(name, `a string of 1 to ${MAX_RELEASE_LENGTH} characters`, value)

const baseUrl: read.Reader<string> = (value, name) => {
  const [, scheme = '', host = ''] = /^(\w+):\/\/([^/]+)\/?$/.exec(read.text(value, name)) ?? []
  const expected = "a scheme and a host with no path, such as 'https://shop.example'"
  return parseOrigin(scheme, host)?.origin ?? read.fail(name, expected, value)
}

const PATH_OPTIONS = {
  maxExpire: read.duration,
  maxErrorExpire: read.duration,
  defaultExpire: read.duration,
  lastModifiedFactor: read.factor,
  minExpire: read.duration,
  ignoreNoLastMod: read.boolean,
  ignoreCacheControl: read.oneOf(false, true, 'request'),
  ignoreHeaders: read.list(ignoredHeader),
  storePrivate: read.boolean,
  storeNoStore: read.boolean,
  storeExpired: read.boolean,
  storeAuthorized: read.boolean,
  storeCredentialed: read.boolean,
  storeSetCookie: read.boolean,
  storeRaw: read.boolean,
  resetAge: read.boolean,
  compress: ROUTE_OPTIONS.compress,
  skip: ROUTE_OPTIONS.skip,
  staleOnError: read.duration,
  header: read.boolean,
  detailHeader: read.boolean,
}

const HOST_OPTIONS = {
  ...PATH_OPTIONS,
  enable: read.list(read.object({ provider: read.providerName, url: read.urlPattern }, ['provider', 'url'])),
  disable: read.list(read.urlPattern),
  ...SHARING_OPTIONS,
  ignoreUrlSessionIdentifiers: read.list(read.text),
  ignoreCookies: read.list(cookieName),
  keepCookies: read.list(cookieName),
  ignoreTracking: read.boolean,
  groupHeaders: read.list(groupHeader),
  keyBaseUrl: baseUrl,
  credentialHeaders: read.list(read.headerName),
  targetedHeaders: read.list(read.headerName),
  lock: read.boolean,
  lockMaxAge: read.timeout,
  lockMaxWait: read.timeout,
  quickHandler: read.boolean,
  statusHeader: read.boolean,
  providerTimeout: read.timeout,
  locations: read.list(read.object({ url: read.urlPattern, ...PATH_OPTIONS, ...ROUTE_OPTIONS }, ['url'])),
}

type HostValues = read.Values<typeof HOST_OPTIONS>

const HOST_PATTERN = /^(\*|(\*\.)?[\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i

const virtualHosts: read.Reader<[string, HostValues][]> = (value, name) =>
  Object.entries(read.record(value, name)).map(([host, options]) => {
    if (!HOST_PATTERN.test(host)) {
      read.fail(`${name}: each key`, "a host such as 'shop.example' or '*.example'", host)
    }
    return [host.toLowerCase(), read.object(HOST_OPTIONS)(options, `${name}['${host}']`)]
  })

export interface CoreConfig {
  readonly main: HostConfig
  readonly virtualHosts: ReadonlyMap<string, HostConfig>
}

export function readCoreOptions(options: unknown): CoreConfig {
  const { virtualHosts: hosts = [], ...values } = read.pluginOptions('modcache', options, {
    ...HOST_OPTIONS,
    release,
    virtualHosts,
  })
  const main = inherit({ settings: DEFAULTS, enable: undefined, disable: [], locations: [] }, values, values)
  return { main, virtualHosts: new Map(hosts.map(([host, own]) => [host, inherit(main, own, values)])) }
}

function inherit(base: HostConfig, values: HostValues, mainValues: HostValues): HostConfig {
  const { enable, disable = [], locations, ...rest } = values
  if (rest.ignoreCookies?.length && rest.keepCookies) {
    read.fail('modcache: keepCookies', 'left out where ignoreCookies is given', rest.keepCookies)
  }
  // A virtual host's list of either kind replaces the main one.
  const keepCookies = rest.ignoreCookies ? undefined : base.settings.keepCookies
  const lockMaxWaitMs = mainValues.lockMaxWait ?? rest.lockMaxAge ?? base.settings.lockMaxWaitMs
  const config: HostConfig = {
    settings: { ...base.settings, keepCookies, lockMaxWaitMs, ...withUnits(rest) },
    enable: enable ? [...(base.enable ?? []), ...enable] : base.enable,
    disable: [...base.disable, ...disable],
    locations: locations?.map(({ url, ...own }) => ({ url, settings: withUnits(own) })) ?? base.locations,
  }
  for (const { settings } of [config, ...config.locations])
    checkIgnoredVary(settings.ignoreVary, config.settings.credentialHeaders, 'modcache: ignoreVary')
  return config
}

/** Durations have been read into milliseconds, and their names now say so. */
function withUnits(values: object): Partial<Settings> {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [`${name}Ms` in DEFAULTS ? `${name}Ms` : name, value]),
  )
}
