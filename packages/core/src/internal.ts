/** `@modcache/core/internal`: shared by modcache's own packages. Not public; any release may change it. */

export { purgeCovers, purgeOfEverything } from './contract/purges.js'
export { InvalidOptionError } from './errors.js'
export { hopByHopNames } from './http/hop-by-hop.js'
export { canonicalPath } from './http/url.js'
export { EntryIndex, type RemovalAlgorithm } from './memory/entry-index.js'
export { nearest } from './options/nearest.js'
export * as read from './options/read.js'
export { readCoreOptions } from './options/settings.js'
export { readPurgeTarget } from './policy/invalidation.js'
export { segmentMatcher } from './policy/rules.js'
