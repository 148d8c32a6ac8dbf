import type { Draft, Entry, Target } from '../../contract/types.js'
import type { Form } from '../../engine/coding/forms.js'
import type { Recipient } from '../../engine/deliver/recipient.js'
import type { Query } from '../../engine/providers/chain.js'
import { CODING_SELECTORS } from '../../fastify/reply/coding-memo.js'
import { withheldFrom } from '../../fastify/reply/withheld-headers.js'
import type { Route } from '../../fastify/route.js'
import { parseHttpDate } from '../../http/dates.js'
import {
  combined,
  type Fields,
  firstLine,
  isAsSent,
  isValidField,
  linesOf,
  nameList,
  rawField,
} from '../../http/fields.js'
import { isForwardingHeader } from '../../http/forwarding.js'
import { hopByHopNames } from '../../http/hop-by-hop.js'
import { memoize } from '../../http/memoize.js'
import { responseDirectives } from '../../policy/directives.js'
import type { CacheRequest } from '../../policy/request.js'
import type { Settings } from '../../policy/settings.js'
import { judgeResponse } from '../../policy/storability.js'
import type { VirtualHost } from '../../policy/virtual-hosts.js'
import { notedPreset } from './presets.js'
import type { RequestHead } from './request-head.js'

/** Fastify derives the key's origin and the route from these, so a request must repeat them exactly. */
const ROUTING_HEADERS = ['host', ':authority', 'x-forwarded-host', 'x-forwarded-proto', 'accept-version']

/** Worked out afresh for each hit. */
const PER_HIT = new Set(['age', 'content-length', 'cache-status'])

/** The objects of a prepared response and its place in the table, by a heap snapshot. */
const OVERHEAD_BYTES = 500

/** No value holds one, so two lines never pass for one. Node keeps only the first of some headers. */
const LINE_BREAK = '\n'

// Shared, because most prepared responses have the same names and the same values for them.
const sharedList = memoize((json) => JSON.parse(json) as readonly (string | null)[])

/**
 * What the ordinary path sent for one URL and one set of request headers. It stands for an entry, and is used
 * only while a provider still holds that very entry, fresh: so purges and evictions need not know of it.
 */
export class PreparedResponse implements Query {
  readonly target: Target
  readonly providers: readonly string[]
  readonly settings: Settings
  readonly virtualHost: VirtualHost
  readonly url: string
  readonly routeUrl: string
  readonly status: number
  /** Names and values in turn. */
  readonly lines: readonly string[]
  readonly earlierStatus: string | undefined
  readonly withheld: readonly string[] | undefined
  readonly etag: string | undefined
  readonly modifiedAtMs: number
  /** The body as hooks left it. Undefined when that is the entry's own. */
  readonly body: Buffer | undefined
  /** Set if `body` is one that `compress` has made. */
  readonly form: Form | undefined
  readonly answersHead: boolean
  readonly resetsAge: boolean
  /** What earlier listeners did to the response. It stands only for requests for which they do the same. */
  readonly preset: string
  /** The provider last answered with a promise. */
  isSlow = false
  /** The `second` of the last hit, and the responses in that second if there was more than one. */
  lastSecond = -1
  wires: Wires | undefined
  readonly #id: string
  readonly #receivedAtMs: number
  readonly #names: readonly string[]
  readonly #values: readonly (string | null)[]
  /** Whether forwarded headers count depends on who sent them. Undefined when there are none. */
  readonly #peer: string | undefined
  /** Another port of the same app can have another scheme, or other virtual hosts. */
  readonly #port: number | undefined

  /** Undefined if Node would refuse a header, or hooks have made this one exchange unfit to share. */
  static of(
    to: Recipient,
    request: CacheRequest,
    entry: Draft,
    traits: Traits,
  ): PreparedResponse | undefined {
    const { raw } = to.request
    // A closed socket may have forgotten its peer, and a failed pipeline takes the socket away.
    if (!raw.socket || raw.socket.destroyed) return undefined
    const headers = to.getHeaders()
    const names = selectingNames(entry, headers, traits)
    // If something has changed these, the same request as sent need not come to the same entry.
    const isChanged = (seen: Fields, name: string): boolean => !isAsSent(seen, raw.rawHeaders, name)
    if (ROUTING_HEADERS.some((name) => isChanged(raw.headers, name))) return undefined
    if (names.some((name) => isChanged(request.headers, name))) return undefined
    const isValid = Object.keys(headers).every((name) => isValidField(name, headers[name]))
    const ownHeaders = { ...entry.meta.withheldHeaders, ...entry.meta.headers }
    const fromHooks = to.hookValues(ownHeaders)
    const final = { status: entry.meta.status, headers, ownHeaders, fromHooks }
    const nowMs = Date.now()
    request.adopt(entry.meta.options)
    const terms = judgeResponse(final, request, { requestedAtMs: nowMs, receivedAtMs: nowMs })
    return isValid && typeof terms !== 'string'
      ? new PreparedResponse(to, request, entry, headers, names, traits)
      : undefined
  }

