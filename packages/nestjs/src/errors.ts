import createError, { type FastifyErrorConstructor } from '@fastify/error'

export const WrongPlatformError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_NEST_PLATFORM',
  'ModCacheModule needs Fastify, but this app runs on %s. Create it with new FastifyAdapter() from @nestjs/platform-fastify',
)

export const NoServerError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_NEST_NO_SERVER',
  'ModCacheService has no cache: this Nest app has no HTTP server, or has not been initialised yet',
)

export const UnsupportedNestError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_UNSUPPORTED_NEST',
  'ModCacheModule does not work with this version of Nest: %s. Upgrade @modcache/nestjs, or use Nest 11 or 12',
)
