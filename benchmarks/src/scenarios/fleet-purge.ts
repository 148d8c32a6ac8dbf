/** How long a purge takes to hold in every instance of a healthy cluster. */

import { KIB } from '../bodies.js'
import { type AppServer, type Fleet, fleet } from '../contenders/fastify.js'
import { CheckingClient } from '../load/client.js'
import { onePath } from '../load/workload.js'
import { median } from '../statistics.js'
import { blaming, Stage } from './stage.js'
import type { Findings, Run, Scenario } from './types.js'

const INSTANCES = 5
const TARGET_MS = 20
/** The first purge in a new Redis waits for one lease, and the next ones run code that is not compiled yet. */
const UNTIMED_PURGES = 10
const MAX_REQUESTS_TO_FILL = 100
const PATH = '/hot'
const WORKLOAD = onePath(PATH, KIB)

const FLEETS = [fleet('mem alone', 'mem', INSTANCES), fleet('front and keyv', 'keyv', INSTANCES)]

export function fleetPurge(name: string, purges: number): Scenario {
  async function measure(run: Run, stage: Stage): Promise<Findings> {
    const missing = FLEETS[0]?.missing
    if (missing) {
      run.notice(`${missing} is not installed, so ${name} is skipped.`)
      return { method: 'Not measured.' }
    }
    const results = []
    for (const contender of FLEETS) {
      await stage.reset()
      const times = await blaming(contender, async () =>
        timePurges(await stage.start(contender, KIB), purges),
      )
      results.push({ label: contender.label, sorted: times.toSorted((a, b) => a - b) })
    }
    return {
      method: `${purges} purges of a URL that every instance holds in memory, one at a time, from each instance in turn. The instances and Redis share the machine's cores.`,
      table: [
        ['Providers', 'Median, ms', 'p95, ms', 'Longest, ms'],
        ...results.map(({ label, sorted }) => [
          label,
          ...[median(sorted), sorted[Math.ceil(purges * 0.95) - 1], sorted.at(-1)].map((ms) =>
            (ms as number).toFixed(1),
          ),
        ]),
      ],
      verdicts: results.map(({ label, sorted }) => ({
        what: `median purge among ${INSTANCES} instances, ms (${label})`,
        measured: median(sorted).toFixed(1),
        range: '',
        target: `under ${TARGET_MS}`,
        isReached: median(sorted) < TARGET_MS,
      })),
    }
  }

  const title = `A purge among ${INSTANCES} instances`
  return { name, title, measure: (run) => Stage.use(run, name, (stage) => measure(run, stage)) }
}

async function timePurges({ instances }: Fleet, count: number): Promise<number[]> {
  const clients = instances.map(({ port }) => new CheckingClient(port))
  const times: number[] = []
  try {
    for (const client of clients) await fill(client)
    for (let turn = 0; turn < UNTIMED_PURGES + count; turn++) {
      times.push(await (instances[turn % INSTANCES] as AppServer).purge(PATH))
      for (const client of clients) {
        if (await isMemoryHit(client)) throw new Error('an instance answered from memory after the purge')
        await fill(client)
      }
    }
  } finally {
    for (const client of clients) client.close()
  }
  return times.slice(UNTIMED_PURGES)
}

async function fill(client: CheckingClient): Promise<void> {
  for (let requests = 0; requests < MAX_REQUESTS_TO_FILL; requests++) if (await isMemoryHit(client)) return
  throw new Error(`an instance had no copy in memory after ${MAX_REQUESTS_TO_FILL} requests`)
}

async function isMemoryHit(client: CheckingClient): Promise<boolean> {
  const { headers } = await client.get(PATH, WORKLOAD)
  return /; hit;.*detail=mem/.test(`${headers['cache-status']}`)
}