  private constructor(
    to: Recipient,
    request: CacheRequest,
    entry: Draft,
    headers: Fields,
    names: readonly string[],
    traits: Traits,
  ) {
    const { raw } = to.request
    const { meta } = entry
    this.target = { key: entry.key, origin: entry.origin, path: entry.path }
    this.providers = request.providers
    this.settings = request.settings
    this.virtualHost = request.virtualHost
    this.url = to.request.url
    this.routeUrl = traits.route.url
    this.status = meta.status
    this.resetsAge = request.route.resetAge === true
    this.lines = replayedLines(headers, entry, request)
    this.earlierStatus = combined(headers['cache-status'])
    this.withheld = withheldFrom(raw)
    this.etag = firstLine(headers.etag)
    this.modifiedAtMs =
      parseHttpDate(firstLine(headers['last-modified']), meta.receivedAtMs) ?? meta.modifiedAtMs
    this.body = traits.body
    this.form = traits.form
    this.answersHead = traits.answersHead
    this.preset = notedPreset(raw)
    this.#id = entry.id
    this.#receivedAtMs = meta.receivedAtMs

    this.#names = names
    this.#values = sharedList(
      JSON.stringify(this.#names.map((name) => rawField(raw.rawHeaders, name, LINE_BREAK))),
    )
    const isForwarded = names.some((name, at) => this.#values[at] !== null && isForwardingHeader(name))
    this.#peer = isForwarded ? peerOf(raw.socket) : undefined
    this.#port = raw.socket.localPort
  }

  get cost(): number {
    const text = this.lines.reduce((sum, line) => sum + line.length, this.target.key.length)
    return OVERHEAD_BYTES + text + this.preset.length + this.#values.join().length + (this.body?.length ?? 0)
  }

  suits({ rawHeaders, headers, socket }: RequestHead): boolean {
    const names = this.#names
    for (let at = 0; at < names.length; at++) {
      const name = names[at] as string
      const value = this.#values[at] ?? undefined
      if (rawField(rawHeaders, name, LINE_BREAK) !== value) return false
      if (headers !== undefined && headers[name] !== value) return false
    }
    return this.#port === socket.localPort && (this.#peer === undefined || this.#peer === peerOf(socket))
  }

  replaces(other: PreparedResponse): boolean {
    const isSame = (value: string | null, at: number): boolean => value === other.#values[at]
    return (
      this.#port === other.#port &&
      this.#peer === other.#peer &&
      this.#names.join() === other.#names.join() &&
      this.#values.every(isSame)
    )
  }

  select(entries: readonly Entry[]): Entry | undefined {
    for (const entry of entries) {
      if (entry.id === this.#id && entry.meta.receivedAtMs === this.#receivedAtMs) return entry
    }
    return undefined
  }
}

/** Responses as bytes: with the body, without it, and the 304. */
export type Wires = Record<'whole' | 'head' | 'notModified', Buffer | undefined>

export interface Traits {
  readonly body: Buffer | undefined
  readonly form?: Form
  readonly answersHead: boolean
  readonly route: Route
}

/** The peer of a Unix socket has no address. */
function peerOf({ remoteAddress }: RequestHead['socket']): string {
  return remoteAddress ?? ''
}

/** The request headers that decide which entry is sent, and in which coding. */
function selectingNames({ meta }: Draft, final: Fields, { route }: Traits): readonly string[] {
  const varied = [
    ...meta.vary,
    ...nameList(final.vary),
    ...(route.config.hasSendHooks ? CODING_SELECTORS : []),
  ]
  return sharedList(JSON.stringify([...new Set([...ROUTING_HEADERS, ...varied])])) as string[]
}

/** The final headers, less all that an entry would not keep. No hook's cookie is ever among them. */
function replayedLines(final: Fields, { meta }: Draft, { settings, route }: CacheRequest): string[] {
  const hopByHop = hopByHopNames(final.connection)
  const unshared = responseDirectives(final, settings).unsharedHeaders
  const date = route.resetAge ? undefined : meta.headers.date
  const headers: Fields = { ...final, date, 'set-cookie': meta.headers['set-cookie'] }
  const lines = Object.entries(headers).flatMap(([name, value]) => {
    const isLeftOut = PER_HIT.has(name) || hopByHop.has(name) || settings.ignoreHeaders.includes(name)
    return isLeftOut || unshared.includes(name) || settings.groupHeaders.includes(name)
      ? []
      : linesOf(value).flatMap((line) => [name, line])
  })
  // A copy has no spare room.
  return lines.slice()
}
