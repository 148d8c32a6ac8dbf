/** The hit ratios of the two removal algorithms, on one trace sent one request at a time, so that it repeats. */

import { KIB, MIB } from '../bodies.js'
import { app } from '../contenders/fastify.js'
import type { Server } from '../contenders/types.js'
import { CheckingClient } from '../load/client.js'
import { onePath } from '../load/workload.js'
import { Random } from '../random.js'
import { percent, whole } from '../report/text.js'
import { blaming, Stage } from './stage.js'
import type { Findings, Scenario } from './types.js'

const OBJECTS = 5000
const ZIPF_EXPONENT = 0.9
const SIZE_BYTES = 8 * MIB

interface Item {
  readonly path: string
  readonly bytes: number
}

/** Size has nothing to do with popularity. */
function traceOf(requests: number): Item[] {
  const random = new Random(1)
  const items = Array.from({ length: OBJECTS }, (_, rank) => {
    const bytes = Math.round(KIB * 128 ** random.next())
    return { path: `/item/${bytes}/${rank}`, bytes }
  })
  return Array.from({ length: requests }, random.zipf(items, ZIPF_EXPONENT))
}

/** Resolves to the requests that were hits. */
async function replay(server: Server, trace: readonly Item[]): Promise<Item[]> {
  const client = new CheckingClient(server.port)
  const before = await server.counts()
  const hits: Item[] = []
  try {
    for (const item of trace) {
      const { headers } = await client.get(item.path, onePath(item.path, item.bytes))
      if (headers['cache-status']?.includes('; hit')) hits.push(item)
    }
  } finally {
    client.close()
  }
  const calls = (await server.counts()).originCalls - before.originCalls
  if (calls + hits.length !== trace.length) {
    throw new Error(
      `${hits.length} hits and ${calls} calls to the origin do not make ${trace.length} requests`,
    )
  }
  return hits
}

function bytesOf(items: readonly Item[]): number {
  return items.reduce((sum, { bytes }) => sum + bytes, 0)
}

async function measure(requests: number, stage: Stage): Promise<Findings> {
  const trace = traceOf(requests)
  const [warmUp, counted] = [trace.slice(0, requests / 4), trace.slice(requests / 4)]
  const table = [['Algorithm', 'Requests that hit', 'Bytes that hit']]
  for (const removalAlgorithm of ['gdsf', 'lru'] as const) {
    const contender = app(removalAlgorithm.toUpperCase(), {
      provider: 'mem',
      mem: { size: SIZE_BYTES, removalAlgorithm },
    })
    const hits = await blaming(contender, async () => {
      const server = await stage.start(contender, KIB)
      await replay(server, warmUp)
      return replay(server, counted)
    })
    table.push([
      contender.label,
      percent(hits.length / counted.length, 1),
      percent(bytesOf(hits) / bytesOf(counted), 1),
    ])
  }
  const method =
    `${whole(counted.length)} requests after ${whole(warmUp.length)} to warm up, for ${whole(OBJECTS)} bodies of ` +
    `1 to 128 KiB (log-uniform) with Zipf popularity (exponent ${ZIPF_EXPONENT}), through ${SIZE_BYTES / MIB} MB.`
  return { method, table }
}

export function eviction(name: string, requests: number): Scenario {
  return {
    name,
    title: 'Hit ratio of GDSF and LRU on a skewed workload',
    measure: (run) => Stage.use(run, name, (stage) => measure(requests, stage)),
  }
}
