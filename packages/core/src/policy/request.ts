/** A GET or HEAD request as the policy sees it. */

import type { Entry, Target } from '../contract/types.js'
import {
  NO_REQUEST_DIRECTIVES,
  parseRequestDirectives,
  type RequestDirectives,
} from '../http/cache-control.js'
import { combined, type Fields, nameList, rawField } from '../http/fields.js'
import { MAX_KEY_LENGTH } from '../limits.js'
import { carriesSessionId, keyedUrlOf, targetOf } from './key.js'
import type { Reason } from './reasons.js'
import { selectEntry } from './reuse.js'
import type { Coverage } from './rules.js'
import type { RouteSettings, Settings } from './settings.js'

export interface IncomingRequest {
  readonly method: string
  readonly url: string
  /** As the handler will see them. */
  readonly headers: Fields
  /** As the client sent them. A hook or a schema may have removed a header after acting on it. */
  readonly rawHeaders: readonly string[]
}

const PRAGMA_NO_CACHE: RequestDirectives = { noCache: true }

export class CacheRequest {
  readonly isHead: boolean
  readonly target: Target
  readonly providers: readonly string[]
  readonly settings: Settings
  readonly route: RouteSettings
  readonly directives: RequestDirectives
  readonly keyHasQuery: boolean
  readonly hasAuthorization: boolean
  readonly hasCredentials: boolean
  headers: Fields
  readonly #liveHeaders: Fields
  readonly #rawHeaders: readonly string[]

  constructor(
    incoming: IncomingRequest,
    origin: string,
    keyScope: string,
    { providers, settings }: Coverage,
    route: RouteSettings,
  ) {
    const url = keyedUrlOf(incoming.url, settings)
    this.isHead = incoming.method === 'HEAD'
    this.target = targetOf(keyScope, origin, url)
    this.providers = providers
    this.settings = settings
    this.route = route
    this.headers = incoming.headers
    this.#liveHeaders = incoming.headers
    this.#rawHeaders = incoming.rawHeaders
    this.directives = directivesOf(this.headers['cache-control'], this.headers.pragma, settings)
    this.keyHasQuery = url.includes('?')
    this.hasAuthorization = this.field('authorization') !== undefined
    this.hasCredentials =
      this.hasAuthorization ||
      this.#hasAny(settings.credentialHeaders) ||
      carriesSessionId(incoming.url, settings)
  }

  /** A header's value, even if a hook has since removed it. */
  field(name: string): string | undefined {
    const value = this.headers[name]
    if (value !== undefined && Object.hasOwn(this.headers, name)) return String(value)
    return rawField(this.#rawHeaders, name)
  }

  select(entries: readonly Entry[]): Entry | undefined {
    return selectEntry(entries, this)
  }

  /** Call before the handler runs, which may change the headers that select a variant. */
  keepHeaders(): void {
    this.headers = { ...this.headers }
  }

  /** Whether the handler has given the header a value that may come from who the user is, and not from the header. */
  wasDerived(name: string): boolean {
    const [before, after] = [this.headers[name], this.#liveHeaders[name]]
    return after !== undefined && after !== before && (before === undefined || this.hasCredentials)
  }

  /** The origin may answer with 304 or 206, which is no sign that the whole response is unstorable. */
  get isConditionalOrPartial(): boolean {
    const { headers } = this
    return (headers['if-none-match'] ?? headers['if-modified-since'] ?? headers.range) !== undefined
  }

  /** Why the cache must stay out of this request altogether, if it must. */
  bypassReason(): Reason | undefined {
    const { headers, settings } = this
    if (this.hasAuthorization && !(this.route.storeAuthorized ?? settings.storeAuthorized))
      return 'authorization'
    if (headers['transfer-encoding'] !== undefined || Number(headers['content-length'] ?? 0) !== 0) {
      return 'request-body'
    }
    if (headers.upgrade !== undefined) return 'upgrade'
    if (namesOtherHeaders(headers.connection)) return 'hop-by-hop'
    // RFC 9111 §4.3.2: only the origin can evaluate these.
    if (headers['if-match'] !== undefined || headers['if-unmodified-since'] !== undefined)
      return 'precondition'
    if (this.target.key.length > MAX_KEY_LENGTH) return 'key-too-long'
    const { noStore, onlyIfCached } = this.directives
    return noStore && !onlyIfCached && !settings.storeNoStore ? 'request-no-store' : undefined
  }

  #hasAny(names: readonly string[]): boolean {
    for (const name of names) if (this.field(name) !== undefined) return true
    return false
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
