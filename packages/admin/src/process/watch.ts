/** The side of the protocol that runs beside a cache. */

import { randomUUID } from 'node:crypto'
import type { ModCache, PurgeTarget } from '@modcache/core'
import { asSentBytes, canonicalPath, type Inspection, inspectionOf } from '@modcache/core/internal'
import type { FastifyInstance } from 'fastify'
import { NoCoreError } from '../errors.js'
import { MATCH_TIMEOUT_MS, PROBE_INTERVAL_MS } from '../limits.js'
import { type Counters, type Counts, countOf } from '../traffic/counters.js'
import { Recorder } from '../traffic/recorder.js'
import { every } from './every.js'
import { explain } from './explain.js'
import type {
  Ask,
  Listing,
  Misses,
  PurgeOrder,
  Reading,
  ReadingOrder,
  Report,
  Search,
  Topics,
} from './protocol.js'

const BAD_INPUT = [
  'FST_MODCACHE_INVALID_PURGE',
  'FST_MODCACHE_INVALID_OPTION',
  'FST_MODCACHE_ADMIN_BAD_REQUEST',
]

/** Records what the app's cache does until the app closes. Call it after core is registered. */
export function watchCache(app: FastifyInstance): Ask {
  const inspection = inspectionOf(app)
  if (inspection === undefined) throw new NoCoreError()
  const cache = app.modCache
  const recorder = new Recorder()
  const id = randomUUID()
  const stop = recorder.listen(cache, () => inspection.evidence())
  app.addHook('onClose', async () => stop())
  every(app, PROBE_INTERVAL_MS, () => inspection.probe())

  const topics: Topics = {
    report: () => report(id, inspection, recorder),
    reading: async (order) => ({ id, ...readingOf(inspection, recorder, order) }),
    list: (search) => list(inspection, search),
    explain: (search) => explain(app, inspection, recorder.recent, search),
    unusedTags: async (names) =>
      (await inspection.stored.headerOfUnusedTags(names, MATCH_TIMEOUT_MS)) ?? null,
    purge: (order) => purge(cache, order).then(() => null),
  }
  return async ({ topic, about }) => {
    try {
      return { value: await topics[topic](about as never) }
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException
      return { error: { isBadRequest: BAD_INPUT.includes(code), message } }
    }
  }
}

async function report(id: string, inspection: Inspection, recorder: Recorder): Promise<Report> {
  const providers = await inspection.providers()
  const byProvider = (count: (provider: (typeof providers)[number]) => number): Counts =>
    Object.fromEntries(providers.map((provider) => [provider.name, count(provider)]))
  const { counters, startedAtMs } = recorder
  return {
    id,
    startedAtMs,
    counters: {
      ...countersOf(inspection, recorder),
      stores: byProvider(({ name }) => countOf(counters.stores, name)),
      evictions: byProvider(({ evictions }) => evictions),
      errors: byProvider(({ errors }) => errors),
    },
    providers,
    fetchesUnderWay: inspection.fetchesUnderWay,
    isCutOff: inspection.isCutOff,
  }
}

function readingOf(
  inspection: Inspection,
  recorder: Recorder,
  { fromMs, withMisses }: ReadingOrder,
): Omit<Reading, 'id'> {
  return {
    startedAtMs: recorder.startedAtMs,
    counters: countersOf(inspection, recorder),
    steps: recorder.history.steps.filter(({ atMs }) => atMs >= fromMs),
    misses: withMisses ? missesOf(recorder) : undefined,
  }
}

function missesOf(recorder: Recorder): Misses {
  return {
    missesSinceMs: Math.min(recorder.routes.sinceMs, recorder.wildcards.sinceMs, recorder.urls.sinceMs),
    routes: recorder.topRoutes,
    urls: recorder.urls.top,
  }
}

function countersOf(inspection: Inspection, recorder: Recorder): Counters {
  const { notStored, ...stats } = inspection.counts
  return { ...recorder.counters, stats, notStored }
}

function list({ stored }: Inspection, { search = '', ...query }: Search): Promise<Listing> {
  const text = canonicalPath(asSentBytes(search)).toLowerCase()
  return stored.list(query, (url) => url.toLowerCase().includes(text))
}

async function purge(cache: ModCache, { target, soft }: PurgeOrder): Promise<void> {
  if (target === 'all') return soft ? cache.purge({ prefix: '/' }, { soft }) : cache.clear()
  return cache.purge(target as PurgeTarget, { soft })
}
