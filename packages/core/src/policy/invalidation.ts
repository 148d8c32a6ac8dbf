/** What to purge: on a caller's word, or after an unsafe request (RFC 9111 §4.4, RFC 9875 §3). */

import type { Purge } from '../contract/types.js'
import { InvalidPurgeError } from '../errors.js'
import { guessGroups, parseGroups } from '../http/cache-groups.js'
import { type Fields, firstLine } from '../http/fields.js'
import { asSentBytes, canonicalPath, parseOrigin, splitAbsoluteUrl, withoutQuery } from '../http/url.js'
import { MAX_GROUP_LENGTH, MAX_GROUPS, MAX_KEY_LENGTH } from '../limits.js'
import { storedUrlOf } from './key.js'
import { QueryRoutes } from './route-overrides.js'
import type { Rules } from './rules.js'
import type { VirtualHost, VirtualHosts } from './virtual-hosts.js'

export type Selector = Pick<Purge, 'by' | 'value' | 'origin'>

type CheckedTarget = Omit<Selector, 'by'> & { readonly by: Selector['by'] | 'path' }

/** Checks a caller's `{ url }`, `{ path }`, `{ prefix }` or `{ group }`. A path comes back as a client would send it. */
export function readPurgeTarget(target: unknown): CheckedTarget {
  const given = Object.entries(target ?? {}).filter(([, value]) => value !== undefined)
  const [by, text] = given[0] ?? []
  if (given.length !== 1 || (by !== 'url' && by !== 'path' && by !== 'prefix' && by !== 'group')) {
    throw new InvalidPurgeError('give exactly one of { url }, { path }, { prefix }, { group } and { groups }')
  }
  const limit = by === 'group' ? MAX_GROUP_LENGTH : MAX_KEY_LENGTH
  if (typeof text !== 'string' || text === '' || text.length > limit) {
    throw new InvalidPurgeError(`${by} must be a string of 1 to ${limit} characters`)
  }
  if (by === 'group') return { by, value: text }

  const url = asSentBytes(text.replace(/#.*/s, ''))
  if (by === 'path' && url.includes('?'))
    throw new InvalidPurgeError('path must have no query. It covers every query, and url names one')
  if (url.startsWith('/')) return { by, value: url }
  const absolute = splitAbsoluteUrl(url)
  const origin = absolute && parseOrigin(absolute.scheme, absolute.host)?.origin
  if (absolute === undefined || origin === undefined) {
    throw new InvalidPurgeError(`${by} must be a path that starts with '/', or an http or https URL`)
  }
  return { by, value: absolute.rest, origin }
}

/** Spells a caller's target the way that each host it applies to spells its keys. */
export function selectorsFor(target: unknown, hosts: VirtualHosts): Selector[] {
  const { groups, ...others } = (target ?? {}) as { groups?: unknown }
  if (groups !== undefined && Object.values(others).every((value) => value === undefined)) {
    if (!Array.isArray(groups)) throw new InvalidPurgeError('groups must be an array of names')
    return [...new Set(groups)].flatMap((group) => selectorsFor({ group: group ?? null }, hosts))
  }
  const { by, value, origin } = readPurgeTarget(target)
  if (by === 'group') return [{ by, value }]
  const absolute = origin === undefined ? undefined : splitAbsoluteUrl(origin)
  const virtualHost = absolute && hosts.find(absolute.scheme, absolute.host)
  const selectors = (virtualHost ? [virtualHost.rules] : hosts.allRules).flatMap((rules): Selector[] => {
    if (by === 'url') return selectorsForUrl(value, rules, hosts.queryRoutes)
    if (by === 'path') return selectorsForPath(storedUrlOf(value, rules.settings))
    return [{ by, value: canonicalPath(value) }]
  })
  return distinct(selectors, virtualHost?.origin)
}

/** Only a route's own validation and hooks know what `canonicalQuery` makes of a URL, so any query may be the one. */
function selectorsForUrl(url: string, rules: Rules, routes: QueryRoutes): Selector[] {
  const path = withoutQuery(url)
  return routes
    .settingsFor(path, rules.cover(path))
    .flatMap((settings): Selector[] =>
      settings.canonicalQuery
        ? selectorsForPath(storedUrlOf(path, settings))
        : [{ by: 'url', value: canonicalPath(storedUrlOf(url, settings)) }],
    )
}

/** In the terms that every provider has always known. */
function selectorsForPath(path: string): Selector[] {
  const value = canonicalPath(path)
  return [
    { by: 'url', value },
    { by: 'prefix', value: `${value}?` },
  ]
}

function distinct(selectors: readonly Selector[], origin: string | undefined): Selector[] {
  return [...new Map(selectors.map(({ by, value }) => [`${by} ${value}`, { by, value, origin }])).values()]
}

/** How an unsafe request ended. */
export interface WriteEnding {
  readonly status: number
  /** The response was made from an error. `errorStatus` is the error's own, which an error handler may have replaced. */
  readonly threw: boolean
  readonly errorStatus?: number | undefined
  /** What a proxy knows: the request never left, or it left and an answer to it was lost. */
  readonly delivery?: WriteProgress | undefined
}

export type WriteProgress = 'unsent' | 'unanswered'

/** A gateway's word that it got no answer. 520 and 524 are Cloudflare's forms of 502 and 504. */
const NO_ANSWER = new Set([502, 504, 520, 524])

/** Whether the write may have happened, or may yet happen, whatever the status says. An origin's own 500 is an answer. */
export function isResultUnknown({ status, threw, errorStatus = 0, delivery }: WriteEnding): boolean {
  if (delivery !== undefined) return delivery === 'unanswered'
  return NO_ANSWER.has(status) || (threw && Math.max(status, errorStatus) >= 500)
}

/** What the response to an unsafe request for `url` invalidates. */
export function invalidatedBy(
  status: number,
  headers: Fields,
  url: string,
  virtualHost: VirtualHost,
  routes: QueryRoutes = new QueryRoutes(),
): Selector[] {
  const { origin, rules } = virtualHost
  const field = headers['cache-group-invalidation']
  const named = parseGroups(field) ?? guessGroups(field)
  const groups = [...new Set(named)].filter((group) => group.length <= MAX_GROUP_LENGTH)
  // Purging too much is safe, and costs one purge instead of any number.
  if (groups.length > MAX_GROUPS) return [{ by: 'prefix', value: '/', origin }]

  const selectors: Selector[] = groups.map((value) => ({ by: 'group', value, origin }))
  if (status < 200 || status >= 400) return selectors
  const references = [headers.location, headers['content-location']].map(firstLine)
  const byUrl = [url, ...references.flatMap((reference) => sameOriginUrl(reference, url, virtualHost) ?? [])]
    .filter((candidate) => rules.mayStore(withoutQuery(candidate)))
    .flatMap((candidate) => selectorsForUrl(candidate, rules, routes))
    // No key is longer. An escape stands for one byte of it.
    .filter(({ value }) => value.replace(/%../g, '%').length <= MAX_KEY_LENGTH)
  return [...selectors, ...distinct(byUrl, origin)]
}

function sameOriginUrl(
  reference: string | undefined,
  url: string,
  virtualHost: VirtualHost,
): string | undefined {
  if (reference === undefined) return undefined
  // URL would take the bytes of a header for characters and encode them a second time.
  const escapeBytes = (text: string): string => text.replace(/[\x80-\xff]/g, canonicalPath)
  const resolved = URL.parse(escapeBytes(reference), virtualHost.requestOrigin + escapeBytes(url))
  const isSameOrigin =
    resolved?.origin === virtualHost.requestOrigin || resolved?.origin === virtualHost.origin
  return isSameOrigin ? resolved.pathname + resolved.search : undefined
}
