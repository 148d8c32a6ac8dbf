/** How much more a process grows with a full cache that keeps evicting than with no cache. */

import { KIB, MIB } from '../bodies.js'
import { type AppServer, uncached } from '../contenders/fastify.js'
import type { Contender } from '../contenders/types.js'
import { checkRun, prove } from '../load/proof.js'
import { manyPaths, newPaths } from '../load/workload.js'
import { Wrk } from '../load/wrk.js'
import { whole } from '../report/text.js'
import { blaming, Stage } from './stage.js'
import type { Findings, Run, Scenario } from './types.js'

const SIZE_BYTES = 64 * MIB
const LEAST_ENTRIES = 24_000

interface Growth {
  readonly label: string
  readonly startBytes: number
  readonly endBytes: number
  readonly peakBytes: number
  readonly entries: number
}

/** `cached` has a `size` of 64 MB. */
export function memory(name: string, cached: Contender<AppServer>, urls: number): Scenario {
  const title = `Resident memory after ${whole(urls)} distinct URLs of 1 KiB (${cached.label})`

  async function growthOf(contender: Contender<AppServer>, run: Run, stage: Stage): Promise<Growth> {
    const workload = newPaths(KIB)
    const server = await stage.start(contender, KIB)
    // Every request of the load is a miss, so first see that such URLs are stored at all.
    await prove(server, manyPaths(16, KIB), contender === cached ? 'cache' : 'origin')
    const start = await server.residentBytes()
    const before = await server.counts()
    const result = await new Wrk(run.wrk as string, run.cores?.load, server.port, workload).audit({
      responses: urls,
    })
    const end = await server.residentBytes()
    checkRun(result, 'origin', (await server.counts()).originCalls - before.originCalls)
    if (result.requests < urls) throw new Error(`wrk stopped after ${result.requests} of ${urls} requests`)
    const entries = contender === cached ? await server.entries() : 0
    return { entries, label: contender.label, startBytes: start.now, endBytes: end.now, peakBytes: end.peak }
  }

  async function measure(run: Run, stage: Stage): Promise<Findings> {
    if (run.wrk === undefined) return { method: 'Not measured.' }
    const without = await blaming(uncached, () => growthOf(uncached, run, stage))
    const withCache = await blaming(cached, () => growthOf(cached, run, stage))
    const extraBytes = withCache.peakBytes - withCache.startBytes - (without.peakBytes - without.startBytes)
    const rows = [without, withCache].map(({ label, startBytes, endBytes, peakBytes }) => [
      label,
      ...[startBytes, endBytes, endBytes - startBytes, peakBytes].map((bytes) => whole(bytes / MIB)),
    ])
    return {
      method: 'One run each, with no forced garbage collection.',
      table: [['Server', 'Before, MB', 'After, MB', 'Growth, MB', 'Peak, MB'], ...rows],
      verdicts: [
        {
          what: `extra resident memory at its peak, over ${whole(urls)} URLs / \`size\` (${cached.label})`,
          measured: (Math.ceil((extraBytes / SIZE_BYTES) * 100) / 100).toFixed(2),
          range: '',
          target: 'at most 1.50',
          isReached: extraBytes <= 1.5 * SIZE_BYTES,
        },
        {
          what: '1 KiB responses that 64 MB holds',
          measured: whole(withCache.entries),
          range: '',
          target: `at least ${whole(LEAST_ENTRIES)}`,
          isReached: withCache.entries >= LEAST_ENTRIES,
        },
      ],
    }
  }

  return { name, title, measure: (run) => Stage.use(run, name, (stage) => measure(run, stage)) }
}
