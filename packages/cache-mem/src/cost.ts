import type { Draft } from '@modcache/core/provider'

/**
 * The objects around an entry: its metadata, its Buffer, and its places in the indexes. They take about 1,000 bytes.
 * The rest is for those of evicted entries, until the next garbage collection.
 */
const ENTRY_BYTES = 1380
const HEADER_BYTES = 32
const GROUP_BYTES = 200

/** An estimate of the memory that an entry takes, apart from the bytes of its body. */
export function overheadOf({ key, path, groups, meta }: Draft): number {
  let bytes = ENTRY_BYTES + key.length + path.length
  for (const group of groups) bytes += GROUP_BYTES + group.length
  for (const headers of [meta.headers, meta.withheldHeaders]) {
    for (const name in headers) bytes += HEADER_BYTES + name.length + String(headers[name]).length
  }
  return bytes
}
