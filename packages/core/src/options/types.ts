import type { FastifyRequest } from 'fastify'

/** A number of seconds, or a string such as `'5m'`. */
export type Duration = number | string

/** A number of bytes, or a string such as `'64mb'`. */
export type Size = number | string

/** A path that starts with `/`, or a RegExp that is tested against the path. */
export type UrlPattern = string | RegExp

export interface EnableRule {
  /** The name that the provider was registered under. */
  provider: string
  url: UrlPattern
}

export interface CompressOptions {
  /** Default: all three. `zstd` is made only where Node has it. */
  encodings?: readonly ('br' | 'gzip' | 'zstd')[]
  /** Media types, such as `'text/*'` or `'application/*+json'`. Default: text, JSON, XML, scripts and the like. */
  types?: readonly string[]
  /** A smaller body is not compressed. Default 256. */
  minSize?: Size
}

/**
 * A function of the request. Its parameter may be given the route's own type, such as
 * `FastifyRequest<{ Params: { id: string } }>`: TypeScript allows that for a method, which is why this is one.
 */
type OfRequest<Result> = { call(request: FastifyRequest): Result }['call']

/** Which requests share an entry. Core, a virtual host, a location and a route all take these. */
export interface SharingOptions {
  /** `true` drops the query from the key; a list such as `['utm_*']` drops those parameters. */
  ignoreQueryString?: boolean | readonly string[]
  /** Order query parameters by name in the key. Default false. */
  sortQuery?: boolean
  /** All other parameters are removed from requests that the cache may answer. A final `*` matches any ending. */
  keepQuery?: readonly string[]
  /** The key has `request.query` as validation and hooks left it, and the origin gets that query. Default false. */
  canonicalQuery?: boolean
  /** By request header, the values on offer. The header is replaced by the best one that it names, or removed. */
  negotiate?: Readonly<Record<string, readonly string[] | ((value: string) => string | undefined)>>
  /** Headers that make no variants when only a hook put them in Vary, as CORS does with `origin`. */
  ignoreVary?: readonly string[]
  /** A request with credentials gets no entry and fills none. Default false. */
  anonymousOnly?: boolean
}

/** Options that can differ from one URL to another. */
export interface PathOptions extends SharingOptions {
  /** Longest time an entry is served without asking the origin. Default 86400. */
  maxExpire?: Duration
  /** Longest lifetime of a status of 400 or more, other than 404, 405, 410 and 414. Default 10. */
  maxErrorExpire?: Duration
  /** Lifetime with no expiry and no usable Last-Modified, if `ignoreNoLastMod` is set. Default 3600. */
  defaultExpire?: Duration
  /** With no expiry, the lifetime is the time since Last-Modified times this. Default 0.1. */
  lastModifiedFactor?: number
  /** Floor of that heuristic. Default 0. */
  minExpire?: Duration
  /** Reuse responses that have no expiry and no Last-Modified. Default false. */
  ignoreNoLastMod?: boolean
  /** `'request'`: clients cannot force a fetch. `true`: also reuse no-cache and no-store. Default false. */
  ignoreCacheControl?: boolean | 'request'
  /** Response headers left out of the stored copy. */
  ignoreHeaders?: readonly string[]
  /** Store responses marked private, for anonymous requests. Default false. */
  storePrivate?: boolean
  /** Store despite no-store, for anonymous requests. Default false. */
  storeNoStore?: boolean
  /** Store responses that have expired on arrival. Default false. */
  storeExpired?: boolean
  /** Apply RFC 9111 §3.5 to requests with Authorization, instead of bypassing them. Default false. */
  storeAuthorized?: boolean
  /** `max-age` or `Expires` alone shares a response that was fetched with a cookie or an API key. Default false. */
  storeCredentialed?: boolean
  /** Store and replay a handler's Set-Cookie header. Default false. */
  storeSetCookie?: boolean
  /** Store replies that are hijacked or written to `reply.raw`. Default false. */
  storeRaw?: boolean
  /** Runs after the request hooks. If it returns true, the request is neither looked up nor stored. */
  skip?: OfRequest<boolean>
  /** How long past expiry an entry may cover an origin failure. Default 60. */
  staleOnError?: Duration
  /** A hit has no `Age` and a current `Date`, so that a browser gets its whole `max-age`. Default false. */
  resetAge?: boolean
  /** One origin call serves every `Accept-Encoding`, and the cache compresses each entry once. Default false. */
  compress?: boolean | CompressOptions
  /** Send `X-Cache`. Default false. */
  header?: boolean
  /** Send `X-Cache-Detail`. Default false. */
  detailHeader?: boolean
}

