/** One configuration in a thread of its own: the suite's client, the cache and proxy, and the suite's origin. */

import type { AddressInfo } from 'node:net'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import { parentPort, workerData } from 'node:worker_threads'
import modCache, { type Stats } from '@modcache/core'
import cacheProxy from '@modcache/proxy'
import Fastify from 'fastify'
import { CONFIGURATIONS, type Configuration, type Resources } from './configurations.js'
import { loadTests, type Results, runTests, startOrigin } from './suite.js'

export interface Job {
  readonly name: string
  readonly resources: Resources
}

export interface Run {
  readonly results: Results
  readonly stats: Stats
  /** The longest time for which the thread did not get to run. */
  readonly stallMs: number
}

const { name, resources } = workerData as Job
const configuration = CONFIGURATIONS[name] as Configuration

const origin = await startOrigin()
const app = Fastify({ forceCloseConnections: true })
await app.register(modCache, configuration.options)
await configuration.addProviders(app, resources)
await app.register(cacheProxy, { upstream: `http://127.0.0.1:${(origin.address() as AddressInfo).port}` })

const delay = monitorEventLoopDelay()
delay.enable()
const results = await runTests(await loadTests(), await app.listen({ host: '127.0.0.1', port: 0 }))
const run: Run = { results, stats: await app.modCache.stats(), stallMs: Math.round(delay.max / 1e6) }
await app.close()
origin.close()
parentPort?.postMessage(run)
