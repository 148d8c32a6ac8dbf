/** `ignoreCookies`, `keepCookies`, and the cookies of `ignoreTracking`. */

import { isNamed } from '../http/name-set.js'
import { nameMatcher } from './name-patterns.js'
import type { Settings } from './settings.js'
import { trackingCookies } from './tracking.js'

export class CookieFilter {
  readonly #isKept: (name: string) => boolean

  /** Undefined when every cookie is kept. `tracking` has the names that `ignoreTracking` is to remove. */
  static of(
    { ignoreCookies, keepCookies, ignoreTracking }: Settings,
    tracking: readonly string[] = trackingCookies,
  ): CookieFilter | undefined {
    if (keepCookies !== undefined) return new CookieFilter(nameMatcher(keepCookies))
    const ignored = [...ignoreCookies, ...(ignoreTracking ? tracking : [])]
    const isIgnored = nameMatcher(ignored)
    return ignored.length === 0 ? undefined : new CookieFilter((name) => !isIgnored(name))
  }

  private constructor(isKept: (name: string) => boolean) {
    this.#isKept = isKept
  }

  /** A Cookie header with the cookies that are kept, or undefined if none is. */
  apply(header: string): string | undefined {
    const pairs = header.split(';')
    const kept = pairs.filter((pair) => {
      const end = pair.indexOf('=')
      return end === -1
        ? pair.trim() !== '' && this.#isKept(pair.trim())
        : this.#isKept(pair.slice(0, end).trim())
    })
    if (kept.length === 0) return undefined
    return kept.length === pairs.length ? header : kept.join(';').trim()
  }

  /** The same for a request's names and values in turn. Gives the very same array if nothing changes. */
  applyToLines(rawHeaders: readonly string[]): readonly string[] {
    let lines: string[] | undefined
    for (let at = rawHeaders.length - 2; at >= 0; at -= 2) {
      if (!isNamed(rawHeaders[at] as string, 'cookie')) continue
      const value = this.apply(rawHeaders[at + 1] as string)
      if (value === rawHeaders[at + 1]) continue
      lines ??= [...rawHeaders]
      if (value === undefined) lines.splice(at, 2)
      else lines[at + 1] = value
    }
    return lines ?? rawHeaders
  }
}
