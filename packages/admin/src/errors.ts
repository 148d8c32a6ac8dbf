import createError, { type FastifyErrorConstructor } from '@fastify/error'

export const NoCoreError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_NO_CORE',
  '@modcache/admin found no cache to watch. Register @modcache/core first, in the same context or a parent',
)

export const UnprotectedError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_ADMIN_UNPROTECTED',
  '@modcache/admin needs the option token or authorize, because its routes can list and purge the cache',
)

export const UnauthorizedError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_ADMIN_UNAUTHORIZED',
  "Send the admin token, as 'Authorization: Bearer <token>' or as the password of Basic authentication",
  401,
)

export const ForbiddenError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_ADMIN_FORBIDDEN',
  'Refused: %s',
  403,
)

export const BadRequestError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_ADMIN_BAD_REQUEST',
  '%s',
  400,
)

export const NotFoundError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_ADMIN_NOT_FOUND',
  'No such route. There are GET /, /metrics, /stats, /entries and /explain, and POST /purge',
  404,
)

export const UnavailableError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_ADMIN_UNAVAILABLE',
  '%s',
  503,
)
