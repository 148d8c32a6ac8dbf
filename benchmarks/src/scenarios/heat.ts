/** One start of a race's servers, each proved and under a wrk of its own. Every run of wrk is checked. */

import { setTimeout as sleep } from 'node:timers/promises'
import type { Contender, Server } from '../contenders/types.js'
import type { Head } from '../load/client.js'
import { checkRun, checkVolume, prove, type Source } from '../load/proof.js'
import { timeInTurns } from '../load/turns.js'
import type { Workload } from '../load/workload.js'
import type { Wrk, WrkResult } from '../load/wrk.js'
import type { Random } from '../random.js'
import { orderOfRound } from '../statistics.js'
import { blaming, type Stage } from './stage.js'

/** The cache makes a smaller Brotli form in the background once the first is in use, and wrk checks each length. */
const RECODING_MS = 1000

/** One contender in a race, and its results from all heats. */
export interface Lane {
  readonly contender: Contender
  readonly workload: Workload
  readonly source: Source
  readonly rounds: CheckedRun[]
  /** From runs with no pause in them. */
  readonly p99sUs: number[]
}

export interface CheckedRun extends WrkResult {
  /** The requests that the quick handler left to Fastify. */
  readonly routed: number
  readonly serverCpuUs: number
}

export interface Entrant {
  readonly lane: Lane
  readonly server: Server
  readonly head: Head
  /** The lane's, with the size of the body as this server sends it. */
  readonly workload: Workload
}

export interface Load extends Entrant {
  readonly wrk: Wrk
}

export function enter(lane: Lane, stage: Stage): Promise<Entrant> {
  return blaming(lane.contender, async () => {
    const server = await stage.start(lane.contender, lane.workload.bodyBytes)
    if (lane.workload.coding) await prove(server, lane.workload, lane.source).then(() => sleep(RECODING_MS))
    const head = await prove(server, lane.workload, lane.source)
    return { lane, server, head, workload: { ...lane.workload, codedBytes: head.sentBytes } }
  })
}

/**
 * In two runs. The first connections that close make V8 throw away the code that it has compiled for Node's streams,
 * and after a single run it would compile that again, on the server's one core, in the timed round.
 */
export async function warmUp(loads: readonly Load[], seconds: number): Promise<void> {
  for (const load of loads) {
    await checked(load, () => load.wrk.audit({ seconds: 1 }))
    await checked(load, () => load.wrk.audit({ seconds }))
  }
}

export async function timeWholeRound(loads: readonly Load[], round: number, seconds: number): Promise<void> {
  for (const load of orderOfRound(loads, round)) load.lane.rounds.push(await timeLatency(load, seconds))
}

export async function timeLatency(load: Load, seconds: number): Promise<CheckedRun> {
  const run = await checked(load, () => load.wrk.time(seconds))
  load.lane.p99sUs.push(run.p99Us)
  return run
}

export async function timeRoundInTurns(
  loads: readonly Load[],
  seconds: number,
  random: Random,
): Promise<void> {
  const checks = await Promise.all(loads.map(async (load) => ({ ...load, check: await beginCheck(load) })))
  const wrks = loads.map(({ wrk }) => wrk)
  const results = await timeInTurns(wrks, seconds, random)
  for (const [at, { lane, check }] of checks.entries())
    lane.rounds.push(await check(results[at] as WrkResult))
}

async function checked(entrant: Entrant, load: () => Promise<WrkResult>): Promise<CheckedRun> {
  const check = await beginCheck(entrant)
  return check(await blaming(entrant.lane.contender, load))
}

/** Call before a run of wrk. The result checks what the server did in that run. */
async function beginCheck({
  lane,
  server,
  head,
  workload,
}: Entrant): Promise<(result: WrkResult) => Promise<CheckedRun>> {
  const before = await blaming(lane.contender, () => server.counts())
  const cpuBeforeUs = server.cpuUs()
  return (result) =>
    blaming(lane.contender, async () => {
      const after = await server.counts()
      checkRun(result, lane.source, after.originCalls - before.originCalls)
      checkVolume(result, workload, head)
      return {
        ...result,
        routed: (after.routed ?? 0) - (before.routed ?? 0),
        serverCpuUs: server.cpuUs() - cpuBeforeUs,
      }
    })
}
