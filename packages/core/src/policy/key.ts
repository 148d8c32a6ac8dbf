/** The cache key. */

import type { Target } from '../contract/types.js'
import { nameList } from '../http/fields.js'
import { canonicalPath, decodePath, withoutQuery } from '../http/url.js'
import { nameMatcher } from './name-patterns.js'
import type { Settings } from './settings.js'
import { trackingParameters } from './tracking.js'

/**
 * `scope` is made of JSON arrays, which end themselves. An origin has no slash after its scheme, and a URL starts
 * with one. So no two sets of parts give one key.
 */
export function targetOf(scope: string, origin: string, keyedUrl: string): Target {
  // `+` would give a tree of pieces, which V8 has to walk for each hash and comparison.
  return { key: [scope, origin, keyedUrl].join(''), origin, path: canonicalPath(keyedUrl) }
}

/** The path and query as the key has them: as sent, less what the options drop. */
export function keyedUrlOf(url: string, settings: Settings): string {
  const { ignoreQueryString: ignored, ignoreUrlSessionIdentifiers: sessionNames, sortQuery } = settings
  if (ignored === false && sessionNames.length === 0 && !sortQuery) return url

  const sentPath = withoutQuery(url)
  const path = sentPath.replace(/;[^;/]*/g, (part) => (isSessionId(part.slice(1), sessionNames) ? '' : part))
  if (ignored === true || sentPath.length === url.length) return path

  const isIgnored = ignored ? nameMatcher(ignored) : undefined
  const parameters = url
    .slice(sentPath.length + 1)
    .split('&')
    .filter((pair) => !isSessionId(pair, sessionNames) && !isIgnored?.(nameOf(pair)))
  if (sortQuery) parameters.sort((a, b) => compareParameterNames(nameOf(a), nameOf(b)))
  return parameters.length === 0 ? path : `${path}?${parameters.join('&')}`
}

/**
 * The URL that the app gets under `ignoreTracking`. Keys are made from that, so that no stored response can hold one
 * visitor's parameters. A URL with `;` or `#` stays whole: parsers disagree on where its parameters begin and end.
 */
export function withoutTracking(url: string, names: readonly string[] = trackingParameters): string {
  if (/[;#]/.test(url)) return url
  const isTracking = nameMatcher(names)
  return filterQuery(url, (pair) => !isTracking(nameOf(pair)))
}

/**
 * The URL that the app gets under `keepQuery`. One with `#`, or with `;` in its path, stays whole, and so does its
 * key: a router can take either for the start of the query.
 */
export function withKeptQuery(url: string, names: readonly string[]): string {
  if (/^[^?]*;|#/.test(url)) return url
  const isKept = nameMatcher(names)
  return filterQuery(url, (pair) => pair !== '' && isKept(nameOf(pair)))
}

function filterQuery(url: string, isKept: (pair: string) => boolean): string {
  const path = withoutQuery(url)
  if (path.length === url.length) return url
  const pairs = url.slice(path.length + 1).split('&')
  const kept = pairs.filter(isKept)
  if (kept.length === pairs.length) return url
  return kept.length === 0 ? path : `${path}?${kept.join('&')}`
}

/** The path and query of the entries that a GET for this URL could get, unless `canonicalQuery` spells it again. */
export function storedUrlOf(url: string, settings: Settings): string {
  const kept = settings.keepQuery ? withKeptQuery(url, settings.keepQuery) : url
  return keyedUrlOf(settings.ignoreTracking ? withoutTracking(kept) : kept, settings)
}

/** What starts every key of a route. */
export function routeScopeOf(routeId: string, { release }: Settings): string {
  return release === undefined ? routeId : routeId + JSON.stringify([{ release }])
}

/** What a key has of the Vary that hooks have set before the lookup. */
export function varyInKey(vary: unknown, { ignoreVary }: Settings): unknown {
  if (vary === undefined || ignoreVary.length === 0) return vary
  return (
    nameList(String(vary))
      .filter((name) => !ignoreVary.includes(name))
      .join() || undefined
  )
}

/** Whether the options leave a parameter of this name out of the key, though the origin gets it. */
export function isDroppedFromKey(name: string, settings: Settings): boolean {
  const { ignoreQueryString: ignored, ignoreUrlSessionIdentifiers: sessionNames } = settings
  return (
    ignored === true || (ignored !== false && nameMatcher(ignored)(name)) || isSessionName(name, sessionNames)
  )
}

export function carriesSessionId(url: string, { ignoreUrlSessionIdentifiers: names }: Settings): boolean {
  return names.length > 0 && url.split(/[;?&]/).some((part, index) => index > 0 && isSessionId(part, names))
}

function nameOf(pair: string): string {
  const name = pair.split('=', 1)[0] as string
  return /[%+\x80-\xff]/.test(name) ? decodePath(name.replaceAll('+', ' '), true) : name
}

/** `a[]` and `a[x]` are members of `a` to many parsers, so they keep their order like repeated names. */
export function compareParameterNames(first: string, second: string): number {
  const [a, b] = [first.split('[', 1)[0] as string, second.split('[', 1)[0] as string]
  return Number(a > b) - Number(a < b)
}

function isSessionId(pair: string, names: readonly string[]): boolean {
  return names.length > 0 && pair.includes('=') && isSessionName(nameOf(pair), names)
}

function isSessionName(name: string, names: readonly string[]): boolean {
  return names.some((candidate) => candidate.toLowerCase() === name.toLowerCase())
}
