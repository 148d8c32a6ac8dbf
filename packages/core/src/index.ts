import { modCache } from './fastify/setup/plugin.js'

export type { EntryFilter, EntrySummary, ModCache, PurgeOptions, PurgeTarget, Stats } from './api.js'
export type { ChannelMessages } from './engine/events.js'
export type {
  Duration,
  EnableRule,
  HostOptions,
  LocationOptions,
  ModCacheOptions,
  RouteCacheOptions,
  Size,
  UrlPattern,
} from './options/types.js'
export type { Reason } from './policy/reasons.js'
export { modCache }
export default modCache
