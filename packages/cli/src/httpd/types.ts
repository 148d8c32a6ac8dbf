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
  /** All the members of a balancer, of which `upstream` is the first. */
  upstreams?: string[]
  /** Of a ProxyPassMatch, whose `prefix` is `/`. It is tested against the unescaped path. */
  pattern?: RegExp
  /** With `pattern`: the upstream's path, with `$1` and so on. If it has none, the request's path is added. */
  path?: string
  /** A slash goes between the upstream's path and the rest of the request's, as `ProxyPass /a http://b/c/` has it. */
  addsSlash?: boolean
  tls?: UpstreamTls
}

/** How the certificate of an https upstream is checked. */
export interface UpstreamTls {
  /** Files of authorities, or directories of them, to trust besides Node's. */
  ca?: string[]
  /** False accepts any certificate. True trusts `ca` alone, if that is given. */
  verify?: boolean
  /** Default true. */
  checkName?: boolean
}

/** A status of 400 or more has no `url`. */
export interface RedirectRule {
  prefix: string
  status: number
  url?: string
}

export const HEADER_ACTIONS = ['set', 'setifempty', 'add', 'append', 'merge', 'unset'] as const

export interface HeaderRule {
  action: (typeof HEADER_ACTIONS)[number]
  name: string
  value?: string
  /** Also for the errors and redirects that the server makes itself. */
  always?: boolean
}

export interface Expiry {
  from: 'access' | 'modification'
  seconds: number
}

/** A client is `all`, `local`, or a network such as `10.1.0.0/16`. */
export interface AllowDeny {
  order: 'allow,deny' | 'deny,allow'
  allow: string[]
  deny: string[]
}

/** A <RequireAll>, <RequireAny> or <RequireNone>. A list of clients stands for one Require line. */
export interface RequireGroup {
  needs: 'all' | 'any' | 'none'
  of: (RequireGroup | string[])[]
}

export type Coding = 'br' | 'gzip'

/** What an extension says of a file. An empty value takes back that of an earlier section. */
export interface ExtensionRules {
  type?: string
  charset?: string
  language?: string
  encoding?: string
  filters?: Coding[]
}

export const COMPRESSION_VARIABLES: readonly string[] = ['no-gzip', 'gzip-only-text/html', 'no-brotli']

/** A SetEnvIf, or without a pattern a SetEnv. */
export interface VariableRule {
  /** A header's name, `request_uri`, `request_method`, `request_protocol` or `remote_addr`. */
  subject?: string
  pattern?: RegExp
  /** By a variable's name in lower case, whether it is set or removed. */
  sets: Record<string, boolean>
}

/** A CustomLog. `modcache serve` writes it, and the plugin does not. */
export interface RequestLog {
  file: string
  /** As LogFormat takes it. */
  format: string
  /** For `%v`. */
  serverName?: string
  /** A variable that a request must have, or must not have, to be logged. */
  if?: string
  unless?: string
}

/** The rules of one section. They apply where all of `directory`, `files` and `location` that are given match. */
export interface SectionRules {
  /** A directory with all that is below it, or a test of the file's whole path. */
  directory?: string | RegExp
  /** A test of the file's name. */
  files?: RegExp
  location?: string | RegExp
  /** The clients that are admitted. */
  require?: string[]
  /** With `require`: further ways to be admitted. */
  requireGroups?: RequireGroup[]
  allowDeny?: AllowDeny
  headers?: HeaderRule[]
  requestHeaders?: HeaderRule[]
  expiresActive?: boolean
  expiresDefault?: Expiry
  /** By `text/html`, or by `image/*`. */
  expiresByType?: Record<string, Expiry>
  /** The media types to compress. */
  deflate?: string[]
  brotli?: string[]
  /** The codings for responses of any type. */
  outputFilters?: Coding[]
  /** By extension in lower case, such as `.html`. */
  extensions?: Record<string, ExtensionRules>
  /** These two are turned off by an empty value. */
  forceType?: string
  defaultCharset?: string
  /** The names of a directory's index. Default `['index.html']`. */
  directoryIndex?: string[]
  followSymLinks?: boolean
  symLinksIfOwnerMatch?: boolean
  fileEtag?: boolean
  /** False answers TRACE with 405. */
  trace?: boolean
  variables?: VariableRule[]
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
  /** For what no rule sends to an upstream. The first match decides, and redirects come before aliases. */
  redirects?: RedirectRule[]
  aliases?: { prefix: string; path: string }[]
  /** In the order in which they are merged. */
  sections?: SectionRules[]
  /** A file of media types and their extensions, in place of the built-in table. */
  typesConfig?: string
  /** Files keep the types that @fastify/static gives them, which label all text as UTF-8. */
  staticTypes?: boolean
  logs?: RequestLog[]
}

export interface HostCertificate {
  /** Host names, `*.domain` or `*`. */
  names: string[]
  /** One for each kind of key. `cert` has the certificate's file, and then those of its chain. */
  files: { cert: string[]; key: string }[]
}

/** A client that names none of the hosts gets the first certificate. */
export interface TlsPort {
  port: number
  certificates: HostCertificate[]
}

export type HazardKind =
  | 'access'
  | 'htaccess'
  | 'tls'
  | 'caching'
  | 'routing'
  | 'rewrite'
  | 'headers'
  | 'content'
  | 'scripts'
  | 'user'
  | 'unknown'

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
  /** Set with `hazard`. */
  readonly kind?: HazardKind
}

export interface HttpdConfig {
  /** Options for @modcache/core. */
  cache: ModCacheOptions
  /** The providers that `cache` names. Empty when the file enables no cache. */
  providers: ProviderConfig[]
  hosts: HostRoutes[]
  listen: ListenAddress[]
  tls?: TlsPort[]
  /** A name, or `#` and a number. */
  user?: string
  group?: string
  /** The main server's Timeout, in seconds. */
  timeout?: number
  pidFile?: string
  notes: Note[]
  skipped: Skipped[]
}
