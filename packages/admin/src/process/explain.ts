/** All that one process knows about a URL. Nothing is fetched. */

import {
  asSentBytes,
  type DeclaredRoute,
  type Inspection,
  parseOrigin,
  splitAbsoluteUrl,
} from '@modcache/core/internal'
import type { FastifyInstance } from 'fastify'
import createRouter from 'find-my-way'
import { DEFAULT_ENTRIES, EXPLAIN_TIMEOUT_MS } from '../limits.js'
import type { RecentDecisions } from '../traffic/recent.js'
import { collect } from './collect.js'
import type { Findings } from './protocol.js'

export async function explain(
  app: FastifyInstance,
  inspection: Inspection,
  recent: RecentDecisions,
  url: string,
): Promise<Findings> {
  const rules = inspection.rulesFor(url)
  const storedUrls = inspection.storedUrlsOf(url)
  const absolute = splitAbsoluteUrl(url)
  const path = (absolute?.rest ?? url).replace(/#.*/s, '')

  // `keyBaseUrl` can make the origin in keys differ from the one that was asked for.
  const origins = [url, ...storedUrls].map(originOf)
  const runs = spellingsOf(path)
    .flatMap((spelling) => recent.of(spelling))
    .filter((run) => absolute === undefined || origins.includes(run.origin))

  const listing = await collect(
    app.modCache.entries({ prefix: url.replace(/[?;#].*/s, '') }),
    (entry) => storedUrls.includes(absolute ? entry.url : (splitAbsoluteUrl(entry.url)?.rest ?? '')),
    DEFAULT_ENTRIES,
    EXPLAIN_TIMEOUT_MS,
  )
  const { routes } = inspection
  const route = routes.find((each) => each.url === runs[0]?.route) ?? matchRoute(app, routes, path)
  const isUnlisted = (await inspection.providers()).some(
    ({ name, canList, isSuspended }) => rules.providers.includes(name) && (!canList || isSuspended),
  )
  return { rules, route, runs, entries: listing.entries, isPartial: listing.isPartial || isUnlisted }
}

function originOf(url: string): string | undefined {
  const absolute = splitAbsoluteUrl(url)
  return absolute && parseOrigin(absolute.scheme, absolute.host)?.origin
}

/** As curl sends it, and as a browser does. */
function spellingsOf(path: string): string[] {
  const parsed = URL.parse(`http://host${path}`)
  return [...new Set([asSentBytes(path), parsed ? parsed.pathname + parsed.search : path])]
}

/** Fastify's `findRoute` does not tell which route it found, so the same router is asked anew. */
function matchRoute(
  { initialConfig }: FastifyInstance,
  routes: readonly DeclaredRoute[],
  path: string,
): DeclaredRoute | undefined {
  const router = createRouter({ ...initialConfig, ...initialConfig.routerOptions } as object)
  for (const route of routes) {
    try {
      router.on('GET', route.url, () => {}, route)
    } catch {
      // Constraints can tell apart patterns that clash here. The first one stands for both.
    }
  }
  return router.find('GET', path)?.store ?? undefined
}
