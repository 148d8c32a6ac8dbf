import type { Contender, Server } from '../contenders/types.js'
import type { Head } from '../load/client.js'
import { checkRun, checkVolume, type Source } from '../load/proof.js'
import type { Workload } from '../load/workload.js'
import type { WrkResult } from '../load/wrk.js'
import { blaming } from './stage.js'

/** One contender in a race, proved and running. */
export interface Lane {
  readonly contender: Contender
  readonly server: Server
  readonly workload: Workload
  readonly source: Source
  readonly head: Head
  readonly rounds: WrkResult[]
  /** From runs with no pause in them. */
  readonly p99sUs: number[]
  routed: number
}

export interface CheckedRun {
  readonly result: WrkResult
  /** The requests that the quick handler left to Fastify. */
  readonly routed: number
}

/** Call before a run of wrk. The result checks what the server did in that run. */
export async function beginCheck(lane: Lane): Promise<(result: WrkResult) => Promise<CheckedRun>> {
  const before = await blaming(lane.contender, () => lane.server.counts())
  return (result) =>
    blaming(lane.contender, async () => {
      const after = await lane.server.counts()
      checkRun(result, lane.source, after.originCalls - before.originCalls)
      checkVolume(result, lane.workload, lane.head)
      return { result, routed: (after.routed ?? 0) - (before.routed ?? 0) }
    })
}

export async function checked(lane: Lane, load: () => Promise<WrkResult>): Promise<CheckedRun> {
  const check = await beginCheck(lane)
  return check(await blaming(lane.contender, load))
}

export function record(lane: Lane, { result, routed }: CheckedRun): void {
  lane.rounds.push(result)
  lane.routed += routed
}

export function ratesOf({ rounds }: Lane): number[] {
  return rounds.map(({ requests, durationUs }) => (requests * 1e6) / durationUs)
}
