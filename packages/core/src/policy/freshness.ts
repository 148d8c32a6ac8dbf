/** How long a response stays fresh, and how old it is (RFC 9111 §4.2). */

import type { Entry } from '../contract/types.js'
import type { ResponseDirectives } from '../http/cache-control.js'
import { parseHttpDate } from '../http/dates.js'
import { type Fields, firstLine, parseAge } from '../http/fields.js'
import { isHeuristicallyCacheable } from '../http/status.js'
import type { RequestFacts } from './request-facts.js'

const TTL_STATUSES = new Set([200, 203, 204, 300, 301, 308])

export interface Lifetime {
  readonly source: 'directive' | 'route' | 'location' | 'expires' | 'heuristic' | 'default' | 'none'
  readonly ms: number
}

export interface Timing {
  readonly requestedAtMs: number
  readonly receivedAtMs: number
}

export const NO_LIFETIME: Lifetime = { source: 'none', ms: 0 }

export function takesRouteTtl(status: number): boolean {
  return TTL_STATUSES.has(status)
}

/** Date, or else the time of receipt at a Date's resolution. */
export function dateOf(headers: Fields, receivedAtMs: number): number {
  return parseHttpDate(firstLine(headers.date), receivedAtMs) ?? wholeSeconds(receivedAtMs)
}

/** §4.2.1. `expires` is undefined when a targeted header replaces it. */
export function explicitLifetime(
  status: number,
  directives: ResponseDirectives,
  expires: string | undefined,
  headers: Fields,
  { route, settings }: RequestFacts,
  receivedAtMs: number,
): Lifetime | undefined {
  if (directives.sMaxage !== undefined) return { source: 'directive', ms: directives.sMaxage * 1000 }
  if (route.ttlMs !== undefined && takesRouteTtl(status)) return { source: 'route', ms: route.ttlMs }
  if (directives.maxAge !== undefined) return { source: 'directive', ms: directives.maxAge * 1000 }
  if (expires === undefined) {
    const { ttlMs } = settings
    return ttlMs !== undefined && takesRouteTtl(status) ? { source: 'location', ms: ttlMs } : undefined
  }
  // §5.3: an invalid date is in the past.
  const expiresAtMs = parseHttpDate(expires, receivedAtMs) ?? 0
  return { source: 'expires', ms: Math.max(0, expiresAtMs - dateOf(headers, receivedAtMs)) }
}

export function mayGuess(status: number, directives: ResponseDirectives): boolean {
  return directives.public || isHeuristicallyCacheable(status)
}

/** §4.2.2, with httpd's CacheLastModifiedFactor and CacheDefaultExpire. */
export function guessedLifetime(headers: Fields, { settings }: RequestFacts, receivedAtMs: number): Lifetime {
  const modifiedAtMs = parseHttpDate(firstLine(headers['last-modified']), receivedAtMs)
  const unchangedMs = modifiedAtMs === undefined ? -1 : dateOf(headers, receivedAtMs) - modifiedAtMs
  if (unchangedMs >= 0) {
    const ms = Math.max(settings.minExpireMs, unchangedMs * settings.lastModifiedFactor)
    return { source: 'heuristic', ms: Math.min(ms, settings.maxExpireMs) }
  }
  return settings.ignoreNoLastMod ? { source: 'default', ms: settings.defaultExpireMs } : NO_LIFETIME
}

/** The age that the response states. Its Date is not used, since the origin's clock may be wrong: §4.2.3 allows that. */
export function statedAgeMs(headers: Fields): number {
  return (parseAge(headers.age) ?? 0) * 1000
}

/** §4.2.3. A response with neither Date nor Age was made in this process just now, and spent no time in transit. */
export function initialAgeMs(headers: Fields, { requestedAtMs, receivedAtMs }: Timing): number {
  if (headers.date === undefined && headers.age === undefined) return 0
  return statedAgeMs(headers) + Math.max(0, receivedAtMs - Math.floor(requestedAtMs))
}

/** Whether the origin meant the response to be reused unchecked at all, even if that time was over on arrival. */
export function hasLifetime({ meta, expiresAtMs }: Pick<Entry, 'meta' | 'expiresAtMs'>): boolean {
  return meta.validate !== 'always' && expiresAtMs - meta.receivedAtMs + meta.initialAgeMs > 0
}

export function ageMs({ meta }: Pick<Entry, 'meta'>, nowMs: number): number {
  return meta.initialAgeMs + Math.max(0, nowMs - meta.receivedAtMs)
}

/** Zero or less once the entry is stale. */
export function freshForMs(entry: Pick<Entry, 'expiresAtMs' | 'softPurgedAtMs'>, nowMs: number): number {
  const left = entry.expiresAtMs - nowMs
  return entry.softPurgedAtMs === undefined ? left : Math.min(left, entry.softPurgedAtMs - nowMs, 0)
}

/** Cache-Status's `ttl`: whole seconds, above zero while fresh, and adding up with Age to the lifetime. */
export function ttlOf(entry: Pick<Entry, 'expiresAtMs' | 'softPurgedAtMs'>, nowMs: number): number {
  const seconds = freshForMs(entry, nowMs) / 1000
  return seconds > 0 ? Math.ceil(seconds) : Math.floor(seconds) || 0
}

function wholeSeconds(ms: number): number {
  return ms - (ms % 1000)
}
