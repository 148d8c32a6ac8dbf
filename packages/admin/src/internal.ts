/** `@modcache/admin/internal`: the routes apart from the cache, for the command. Not public; any release may change it. */

import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import type { Terms } from './advice/terms.js'
import { gateFor } from './http/access.js'
import { answerPurgeMethod, siteBesideListener } from './http/purge.js'
import { declareRoutes } from './http/routes.js'
import { READING_INTERVAL_MS } from './limits.js'
import { readToken } from './options.js'
import { every } from './process/every.js'
import { Processes } from './process/processes.js'
import type { Ask } from './process/protocol.js'

export type { Phrases, Terms } from './advice/terms.js'
export type { Answer, Ask, Question } from './process/protocol.js'
export { watchCache } from './process/watch.js'

export interface AdminRoutesOptions {
  readonly token: string
  /** The processes that are running now, each as `watchCache` gave it or as a relay to that. */
  readonly processes: () => readonly Ask[]
  /** The providers whose store all processes share, so that its size is counted once. */
  readonly sharedProviders?: readonly string[]
  /** Answer PURGE. A path is purged for every host when Host names this listener. */
  readonly purgeMethod?: boolean
  /** The words for advice. Default: those of the plugin. */
  readonly terms?: Terms
  /** The ports on which visitors are served. */
  readonly sitePorts?: () => readonly number[]
}

async function plugin(app: FastifyInstance, options: AdminRoutesOptions): Promise<void> {
  const gate = gateFor({ token: readToken(options.token, 'The admin token') })
  const processes = new Processes(options.processes, options.sharedProviders ?? [])
  every(app, READING_INTERVAL_MS, () => processes.takeReadings())
  if (options.purgeMethod)
    answerPurgeMethod(app, gate, processes, siteBesideListener(options.sitePorts ?? (() => [])))
  await app.register((scope) => declareRoutes(scope, gate, processes, options.terms))
}

/** Declares the routes at `/` of an app that needs no cache of its own. */
export const adminRoutes: FastifyPluginAsync<AdminRoutesOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/admin/internal',
})
