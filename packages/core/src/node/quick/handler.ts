import { Buffer } from 'node:buffer'
import { Server as HttpServer, type Server } from 'node:http'
import { Server as HttpsServer } from 'node:https'
import type { FastifyInstance } from 'fastify'
import { LRUCache } from 'lru-cache'
import type { Awaitable, Draft } from '../../contract/types.js'
import { andThen } from '../../engine/awaitable.js'
import type { Cache } from '../../engine/cache.js'
import type { Form } from '../../engine/coding/forms.js'
import type { Recipient } from '../../engine/deliver/recipient.js'
import type { Found, NotFound } from '../../engine/providers/chain.js'
import { repeatableUrlOf } from '../../fastify/request/canonical.js'
import { NO_QUICK_HITS, pathsTakenBy, type QuickHits, type Route } from '../../fastify/route.js'
import { NO_REQUEST_DIRECTIVES } from '../../http/cache-control.js'
import { withoutQuery } from '../../http/url.js'
import {
  MAX_QUICK_BODY_BYTES,
  MAX_QUICK_VARIANTS,
  QUICK_ADMISSION_ODDS,
  QUICK_SHARE,
  QUICK_SHARE_FOR_MISSES,
} from '../../limits.js'
import { isNotModified } from '../../policy/delivery.js'
import { ageMs, ttlOf } from '../../policy/freshness.js'
import { withKeptQuery, withoutTracking } from '../../policy/key.js'
import { type CacheRequest, directivesOf } from '../../policy/request.js'
import { forbidsTransforming } from '../../policy/request-coding.js'
import type { VirtualHosts } from '../../policy/virtual-hosts.js'
import { intercept } from '../internals.js'
import { listenBefore } from '../request-listeners.js'
import { KeptQueries } from './kept-queries.js'
import { PreparedResponse } from './prepared-response.js'
import { type HitSource, type Match, type QuickHit, statusOf } from './render.js'
import {
  DemandReader,
  NO_DEMANDS,
  negotiated,
  type RequestHead,
  withoutIgnoredCookies,
} from './request-head.js'
import { quickListener } from './request-listener.js'
import { canIntercept } from './self-test.js'
import { SocketAnswerer } from './socket-answerer.js'

const NONE: readonly PreparedResponse[] = []

/** Answers fresh hits before routing. It knows only what the ordinary path has shown it for anonymous requests. */
export class QuickHandler implements HitSource, QuickHits {
  #isClosed = false
  /** Some prepared response has had to make room for another. */
  #isFull = false
  #answerer: SocketAnswerer | undefined
  readonly #cache: Cache
  readonly #demands: DemandReader
  readonly #keptQueries = new KeptQueries()
  /** On some host. */
  readonly #ignoresTracking: boolean
  /** A constrained route takes some requests away from whichever other route has the same paths. */
  readonly #isContested: (path: string) => boolean
  readonly #idsWithHead: ReadonlySet<string>
  /** By URL as sent, newest first. */
  readonly #preparedResponses: LRUCache<string, readonly PreparedResponse[]>

