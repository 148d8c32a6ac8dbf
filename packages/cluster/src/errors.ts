import createError, { type FastifyErrorConstructor } from '@fastify/error'

export const ClusterSetupError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_CLUSTER_SETUP',
  '@modcache/cluster cannot start: %s',
)
