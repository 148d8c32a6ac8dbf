/** `@modcache/core/provider`: all that a provider needs. See docs/writing-a-provider.md. */

export { isEntry } from './contract/is-entry.js'
export { applyPurges } from './contract/purges.js'
export type {
  Awaitable,
  Body,
  ByteRange,
  Draft,
  Entry,
  Eviction,
  ListFilter,
  Meta,
  Provider,
  ProviderStats,
  Purge,
  Target,
  WriteHints,
  Writer,
} from './contract/types.js'
export { registerProvider } from './fastify/setup/register-provider.js'
export { MAX_VARIANTS } from './limits.js'
export type { Duration, Size, UrlPattern } from './options/types.js'
