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

interface Growth {
  readonly label: string
  readonly startBytes: number
  readonly endBytes: number
  readonly peakBytes: number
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
    return { label: contender.label, startBytes: start.now, endBytes: end.now, peakBytes: end.peak }
  }

  async function measure(run: Run, stage: Stage): Promise<Findings> {
    if (run.wrk === undefined) return { method: 'Not measured.' }
    const without = await blaming(uncached, () => growthOf(uncached, run, stage))
    const withCache = await blaming(cached, () => growthOf(cached, run, stage))
    const extraBytes = withCache.endBytes - withCache.startBytes - (without.endBytes - without.startBytes)
    const rows = [without, withCache].map(({ label, startBytes, endBytes, peakBytes }) => [
      label,
      ...[startBytes, endBytes, endBytes - startBytes, peakBytes].map((bytes) => whole(bytes / MIB)),
    ])
    return {
      method: 'One run each, with no forced garbage collection.',
      table: [['Server', 'Before, MB', 'After, MB', 'Growth, MB', 'Peak, MB'], ...rows],
      verdicts: [
        {
          what: `extra resident memory after ${whole(urls)} URLs / \`size\` (${cached.label})`,
          measured: (Math.ceil((extraBytes / SIZE_BYTES) * 100) / 100).toFixed(2),
          range: '',
          target: 'at most 2.00',
          isReached: extraBytes <= 2 * SIZE_BYTES,
        },
      ],
    }
  }

  return { name, title, measure: (run) => Stage.use(run, name, (stage) => measure(run, stage)) }
}
