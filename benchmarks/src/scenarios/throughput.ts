/** Requests per second: prove each contender, warm it up, then time them all in turn, round after round. */

import type { Contender } from '../contenders/types.js'
import { checkSameHeaders, type Source } from '../load/proof.js'
import { TURN_MS } from '../load/turns.js'
import type { Workload } from '../load/workload.js'
import { connectionsFor, Wrk } from '../load/wrk.js'
import { Random } from '../random.js'
import { percent, whole } from '../report/text.js'
import { median, orderOfRound, ratio, roundedDown, spread } from '../statistics.js'
import {
  type Entrant,
  enter,
  type Lane,
  timeLatency,
  timeRoundInTurns,
  timeWholeRound,
  warmUp,
} from './heat.js'
import { Stage } from './stage.js'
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
  /** Work would go on into the next server's turn, as writes and large bodies do. So each round is timed in one piece. */
  readonly hasLongWork?: boolean
  /** Default: 2. A path through more code takes V8 longer to compile. */
  readonly warmUpSeconds?: number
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

/** Time goes to the scenarios that have a target. The short form times only those that take turns, and proves the others. */
function effortFor({ targets, hasLongWork, warmUpSeconds = 2 }: Race, run: Run): Effort {
  const [short, full] = targets && !hasLongWork ? [1, 7] : [0, 7]
  const takesTurns = targets !== undefined && !hasLongWork && !run.hasWholeRounds
  return {
    warmUpSeconds: run.isShort ? 1 : warmUpSeconds,
    rounds: run.rounds ?? (run.isShort ? short : full),
    seconds: run.seconds ?? (targets && !run.isShort ? 2 : 1),
    takesTurns,
  }
}

async function measure(race: Race, run: Run, stage: Stage): Promise<Findings> {
  const effort = effortFor(race, run)
  const lanes = lanesOf(race, run, effort)
  const contests = (race.targets ?? []).flatMap((target) => {
    const [over, under] = [target.over, target.under].map((one) =>
      lanes.find(({ contender }) => contender === one),
    )
    return over && under ? { target, over, under } : []
  })

  const random = new Random(1)
  // Two processes of one Node program can differ by several percent for life, so a round in turns has new ones.
  const heats = effort.takesTurns ? effort.rounds : 1
  for (let heat = 0; heat < heats; heat++) {
    await stage.reset()
    const entrants = new Map<Lane, Entrant>()
    for (const lane of orderOfRound(lanes, heat)) entrants.set(lane, await enter(lane, stage))
    const headOf = (lane: Lane): Entrant['head'] => (entrants.get(lane) as Entrant).head
    for (const { target, over, under } of contests) {
      if (target.needsSameHeaders) checkSameHeaders(headOf(over), headOf(under))
    }
    if (run.wrk === undefined || effort.rounds === 0) {
      return { method: `Proved and not timed: ${lanes.map(({ contender }) => contender.label).join('; ')}.` }
    }

    const loads = [...entrants.values()].map((entrant) => ({
      ...entrant,
      wrk: new Wrk(run.wrk as string, run.cores?.load, entrant.server.port, entrant.workload),
    }))
    await warmUp(loads, effort.warmUpSeconds)
    stage.beginMeasuring()
    if (effort.takesTurns) {
      await timeRoundInTurns(loads, effort.seconds, random)
      if (heat < LATENCY_ROUNDS) for (const load of loads) await timeLatency(load, 1)
    } else {
      for (let round = 0; round < effort.rounds; round++) await timeWholeRound(loads, round, effort.seconds)
    }
  }

  for (const { contender, rounds } of lanes) {
    const total = (field: 'routed' | 'requests'): number => rounds.reduce((sum, one) => sum + one[field], 0)
    const share = total('routed') / total('requests')
    if (share >= 0.01)
      run.notice(`In ${race.name}, ${contender.label} left ${percent(share)} of requests to Fastify.`)
  }
  const connections = connectionsFor((lanes[0] as Lane).workload)
  const turns = effort.takesTurns ? ` in turns of ${TURN_MS} ms` : ''
  return {
    method: `${effort.rounds} × ${effort.seconds} s${turns}, ${connections} connections.`,
    table: tableOf(lanes),
    verdicts: contests.map(({ target, over, under }) => verdictOf(target, over, under)),
    bars: lanes.map((lane) => ({
      label: lane.contender.label,
      family: lane.contender.family,
      rates: ratesOf(lane),
    })),
  }
}

function lanesOf(race: Race, run: Run, effort: Effort): Lane[] {
  for (const { missing, label } of race.contenders) {
    if (missing) run.notice(`${missing} is not installed, so ${label} is skipped.`)
  }
  return race.contenders
    .filter(({ missing, family }) => !missing && (effort.rounds > 0 || family === 'modcache'))
    .map((contender) => ({
      contender,
      workload: typeof race.workload === 'function' ? race.workload(contender) : race.workload,
      source: contender.family === 'fastify' ? 'origin' : (race.source ?? 'cache'),
      rounds: [],
      p99sUs: [],
    }))
}

function ratesOf({ rounds }: Lane): number[] {
  return rounds.map(({ requests, durationUs }) => (requests * 1e6) / durationUs)
}

function tableOf(lanes: readonly Lane[]): string[][] {
  const base = ratesOf(lanes[0] as Lane)
  const rows = lanes.map((lane) => [
    lane.contender.label,
    whole(median(ratesOf(lane))),
    roundedDown(ratio(ratesOf(lane), base).middle),
    percent(spread(ratesOf(lane))),
    (median(lane.p99sUs) / 1000).toFixed(1),
    median(lane.rounds.map(({ serverCpuUs, requests }) => serverCpuUs / requests)).toFixed(1),
    percent(median(lane.rounds.map(({ cpuUs, durationUs }) => cpuUs / durationUs))),
  ])
  return [['Server', 'Requests/s', 'Relative', 'Spread', 'p99, ms', 'CPU, µs each', 'wrk busy'], ...rows]
}

function verdictOf({ what, atLeast }: Target, over: Lane, under: Lane): Verdict {
  const { middle, lowest, highest } = ratio(ratesOf(over), ratesOf(under))
  return {
    what,
    measured: roundedDown(middle),
    range: `${roundedDown(lowest)} to ${roundedDown(highest)}`,
    target: `at least ${atLeast.toFixed(2)}`,
    isReached: middle >= atLeast,
  }
}
