import type { Target } from '../contract/types.js'
import { withoutQuery } from '../http/url.js'
import { carriesSessionId, keyedUrlOf, targetOf } from './key.js'
import type { Coverage } from './rules.js'
import type { Site } from './sites.js'

/** All that follows from a request's route, host and URL, whoever sends it. */
export interface Place {
  readonly site: Site
  readonly url: string
  readonly coverage: Coverage
  readonly isDisabled: boolean
  readonly keyedUrl: string
  readonly keyHasQuery: boolean
  readonly carriesSessionId: boolean
  /** For a request that adds nothing of its own to the key. */
  readonly target: Target
}

/** Undefined when no rule covers the URL. */
export function placeOf(routeId: string, site: Site, url: string): Place | undefined {
  const path = withoutQuery(url)
  const coverage = site.rules.cover(path)
  if (coverage.providers.length === 0) return undefined
  const keyedUrl = keyedUrlOf(url, coverage.settings)
  return {
    site,
    url,
    coverage,
    isDisabled: site.rules.isDisabled(path),
    keyedUrl,
    keyHasQuery: keyedUrl.includes('?'),
    carriesSessionId: carriesSessionId(url, coverage.settings),
    target: targetOf(routeId, site.origin, keyedUrl),
  }
}
