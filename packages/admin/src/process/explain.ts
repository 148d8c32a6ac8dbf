/** All that one process knows about a URL. Nothing is fetched. */

import {
  asSentBytes,
  type DeclaredRoute,
  type Inspection,
  parseOrigin,
  splitAbsoluteUrl,
  type UrlRules,
} from '@modcache/core/internal'
import type { FastifyInstance } from 'fastify'
import createRouter from 'find-my-way'
import { BadRequestError } from '../errors.js'
import { DEFAULT_ENTRIES } from '../limits.js'
import type { RecentDecisions } from '../traffic/recent.js'
import type { Findings, UrlSearch } from './protocol.js'

export async function explain(
  app: FastifyInstance,
  inspection: Inspection,
  recent: RecentDecisions,
  { url, origin, timeoutMs }: UrlSearch,
): Promise<Findings> {
  const rules = rulesFor(inspection, url)
  const storedUrls = inspection.storedUrlsOf(url)
  const absolute = splitAbsoluteUrl(url)
  const path = (absolute?.rest ?? url).replace(/#.*/s, '')

  // `keyBaseUrl` can make the origin in keys differ from the one that was asked for.
  const origins = [url, ...storedUrls].map(originOf)
  const spellings = spellingsOf(path)
  const runs = spellings
    .flatMap((spelling) => recent.of(spelling))
    .filter((run) => absolute === undefined || origins.includes(run.origin))

  const { routes } = inspection
  const route = routes.find((each) => each.url === runs[0]?.route) ?? matchRoute(app, routes, path)
  const listing = await inspection.stored.of(url, route ? inspection.routeIdsOf(route.url) : [], {
    spellings,
    origins: [...runs.map((run) => run.origin), origin],
    limit: DEFAULT_ENTRIES,
    timeoutMs,
  })
  return { rules, route, runs, ...listing }
}

function rulesFor(inspection: Inspection, url: string): UrlRules {
  try {
    return inspection.rulesFor(url)
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    if (code !== 'FST_MODCACHE_INVALID_PURGE') throw error
    // Core reads the URL as it does for a purge, and words its refusal so.
    throw new BadRequestError(message.replace(/^.*?\burl must/, 'The URL must'))
  }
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
