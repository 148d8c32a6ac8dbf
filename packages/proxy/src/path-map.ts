/** Between the app's paths and the upstream's: ProxyPass one way, ProxyPassReverse the other. */

import { BadRequestError } from './errors.js'

export interface Target {
  /** The upstream's path, with the rest of the client's path as it was sent. */
  readonly path: string
  /** Empty, or from the question mark on. */
  readonly query: string
  /** The prefix in this request, which can hold the parameters of a Fastify route prefix. */
  readonly prefix: string
}

/** Servers differ in what ends a segment: some drop `;parameters` or spaces, or stop at a NUL. */
const PARENT_SEGMENT = /[/\\]\.\.[\s\0]*(?:[/\\;?#\0]|$)/
const ESCAPE = /%([\da-f]{2})/gi
/** A chain of servers can unescape a path once each. */
const MAX_ESCAPE_DEPTH = 4

export class PathMap {
  /** Counts segments instead of comparing text, since the router accepts many spellings of the prefix. */
  readonly #prefixPattern: RegExp
  readonly #upstream: URL
  readonly #basePath: string

  constructor(prefix: string, upstream: URL) {
    this.#prefixPattern = new RegExp(`^(?:/+[^/]+){${prefix.split('/').filter(Boolean).length}}`)
    this.#upstream = upstream
    this.#basePath = upstream.pathname.replace(/\/$/, '')
  }

  /** Throws for a URL that some server could read as lying outside the upstream's path. */
  toUpstream(requestUrl: string): Target {
    const url = requestUrl.replace(/^https?:\/\/[^/?#]*\/?/i, '/')
    const queryAt = url.includes('?') ? url.indexOf('?') : url.length
    const path = url.slice(0, queryAt)
    const prefix = this.#prefixPattern.exec(path)?.[0]
    // The router can end a path at '#' or ';', so it may have matched something other than these segments.
    if (prefix === undefined || !path.startsWith('/') || path.includes('#') || prefix.includes(';')) {
      throw new BadRequestError('its target is not a plain path')
    }
    if (mayClimb(path)) throw new BadRequestError("its path has a '..' segment, or is escaped too many times")
    return {
      path: this.#basePath + path.slice(prefix.length) || '/',
      query: url.slice(queryAt),
      prefix: prefix.replace(/\/+/g, '/'),
    }
  }

  /**
   * Maps a reference that points into the upstream's path, and returns any other as it is. The upstream's
   * own origin is left out rather than replaced, so that a stored redirect suits every host that shares it.
   * `sentHost` is the Host that the upstream was given.
   */
  toClient(reference: string, { prefix }: Target, sentHost: string): string {
    const [, origin = '', rest = ''] = /^((?:https?:)?\/\/[^/\\?#]*)?(.*)$/is.exec(reference) ?? []
    const named = origin === '' ? undefined : URL.parse(origin, this.#upstream.href)
    const isPublic = sentHost !== this.#upstream.host && named?.host === sentHost
    if (origin === '' ? !rest.startsWith('/') : !isPublic && named?.origin !== this.#upstream.origin) {
      return reference
    }

    const tail = rest.slice(this.#basePath.length)
    if (!rest.startsWith(this.#basePath) || !/^([/?#]|$)/.test(tail)) return reference
    const mapped = prefix + tail
    const path = mapped.startsWith('/') ? mapped : `/${mapped}`
    if (path === rest && origin === '') return reference
    if (isPublic) return origin + path
    // On its own, '//x' or '/\x' would name the host x. Browsers pass over tabs.
    return /^\/\t*[/\\]/.test(path) ? `/.${path}` : path
  }
}

function mayClimb(path: string): boolean {
  let text = path
  for (let depth = 0; depth <= MAX_ESCAPE_DEPTH; depth++) {
    // URL parsers pass over tabs and line breaks.
    if (PARENT_SEGMENT.test(text.replace(/[\t\r\n]/g, ''))) return true
    const next = text.replace(ESCAPE, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    if (next === text) return false
    text = next
  }
  return true
}
