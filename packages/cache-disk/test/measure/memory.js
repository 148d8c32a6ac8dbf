/** `node test/measure/memory.js [MiB]`: the growth in peak resident memory while one body streams in, and out. */

import { streamThrough, streamWithoutCache } from '../support/stream-through.js'

const mib = Number(process.argv[2] ?? 1024)
const result = await streamThrough(mib)
console.table({ ...result, uncachedGrowthMib: await streamWithoutCache(mib) })
if (!result.isHit || !result.isSame) process.exitCode = 1
