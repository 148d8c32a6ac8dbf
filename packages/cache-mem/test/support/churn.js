/** Run with --expose-gc. Stores four times what the default cache holds, and prints what the heap took. */

import { setImmediate as nextTurn } from 'node:timers/promises'
import { getHeapSpaceStatistics } from 'node:v8'
import { draft } from '@modcache/provider-tests'
import { createProvider, store } from './provider.js'

const oldBytes = () =>
  getHeapSpaceStatistics().find((space) => space.space_name === 'old_space').space_used_size

function liveBytes() {
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

const provider = createProvider()
const before = { live: liveBytes(), old: oldBytes() }
let peakOld = 0
for (let index = 0; index < 100_000; index++) {
  // As a provider behind this one would give it: with flat strings, and nothing shared between entries.
  store(provider, JSON.parse(JSON.stringify(draft({ path: `/item/${index}` }))), 1024)
  if (index % 50 !== 0) continue
  peakOld = Math.max(peakOld, oldBytes())
  await nextTurn()
}
const live = liveBytes() - before.live
const growth = { liveOld: oldBytes() - before.old, peakOld: peakOld - before.old }
console.log(JSON.stringify({ ...provider.stats(), live, ...growth }))
