/**
 * Entries without an `audience` were stored by version 0.1, whose rules let more in. Each is judged again from
 * what it records. One that cannot be shown to pass is a miss, and the next response replaces it.
 */

import type { Audience, Meta } from '../contract/types.js'
import { parseGroups } from '../http/cache-groups.js'
import { isPassingError } from '../http/status.js'
import { isRestrictive, responseDirectives, targetedDirectives } from './directives.js'
import { takesRouteTtl } from './freshness.js'
import type { RequestFacts } from './request-facts.js'
import { audienceWithCredentials } from './sharing.js'

/** Undefined when nobody may get the entry. */
export function audienceOfOlderEntry(meta: Meta, request: RequestFacts): Audience | undefined {
  const { route, settings } = request
  const headers = { ...meta.withheldHeaders, ...meta.headers }
  if (isPassingError(meta.status) || parseGroups(headers['cache-groups']) === undefined) return undefined
  // These two overruled a hook's `private`, and the entry does not record whether a hook had said it.
  const isTargeted = targetedDirectives(headers, settings) !== undefined
  const isPinned = meta.pinnedHeaders.includes('cache-control')
  if (isTargeted && meta.filledWithCredentials) return undefined
  if ((isTargeted || isPinned) && route.hasSendHooks) return undefined
  // A hook took the cookie off the first response, and might not take it off the next.
  if (headers['set-cookie'] !== undefined && !settings.storeSetCookie) return undefined
  if (meta.vary.includes('*')) return undefined

  const directives = responseDirectives(headers, settings)
  // The handler said `private` or `no-store`, and an option or a hook overruled it.
  const isAnonymousOnly = meta.anonymousOnly || isRestrictive(directives)
  if (!meta.filledWithCredentials) return isAnonymousOnly ? 'anonymous' : 'everyone'
  if (isAnonymousOnly) return undefined

  const isMeantForThisCache = route.ttlMs !== undefined && takesRouteTtl(meta.status)
  // The entry does not say which credentials filled it. Only if it varies by one that this request has can they be
  // taken for the same.
  const own = request.credentialNames()
  const credentials = own.some((name) => meta.vary.includes(name)) ? own : ['unknown credential']
  return audienceWithCredentials({ directives, isMeantForThisCache, vary: meta.vary }, credentials, request)
}
