/** Traffic like a site's, through each cache in turn. */

import { KIB } from '../bodies.js'
import { siteProxy } from '../contenders/fastify.js'
import { siteNginx, siteVarnish } from '../contenders/peers.js'
import { ORIGIN_DELAY_MS } from '../contenders/site-origin.js'
import type { Contender } from '../contenders/types.js'
import { checkErrors } from '../load/proof.js'
import { checkSiteAnswers, SITE, siteRequests } from '../load/site-traffic.js'
import { onePath, type Workload } from '../load/workload.js'
import { Wrk } from '../load/wrk.js'
import { percent, whole } from '../report/text.js'
import { median, orderOfRound, ratio, roundedDown } from '../statistics.js'
import { blaming, Stage } from './stage.js'
import type { Findings, Run, Scenario } from './types.js'

const CONTENDERS = [siteProxy, siteNginx, siteVarnish]
const CONNECTIONS = 128
/** On one core, V8 takes this long to compile all the paths that this traffic takes. */
const WARM_UP_SECONDS = 20

interface Round {
  readonly rate: number
  readonly p99Ms: number
  readonly cpuUsEach: number
  readonly originShare: number
  readonly wrkBusy: number
}

export const site: Scenario = {
  name: 'site',
  title: "Traffic like a site's",
  measure: (run) => Stage.use(run, 'site', (stage) => measure(run, stage)),
}

async function measure(run: Run, stage: Stage): Promise<Findings> {
  const requests = siteRequests(run.isShort ? 2000 : 40_000)
  const workload = { ...onePath('', 16 * KIB), requests, connections: CONNECTIONS }
  if (run.isShort || run.wrk === undefined) {
    await checkSiteAnswers((await stage.start(siteProxy, KIB)).port, requests)
    return { method: 'Proved and not timed: modcache.' }
  }

  const { rounds = 3, seconds = 10 } = run
  const lanes = CONTENDERS.filter(({ missing }) => !missing).map((contender) => ({
    contender,
    timed: [] as Round[],
  }))
  for (let round = 0; round < rounds; round++) {
    for (const { contender, timed } of orderOfRound(lanes, round)) {
      await stage.reset()
      timed.push(await blaming(contender, () => timeRound(contender, workload, seconds, run, stage)))
    }
  }

  const ours = lanes[0]?.timed.map(({ rate }) => rate) ?? []
  const rows = lanes.map(({ contender, timed }) => {
    const middle = (field: keyof Round): number => median(timed.map((each) => each[field]))
    return [
      contender.label,
      whole(middle('rate')),
      roundedDown(
        ratio(
          timed.map(({ rate }) => rate),
          ours,
        ).middle,
      ),
      middle('p99Ms').toFixed(1),
      (middle('originShare') * 1000).toFixed(0),
      middle('cpuUsEach').toFixed(1),
      percent(middle('wrkBusy')),
    ]
  })
  return {
    method:
      `${rounds} × ${seconds} s after ${WARM_UP_SECONDS} s of warm-up, ${CONNECTIONS} connections. ${whole(SITE.urls)} URLs of 1 to 64 KiB with Zipf popularity ` +
      `(exponent ${SITE.zipfExponent}), fresh for 5 or 30 s, from an origin that takes ${ORIGIN_DELAY_MS} ms. Every request ` +
      `has a browser's headers and analytics cookies, and ${percent(SITE.personal)} are for personal pages. Of the others, ` +
      `${percent(SITE.conditional)} are conditional, ${percent(SITE.ranged)} ask for a range and ${percent(SITE.campaign)} have a campaign link.`,
    table: [
      ['Server', 'Requests/s', 'Relative', 'p99, ms', 'Origin calls in 1,000', 'CPU, µs each', 'wrk busy'],
      ...rows,
    ],
  }
}

/** Entries would expire during another server's turn, so each round has a new server to itself. */
async function timeRound(
  contender: Contender,
  workload: Workload,
  seconds: number,
  run: Run,
  stage: Stage,
): Promise<Round> {
  const server = await stage.start(contender, workload.bodyBytes)
  await checkSiteAnswers(server.port, workload.requests?.slice(0, 4000) ?? [])
  const wrk = new Wrk(run.wrk as string, run.cores?.load, server.port, workload)
  checkErrors(await wrk.time(WARM_UP_SECONDS))
  stage.beginMeasuring()
  const [before, cpuBeforeUs] = [await server.counts(), server.cpuUs()]
  const result = await wrk.time(seconds)
  const [after, cpuAfterUs] = [await server.counts(), server.cpuUs()]
  checkErrors(result)
  return {
    rate: (result.requests * 1e6) / result.durationUs,
    p99Ms: result.p99Us / 1000,
    cpuUsEach: (cpuAfterUs - cpuBeforeUs) / result.requests,
    originShare: (after.originCalls - before.originCalls) / result.requests,
    wrkBusy: result.cpuUs / result.durationUs,
  }
}
