import type { FastifyInstance } from 'fastify'
import type { Cache, PendingWork } from '../../engine/cache.js'

export const CACHE: unique symbol = Symbol('modcache.cache')

/** What the app's cache is holding for requests. All zero when it is idle: anything else is a leak. */
export function pendingWork(app: FastifyInstance): PendingWork {
  return (app as unknown as { modCache: { [CACHE]: Cache } }).modCache[CACHE].pendingWork
}