/** A route's own value wins over a location's. */
export interface LocationOptions extends PathOptions, RouteCacheOptions {
  url: UrlPattern
  /** The lifetime of responses that state none. For anonymous requests, unless there is a `key` or `storeCredentialed`. */
  ttl?: Duration
}

/** Options that can differ from one host to another. */
export interface HostOptions extends PathOptions {
  /** Providers to try, in order. Default: every registered provider, for `/`. */
  enable?: readonly EnableRule[]
  /** URLs that are never looked up or stored. Beats `enable`. */
  disable?: readonly UrlPattern[]
  /** Session parameters to drop from the key. A request that carries one has credentials. */
  ignoreUrlSessionIdentifiers?: readonly string[]
  /** Cookies to remove from requests that the cache may answer, such as `['_ga', '_ga_*']`. */
  ignoreCookies?: readonly string[]
  /** The reverse of `ignoreCookies`: all but these are removed. */
  keepCookies?: readonly string[]
  /** Remove `trackingCookies` and `trackingParameters` from requests that the cache may answer. Default false. */
  ignoreTracking?: boolean
  /** Response headers whose words are groups, such as `['surrogate-key']`. Clients do not get them. */
  groupHeaders?: readonly string[]
  /** Scheme, host and port to use in every key. */
  keyBaseUrl?: string
  /** Request headers that carry credentials. Default: authorization, proxy-authorization, cookie, x-api-key. */
  credentialHeaders?: readonly string[]
  /** RFC 9213 headers that replace Cache-Control for this cache. Default: modcache-cache-control. */
  targetedHeaders?: readonly string[]
  /** Collapse concurrent misses into one fetch. Default true. */
  lock?: boolean
  /** How long the origin may be silent before a stale entry is served, or one more request is sent to it. Default 5. */
  lockMaxAge?: Duration
  /** The longest wait for another's fetch when no stale entry may be served. Default 30, or `lockMaxAge` if that is set. */
  lockMaxWait?: Duration
  /** Answer anonymous fresh hits before routing and before every hook, access checks too. Default false. */
  quickHandler?: boolean
  /** Send RFC 9211 `Cache-Status`. Default true. */
  statusHeader?: boolean
  /** A lookup slower than this is a miss. Default 0.5. */
  providerTimeout?: Duration
  /** Options for some URLs. A later match wins. */
  locations?: readonly LocationOptions[]
}

export interface ModCacheOptions extends HostOptions {
  /** Goes in every key, so that new code gets none of the old code's entries. A purge covers every release. */
  release?: string
  /** Options by host, such as `'shop.example'` or `'*.example'`. */
  virtualHosts?: Readonly<Record<string, HostOptions>>
}

/** What `reply.modCache.set()` takes. */
export interface ReplyCacheOptions {
  /** An s-maxage that only this cache sees, for responses that have none. */
  ttl?: Duration
  staleWhileRevalidate?: Duration
  staleIfError?: Duration
  /** Groups to purge by, beside those that are named elsewhere. */
  groups?: readonly string[]
}

/** A route's `config.cache`. */
export interface RouteCacheOptions extends SharingOptions {
  /** An s-maxage that only this cache sees, for responses that have none. */
  ttl?: Duration
  staleWhileRevalidate?: Duration
  staleIfError?: Duration
  /** Groups to purge by, beside those in the response's Cache-Groups. */
  groups?: readonly string[] | OfRequest<readonly string[]>
  /** Returns what to add to the key, such as a tenant. Runs after the route's hooks. */
  key?: OfRequest<string | number>
  /** Replaces core's option for this route. */
  skip?: OfRequest<boolean>
  /** A POST that only reads. It is cached by its body, like QUERY, and invalidates nothing. */
  safePost?: boolean | OfRequest<boolean>
  /** Replaces core's option for this route. */
  storeRaw?: boolean
  /** Replaces core's option for this route. */
  resetAge?: boolean
  /** Replaces core's option for this route, and also holds for entries that belong to one user. */
  compress?: boolean | CompressOptions
  /** Also cache requests that have Authorization. With `ttl`, all of them share one entry per key. */
  storeAuthorized?: boolean
  /** Replaces core's option for this route. */
  storeCredentialed?: boolean
}
