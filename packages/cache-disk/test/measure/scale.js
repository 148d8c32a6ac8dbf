/** `node test/measure/scale.js [entries...]`: the cost of a collection, a hit and a purge in trees of these sizes. */

import { existsSync, readFileSync } from 'node:fs'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import { draft } from '@modcache/provider-tests'
import { Collector } from '../../dist/collection/collector.js'
import { Retention } from '../../dist/collection/retention.js'
import { readOptions } from '../../dist/options.js'
import { RecordCache } from '../../dist/store/record-cache.js'
import { Tree } from '../../dist/store/tree.js'
import { KIB, openProvider, purge, put } from '../support/disk.js'

const round = (value) => Number(value.toFixed(1))

/** Processor time of all threads, which depends less than the clock on what else the machine is doing. */
function cpuMs() {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

async function microsecondsEach(count, lanes, work) {
  const startMs = cpuMs()
  let next = 0
  const lane = async () => {
    while (next < count) await work(next++)
  }
  await Promise.all(Array.from({ length: lanes }, lane))
  return round((1000 * (cpuMs() - startMs)) / count)
}

const SCHEDSTAT = '/proc/thread-self/schedstat'

/** The most processor time that the main thread spends between two timer ticks. Only Linux can tell. */
function watchTurns() {
  if (!existsSync(SCHEDSTAT)) return () => 'unknown'
  const usedMs = () => Number.parseInt(readFileSync(SCHEDSTAT, 'latin1'), 10) / 1e6
  let lastMs = usedMs()
  let longestMs = 0
  const timer = setInterval(() => {
    const nowMs = usedMs()
    longestMs = Math.max(longestMs, nowMs - lastMs)
    lastMs = nowMs
  }, 1)
  return () => {
    clearInterval(timer)
    return round(longestMs)
  }
}

async function collect(root) {
  const settings = readOptions({ root })
  const tree = new Tree(root, console.error)
  const collector = new Collector(tree, new RecordCache(tree, settings, 0), new Retention(settings), settings)
  const delays = monitorEventLoopDelay({ resolution: 1 })
  const [startMs, startCpuMs] = [performance.now(), cpuMs()]
  delays.enable()
  const stopWatching = watchTurns()
  await collector.start()
  const turn = stopWatching()
  delays.disable()
  const ms = `${Math.round(performance.now() - startMs)} (${Math.round(cpuMs() - startCpuMs)} CPU)`
  await collector.close()
  await tree.journal.close()
  return { ms, turn, p99: round(delays.percentile(99) / 1e6), max: round(delays.max / 1e6) }
}

async function measure(count) {
  const filler = await openProvider()
  const { root } = filler
  await filler.stats()
  const writeUs = await microsecondsEach(count, 8, (at) => put(filler, `/${at}`, KIB))
  await filler.close()
  const keeping = await collect(root)

  const startMs = performance.now()
  const provider = await openProvider(undefined, { root })
  const startUpMs = round(performance.now() - startMs)
  // Lets the provider's own first collection end.
  await collect(root)
  await collect(root)
  const hit = async (target) => {
    const [entry] = await provider.lookup(target)
    if ((await provider.open(entry)).length !== KIB) throw new Error('a wrong body')
    provider.touch(entry)
  }
  const origin = 'https://shop.example'
  const coldHitUs = await microsecondsEach(count, 32, (at) =>
    hit({ key: `${origin}/${at}`, origin, path: `/${at}` }),
  )
  const hot = draft({ path: '/0' })
  const hotHitUs = await microsecondsEach(200_000, 1, () => hit(hot))
  const purgeUs = await microsecondsEach(1000, 1, (at) => purge(provider, 'url', `/never/${at}`))
  const purgeOf32Us = await microsecondsEach(29_000, 32, (at) => purge(provider, 'url', `/nor/${at}`))
  const afterPurgesUs = await microsecondsEach(200_000, 1, () => hit(hot))
  const clearUs = await microsecondsEach(1, 1, () => provider.clear(Date.now()))
  await provider.close()
  const removing = await collect(root)
  return {
    'start-up, ms': startUpMs,
    'collection that keeps all, ms': keeping.ms,
    '  event-loop delay p99 / max, ms': `${keeping.p99} / ${keeping.max}`,
    '  longest turn, CPU ms': keeping.turn,
    'collection that removes all, ms': removing.ms,
    '  its event-loop delay p99 / max, ms': `${removing.p99} / ${removing.max}`,
    '  its longest turn, CPU ms': removing.turn,
    'write, 8 at once, CPU µs': writeUs,
    'cold hit, 32 at once, CPU µs': coldHitUs,
    'hot hit, CPU µs': hotHitUs,
    'hot hit after 30,000 purges, CPU µs': afterPurgesUs,
    'url purge, CPU µs': purgeUs,
    'url purge, 32 at once, CPU µs': purgeOf32Us,
    'clear, CPU ms': round(clearUs / 1000),
  }
}

const table = {}
for (const count of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10_000, 100_000]) {
  for (const [name, value] of Object.entries(await measure(count)))
    table[name] = { ...table[name], [count]: value }
}
console.table(table)
