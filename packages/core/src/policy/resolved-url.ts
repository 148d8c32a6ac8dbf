import type { Target } from '../contract/types.js'
import { withoutQuery } from '../http/url.js'
import { carriesSessionId, keyedUrlOf, routeScopeOf, targetOf, withoutTracking } from './key.js'
import { type Overrides, withOverrides } from './route-overrides.js'
import type { Coverage } from './rules.js'
import type { VirtualHost } from './virtual-hosts.js'

/** All that follows from a request's route, host and URL, whoever sends it. */
export interface ResolvedUrl {
  readonly virtualHost: VirtualHost
  readonly url: string
  readonly coverage: Coverage
  readonly isDisabled: boolean
  /** What starts each key for this URL. */
  readonly scope: string
  readonly keyedUrl: string
  readonly keyHasQuery: boolean
  readonly carriesSessionId: boolean
  /** For a request that adds nothing of its own to the key. */
  readonly target: Target
}

/** Undefined when no rule covers the URL. */
export function resolveUrl(
  routeId: string,
  virtualHost: VirtualHost,
  url: string,
  overrides?: Overrides,
): ResolvedUrl | undefined {
  const path = withoutQuery(url)
  const byRules = virtualHost.rules.cover(path)
  if (byRules.providers.length === 0) return undefined
  const coverage = overrides ? withOverrides(byRules, overrides) : byRules
  // A request with credentials keeps some tracking parameters. They go in its key, but not in the path that purges match.
  const plainUrl = coverage.settings.ignoreTracking ? withoutTracking(url) : url
  const routeScope = routeScopeOf(routeId, coverage.settings)
  const scope = plainUrl === url ? routeScope : routeScope + JSON.stringify([url])
  const keyedUrl = keyedUrlOf(plainUrl, coverage.settings)
  return {
    virtualHost,
    url,
    coverage,
    isDisabled: virtualHost.rules.isDisabled(path),
    scope,
    keyedUrl,
    keyHasQuery: keyedUrl.includes('?'),
    carriesSessionId: carriesSessionId(url, coverage.settings),
    target: targetOf(scope, virtualHost.origin, keyedUrl),
  }
}
