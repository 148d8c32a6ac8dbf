/** Who may get a response that was fetched with credentials: RFC 9111 §3.5, extended to cookies and API keys. */

import type { Audience } from '../contract/types.js'
import type { ResponseDirectives } from '../http/cache-control.js'
import type { RequestFacts } from './request-facts.js'

/** What the response and its route say about sharing. */
export interface SharingEvidence {
  readonly directives: ResponseDirectives
  /** The lifetime was given to this cache in particular, by a targeted header or a `ttl`. */
  readonly isMeantForThisCache: boolean
  readonly vary: readonly string[]
}

/**
 * Undefined when the response must not be stored. `credentials` names the headers that carried them; a session
 * identifier in the URL is a name that no Vary can have.
 */
export function audienceWithCredentials(
  { directives, isMeantForThisCache, vary }: SharingEvidence,
  credentials: readonly string[],
  { route, settings }: Pick<RequestFacts, 'route' | 'settings'>,
): Audience | undefined {
  if (directives.public || directives.sMaxage !== undefined || isMeantForThisCache) return 'everyone'
  // Personal pages often have must-revalidate, so it counts only for Authorization, where §3.5 gives it this meaning.
  const isWaived = (name: string): boolean =>
    name === 'authorization'
      ? directives.mustRevalidate
      : (route.storeCredentialed ?? settings.storeCredentialed)
  if (credentials.every((name) => vary.includes(name) || isWaived(name))) return 'everyone'
  // A key that an anonymous request can have too has not told the users apart.
  return route.key ? 'credentialed' : undefined
}

export function isInAudience(
  audience: Audience,
  { hasCredentials }: Pick<RequestFacts, 'hasCredentials'>,
): boolean {
  return audience === 'everyone' || hasCredentials === (audience === 'credentialed')
}
