import { modCache } from './fastify/setup/plugin.js'

export type {
  EntryFilter,
  EntrySummary,
  ModCache,
  PurgeOptions,
  PurgeTarget,
  ReplyCache,
  Stats,
  WarmOptions,
  WarmResult,
} from './api.js'
export type { ChannelMessages } from './engine/events.js'
export type {
  Duration,
  EnableRule,
  HostOptions,
  LocationOptions,
  ModCacheOptions,
  ReplyCacheOptions,
  RouteCacheOptions,
  Size,
  UrlPattern,
} from './options/types.js'
export type { Outcome } from './policy/outcome.js'
export type { Reason } from './policy/reasons.js'
export { trackingCookies, trackingParameters } from './policy/tracking.js'
export { modCache }
export default modCache
