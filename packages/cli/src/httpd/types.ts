import type { CacheDiskOptions } from '@modcache/cache-disk'
import type { CacheFdOptions } from '@modcache/cache-fd'
import type { CacheKeyvOptions } from '@modcache/cache-keyv'
import type { CacheMemOptions } from '@modcache/cache-mem'
import type { ModCacheOptions } from '@modcache/core'
import type { Place } from '../errors.js'
import type { Note } from '../syntax/directive.js'

/** A provider plugin and its options. Durations are in seconds and sizes in bytes. */
export type ProviderConfig =
  | { type: 'mem'; options: CacheMemOptions }
  | { type: 'fd'; options: CacheFdOptions }
  | { type: 'disk'; options: CacheDiskOptions }
  | { type: 'keyv'; options: Omit<CacheKeyvOptions, 'keyv'>; redisUrl: string }

/** A ProxyPass line, as options of @modcache/proxy. Without `upstream` it is an exclusion. */
export interface ProxyRule {
  prefix: string
  upstream?: string
  preserveHost?: boolean
  timeout?: number
}

/** Where the requests for one host go. */
export interface HostRoutes {
  /** As in core's `virtualHosts`: `shop.example`, `*.example` or `*`, each perhaps with a port. */
  names: string[]
  /** The first rule that matches decides. */
  proxyPass: ProxyRule[]
  /** Redirects to rewrite, besides those to a rule's own upstream. */
  proxyPassReverse?: { prefix: string; upstream: string }[]
  /** Serves what no rule sends to an upstream. */
  documentRoot?: string
  /** A file that exists under `documentRoot` comes before the rule for `/`. */
  filesFirst?: boolean
}

export interface ListenAddress {
  /** Absent: every interface. */
  host?: string
  port: number
}

/** A directive that has no effect here. */
export interface Skipped extends Place {
  readonly name: string
  /** Set when leaving it out is unsafe. It says what the directive does, such as `restricts access`. */
  readonly hazard?: string
}

export interface HttpdConfig {
  /** Options for @modcache/core. */
  cache: ModCacheOptions
  /** The providers that `cache` names. Empty when the file enables no cache. */
  providers: ProviderConfig[]
  hosts: HostRoutes[]
  listen: ListenAddress[]
  notes: Note[]
  skipped: Skipped[]
}
