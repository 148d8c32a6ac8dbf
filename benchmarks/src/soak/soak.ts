/** One service from start to close: warm it up, note what it holds at rest, load it, and compare. */

import type { Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { MIB } from '../bodies.js'
import { scratchDirectory } from '../system/children.js'
import { Remote } from '../system/remote.js'
import { Ledger } from './ledger.js'
import { startOrigin } from './origin.js'
import { CHANGING } from './resources.js'
import type { ServiceApi } from './service.js'
import { Traffic, writeFiles } from './traffic.js'

const WARM_UP_SHARE = 0.15
const SETTLE_TIMEOUT_MS = 15_000
const CLOSE_TIMEOUT_MS = 15_000

/** Modules loaded late and grown tables stay, so memory is compared with its level after the warm-up, with a margin. */
const MEMORY_MARGINS: Levels = { heapBytes: 2 * MIB, bufferBytes: MIB }

/** Optimised code brings megabytes of metadata that V8 does not count as code, and that would pass for a leak. */
const NODE_FLAGS = ['--expose-gc', '--no-opt']

type Levels = Readonly<Record<string, number>>

export interface SoakResult {
  readonly counts: Levels
  readonly start: Levels
  readonly end: Levels
  readonly problems: readonly string[]
}

export async function soak(quickHandler: boolean, seconds: number, seed: number): Promise<SoakResult> {
  const ledger = new Ledger()
  const directory = scratchDirectory('soak')
  writeFiles(
    directory,
    CHANGING.map((resource) => [resource, 0]),
  )
  const origin = await startOrigin(ledger)
  const originPort = (origin.address() as AddressInfo).port
  const service = new Remote<ServiceApi>(new URL('./service.js', import.meta.url), NODE_FLAGS)
  const port = await service.call('start', { directory, originPort, quickHandler })
  const traffic = new Traffic({ service, port, directory, ledger }, seed)

  const cold = await levelsOf(service, origin)
  await traffic.run(seconds * WARM_UP_SHARE)
  const warm = await settle(service, origin, { ...cold, heapBytes: Infinity, bufferBytes: Infinity })
  const start: Levels = {
    ...cold,
    heapBytes: warm.heapBytes as number,
    bufferBytes: warm.bufferBytes as number,
  }
  await traffic.run(seconds * (1 - WARM_UP_SHARE))
  const { hits, misses, revalidations, stale, collapsed, providers } = await service.call('stats')
  const end = await settle(service, origin, start)
  const hasClosed = await Promise.race([
    service.call('close').then(() => true),
    sleep(CLOSE_TIMEOUT_MS, false),
  ])

  const covered = { ...traffic.tally, hits, misses, revalidations, stale, collapsed }
  const providerErrors = Object.values(providers).reduce((sum, { errors }) => sum + errors, 0)
  const evictions = Object.entries(providers).map(([name, counts]) => [
    `evictions from ${name}`,
    counts.evictions,
  ])
  const problems = [
    ...traffic.faults,
    ...(await service.call('unhandled')),
    ...above(start, end).map(
      (name) => `${name} did not return to its level: ${start[name]}, then ${end[name]}`,
    ),
    ...(hasClosed ? [] : ['close() did not resolve']),
    ...Object.entries(covered).flatMap(([name, count]) => (count > 0 ? [] : `the run had no ${name}`)),
  ]
  const counts = {
    ...covered,
    ...Object.fromEntries(evictions),
    'provider errors': providerErrors,
    'wrong answers': traffic.faultCount,
  }
  return { counts, start, end, problems }
}

async function levelsOf(service: Remote<ServiceApi>, origin: Server): Promise<Levels> {
  const upstreamSockets = await promisify(origin.getConnections.bind(origin))()
  return { upstreamSockets, ...(await service.call('levels')) }
}

function above(start: Levels, now: Levels): string[] {
  return Object.keys(start).filter(
    (name) => (now[name] as number) > (start[name] as number) + (MEMORY_MARGINS[name] ?? 0),
  )
}

/** Empties the cache and waits for what is under way to finish. Only idle sockets are closed, so a leak shows. */
async function settle(service: Remote<ServiceApi>, origin: Server, start: Levels): Promise<Levels> {
  const deadlineMs = performance.now() + SETTLE_TIMEOUT_MS
  for (;;) {
    await service.call('clear')
    origin.closeIdleConnections()
    await sleep(500)
    const levels = await levelsOf(service, origin)
    if (above(start, levels).length === 0 || performance.now() > deadlineMs) return levels
  }
}
