/** Which providers and settings apply to a path: `enable`, `disable` and `locations`. */

import { loosePatternTest, patternTest } from '../http/path-pattern.js'
import { asSentBytes, decodePath, isPlainPath, resolvePath } from '../http/url.js'
import { CookieFilter } from './cookie-filter.js'
import { CredentialHeaders } from './credentials.js'
import type { HostConfig, Settings } from './settings.js'
import { scriptCookies } from './tracking.js'

type Matcher = (path: string) => boolean

export interface Coverage {
  /** In `enable` order. Empty when no rule covers the path. */
  readonly providers: readonly string[]
  readonly settings: Settings
  readonly credentials: CredentialHeaders
}

/** Matches whole segments of a decoded path: `/manual` covers `/manual/x`, but not `/manuals`. */
export function segmentMatcher(pattern: string | RegExp): Matcher {
  if (pattern instanceof RegExp) return patternTest(pattern)
  const prefix = decodePath(asSentBytes(pattern), false)
  if (prefix.endsWith('/')) return (path) => path.startsWith(prefix)
  return (path) => path.startsWith(prefix) && (path.length === prefix.length || path[prefix.length] === '/')
}

/** Matches the start of a path in any letter case. `/a/` also covers `/a`, which a router can take for it. */
function looseMatcher(pattern: string | RegExp): Matcher {
  if (pattern instanceof RegExp) return loosePatternTest(pattern)
  const prefix = decodePath(asSentBytes(pattern), true).replace(/\/+/g, '/').toLowerCase()
  return (path) => `${path.toLowerCase()}/`.startsWith(prefix)
}

/** One level for each rule. A leaf keeps the coverage of all the paths that match the same rules. */
interface Branch {
  matched?: Branch
  unmatched?: Branch
  coverage?: Coverage
}

export class Rules {
  readonly settings: Settings
  readonly cookies: CookieFilter | undefined
  /** In place of `cookies`, for a request that has credentials even without those. */
  readonly cookiesWithCredentials: CookieFilter | undefined
  /** Some location marks POST requests as safe. */
  readonly hasSafePosts: boolean
  readonly #disable: readonly Matcher[]
  readonly #rules: readonly { matches: Matcher; provider?: string; settings?: Partial<Settings> }[]
  readonly #root: Branch = {}
  readonly #enable: HostConfig['enable']

  constructor(config: HostConfig, allProviders: readonly string[]) {
    const enable = config.enable ?? allProviders.map((provider) => ({ provider, url: '/' }))
    this.settings = config.settings
    this.cookies = CookieFilter.of(config.settings)
    this.cookiesWithCredentials = CookieFilter.of(config.settings, scriptCookies)
    this.hasSafePosts = config.locations.some(({ settings }) => settings.safePost)
    this.#enable = config.enable
    this.#disable = config.disable.map(looseMatcher)
    this.#rules = [...enable, ...config.locations].map(({ url, ...effect }) => ({
      matches: segmentMatcher(url),
      ...effect,
    }))
  }

  /** A rule must hold both for the path as the router reads it and as a file server would. */
  cover(path: string): Coverage {
    const isPlain = isPlainPath(path)
    const routed = isPlain ? path : decodePath(path.replace(/;[^/]*/g, ''), false)
    const resolved = isPlain ? path : resolvePath(decodePath(path, true))
    let branch = this.#root
    for (const { matches } of this.#rules) {
      if (matches(routed) && (isPlain || matches(resolved))) {
        branch.matched ??= {}
        branch = branch.matched
      } else {
        branch.unmatched ??= {}
        branch = branch.unmatched
      }
    }
    branch.coverage ??= this.#combine(routed, resolved)
    return branch.coverage
  }

  /** Whether the host's settings, or those of some location, pass the test. */
  someSettings(test: (settings: Partial<Settings>) => unknown): boolean {
    return Boolean(test(this.settings)) || this.#rules.some(({ settings }) => settings && test(settings))
  }

  /** False only if no path that reaches a route with this pattern can be covered. */
  mayCoverRoute(pattern: string): boolean {
    const spell = (path: string): string =>
      resolvePath(decodePath(asSentBytes(path), true))
        .toLowerCase()
        .replace(/\/$/, '')
    const start = spell(pattern.split(/[:*(]/, 1)[0] as string)
    const overlaps = (url: string): boolean => start.startsWith(url) || url.startsWith(start)
    return this.#enable?.some(({ url }) => url instanceof RegExp || overlaps(spell(url))) ?? true
  }

  mayStore(path: string): boolean {
    return this.cover(path).providers.length > 0 && !this.isDisabled(path)
  }

  isDisabled(path: string): boolean {
    if (this.#disable.length === 0) return false
    const spellings = [path]
    if (!isPlainPath(path)) {
      const decoded = decodePath(path, true)
      const unescapedLast = decodePath(resolvePath(path), true)
      spellings.push(decoded, decoded.replace(/\/+/g, '/'), resolvePath(decoded), unescapedLast)
    }
    return this.#disable.some((matches) => spellings.some(matches))
  }

  #combine(routed: string, resolved: string): Coverage {
    const matched = this.#rules.filter(({ matches }) => matches(routed) && matches(resolved))
    return {
      providers: [...new Set(matched.flatMap((rule) => rule.provider ?? []))],
      credentials: new CredentialHeaders(this.settings.credentialHeaders),
      settings: Object.assign({ ...this.settings }, ...matched.map((rule) => rule.settings)),
    }
  }
}
