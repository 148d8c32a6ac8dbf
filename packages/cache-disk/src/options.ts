import { resolve } from 'node:path'
import { read } from '@modcache/core/internal'
import type { Duration, Size, UrlPattern } from '@modcache/core/provider'
import { HEAD_BYTES } from './format/journal.js'
import { MAX_DIRECTORY_CHARACTERS, stemOf } from './format/names.js'
import { amountOf } from './store/tree.js'

export interface CacheDiskGcRule {
  /** A path, which covers whole segments, or a RegExp. */
  url: UrlPattern
  after: Duration
}

export interface CacheDiskOptions {
  /** The top of the tree. Created if it is missing. */
  root: string
  /** The name that `enable` rules use. Default `'disk'`. */
  name?: string
  /** The most space that the tree may use, finished or not. Default `'1gb'`. */
  size?: Size
  /** How many directories deep an entry lies. Default 2. */
  dirLevels?: number
  /** Characters in each directory's name. `dirLevels` x `dirLength` is at most 20. Default 1. */
  dirLength?: number
  /** Smaller bodies are declined. Default 0. */
  minFileSize?: Size
  /** Larger bodies are declined. Default: a quarter of `size`. */
  maxFileSize?: Size
  /** False serves an entry however old it is, and keeps it until space is needed. Default true. */
  expiryCheck?: boolean
  /** A response that expires within this time is declined. Default 0, which declines none. */
  timeMargin?: Duration
  /** Time between collections. Default `'1h'`. */
  gcInterval?: Duration
  /** Also collect daily at this local time, as `'HH:MM'`. */
  gcDaily?: string
  /** Remove entries under `url` that nobody has requested for `after`. The first match decides. */
  gcUnused?: readonly CacheDiskGcRule[]
  /** Remove entries under `url` whose body was stored `after` ago. The first match decides. */
  gcClean?: readonly CacheDiskGcRule[]
  /** Memory that a collection may use, however large the tree. At least `'64kb'`. Default `'16mb'`. */
  gcMemUsage?: Size
}

export interface GcRule {
  readonly url: string | RegExp
  readonly afterMs: number
}

export interface TimeOfDay {
  readonly hour: number
  readonly minute: number
}

export interface Settings {
  readonly root: string
  readonly name: string
  readonly size: number
  readonly dirLevels: number
  readonly dirLength: number
  readonly minFileSize: number
  readonly maxFileSize: number
  readonly expiryCheck: boolean
  readonly timeMarginMs: number
  readonly gcIntervalMs: number
  readonly gcDaily: TimeOfDay | undefined
  readonly gcUnused: readonly GcRule[]
  readonly gcClean: readonly GcRule[]
  readonly gcMemUsage: number
}

const KIB = 1024
const MIB = 1024 * KIB

const timeOfDay: read.Reader<TimeOfDay> = (value, name) => {
  const parts = typeof value === 'string' ? /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(value) : null
  return parts
    ? { hour: Number(parts[1]), minute: Number(parts[2]) }
    : read.fail(name, "a local time from '00:00' to '23:59'", value)
}

const gcRules: read.Reader<GcRule[]> = read.list((value, name) => {
  const rule = read.object({ url: read.urlPattern, after: read.duration }, ['url', 'after'])(value, name)
  return { url: rule.url, afterMs: rule.after }
})

export function readOptions(options: unknown): Settings {
  const given = read.pluginOptions(
    'cache-disk',
    options,
    {
      root: read.text,
      name: read.providerName,
      size: read.size,
      dirLevels: read.integer(1, MAX_DIRECTORY_CHARACTERS),
      dirLength: read.integer(1, MAX_DIRECTORY_CHARACTERS),
      minFileSize: read.size,
      maxFileSize: read.size,
      expiryCheck: read.boolean,
      timeMargin: read.duration,
      gcInterval: read.duration,
      gcDaily: timeOfDay,
      gcUnused: gcRules,
      gcClean: gcRules,
      gcMemUsage: read.size,
    },
    ['root'],
  )
  const { size = 1024 * MIB, minFileSize = 0, maxFileSize = Math.floor(size / 4) } = given
  const { dirLevels = 2, dirLength = 1, gcInterval = 3_600_000, gcMemUsage = 16 * MIB } = given
  if (dirLevels * dirLength > MAX_DIRECTORY_CHARACTERS) {
    const expected = `at most ${MAX_DIRECTORY_CHARACTERS}`
    read.fail('cache-disk: dirLevels x dirLength', expected, dirLevels * dirLength)
  }
  const leastSize = HEAD_BYTES + amountOf(stemOf('', { dirLevels, dirLength }), 1, []).bytes
  if (size < leastSize) read.fail('cache-disk: size', `at least ${leastSize} bytes, to hold one entry`, size)
  if (maxFileSize > size) read.fail('cache-disk: maxFileSize', `at most size (${size})`, maxFileSize)
  if (minFileSize > maxFileSize) {
    read.fail('cache-disk: minFileSize', `at most maxFileSize (${maxFileSize})`, minFileSize)
  }
  if (gcInterval === 0) read.fail('cache-disk: gcInterval', 'above 0', gcInterval)
  if (gcMemUsage < 64 * KIB) read.fail('cache-disk: gcMemUsage', "at least '64kb'", gcMemUsage)
  return {
    root: resolve(given.root),
    name: given.name ?? 'disk',
    size,
    dirLevels,
    dirLength,
    minFileSize,
    maxFileSize,
    expiryCheck: given.expiryCheck ?? true,
    timeMarginMs: given.timeMargin ?? 0,
    gcIntervalMs: gcInterval,
    gcDaily: given.gcDaily,
    gcUnused: given.gcUnused ?? [],
    gcClean: given.gcClean ?? [],
    gcMemUsage,
  }
}
