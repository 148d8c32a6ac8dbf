/** Regular expressions for paths. They see the path as text, unless they ask for its UTF-8 bytes as httpd's do. */

import { asSentBytes } from './url.js'

/** An empty group that ends such a pattern. Unlike a property, it survives being printed or sent to a worker. */
export const BYTES_MARK = '(?<bytes>)'

export function matchesBytes(pattern: RegExp): boolean {
  return pattern.source.endsWith(BYTES_MARK)
}

export function patternTest(pattern: RegExp): (path: string) => boolean {
  return matchesBytes(pattern) ? (path) => pattern.test(asSentBytes(path)) : (path) => pattern.test(path)
}

/** Also ignores letter case, and a final slash that the pattern does not expect. */
export function loosePatternTest(pattern: RegExp): (path: string) => boolean {
  const exact = patternTest(pattern)
  const folded = patternTest(pattern.ignoreCase ? pattern : new RegExp(pattern, `${pattern.flags}i`))
  // The flag cannot fold a letter that takes several bytes.
  const anyCase = matchesBytes(pattern)
    ? (path: string) => folded(path) || folded(path.toLowerCase()) || folded(path.toUpperCase())
    : folded
  return (path) => exact(path) || anyCase(path) || (path.endsWith('/') && anyCase(path.slice(0, -1)))
}
