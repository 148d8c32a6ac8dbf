/** The disk caches that ls, purge and clean work on: one directory, or those of a configuration. */

import { statSync } from 'node:fs'
import { openDiskCache } from '@modcache/cache-disk/admin'
import { CommandError, quoted } from '../errors.js'
import { readHttpdConfig } from '../httpd/read.js'
import type { HttpdConfig } from '../httpd/types.js'
import { orUndefined } from '../httpd/values.js'
import { CONFIG_FLAGS, readOptionsOf, theOne } from './arguments.js'

/** `--root` and `--config` are other spellings of the operand. */
export const CACHE_FLAGS = { root: { type: 'string' }, ...CONFIG_FLAGS } as const

const CACHE_OPERAND = 'the cache directory, or a configuration file'

type DiskCache = Awaited<ReturnType<typeof openDiskCache>>

export interface DiskCaches {
  readonly config: HttpdConfig | undefined
  /** Each root, with its CacheSize if a configuration gives one. */
  readonly sizes: ReadonlyMap<string, number | undefined>
}

export function findDiskCaches(
  flags: { root?: string; config?: string; define?: string[] },
  operands: readonly string[],
): DiskCaches {
  const operand = theOne(CACHE_OPERAND, [flags.root, flags.config, ...operands])
  const stats = orUndefined(() => statSync(operand))
  if (stats === undefined) throw new CommandError(`cannot find ${quoted(operand)}. Name ${CACHE_OPERAND}`)
  if (stats.isDirectory()) return { config: undefined, sizes: new Map([[operand, undefined]]) }

  const config = readHttpdConfig(operand, readOptionsOf(flags))
  const disks = config.providers.flatMap((provider) => (provider.type === 'disk' ? provider.options : []))
  if (disks.length === 0) throw new CommandError(`${quoted(operand)} enables no disk cache`)
  const sizes = new Map<string, number | undefined>()
  for (const { root, size } of disks) {
    // Virtual hosts can share a root and differ in CacheSize. The smallest is the one that takes effect.
    const given = [sizes.get(root), size as number | undefined].filter((bytes) => bytes !== undefined)
    sizes.set(root, given.length === 0 ? undefined : Math.min(...given))
  }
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
