/** How often each cache calls its origin in each of the situations, and how long its clients wait. */

import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { MIB } from '../bodies.js'
import { diskProxy } from '../contenders/fastify.js'
import { shieldingNginx, varnish } from '../contenders/peers.js'
import type { Gateway } from '../contenders/types.js'
import { type Habits, type Visit, visit } from '../load/visit.js'
import { scratchDirectory } from '../system/children.js'
import { LOOPBACK } from '../system/ports.js'
import { SITUATIONS, type Situation } from './situations.js'
import type { Findings, Run, Scenario } from './types.js'

const PATIENCE_MS = 20_000
/** A new process is slow on its first request, which would count as a wait. */
const WARM_UP_PATH = '/item/warm-up'

async function cellOf(situation: Situation, gateway: Gateway, run: Run): Promise<string> {
  let calls = 0
  const origin = createServer((request, response) =>
    request.url === WARM_UP_PATH ? response.end() : situation.respond(request, response, ++calls === 1),
  )
  await once(origin.listen(0, LOOPBACK), 'listening')
  const setting = { cores: run.cores, bodyBytes: MIB, directory: scratchDirectory('shield') }
  const cache = await gateway.startBefore((origin.address() as AddressInfo).port, setting)
  const ask = (habits?: Partial<Habits>): Promise<Visit> =>
    visit(cache.port, '/item', { patienceMs: PATIENCE_MS, ...habits })
  try {
    await visit(cache.port, WARM_UP_PATH, { patienceMs: PATIENCE_MS })
    if (situation.warmForMs !== undefined) {
      if (!(await ask()).isServed) throw new Error(`${gateway.label} failed its first request`)
      await sleep(situation.warmForMs)
    }
    const earlierCalls = calls
    const visits = await situation.play(ask)
    const seconds = Math.round(Math.max(...visits.map(({ waitMs }) => waitMs)) / 1000)
    const unserved = visits.filter(({ isServed }) => !isServed).length
    return [
      calls - earlierCalls,
      seconds > 0 ? `${seconds} s` : [],
      unserved > 0 ? `${unserved} unserved` : [],
    ]
      .flat()
      .join(', ')
  } finally {
    origin.close().closeAllConnections()
    await cache.stop()
  }
}

async function measure(run: Run): Promise<Findings> {
  const all: readonly Gateway[] = [diskProxy, varnish, shieldingNginx]
  for (const { missing } of all) if (missing) run.notice(`${missing} is not installed, so it is left out.`)
  const gateways = all.filter(({ missing }) => !missing)
  const table = [['Situation', ...gateways.map(({ label }) => label)]]
  for (const situation of SITUATIONS) {
    const row = [situation.title]
    for (const gateway of gateways) row.push(await cellOf(situation, gateway, run))
    table.push(row)
  }
  return {
    method:
      "Calls to the origin, and then the longest wait for a response's head, unless that rounds to 0 s. One run, " +
      'with a new cache for each cell. modcache is the proxy on `disk`, with default options. Varnish has its ' +
      'built-in rules, which serve any entry for 10 s after it expires and ignore reloads. nginx has its lock, ' +
      'revalidation, background updates and `proxy_cache_use_stale` on.',
    table,
  }
}

export const shield: Scenario = { name: 'shield', title: 'Shielding the origin', measure }
