/** The disk caches that ls, purge and clean work on: one directory, or those of a configuration. */

import { statSync } from 'node:fs'
import { openDiskCache } from '@modcache/cache-disk/admin'
import { CommandError, quoted } from '../errors.js'
import { readHttpdConfig } from '../httpd/read.js'
import type { HttpdConfig } from '../httpd/types.js'
import { orUndefined } from '../httpd/values.js'

export const CACHE_OPERAND = 'the cache directory, or a configuration file'

export type DiskCache = Awaited<ReturnType<typeof openDiskCache>>

export interface DiskCaches {
  readonly config: HttpdConfig | undefined
  /** Each root, with its CacheSize if a configuration gives one. */
  readonly sizes: ReadonlyMap<string, number | undefined>
}

export function findDiskCaches(operand: string, defines: string[] | undefined): DiskCaches {
  const stats = orUndefined(() => statSync(operand))
  if (stats === undefined) throw new CommandError(`cannot find ${quoted(operand)}. Name ${CACHE_OPERAND}`)
  if (stats.isDirectory()) return { config: undefined, sizes: new Map([[operand, undefined]]) }

  const config = readHttpdConfig(operand, { defines })
  const disks = config.providers.flatMap((provider) => (provider.type === 'disk' ? provider.options : []))
  if (disks.length === 0) throw new CommandError(`${quoted(operand)} enables no disk cache`)
  const sizes = new Map(disks.map(({ root, size }) => [root, size as number | undefined]))
  return { config, sizes }
}

export async function withDiskCache<T>(root: string, work: (cache: DiskCache) => Promise<T>): Promise<T> {
  const cache = await openDiskCache(root)
  try {
    return await work(cache)
  } finally {
    await cache.close()
  }
}
