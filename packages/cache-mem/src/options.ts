import { type RemovalAlgorithm, read } from '@modcache/core/internal'
import type { Size } from '@modcache/core/provider'

export interface CacheMemOptions {
  /** The name that `enable` rules use. Default `'mem'`. */
  name?: string
  /** Memory for bodies, metadata and unfinished writes together. Default `'64mb'`. */
  size?: Size
  /** Default 100000. */
  maxObjectCount?: number
  /** Smaller bodies are declined. Default 0. */
  minObjectSize?: Size
  /** Larger bodies are declined. Default: the lesser of `'1mb'` and `size`. */
  maxObjectSize?: Size
  /** `'gdsf'` keeps what is small and often used, `'lru'` what was used last. Default `'gdsf'`. */
  removalAlgorithm?: 'gdsf' | 'lru'
  /** A body of unknown length is declined once it grows past this. Default: `maxObjectSize`. */
  maxStreamingBuffer?: Size
  /** Hold copies of what later providers store and serve, instead of taking entries from them. Default false. */
  front?: boolean
}

export interface Settings {
  readonly name: string
  readonly size: number
  readonly maxObjectCount: number
  readonly minObjectSize: number
  readonly maxObjectSize: number
  readonly removalAlgorithm: RemovalAlgorithm
  readonly maxStreamingBuffer: number
  readonly front: boolean
}

const MIB = 1024 * 1024

export function readOptions(options: unknown): Settings {
  const given = read.pluginOptions('cache-mem', options, {
    name: read.providerName,
    size: read.size,
    maxObjectCount: read.integer(1),
    minObjectSize: read.size,
    maxObjectSize: read.size,
    removalAlgorithm: read.oneOf('gdsf', 'lru'),
    maxStreamingBuffer: read.size,
    front: read.boolean,
  })
  const { size = 64 * MIB, minObjectSize = 0, maxObjectSize = Math.min(MIB, size) } = given
  if (size === 0) read.fail('cache-mem: size', 'above 0', size)
  if (maxObjectSize > size) read.fail('cache-mem: maxObjectSize', `at most size (${size})`, maxObjectSize)
  if (minObjectSize > maxObjectSize) {
    read.fail('cache-mem: minObjectSize', `at most maxObjectSize (${maxObjectSize})`, minObjectSize)
  }
  return {
    name: given.name ?? 'mem',
    size,
    maxObjectCount: given.maxObjectCount ?? 100_000,
    minObjectSize,
    maxObjectSize,
    removalAlgorithm: given.removalAlgorithm ?? 'gdsf',
    maxStreamingBuffer: Math.min(given.maxStreamingBuffer ?? maxObjectSize, maxObjectSize),
    front: given.front ?? false,
  }
}