  /** Undefined when no host has `quickHandler` set. */
  static async install(
    app: FastifyInstance,
    cache: Cache,
    hosts: VirtualHosts,
    routes: readonly Route[],
  ): Promise<QuickHandler | undefined> {
    if (!hosts.allRules.some(({ settings }) => settings.quickHandler)) return undefined
    const handler = new QuickHandler(cache, hosts, routes)
    const server: unknown = app.server
    listenBefore(app.routing, server as Server, (passOn) => quickListener(handler, passOn))
    if (server instanceof HttpServer || server instanceof HttpsServer) {
      if (await canIntercept()) {
        handler.#answerer = new SocketAnswerer(server, handler)
        intercept(server, handler.#answerer)
      } else app.log.info('modcache: on this version of Node the quick handler uses the slower, public API')
    }
    return handler
  }

  private constructor(cache: Cache, hosts: VirtualHosts, routes: readonly Route[]) {
    this.#cache = cache
    this.#preparedResponses = new LRUCache<string, readonly PreparedResponse[]>({
      maxSize: Math.floor(cache.memoryBytes * QUICK_SHARE),
      sizeCalculation: (preparedResponses, url) =>
        preparedResponses.reduce((sum, { cost }) => sum + cost, url.length),
      dispose: (_preparedResponses, _url, reason) => {
        if (reason === 'evict') this.#isFull = true
      },
    })
    this.#demands = new DemandReader(hosts.allRules.flatMap((rules) => rules.settings.credentialHeaders))
    this.#ignoresTracking = hosts.allRules.some(({ settings }) => settings.ignoreTracking)
    this.#idsWithHead = new Set(routes.filter((route) => route.answersHead).map((route) => route.id))
    this.#isContested = pathsTakenBy(routes.filter((route) => route.isConstrained).map(({ url }) => url))
  }

  /** From now on Fastify answers, and tells clients that the server is closing. */
  close(): void {
    this.#isClosed = true
    this.clear()
  }

  clear(): void {
    this.#answerer?.clear()
    this.#preparedResponses.clear()
    this.#isFull = false
  }

  learn(route: Route, to: Recipient, request: CacheRequest, entry: Draft, sent: unknown, form?: Form): void {
    const { raw } = to.request
    // Set by `rewriteUrl`, which can send the same URL elsewhere for the next request.
    const isRewritable = 'originalUrl' in raw
    const isPlain = request.method === 'GET' && to.statusCode === entry.meta.status && !isRewritable
    const isDecidedByCode = request.route.key !== undefined || request.route.skip !== undefined
    const isShared = !request.hasCredentials && !entry.meta.filledWithCredentials && !isDecidedByCode
    const isFresh = entry.expiresAtMs > Date.now()
    if (this.#isClosed || !isPlain || !isShared || !isFresh || NO_QUICK_HITS in raw || to.background) return
    const url = repeatableUrlOf(to.request, request.settings)
    if (url === undefined || this.#isContested(withoutQuery(url)) || !this.#admits(url, to)) return

    let body: Buffer | undefined
    if (sent !== entry) {
      if (
        (typeof sent !== 'string' && !Buffer.isBuffer(sent)) ||
        Buffer.byteLength(sent) > MAX_QUICK_BODY_BYTES
      )
        return
      body = form ? (sent as Buffer) : Buffer.allocUnsafeSlow(Buffer.byteLength(sent)).fill(sent)
    }
    const traits = { body, form, answersHead: this.#idsWithHead.has(route.id), route }
    const prepared = PreparedResponse.of(to, request, entry, traits)
    if (prepared === undefined) return
    this.#keptQueries.note(url, request.settings.keepQuery)
    const others = this.#preparedResponses.peek(url)?.filter((other) => !prepared.replaces(other)) ?? []
    this.#preparedResponses.set(url, [prepared, ...others].slice(0, MAX_QUICK_VARIANTS))
  }

  match(request: RequestHead): Match | undefined {
    const isHead = request.method === 'HEAD'
    if (!isHead && request.method !== 'GET') return undefined
    for (const prepared of this.#candidatesFor(request.url as string)) {
      const head = negotiated(
        withoutIgnoredCookies(request, prepared.virtualHost.rules.cookies),
        prepared.settings.negotiate,
      )
      if (head === undefined || !prepared.suits(head)) continue
      const demands = this.#demands.read(head)
      if (demands === undefined) return undefined
      if (prepared.form && forbidsTransforming(demands['cache-control'])) return undefined
      const hasDirectives =
        directivesOf(demands['cache-control'], demands.pragma, prepared.settings) !== NO_REQUEST_DIRECTIVES
      return hasDirectives || (isHead && !prepared.answersHead) ? undefined : { prepared, isHead, demands }
    }
    return undefined
  }

  prepare(match: Match): Awaitable<QuickHit | undefined> {
    const found = this.#cache.chain.find(match.prepared)
    return found instanceof Promise
      ? found.then((settled) => this.#hitOf(match, settled))
      : this.#hitOf(match, found)
  }

  count(hit: QuickHit, head?: RequestHead): void {
    const { found, prepared, ttl, body } = hit
    const { events } = this.#cache
    found.provider.touch(found.entry)
    events.count('hit', undefined, 'quick')
    if (!events.isWatched) return
    events.decided({
      cache: events.source,
      status: 'hit',
      outcome: { kind: 'hit', provider: found.provider.name, ttl },
      method: hit.isHead ? 'HEAD' : 'GET',
      origin: prepared.virtualHost.requestOrigin,
      url: prepared.url,
      route: prepared.routeUrl,
      statusCode: statusOf(hit),
      bytes: body === undefined ? 0 : (prepared.body?.length ?? found.entry.size),
      originMs: undefined,
      via: 'quick',
      head,
    })
  }

  #candidatesFor(url: string): readonly PreparedResponse[] {
    const table = this.#preparedResponses
    const asSent = table.get(url)
    if (asSent !== undefined) return asSent
    const keptNames = this.#keptQueries.namesFor(url)
    if (keptNames === undefined && !this.#ignoresTracking) return NONE
    const kept = keptNames ? withKeptQuery(url, keptNames) : url
    const plain = this.#ignoresTracking ? withoutTracking(kept) : kept
    // Only for a host and a route that would have removed the same.
    const suits = ({ settings }: PreparedResponse): boolean =>
      (kept === url || settings.keepQuery === keptNames) && (plain === kept || settings.ignoreTracking)
    return table.get(plain)?.filter(suits) ?? NONE
  }

  #hitOf({ prepared, isHead, demands }: Match, found: Found | NotFound): Awaitable<QuickHit | undefined> {
    if (found.entry === undefined) return undefined
    const nowMs = Date.now()
    const ttl = ttlOf(found.entry, nowMs)
    if (ttl <= 0 || (prepared.form && !this.#cache.forms.reuse(prepared.form))) return undefined
    const second = Math.floor((prepared.resetsAge ? nowMs : ageMs(found.entry, nowMs)) / 1000)
    const isKnown = demands !== NO_DEMANDS && prepared.status < 300 && isNotModified(demands, prepared, nowMs)
    if (isKnown || isHead || prepared.status === 204) {
      return { prepared, found, second, ttl, isHead, isNotModified: isKnown, body: undefined }
    }
    return andThen(
      prepared.body ?? this.#cache.chain.open(found, undefined, prepared),
      (body) => body && { prepared, found, second, ttl, isHead, isNotModified: false, body },
    )
  }

  /** A prepared response costs more to make than a hit does. With more URLs than room, most would go before their first use. */
  #admits(url: string, to: Recipient): boolean {
    const table = this.#preparedResponses
    if (table.has(url)) return true
    // Many URLs are never asked for a second time.
    if (to.outcome?.kind !== 'hit') return table.calculatedSize < table.maxSize * QUICK_SHARE_FOR_MISSES
    return !this.#isFull || Math.random() * QUICK_ADMISSION_ODDS < 1
  }
}
