/** Requests per second: prove each contender, warm it up, then time them all in turn, round after round. */

import type { Contender, Server } from '../contenders/types.js'
import type { Head } from '../load/client.js'
import { checkRun, checkSameHeaders, checkVolume, prove, type Source } from '../load/proof.js'
import type { Workload } from '../load/workload.js'
import { connectionsFor, Wrk, type WrkResult } from '../load/wrk.js'
import { percent, whole } from '../report/text.js'
import { median, orderOfRound, ratio, roundedDown, spread } from '../statistics.js'
import { blaming, Stage } from './stage.js'
import type { Findings, Run, Scenario, Verdict } from './types.js'

export interface Target {
  readonly what: string
  readonly over: Contender
  readonly under: Contender
  readonly atLeast: number
  readonly needsSameHeaders?: boolean
}

export interface Race {
  readonly name: string
  readonly title: string
  /** The first is the one that the others are compared with. */
  readonly contenders: readonly Contender[]
  readonly workload: Workload | ((contender: Contender) => Workload)
  /** Where a contender with a cache must get its answers. Default: from the cache. */
  readonly source?: Source
  readonly targets?: readonly Target[]
}

interface Lane {
  readonly contender: Contender
  readonly server: Server
  readonly workload: Workload
  readonly source: Source
  readonly head: Head
  readonly rounds: WrkResult[]
  routed: number
}

interface Effort {
  readonly warmUpSeconds: number
  readonly rounds: number
  readonly seconds: number
}

export function throughput(race: Race): Scenario {
  const { name, title } = race
  return { name, title, measure: (run) => Stage.use(run, name, (stage) => measure(race, run, stage)) }
}

/** Time goes to the scenarios that have a target. The short form only proves the others. */
function effortFor({ targets }: Race, run: Run): Effort {
  // Many short rounds, because the speed of a shared machine drifts within seconds.
  const [short, full] = targets ? [1, 21] : [0, 7]
  return {
    warmUpSeconds: run.isShort ? 1 : 2,
    rounds: run.rounds ?? (run.isShort ? short : full),
    seconds: run.seconds ?? 1,
  }
}

async function measure(race: Race, run: Run, stage: Stage): Promise<Findings> {
  const effort = effortFor(race, run)
  const lanes: Lane[] = []
  for (const contender of race.contenders) {
    if (contender.missing)
      run.notice(`${contender.missing} is not installed, so ${contender.label} is skipped.`)
    else if (effort.rounds > 0 || contender.family === 'modcache') {
      lanes.push(await blaming(contender, () => enter(race, contender, stage)))
    }
  }
  const contests = (race.targets ?? []).flatMap((target) => {
    const [over, under] = [target.over, target.under].map((one) =>
      lanes.find(({ contender }) => contender === one),
    )
    return over && under ? { target, over, under } : []
  })
  for (const { target, over, under } of contests) {
    if (target.needsSameHeaders) checkSameHeaders(over.head, under.head)
  }
  if (run.wrk === undefined || effort.rounds === 0) {
    return { method: `Proved and not timed: ${lanes.map(({ contender }) => contender.label).join('; ')}.` }
  }

  const loads = lanes.map((lane) => ({
    lane,
    wrk: new Wrk(run.wrk as string, run.cores?.load, lane.server.port, lane.workload),
  }))
  for (const { lane, wrk } of loads) await checked(lane, () => wrk.audit({ seconds: effort.warmUpSeconds }))
  stage.beginMeasuring()
  for (let round = 0; round < effort.rounds; round++) {
    for (const { lane, wrk } of orderOfRound(loads, round)) {
      const { result, routed } = await checked(lane, () => wrk.time(effort.seconds))
      lane.rounds.push(result)
      lane.routed += routed
    }
  }

  for (const { contender, routed, rounds } of lanes) {
    const share = routed / rounds.reduce((sum, { requests }) => sum + requests, 0)
    if (share >= 0.01)
      run.notice(`In ${race.name}, ${contender.label} left ${percent(share)} of requests to Fastify.`)
  }
  const connections = connectionsFor((lanes[0] as Lane).workload)
  return {
    method: `${effort.rounds} × ${effort.seconds} s, ${connections} connections.`,
    table: tableOf(lanes),
    verdicts: contests.map(({ target, over, under }) => verdictOf(target, over, under)),
    bars: lanes.map((lane) => ({
      label: lane.contender.label,
      family: lane.contender.family,
      rates: ratesOf(lane),
    })),
  }
}

async function enter(race: Race, contender: Contender, stage: Stage): Promise<Lane> {
  const workload = typeof race.workload === 'function' ? race.workload(contender) : race.workload
  const source = contender.family === 'fastify' ? 'origin' : (race.source ?? 'cache')
  const server = await stage.start(contender, workload.bodyBytes)
  const head = await prove(server, workload, source)
  return { contender, server, workload, source, head, rounds: [], routed: 0 }
}

function checked(lane: Lane, load: () => Promise<WrkResult>): Promise<{ result: WrkResult; routed: number }> {
  return blaming(lane.contender, async () => {
    const before = await lane.server.counts()
    const result = await load()
    const after = await lane.server.counts()
    checkRun(result, lane.source, after.originCalls - before.originCalls)
    checkVolume(result, lane.workload, lane.head)
    return { result, routed: (after.routed ?? 0) - (before.routed ?? 0) }
  })
}

function ratesOf({ rounds }: Lane): number[] {
  return rounds.map(({ requests, durationUs }) => (requests * 1e6) / durationUs)
}

function tableOf(lanes: readonly Lane[]): string[][] {
  const base = ratesOf(lanes[0] as Lane)
  const rows = lanes.map((lane) => [
    lane.contender.label,
    whole(median(ratesOf(lane))),
    roundedDown(ratio(ratesOf(lane), base).ofMedians),
    percent(spread(ratesOf(lane))),
    (median(lane.rounds.map(({ p99Us }) => p99Us)) / 1000).toFixed(1),
    percent(median(lane.rounds.map(({ cpuUs, durationUs }) => cpuUs / durationUs))),
  ])
  return [['Server', 'Requests/s', 'Relative', 'Spread', 'p99, ms', 'wrk busy'], ...rows]
}

function verdictOf({ what, atLeast }: Target, over: Lane, under: Lane): Verdict {
  const { ofMedians, lowest, highest } = ratio(ratesOf(over), ratesOf(under))
  return {
    what,
    measured: roundedDown(ofMedians),
    range: `${roundedDown(lowest)} to ${roundedDown(highest)}`,
    target: `at least ${atLeast.toFixed(2)}`,
    isReached: ofMedians >= atLeast,
  }
}
