import { Buffer } from 'node:buffer'
import type { IncomingMessage } from 'node:http'
import type { Fields, FieldValue } from '../../http/fields.js'
import { combined } from '../../http/fields.js'
import type { Outcome, RequestStatus } from '../../policy/outcome.js'
import { setStatusHeaders } from '../../policy/outcome.js'
import type { Settings } from '../../policy/settings.js'
import type { VirtualHost } from '../../policy/virtual-hosts.js'
import type { BackgroundRequest } from '../client.js'
import type { Decision, Events } from '../events.js'

/** Where a request arrived, and who is to hear what became of it. */
export interface RequestScope {
  readonly events: Events
  readonly settings: Settings
  /** Undefined when the request's host is malformed. */
  readonly virtualHost: VirtualHost | undefined
  readonly routeUrl: string | undefined
}

/** The response to one client, be it a Fastify reply or Node's own. It tells the client and the listeners what the cache did. */
export abstract class Recipient {
  /** Undefined until that is decided, and where the cache has no part in the request. */
  outcome: Outcome | undefined
  status: RequestStatus = 'bypass'
  readonly scope: RequestScope
  #isPublished = false
  #predecessor: Recipient | undefined
  /** The Cache-Status of caches nearer the origin. Null until the headers have been set once. */
  #earlierStatus: string | undefined | null = null

  constructor(scope: RequestScope) {
    this.scope = scope
  }

  abstract get request(): { readonly method: string; readonly url: string; readonly raw: IncomingMessage }
  abstract get background(): BackgroundRequest | undefined
  abstract get statusCode(): number
  abstract set statusCode(status: number)
  /** All of them, as a copy. Names are in lower case. */
  abstract getHeaders(): Fields
  abstract getHeader(name: string): FieldValue | undefined
  abstract setHeader(name: string, value: string | string[]): void
  abstract removeHeader(name: string): void

  /** Every value that hooks have given to the headers which direct the cache. `own` are the origin's. */
  hookValues(_own: Fields): Fields | undefined {
    return undefined
  }

  /** For the error page of a request that was begun on another path. */
  continueFrom(other: Recipient): void {
    this.outcome = other.outcome
    this.status = other.status
    this.#isPublished = other.#isPublished
    this.#predecessor = other
    other.#isPublished = true
  }

  /** Sets one of the headers that tell the outcome. */
  header(name: string, value: string): void {
    this.setHeader(name, value)
  }

  /** Sets the headers that tell the outcome, and publishes it. Call when the response is otherwise ready to be sent. */
  report(payload: unknown): void {
    const { outcome } = this
    const { settings, virtualHost } = this.scope
    for (const name of settings.groupHeaders) this.removeHeader(name)
    if (outcome === undefined) return
    // If the first response fails, an error page is reported too, and must not take this cache's member for another's.
    if (this.#earlierStatus === null) this.#earlierStatus = combined(this.getHeader('cache-status'))
    setStatusHeaders(this, outcome, settings, virtualHost?.hostname ?? 'modcache', this.#earlierStatus)
    this.publish(payload)
  }

  /** Counts and publishes the outcome, once. Also for a response whose headers the cache never sees. */
  publish(payload?: unknown): void {
    const { outcome, status } = this
    if (outcome === undefined || this.#isPublished) return
    this.#isPublished = true
    const { background, via } = this
    if (background) background.outcome = outcome
    const { events, virtualHost, routeUrl } = this.scope
    events.count(status, outcome, via)
    if (!events.isWatched) return
    const { method, url } = this.request
    const decision: Decision = {
      cache: events.source,
      status,
      outcome,
      method,
      origin: virtualHost?.requestOrigin ?? '',
      url,
      route: routeUrl,
      statusCode: this.statusCode,
      bytes: method === 'HEAD' || payload === null ? 0 : this.lengthOf(payload),
      originMs: this.originMs,
      via,
    }
    events.decided(decision, this)
  }

  protected get via(): Decision['via'] {
    return 'route'
  }

  protected get originMs(): number | undefined {
    return this.#predecessor?.originMs
  }

  protected lengthOf(payload: unknown): number | undefined {
    if (typeof payload === 'string' || Buffer.isBuffer(payload)) return Buffer.byteLength(payload)
    const declared = Number(this.getHeader('content-length'))
    return Number.isSafeInteger(declared) ? declared : undefined
  }
}
