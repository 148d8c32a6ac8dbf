/** `pnpm conformance [configuration...]`: runs the suite, prints the scores, and exits with 1 on any surprise. */

import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { CONFIGURATIONS, type Configuration } from './configurations.js'
import { printExpected, printScore, providerFaults } from './report.js'
import { scoreOf } from './score.js'
import { loadTests } from './suite.js'
import type { Job, Run } from './worker.js'

interface RedisSupport {
  readonly hasRedis: boolean
  startRedis(): Promise<{ url: string; stop(): Promise<void> }>
}

/** The suite's client has no timeout. */
const DEADLINE_MS = 600_000

/** Some tests leave a second for two requests. */
const TOLERABLE_STALL_MS = 500

async function runInWorker(job: Job, interrupted: AbortSignal): Promise<Run> {
  const worker = new Worker(new URL('worker.js', import.meta.url), { workerData: job })
  const deadline = setTimeout(
    () => worker.emit('error', new Error('the run did not end in time')),
    DEADLINE_MS,
  )
  try {
    return (await once(worker, 'message', { signal: interrupted }))[0]
  } finally {
    clearTimeout(deadline)
    await worker.terminate()
  }
}

/** Returns whether all went as expected. */
async function main(names: readonly string[]): Promise<boolean> {
  const unknown = names.find((name) => !Object.hasOwn(CONFIGURATIONS, name))
  if (unknown !== undefined) {
    console.error(`There is no configuration '${unknown}'. Use: ${Object.keys(CONFIGURATIONS).join(', ')}`)
    return false
  }
  const support: RedisSupport = await import(
    new URL('../../../packages/cache-keyv/test/support/redis.js', import.meta.url).href
  )
  let chosen = Object.entries(CONFIGURATIONS).filter(([name]) => names.length === 0 || names.includes(name))
  const needsRedis = ([, { needsRedis }]: [string, Configuration]): boolean => needsRedis === true
  if (!support.hasRedis && chosen.some(needsRedis)) {
    if (process.env.MODCACHE_REQUIRE_TOOLS) {
      console.error('redis-server is not installed, and MODCACHE_REQUIRE_TOOLS is set')
      return false
    }
    console.log('SKIPPED keyv: redis-server is not installed')
    chosen = chosen.filter((entry) => !needsRedis(entry))
  }
  if (chosen.length === 0) return true

  const tests = await loadTests()
  console.log(
    `Running ${tests.length} tests of http-cache-tests for ${chosen.map(([name]) => name).join(', ')}`,
  )
  const interrupt = new AbortController()
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interrupt.abort())
  const redis = chosen.some(needsRedis) ? await support.startRedis() : undefined
  const resources = {
    directory: await mkdtemp(join(tmpdir(), 'modcache-conformance-')),
    redisUrl: redis?.url,
  }
  const runs = await Promise.allSettled(
    chosen.map(([name]) => runInWorker({ name, resources }, interrupt.signal)),
  )
  await Promise.all([redis?.stop(), rm(resources.directory, { recursive: true, force: true })])
  if (interrupt.signal.aborted) return false

  printExpected(tests, chosen)
  const problems = chosen.flatMap(([name, configuration], at) => {
    const run = runs[at] as PromiseSettledResult<Run>
    if (run.status === 'rejected') return [`${name}: ${run.reason.stack}`]
    const score = scoreOf(tests, run.value.results, configuration.expected)
    printScore(name, configuration, score)
    const faults = [...score.surprises, ...providerFaults(run.value.stats, configuration)]
    if (faults.length > 0 && run.value.stallMs > TOLERABLE_STALL_MS) {
      faults.push(
        `the machine held this run up for ${run.value.stallMs} ms at a stretch, which can fail tests`,
      )
    }
    return faults.map((text) => `${name}: ${text}`)
  })
  console.log(problems.length === 0 ? '\nAll as expected.' : `\nFAILED\n${problems.join('\n')}`)
  return problems.length === 0
}

process.exitCode = (await main(process.argv.slice(2))) ? 0 : 1
