/** The side of the protocol that runs beside a cache. */

import { randomUUID } from 'node:crypto'
import type { ModCache, PurgeTarget } from '@modcache/core'
import { asSentBytes, canonicalPath, type Inspection, inspectionOf } from '@modcache/core/internal'
import type { FastifyInstance } from 'fastify'
import { NoCoreError } from '../errors.js'
import { LIST_TIMEOUT_MS } from '../limits.js'
import { type Counts, countOf } from '../traffic/counters.js'
import { resample } from '../traffic/history.js'
import { Recorder } from '../traffic/recorder.js'
import { collect } from './collect.js'
import { explain } from './explain.js'
import type { Ask, Listing, PurgeOrder, Report, Search, Topics } from './protocol.js'

const BAD_INPUT = ['FST_MODCACHE_INVALID_PURGE', 'FST_MODCACHE_INVALID_OPTION']

/** Records what the app's cache does until the app closes. Call it after core is registered. */
export function watchCache(app: FastifyInstance): Ask {
  const inspection = inspectionOf(app)
  if (inspection === undefined) throw new NoCoreError()
  const cache = app.modCache
  const recorder = new Recorder()
  const id = randomUUID()
  const stop = recorder.listen(cache, () => inspection.evidence())
  app.addHook('onClose', async () => stop())

  const topics: Topics = {
    report: () => report(id, inspection, recorder),
    traffic: async (span) => ({
      steps: resample(recorder.history.steps, span),
      missesSinceMs: Math.min(recorder.routes.sinceMs, recorder.wildcards.sinceMs, recorder.urls.sinceMs),
      routes: recorder.topRoutes,
      urls: recorder.urls.top,
    }),
    list: (search) => list(cache, search),
    explain: (url) => explain(app, inspection, recorder.recent, url),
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
  const { notStored, ...stats } = inspection.counts
  const byProvider = (count: (provider: (typeof providers)[number]) => number): Counts =>
    Object.fromEntries(providers.map((provider) => [provider.name, count(provider)]))
  const { counters, startedAtMs } = recorder
  return {
    id,
    startedAtMs,
    counters: {
      ...counters,
      stats,
      notStored,
      stores: byProvider(({ name }) => countOf(counters.stores, name)),
      evictions: byProvider(({ evictions }) => evictions),
      errors: byProvider(({ errors }) => errors),
    },
    providers,
    fetchesUnderWay: inspection.fetchesUnderWay,
  }
}

function list(cache: ModCache, { prefix, group, search = '', limit }: Search): Promise<Listing> {
  const text = canonicalPath(asSentBytes(search)).toLowerCase()
  const entries = cache.entries({ prefix, group })
  return collect(entries, ({ url }) => url.toLowerCase().includes(text), limit, LIST_TIMEOUT_MS)
}

async function purge(cache: ModCache, { target, soft }: PurgeOrder): Promise<void> {
  if (target === 'all') return soft ? cache.purge({ prefix: '/' }, { soft }) : cache.clear()
  return cache.purge(target as PurgeTarget, { soft })
}
