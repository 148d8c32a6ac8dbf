/** Sets up the options that say which requests share an entry. Nothing is installed for one that is not in use. */

import type { FastifyInstance, RouteOptions } from 'fastify'
import type { Settings } from '../../policy/settings.js'
import type { VirtualHosts } from '../../policy/virtual-hosts.js'
import { ownHook } from '../internals/hooks.js'
import { queryParserOf } from '../internals/query-parser.js'
import { watchHandlersVary } from '../reply/handlers-vary.js'
import { narrowRequest } from '../request/narrow.js'
import { QUERY_MARKS, stopWatchingQuery } from '../request/query-reads.js'
import { addHookAfterTargetHost } from '../request/target-host.js'
import type { Route } from '../route.js'

/** Call from onRoute. It waits for other plugins' onRoute hooks, which can still change the route's config. */
export function addSharingHooks(instance: FastifyInstance, options: RouteOptions, hosts: VirtualHosts): void {
  // Fastify copies the config before `after` runs, and the copy shares this object.
  const marks = { isValidated: false }
  Object.assign(options.config as object, { [QUERY_MARKS]: marks })
  instance.after(() => {
    const config = options.config ?? {}
    const mayApply = (name: 'keepQuery' | 'negotiate' | 'canonicalQuery'): boolean =>
      Boolean((config.cache || undefined)?.[name]) ||
      hosts.allRules.some((rules) => rules.someSettings((settings) => settings[name]))
    const { querystring, query } = (options.schema ?? {}) as { querystring?: unknown; query?: unknown }
    const watchesQuery = (querystring ?? query) !== undefined && mayApply('canonicalQuery')
    if (watchesQuery) {
      options.preValidation = [options.preValidation ?? [], stopWatchingQuery].flat()
      marks.isValidated = true
    }
    if (watchesQuery || mayApply('keepQuery') || mayApply('negotiate'))
      addHookAfterTargetHost(instance, ownHook(narrowRequest))
  })
}

/** Call when the app is ready. */
export function settleSharing(app: FastifyInstance, hosts: VirtualHosts, routes: readonly Route[]): void {
  const isUsed = (test: (settings: Partial<Settings>) => unknown): boolean =>
    hosts.allRules.some((rules) => rules.someSettings(test)) ||
    routes.some(({ config }) => config.sharing && test(config.sharing))
  if (isUsed(({ ignoreVary }) => ignoreVary?.length)) watchHandlersVary(app)
  if (isUsed(({ keepQuery }) => keepQuery)) queryParserOf(app)
  for (const { url, config } of routes) hosts.queryRoutes.add(url, config.sharing)
}
