/** The cache key. */

import type { Target } from '../contract/types.js'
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
  if (sortQuery) parameters.sort((a, b) => compare(sortNameOf(a), sortNameOf(b)))
  return parameters.length === 0 ? path : `${path}?${parameters.join('&')}`
}

/**
 * The URL that the app gets under `ignoreTracking`. Keys are made from that, so that no stored response can hold one
 * visitor's parameters. A URL with `;` or `#` stays whole: parsers disagree on where its parameters begin and end.
 */
export function withoutTracking(url: string, names: readonly string[] = trackingParameters): string {
  const path = withoutQuery(url)
  if (path.length === url.length || /[;#]/.test(url)) return url
  const pairs = url.slice(path.length + 1).split('&')
  const isTracking = nameMatcher(names)
  const kept = pairs.filter((pair) => !isTracking(nameOf(pair)))
  if (kept.length === pairs.length) return url
  return kept.length === 0 ? path : `${path}?${kept.join('&')}`
}

/** The path and query of the entries that a GET for this URL could get. */
export function storedUrlOf(url: string, settings: Settings): string {
  return keyedUrlOf(settings.ignoreTracking ? withoutTracking(url) : url, settings)
}

export function carriesSessionId(url: string, { ignoreUrlSessionIdentifiers: names }: Settings): boolean {
  return names.length > 0 && url.split(/[;?&]/).some((part, index) => index > 0 && isSessionId(part, names))
}

function nameOf(pair: string): string {
  const name = pair.split('=', 1)[0] as string
  return /[%+\x80-\xff]/.test(name) ? decodePath(name.replaceAll('+', ' '), true) : name
}

/** `a[]` and `a[x]` are members of `a` to many parsers, so they keep their order like repeated names. */
function sortNameOf(pair: string): string {
  return nameOf(pair).split('[', 1)[0] as string
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b)
}

function isSessionId(pair: string, names: readonly string[]): boolean {
  if (names.length === 0 || !pair.includes('=')) return false
  const name = nameOf(pair).toLowerCase()
  return names.some((candidate) => candidate.toLowerCase() === name)
}
