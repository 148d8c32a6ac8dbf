import type { Draft } from '@modcache/core/provider'

/** The objects around an entry: its metadata, its Buffer, and its places in the indexes. */
const ENTRY_BYTES = 1100
const HEADER_BYTES = 32
const GROUP_BYTES = 200

/** V8 lets a busy heap grow to four times what is live in it. That room matters only in a cache of some size. */
const MAX_HEAP_FACTOR = 4
const SIZE_AT_MAX_FACTOR = 64 * 1024 * 1024

/** An estimate of the memory that an entry takes in a cache of this size, apart from the bytes of its body. */
export function overheadOf({ key, path, groups, meta }: Draft, cacheSize: number): number {
  let bytes = key.length + path.length
  for (const group of groups) bytes += GROUP_BYTES + group.length
  for (const headers of [meta.headers, meta.withheldHeaders]) {
    for (const name in headers) bytes += HEADER_BYTES + name.length + String(headers[name]).length
  }
  const heapFactor = 1 + (MAX_HEAP_FACTOR - 1) * Math.min(1, cacheSize / SIZE_AT_MAX_FACTOR)
  return bytes + Math.round(ENTRY_BYTES * heapFactor)
}
