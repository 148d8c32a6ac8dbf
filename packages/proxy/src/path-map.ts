/** Between the app's paths and the upstream's: ProxyPass one way, ProxyPassReverse the other. */

import { movePath, withoutQuery } from '@modcache/core/internal'
import { BadRequestError } from './errors.js'
import { MAX_ESCAPE_DEPTH } from './limits.js'
import type { Upstream } from './upstreams.js'

export interface MappedPath {
  /** What follows the prefix, with the query, as it was sent. */
  readonly rest: string
  /** The prefix in this request, which can hold the parameters of a Fastify route prefix. */
  readonly prefix: string
}

/** Servers differ in what ends a segment: some drop `;parameters` or spaces, or stop at a NUL. */
const PARENT_SEGMENT = /[/\\]\.\.[\s\0]*(?:[/\\;?#\0]|$)/
const MAY_HIDE_PARENT = /\.\.|[%\t\r\n]/
const ESCAPE = /%([\da-f]{2})/gi

export class PathMap {
  /** Counts segments instead of comparing text, since the router accepts many spellings of the prefix. */
  readonly #prefixPattern: RegExp

  constructor(prefix: string) {
    this.#prefixPattern = new RegExp(`^(?:/+[^/]+){${prefix.split('/').filter(Boolean).length}}`)
  }

  /** Throws for a URL that some server could read as lying outside the upstream's path. */
  map(requestUrl: string): MappedPath {
    const url = requestUrl.replace(/^https?:\/\/[^/?#]*\/?/i, '/')
    const path = withoutQuery(url)
    const prefix = this.#prefixPattern.exec(path)?.[0]
    // The router can end a path at '#' or ';', so it may have matched something other than these segments.
    if (prefix === undefined || !path.startsWith('/') || path.includes('#') || prefix.includes(';')) {
      throw new BadRequestError('its target is not a plain path')
    }
    if (mayClimb(path)) throw new BadRequestError("its path has a '..' segment, or is escaped too many times")
    return { rest: url.slice(prefix.length), prefix: prefix.replace(/\/+/g, '/') }
  }
}

/**
 * Maps a reference that points into the upstream's path, and returns any other as it is. The upstream's
 * own origin is left out rather than replaced, so that a stored redirect suits every host that shares it.
 * `sentHost` is the Host that the upstream was given, if that was not its own.
 */
export function referenceForClient(
  reference: string,
  { url, basePath }: Upstream,
  { prefix }: MappedPath,
  sentHost: string = url.host,
): string {
  const [, origin = '', rest = ''] = /^((?:https?:)?\/\/[^/\\?#]*)?(.*)$/is.exec(reference) ?? []
  const named = origin === '' ? undefined : URL.parse(origin, url.href)
  const isPublic = sentHost !== url.host && named?.host === sentHost
  if (origin === '' ? !rest.startsWith('/') : !isPublic && named?.origin !== url.origin) {
    return reference
  }

  const path = movePath(rest, basePath, prefix)
  if (path === undefined || (prefix === basePath && origin === '')) return reference
  if (isPublic) return origin + path
  // On its own, '//x' or '/\x' would name the host x. Browsers pass over tabs.
  return /^\/\t*[/\\]/.test(path) ? `/.${path}` : path
}

function mayClimb(path: string): boolean {
  if (!MAY_HIDE_PARENT.test(path)) return false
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
