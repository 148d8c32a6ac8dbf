/** A request as the quick handler reads it: from the lines as sent, which needs no object of all its headers. */

import { type Fields, rawField } from '../../http/fields.js'
import { isNamed, NameSet } from '../../http/name-set.js'
import type { CookieFilter } from '../../policy/cookie-filter.js'
import type { Negotiation } from '../../policy/negotiation.js'
import { namesOtherHeaders } from '../../policy/request.js'

/** An IncomingMessage is one. */
export interface RequestHead {
  readonly method?: string
  readonly url?: string
  /** Names and values in turn. */
  readonly rawHeaders: readonly string[]
  /** Only where Node has made an IncomingMessage. A listener ahead of ours may have changed them. */
  readonly headers?: Fields
  readonly socket: { readonly remoteAddress?: string; readonly localPort?: number }
}

/** The request as the app would get it. */
export function withoutIgnoredCookies(request: RequestHead, filter: CookieFilter | undefined): RequestHead {
  const rawHeaders = filter?.applyToLines(request.rawHeaders)
  if (filter === undefined || rawHeaders === undefined || rawHeaders === request.rawHeaders) return request
  const { method, url, socket } = request
  if (request.headers === undefined) return { method, url, socket, rawHeaders }
  const { cookie: sent = '', ...others } = request.headers
  const cookie = filter.apply(String(sent))
  return { method, url, socket, rawHeaders, headers: cookie === undefined ? others : { ...others, cookie } }
}

/**
 * The request as `negotiate` leaves it. Undefined if a header is repeated, a listener has changed one, or a function
 * fails: the ordinary path deals with those.
 */
export function negotiated(
  request: RequestHead,
  negotiation: Negotiation | undefined,
): RequestHead | undefined {
  if (negotiation === undefined) return request
  const { method, url, socket } = request
  const rawHeaders = [...request.rawHeaders]
  const headers = request.headers && { ...request.headers }
  for (const [name, choose] of negotiation.choosers) {
    const sent = rawField(rawHeaders, name, '\n')
    if (sent?.includes('\n') || (headers && headers[name] !== sent)) return undefined
    if (sent === undefined) continue
    let chosen: string | undefined
    try {
      chosen = choose(sent)
    } catch {
      return undefined
    }
    const at = rawHeaders.findIndex((text, index) => index % 2 === 0 && isNamed(text, name))
    if (chosen === undefined) rawHeaders.splice(at, 2)
    else rawHeaders[at + 1] = chosen
    if (headers) headers[name] = chosen
  }
  return { method, url, socket, rawHeaders, headers }
}

/** A request with any of these takes the ordinary path. */
const UNUSUAL_HEADERS = [
  'authorization',
  'content-length',
  'expect',
  'if-match',
  'if-unmodified-since',
  'range',
  'transfer-encoding',
  'upgrade',
]

/** With these a client says which response it will take. */
const DEMAND_HEADERS = ['cache-control', 'pragma', 'if-none-match', 'if-modified-since']

export const NO_DEMANDS: Fields = {}

export class DemandReader {
  readonly #unusual: ReadonlySet<string>
  readonly #noteworthy: NameSet

  constructor(credentialHeaders: readonly string[]) {
    this.#unusual = new Set([...UNUSUAL_HEADERS, ...credentialHeaders])
    this.#noteworthy = new NameSet([...this.#unusual, ...DEMAND_HEADERS, 'connection'])
  }

  /** A request's directives and conditions. Undefined if it repeats one, or is unusual in another way. */
  read({ rawHeaders, headers }: RequestHead): Fields | undefined {
    const demands = this.#readLines(rawHeaders)
    if (demands === undefined || headers === undefined) return demands
    for (const name in headers) if (this.#unusual.has(name)) return undefined
    return DEMAND_HEADERS.every((name) => headers[name] === demands[name]) ? demands : undefined
  }

  #readLines(rawHeaders: readonly string[]): Fields | undefined {
    let demands: Record<string, string | undefined> | undefined
    for (let at = 0; at < rawHeaders.length; at += 2) {
      const name = this.#noteworthy.find(rawHeaders[at] as string)
      if (name === undefined) continue
      if (this.#unusual.has(name)) return undefined
      if (name === 'connection') {
        if (namesOtherHeaders(rawHeaders[at + 1])) return undefined
        continue
      }
      demands ??= {}
      if (demands[name] !== undefined) return undefined
      demands[name] = rawHeaders[at + 1]
    }
    return demands ?? NO_DEMANDS
  }
}
