/** `@modcache/core/internal`: shared by modcache's own packages. Not public; any release may change it. */

export { entryOf } from './contract/entries.js'
export { HAS_OWN_VIEW } from './contract/own-view.js'
export { isFromFuture, positionAfter } from './contract/positions.js'
export { purgeMayMatch, purgeOfEverything } from './contract/purges.js'
export { afterReads } from './engine/after-reads.js'
export { andThen, PendingCalls, TIMED_OUT, within } from './engine/awaitable.js'
export type { Listing } from './engine/entry-search.js'
export type { Decision, PurgeCause, StoreResult } from './engine/events.js'
export type { ClaimTerms, ClusterClaim, ClusterLock } from './engine/fetch/cluster-lock.js'
export { failedResponse, plainResponse } from './engine/origin.js'
export { Breaker } from './engine/providers/breaker.js'
export type { Cluster, ProviderIdentity, UnstampedPurge } from './engine/providers/cluster.js'
export { UnsupportedFastifyError } from './errors.js'
export type { DirectOriginFactory } from './fastify/direct/exchange.js'
export { ALLOWS_DIRECT_PATH, DIRECT_ORIGIN, MEETS_CONSTRAINT } from './fastify/direct/routes.js'
export { instanceHooks, ownHook } from './fastify/internals/hooks.js'
export { symbolOf } from './fastify/internals/objects.js'
export { isAbandoned } from './fastify/origin/departure-shield.js'
export { streamOf } from './fastify/reply/payload.js'
export { noteWriteProgress, onAbandoned } from './fastify/reply/unsafe-exchange.js'
export { UNSENT_STATUS, WITHHELD_HEADERS } from './fastify/reply/withheld-headers.js'
export { lookUp, markFailed } from './fastify/request/deferred-lookup.js'
export { putTargetHostFirst } from './fastify/request/target-host.js'
export {
  DEFERS_LOOKUP,
  IGNORED_HEADERS,
  NO_QUICK_HITS,
  OFFERED_CODINGS,
  PROXIED_URL,
  URL_CONSTRAINT,
} from './fastify/route.js'
export { setMethod } from './fastify/set-method.js'
export {
  type DeclaredRoute,
  type Inspection,
  inspectionOf,
  type ShownOptions,
  UNSEEN,
  type UrlRules,
} from './fastify/setup/inspection.js'
export { LocalCache } from './fastify/setup/join-cluster.js'
export { pendingWork } from './fastify/setup/pending-work.js'
export { ADD_PROVIDER } from './fastify/setup/register-provider.js'
export { parseWords } from './http/cache-groups.js'
export { isConnectFailure } from './http/connection-errors.js'
export { nameList, rawField } from './http/fields.js'
export { isForwardingHeader } from './http/forwarding.js'
export { hopByHopNames } from './http/hop-by-hop.js'
export { BYTES_MARK, loosePatternTest, matchesBytes, patternTest } from './http/path-pattern.js'
export { PathPatterns } from './http/path-patterns.js'
export { isPassingError } from './http/status.js'
export {
  asSentBytes,
  canonicalPath,
  decodePath,
  isPlainPath,
  movePath,
  parseOrigin,
  resolvePath,
  splitAbsoluteUrl,
  targetAuthorityOf,
  withoutQuery,
} from './http/url.js'
export { EntryIndex, type RemovalAlgorithm } from './memory/entry-index.js'
export { Heap, type HeapItem } from './memory/heap.js'
export { markUnchanged } from './node/request-listeners.js'
export { nearest } from './options/nearest.js'
export * as read from './options/read.js'
export { readRedisUrl, serverNameOption } from './options/redis-url.js'
export { readCoreOptions } from './options/settings.js'
export { type Evidence, requestOf, type Trial, variantBy, verdictOn } from './policy/evidence.js'
export { selectorsFor } from './policy/invalidation.js'
export { keyedUrlOf, withoutTracking } from './policy/key.js'
export { nameMatcher } from './policy/name-patterns.js'
export type { Forward, RequestStatus } from './policy/outcome.js'
export type { Reason, WaitLimit } from './policy/reasons.js'
export { segmentMatcher } from './policy/rules.js'
export { isEventStream } from './policy/storability.js'
export { VirtualHosts } from './policy/virtual-hosts.js'
