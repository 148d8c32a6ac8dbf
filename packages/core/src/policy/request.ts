/** A request that the cache may answer, as the policy sees it. */

import type { Entry, ResponseOptions, Target } from '../contract/types.js'
import {
  NO_REQUEST_DIRECTIVES,
  parseRequestDirectives,
  type RequestDirectives,
} from '../http/cache-control.js'
import { combined, type Fields, nameList, rawField } from '../http/fields.js'
import { MAX_KEY_LENGTH } from '../limits.js'
import type { Reason } from './reasons.js'
import { RequestCoding } from './request-coding.js'
import type { RequestFacts } from './request-facts.js'
import type { ResolvedUrl } from './resolved-url.js'
import { selectEntry } from './reuse.js'
import type { RouteSettings, Settings } from './settings.js'
import type { VirtualHost } from './virtual-hosts.js'

const PRAGMA_NO_CACHE: RequestDirectives = { noCache: true }

export class CacheRequest implements RequestFacts {
  readonly method: string
  readonly isHead: boolean
  /** A QUERY or a safe POST, whose body is in the key. */
  readonly hasContent: boolean
  readonly target: Target
  readonly providers: readonly string[]
  readonly settings: Settings
  route: RouteSettings
  readonly directives: RequestDirectives
  readonly keyHasQuery: boolean
  readonly hasAuthorization: boolean
  readonly hasCredentials: boolean
  /** Set where `compress` is on. */
  readonly coding: RequestCoding | undefined
  headers: Fields
  readonly #resolved: ResolvedUrl
  readonly #liveHeaders: Fields
  readonly #rawHeaders: readonly string[]

  /** `headers` are as the handler will see them, and `rawHeaders` as the client sent them. */
  constructor(
    method: string,
    headers: Fields,
    rawHeaders: readonly string[],
    resolved: ResolvedUrl,
    target: Target,
    route: RouteSettings,
  ) {
    const { providers, settings, credentials } = resolved.coverage
    this.method = method
    this.isHead = method === 'HEAD'
    this.hasContent = method !== 'GET' && !this.isHead
    this.target = target
    this.providers = providers
    this.settings = settings
    this.route = route
    this.headers = headers
    this.#resolved = resolved
    this.#liveHeaders = headers
    this.#rawHeaders = rawHeaders
    this.directives = directivesOf(headers['cache-control'], headers.pragma, settings)
    this.coding = route.compress ? new RequestCoding(route.compress, headers) : undefined
    this.keyHasQuery = resolved.keyHasQuery
    const hasCredentialHeader = credentials.areIn(headers, rawHeaders)
    this.hasAuthorization = hasCredentialHeader && this.field('authorization') !== undefined
    this.hasCredentials = hasCredentialHeader || resolved.carriesSessionId
  }

  /** A header's value, even if a hook has since removed it. */
  field(name: string): string | undefined {
    if (name === 'accept-encoding' && this.coding?.asked) return this.coding.asked
    return this.has(name) ? String(this.headers[name]) : rawField(this.#rawHeaders, name)
  }

  has(name: string): boolean {
    if (name === 'accept-encoding' && this.coding?.asked) return true
    return this.headers[name] !== undefined && Object.hasOwn(this.headers, name)
  }

  /** The headers that carry this request's credentials, and a name that no header has for one in its URL. */
  credentialNames(): string[] {
    const names = this.#resolved.coverage.credentials.namesIn(this.headers, this.#rawHeaders)
    return this.#resolved.carriesSessionId ? [...names, 'session identifier'] : names
  }

  select(entries: readonly Entry[]): Entry | undefined {
    return selectEntry(entries, this)
  }

  /** Call before the handler runs, which may change the headers that select a variant. */
  keepHeaders(): void {
    this.headers = { ...this.headers }
  }

  /** Puts what was set for this one response in place of the route's options. */
  adopt(options: ResponseOptions | undefined): void {
    if (options !== undefined) this.route = { ...this.route, ...options }
  }

  /** Whether the handler has given the header a value that may come from who the user is, and not from the header. */
  wasDerived(name: string): boolean {
    const [before, after] = [this.headers[name], this.#liveHeaders[name]]
    return after !== undefined && after !== before && (before === undefined || this.hasCredentials)
  }

  get isConditional(): boolean {
    return (this.headers['if-none-match'] ?? this.headers['if-modified-since']) !== undefined
  }

  /** The origin may answer with 304 or 206, which is no sign that the whole response is unstorable. */
  get isConditionalOrPartial(): boolean {
    return this.isConditional || this.headers.range !== undefined
  }

  get virtualHost(): VirtualHost {
    return this.#resolved.virtualHost
  }

  /** Why the cache must stay out of this request altogether, if it must. */
  bypassReason(): Reason | undefined {
    const { headers, settings } = this
    if (this.hasCredentials && settings.anonymousOnly) return 'credentials'
    if (this.hasAuthorization && !(this.route.storeAuthorized ?? settings.storeAuthorized))
      return 'authorization'
    const hasBody = headers['transfer-encoding'] !== undefined || Number(headers['content-length'] ?? 0) !== 0
    if (hasBody && !this.hasContent) return 'request-body'
    if (headers.upgrade !== undefined) return 'upgrade'
    if (namesOtherHeaders(headers.connection)) return 'hop-by-hop'
    // RFC 9111 §4.3.2: only the origin can evaluate these.
    if (headers['if-match'] !== undefined || headers['if-unmodified-since'] !== undefined)
      return 'precondition'
    if (this.target.key.length > MAX_KEY_LENGTH) return 'key-too-long'
    const { noStore, onlyIfCached } = this.directives
    return noStore && !onlyIfCached && !settings.storeNoStore ? 'request-no-store' : undefined
  }
}

/** A proxy drops what Connection names, so the origin would answer another request than the one keyed here. */
export function namesOtherHeaders(connection: Fields[string]): boolean {
  if (connection === undefined || connection === 'keep-alive') return false
  return nameList(connection).some((name) => name !== 'keep-alive' && name !== 'close' && name !== 'te')
}

export function directivesOf(
  cacheControl: Fields[string],
  pragma: Fields[string],
  settings: Settings,
): RequestDirectives {
  const isIgnored = settings.ignoreCacheControl !== false
  if (cacheControl === undefined) {
    // RFC 9111 §5.4: Pragma is what HTTP/1.0 clients send instead.
    const isNoCache = pragma !== undefined && !isIgnored && nameList(pragma).includes('no-cache')
    return isNoCache ? PRAGMA_NO_CACHE : NO_REQUEST_DIRECTIVES
  }
  const directives = parseRequestDirectives(combined(cacheControl) ?? '')
  if (!isIgnored || directives === NO_REQUEST_DIRECTIVES) return directives
  const { maxStale, onlyIfCached, staleIfError } = directives
  const isEmpty = maxStale === undefined && staleIfError === undefined && !onlyIfCached
  return isEmpty ? NO_REQUEST_DIRECTIVES : { maxStale, onlyIfCached, staleIfError }
}
