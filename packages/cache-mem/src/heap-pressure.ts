/**
 * An entry lives long enough to reach V8's old generation, which V8 lets grow to four times what is live in it before
 * it collects. A cache that keeps evicting would so take several times its `size`.
 *
 * V8 also starts a collection, in its usual small steps, once memory outside the heap has grown by 64 MiB. So when
 * enough entries have gone, this module allocates that much and lets it go. The pages are never touched, and take no
 * memory. An engine that pays no heed collects when it would have anyway.
 */

import { getHeapStatistics } from 'node:v8'
import { freeNow } from './bodies.js'
import { GARBAGE_SHARE_OF_HEAP, GARBAGE_SHARE_OF_SIZE, MIN_GARBAGE_BYTES, PRESSURE_BYTES } from './limits.js'

/** Of all memory caches in this process, since they share its heap. */
let garbageBytes = 0
let dueAtBytes = MIN_GARBAGE_BYTES

/** `cacheSize` is the `size` of the cache that the entry has left. */
export function noteGarbage(bytes: number, cacheSize: number): void {
  garbageBytes += bytes
  if (garbageBytes < dueAtBytes || garbageBytes < GARBAGE_SHARE_OF_SIZE * cacheSize) return
  // A collection takes time in proportion to the heap, so each entry pays the same share in an app of any size.
  dueAtBytes = Math.max(MIN_GARBAGE_BYTES, GARBAGE_SHARE_OF_HEAP * getHeapStatistics().used_heap_size)
  if (garbageBytes < dueAtBytes) return
  garbageBytes = 0
  dueAtBytes = MIN_GARBAGE_BYTES
  try {
    freeNow(Buffer.allocUnsafeSlow(PRESSURE_BYTES))
  } catch {
    // The address space is limited. V8 has then tried a collection already.
  }
}
