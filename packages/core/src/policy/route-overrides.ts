/** The options with which a route says which of its requests share an entry. They replace those of its URL's rules. */

import { asSentBytes, decodePath } from '../http/url.js'
import type { Coverage } from './rules.js'
import type { Settings, SharingSettings } from './settings.js'

export type Overrides = Partial<SharingSettings>

const combined = new WeakMap<Overrides, Map<Coverage, Coverage>>()

/** The same two arguments give the same object. */
export function withOverrides(coverage: Coverage, overrides: Overrides): Coverage {
  const known = combined.get(overrides) ?? new Map<Coverage, Coverage>()
  let result = known.get(coverage)
  if (result === undefined) {
    result = { ...coverage, settings: { ...coverage.settings, ...overrides } }
    combined.set(overrides, known.set(coverage, result))
  }
  return result
}

/** The routes that spell a query in their own way. A purge names no route, so it has to find them by its path. */
export class QueryRoutes {
  readonly #routes: { readonly pattern: readonly string[]; readonly overrides: Overrides }[] = []

  add(pattern: string, overrides: Overrides = {}): void {
    const { ignoreQueryString, sortQuery, keepQuery, canonicalQuery } = overrides
    if ((ignoreQueryString ?? sortQuery ?? keepQuery ?? canonicalQuery) !== undefined)
      this.#routes.push({ pattern: segmentsOf(asSentBytes(pattern)), overrides })
  }

  /** All settings under which a URL with this path may have been stored. */
  settingsFor(path: string, coverage: Coverage): Settings[] {
    if (this.#routes.length === 0) return [coverage.settings]
    const segments = segmentsOf(path.replace(/;.*/s, ''))
    const spellings = [segments, segments.filter(Boolean), segmentsOf(path)]
    const own = this.#routes
      .filter(({ pattern }) => spellings.some((spelling) => mayMatch(pattern, spelling)))
      .map(({ overrides }) => withOverrides(coverage, overrides).settings)
    return [coverage.settings, ...own]
  }
}

function segmentsOf(path: string): string[] {
  return path
    .replace(/^\/|\/$/g, '')
    .split('/')
    .map((segment) => decodePath(segment, true).toLowerCase())
    .filter((segment, at) => at > 0 || segment !== '')
}

/** True for every path that a router could give to the pattern, whatever its settings, and for a few more. */
function mayMatch(pattern: readonly string[], segments: readonly string[]): boolean {
  for (const [at, expected] of pattern.entries()) {
    if (/[*(]/.test(expected)) return true
    if (!expected.includes(':') && expected !== segments[at]) return false
  }
  return segments.length <= pattern.length
}
