import createError, { type FastifyErrorConstructor } from '@fastify/error'

export const KeyvFailedError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_KEYV_FAILED',
  'The Keyv store failed: %s',
)
