import { type RemovalAlgorithm, read } from '@modcache/core/internal'
import type { Size } from '@modcache/core/provider'

export interface CacheFdOptions {
  /** The name that `enable` rules use. Default `'fd'`. */
  name?: string
  /** The most entries, each of which keeps one descriptor open. Default 256. */
  maxObjectCount?: number
  /** Smaller files are declined. Default 0. */
  minObjectSize?: Size
  /** Larger files are declined. Default: no limit. */
  maxObjectSize?: Size
  /** `'lru'` keeps what was used last, `'gdsf'` what is small and often used. Default `'lru'`. */
  removalAlgorithm?: 'lru' | 'gdsf'
}

export interface Settings {
  readonly name: string
  readonly maxObjectCount: number
  readonly minObjectSize: number
  readonly maxObjectSize: number
  readonly removalAlgorithm: RemovalAlgorithm
}

export function readOptions(options: unknown): Settings {
  const given = read.pluginOptions('cache-fd', options, {
    name: read.providerName,
    maxObjectCount: read.integer(1),
    minObjectSize: read.size,
    maxObjectSize: read.size,
    removalAlgorithm: read.oneOf('lru', 'gdsf'),
  })
  const { name = 'fd', maxObjectCount = 256, removalAlgorithm = 'lru' } = given
  const { minObjectSize = 0, maxObjectSize = Infinity } = given
  if (minObjectSize > maxObjectSize) {
    read.fail('cache-fd: minObjectSize', `at most maxObjectSize (${maxObjectSize})`, minObjectSize)
  }
  return { name, maxObjectCount, minObjectSize, maxObjectSize, removalAlgorithm }
}
