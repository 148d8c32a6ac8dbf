/** How much memory one huge body takes while it is being stored and read at many speeds. */

import { setTimeout as sleep } from 'node:timers/promises'
import { KIB, MIB } from '../bodies.js'
import { type AppServer, disk, diskProxy, uncached } from '../contenders/fastify.js'
import type { Contender, Server } from '../contenders/types.js'
import { type Habits, type Visit, visit } from '../load/visit.js'
import { whole } from '../report/text.js'
import { blaming, Stage } from './stage.js'
import type { Findings, Run, Scenario } from './types.js'

const BODY_BYTES = 1024 * MIB
const TARGET_BYTES = 100 * MIB
const PATIENCE_MS = 900_000
const SPEEDS = [Infinity, Infinity, 400, 200, 100, 50, 25].map((mib) => mib * MIB)

/** Returns the resident memory before, and at its peak. */
async function readWithTen(cache: AppServer, origin: Server): Promise<[number, number]> {
  const ask = (bytes: number, habits?: Partial<Habits>): Promise<Visit> =>
    visit(cache.port, `/item/streamed/${bytes}`, { patienceMs: PATIENCE_MS, ...habits })
  await ask(KIB)
  const { now } = await cache.residentBytes()
  const steady = Promise.all(SPEEDS.map((bytesPerSecond) => ask(BODY_BYTES, { bytesPerSecond })))
  const late = [1000, 3000].map((ms) => sleep(ms).then(() => ask(BODY_BYTES)))
  const visits = await Promise.all([steady, ...late, ask(BODY_BYTES, { stallUntil: Promise.all(late) })])
  if (!visits.flat().every(({ isServed }) => isServed)) throw new Error('a client did not get the whole body')
  const { originCalls } = await origin.counts()
  if (originCalls !== 2) throw new Error(`the body was fetched ${originCalls - 1} times`)
  return [now, (await cache.residentBytes()).peak]
}

async function measure(stage: Stage): Promise<Findings> {
  const local = await stage.start(disk, KIB)
  const ofRoute = await blaming(disk, () => readWithTen(local, local))
  await stage.reset()
  const origin = await stage.start(uncached, KIB)
  const proxied: Contender<AppServer> = {
    ...diskProxy,
    start: (setting) => diskProxy.startBefore(origin.port, setting),
  }
  const proxy = await stage.start(proxied, KIB)
  const ofProxy = await blaming(proxied, () => readWithTen(proxy, origin))

  const results = Object.entries({ 'A route': ofRoute, 'The proxy': ofProxy })
  const mostBytes = Math.max(...results.map(([, [before, peak]]) => peak - before))
  return {
    method:
      'One fetch into `disk`. Seven clients read at 25 MB/s to full speed, two join late, and one reads nothing ' +
      'until those two have finished. Every byte is checked.',
    table: [
      ['Origin', 'Before, MB', 'Peak, MB', 'Growth, MB'],
      ...results.map(([label, [before, peak]]) => [
        label,
        ...[before, peak, peak - before].map((bytes) => whole(bytes / MIB)),
      ]),
    ],
    verdicts: [
      {
        what: 'extra resident memory for 1 GB with ten readers / 100 MB',
        measured: (Math.ceil((mostBytes / TARGET_BYTES) * 100) / 100).toFixed(2),
        range: '',
        target: 'at most 1.00',
        isReached: mostBytes <= TARGET_BYTES,
      },
    ],
  }
}

export const largeBody: Scenario = {
  name: 'large-body',
  title: 'Resident memory for a body of 1 GB with ten readers',
  measure: (run: Run) => Stage.use(run, 'large-body', measure),
}
