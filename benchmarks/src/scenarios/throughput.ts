/** Requests per second: prove each contender, warm it up, then time them all in turn, round after round. */

import type { Contender } from '../contenders/types.js'
import { checkSameHeaders, prove, type Source } from '../load/proof.js'
import { TURN_MS, timeInTurns } from '../load/turns.js'
import type { Workload } from '../load/workload.js'
import { connectionsFor, Wrk, type WrkResult } from '../load/wrk.js'
import { Random } from '../random.js'
import { percent, whole } from '../report/text.js'
import { median, orderOfRound, ratio, roundedDown, spread } from '../statistics.js'
import { beginCheck, checked, type Lane, ratesOf, record } from './lane.js'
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

interface Load {
  readonly lane: Lane
  readonly wrk: Wrk
}

interface Effort {
  readonly warmUpSeconds: number
  readonly rounds: number
  readonly seconds: number
  readonly takesTurns: boolean
}

const LATENCY_ROUNDS = 3

export function throughput(race: Race): Scenario {
  const { name, title } = race
  return { name, title, measure: (run) => Stage.use(run, name, (stage) => measure(race, run, stage)) }
}

/** Time goes to the scenarios that have a target. The short form only proves the others. */
function effortFor({ targets }: Race, run: Run): Effort {
  const [short, full] = targets ? [1, 7] : [0, 7]
  // The other scenarios have work that would go on into the next server's turn, such as writes and large bodies.
  const takesTurns = targets !== undefined && !run.hasWholeRounds
  return {
    warmUpSeconds: run.isShort ? 1 : 2,
    rounds: run.rounds ?? (run.isShort ? short : full),
    seconds: run.seconds ?? (targets && !run.isShort ? 3 : 1),
    takesTurns,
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
  if (effort.takesTurns) await timeRoundsInTurns(loads, effort)
  await timeWholeRounds(loads, effort)

  for (const { contender, routed, rounds } of lanes) {
    const share = routed / rounds.reduce((sum, { requests }) => sum + requests, 0)
    if (share >= 0.01)
      run.notice(`In ${race.name}, ${contender.label} left ${percent(share)} of requests to Fastify.`)
  }
  const connections = connectionsFor((lanes[0] as Lane).workload)
  return {
    method: `${effort.rounds} × ${effort.seconds} s${effort.takesTurns ? ` in turns of ${TURN_MS} ms` : ''}, ${connections} connections.`,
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
  return { contender, server, workload, source, head, rounds: [], p99sUs: [], routed: 0 }
}

/** Gives the rate, unless turns do, and the latency. */
async function timeWholeRounds(loads: readonly Load[], effort: Effort): Promise<void> {
  const rounds = effort.takesTurns ? Math.min(effort.rounds, LATENCY_ROUNDS) : effort.rounds
  for (let round = 0; round < rounds; round++) {
    for (const { lane, wrk } of orderOfRound(loads, round)) {
      const run = await checked(lane, () => wrk.time(effort.takesTurns ? 1 : effort.seconds))
      lane.p99sUs.push(run.result.p99Us)
      if (!effort.takesTurns) record(lane, run)
    }
  }
}

async function timeRoundsInTurns(loads: readonly Load[], { rounds, seconds }: Effort): Promise<void> {
  const random = new Random(1)
  const wrks = loads.map(({ wrk }) => wrk)
  for (let round = 0; round < rounds; round++) {
    const checks = await Promise.all(loads.map(async ({ lane }) => ({ lane, check: await beginCheck(lane) })))
    const results = await timeInTurns(wrks, seconds, random)
    for (const [at, { lane, check }] of checks.entries()) record(lane, await check(results[at] as WrkResult))
  }
}

function tableOf(lanes: readonly Lane[]): string[][] {
  const base = ratesOf(lanes[0] as Lane)
  const rows = lanes.map((lane) => [
    lane.contender.label,
    whole(median(ratesOf(lane))),
    roundedDown(ratio(ratesOf(lane), base).ofMedians),
    percent(spread(ratesOf(lane))),
    (median(lane.p99sUs) / 1000).toFixed(1),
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
