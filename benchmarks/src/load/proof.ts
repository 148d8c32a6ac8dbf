/** A rate counts only if the answers were right and came from where the scenario says. */

import { setTimeout as sleep } from 'node:timers/promises'
import type { Server } from '../contenders/types.js'
import { CheckingClient, type Head } from './client.js'
import { PLAIN_HEADERS, sentBodyBytes, type Workload } from './workload.js'
import { connectionsFor, type WrkResult } from './wrk.js'

export type Source = 'cache' | 'origin'

const LANES = 16
const SAMPLES = 8
/** The C caches finish storing after the client has its answer. */
const STORING_MS = 200
/** Age, ttl and request numbers gain and lose digits. */
const HEAD_SLACK_BYTES = 32

/** Fills the server, then asks for every path again, as wrk will. Resolves to the head of one such answer. */
export async function prove(server: Server, workload: Workload, source: Source): Promise<Head> {
  const client = new CheckingClient(server.port)
  try {
    const fill =
      workload.status === 304 ? ({ ...workload, status: 200, headers: PLAIN_HEADERS } as const) : workload
    await getAll(client, pathsOfPass(workload, 'fill'), fill)
    await sleep(STORING_MS)

    const paths = pathsOfPass(workload, 'proof')
    const before = await server.counts()
    const head = await getAll(client, paths, workload)
    const calls = (await server.counts()).originCalls - before.originCalls
    const expected = source === 'cache' ? 0 : paths.length
    if (calls !== expected) {
      throw new Error(`${calls} of ${paths.length} requests reached the origin, and ${expected} should have`)
    }
    const coding = head.headers['content-encoding']
    if (coding !== workload.coding) {
      throw new Error(`The answers came as ${coding ?? 'identity'}, not as ${workload.coding ?? 'identity'}`)
    }
    return head
  } finally {
    client.close()
  }
}

export function checkErrors(run: WrkResult): void {
  if (run.socketErrors > 0) throw new Error(`wrk saw ${run.socketErrors} socket errors`)
  if (run.wrongAnswers > 0)
    throw new Error(`wrk saw ${run.wrongAnswers} answers with a wrong status or length`)
}

/** Judges a run of wrk, during which the origin was called `originCalls` times. */
export function checkRun(run: WrkResult, source: Source, originCalls: number): void {
  checkErrors(run)
  if (source === 'cache' ? originCalls > 0 : originCalls < run.requests) {
    const expected = source === 'cache' ? 'none' : 'all'
    throw new Error(
      `${originCalls} of wrk's ${run.requests} requests reached the origin, and ${expected} should have`,
    )
  }
}

/** A timed run notices only statuses from 400 up. The bytes it read tell a 200 from a 304 or a redirect. */
export function checkVolume(run: WrkResult, workload: Workload, head: Head): void {
  const each = head.bytes + sentBodyBytes(workload)
  const least = run.requests * (each - HEAD_SLACK_BYTES)
  const most = (run.requests + connectionsFor(workload)) * (each + HEAD_SLACK_BYTES)
  if (run.bytes < least || run.bytes > most) {
    throw new Error(`wrk read ${run.bytes} bytes, which is not ${run.requests} answers of about ${each}`)
  }
}

/** The same fields with the same values, apart from the digits that move with the clock. */
export function checkSameHeaders(one: Head, other: Head): void {
  const [first, second] = [one, other].map(({ headers }) =>
    Object.entries(headers)
      .map(([name, value]) => `${name}: ${value}`.replace(/(?<=^date: ).{29}$|(?<=^age: |ttl=)\d+/, '*'))
      .sort()
      .join('\n'),
  )
  if (first !== second) throw new Error(`The headers differ:\n${first}\n\nagainst\n\n${second}`)
}

function pathsOfPass({ paths }: Workload, pass: string): readonly string[] {
  if (paths.length > 1) return paths
  return Array.from({ length: SAMPLES }, (_, n) => (paths[0] as string).replace('{n}', `${pass}${n}`))
}

async function getAll(client: CheckingClient, paths: readonly string[], workload: Workload): Promise<Head> {
  const queue = paths.values()
  let head: Head | undefined
  const lane = async (): Promise<void> => {
    for (const path of queue) head = await client.get(path, workload)
  }
  await Promise.all(Array.from({ length: workload.paths.length > 1 ? LANES : 1 }, lane))
  return head as Head
}
