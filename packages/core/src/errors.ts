import createError, { type FastifyErrorConstructor } from '@fastify/error'

export const InvalidOptionError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_INVALID_OPTION',
  '%s must be %s, but is %s',
)

export const UnknownOptionError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_UNKNOWN_OPTION',
  '%s is not a known option. %s',
)

export const NoProviderError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_NO_PROVIDER',
  'modcache has no provider to store responses in. Register one, such as @modcache/cache-mem, after @modcache/core',
)

export const UnknownProviderError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_UNKNOWN_PROVIDER',
  "An enable rule names the provider '%s', which is not registered. Register it, or use one of: %s",
)

export const DuplicateProviderError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_DUPLICATE_PROVIDER',
  "A provider named '%s' is already registered. Give this one another name option",
)

export const NoCoreError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_NO_CORE',
  "The provider '%s' found no cache to join. Register @modcache/core first, in the same context or a parent",
)

export const DuplicateCoreError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_DUPLICATE_CORE',
  '@modcache/core is already registered in this context or a parent. Register it once, or in sibling contexts',
)

export const UnsupportedFastifyError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_UNSUPPORTED_FASTIFY',
  'modcache cannot %s in Fastify %s. Upgrade @modcache/core, or use Fastify 5.12',
)

export const InvalidPurgeError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_INVALID_PURGE',
  'Cannot purge: %s',
)

export const PurgeFailedError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_PURGE_FAILED',
  "The provider '%s' did not complete the purge: %s",
)

export const MisdirectedError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_MISDIRECTED',
  "The request's target and its Host header name different hosts",
  421,
)
