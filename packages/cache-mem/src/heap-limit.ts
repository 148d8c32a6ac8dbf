/**
 * Bodies are outside V8's heap, but the rest of each entry is inside it. So a cache of small entries can fill the heap
 * before it reaches its `size`, and V8 then aborts the process.
 */

import { getHeapStatistics } from 'node:v8'
import { APP_HEAP_BYTES, HEAP_BYTES_PER_ENTRY } from './limits.js'
import type { Settings } from './options.js'

const MIB = 1024 * 1024

/** Undefined if the heap has room for a cache that is full of small entries. */
export function heapWarning({ name, size, maxObjectCount }: Settings): string | undefined {
  const limit = heapLimit()
  const needed = APP_HEAP_BYTES + Math.min(size, maxObjectCount * HEAP_BYTES_PER_ENTRY)
  if (needed <= limit) return undefined
  return (
    `the memory cache '${name}' has a size of ${megabytes(size)} MB in this process, and Node's heap is limited to ` +
    `${megabytes(limit)} MB. Many small entries could fill the heap, which aborts the process. ` +
    `Lower the size, or start Node with --max-old-space-size=${Math.ceil(needed / MIB)} or more`
  )
}

/** V8's own figure includes the young generation, where no entry stays, so the flag is read as well. */
function heapLimit(): number {
  // The last one counts, and the command line comes after the environment.
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ')
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size="?(\d+)/g)].at(-1)?.[1]
  return Math.min(Number(given) * MIB || Infinity, getHeapStatistics().heap_size_limit)
}

function megabytes(bytes: number): number {
  return Number((bytes / MIB).toFixed(1))
}
