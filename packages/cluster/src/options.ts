import type { ConnectionOptions } from 'node:tls'
import { read, readRedisUrl } from '@modcache/core/internal'
import type { Duration } from '@modcache/core/provider'
import { ClusterSetupError } from './errors.js'
import { MAX_LEASE_MS, MIN_LEASE_MS } from './limits.js'

export interface SentinelOptions {
  /** The sentinels' URLs, with their own credentials. With `rediss:`, the master is reached over TLS too. */
  sentinels: string[]
  /** The name under which the sentinels monitor the master. */
  master: string
  /** For the master. */
  username?: string
  password?: string
}

/** Give `redis` or `ipc`. */
export interface ClusterOptions {
  /** A `redis:` or `rediss:` URL, the URLs of some nodes of a Redis Cluster, or sentinels. */
  redis?: string | string[] | SentinelOptions
  /** Join the other workers of node:cluster, whose primary has called `setupPrimary()`. */
  ipc?: boolean
  /** Separates caches that share one Redis or one primary. Default `'default'`. */
  name?: string
  /** How long a purge waits for an instance that does not answer. The same in every instance. Default 2 seconds. */
  lease?: Duration
  /** The providers whose store is the same for every instance. Default: Keyv's, and with `ipc` also the disk's. */
  shared?: string[]
  /** Go on using local providers while Redis cannot be reached, at the risk of missing purges. Default false. */
  serveDuringOutage?: boolean
  /** For `rediss:` URLs, such as `{ ca }`. */
  tls?: ConnectionOptions
}

export interface RedisSettings {
  /** Redis's own, or the sentinels'. */
  readonly urls: readonly URL[]
  readonly sentinel: Omit<SentinelOptions, 'sentinels'> | undefined
  readonly tls: ConnectionOptions | undefined
}

export interface Settings {
  /** Undefined with `ipc`. */
  readonly redis: RedisSettings | undefined
  readonly name: string
  readonly leaseMs: number
  readonly shared: readonly string[] | undefined
  readonly serveDuringOutage: boolean
}

const redisUrls: read.Reader<URL[]> = (value, name) => {
  const urls = Array.isArray(value) ? read.list(readRedisUrl)(value, name) : [readRedisUrl(value, name)]
  return urls.length > 0 ? urls : read.fail(name, 'at least one URL', value)
}

const sentinelOptions = read.object(
  { sentinels: redisUrls, master: read.text, username: read.text, password: read.text },
  ['sentinels', 'master'],
)

const redisOption: read.Reader<Omit<RedisSettings, 'tls'>> = (value, name) => {
  if (typeof value !== 'object' || Array.isArray(value))
    return { urls: redisUrls(value, name), sentinel: undefined }
  const { sentinels, ...sentinel } = sentinelOptions(value, name)
  return { urls: sentinels, sentinel }
}

const lease: read.Reader<number> = (value, name) => {
  const ms = Math.round(read.duration(value, name))
  const range = `from ${MIN_LEASE_MS / 1000} to ${MAX_LEASE_MS / 1000} seconds`
  return ms >= MIN_LEASE_MS && ms <= MAX_LEASE_MS ? ms : read.fail(name, range, value)
}

/** It becomes part of Redis's keys, where a brace would move them to different nodes. */
const cacheName: read.Reader<string> = (value, name) =>
  typeof value === 'string' && /^[^{}\p{C}]{1,128}$/u.test(value)
    ? value
    : read.fail(name, 'a string of 1 to 128 characters, without braces or control characters', value)

export function readOptions(options: unknown): Settings {
  const given = read.pluginOptions('cluster', options, {
    redis: redisOption,
    ipc: read.boolean,
    name: cacheName,
    lease,
    shared: read.list(read.providerName),
    serveDuringOutage: read.boolean,
    tls: read.record,
  })
  if ((given.redis !== undefined) === (given.ipc === true)) {
    throw new ClusterSetupError("give one of { redis: 'redis://…' } and { ipc: true }")
  }
  if (given.tls !== undefined && !given.redis?.urls.every(({ protocol }) => protocol === 'rediss:')) {
    throw new ClusterSetupError("the tls option needs URLs that start with 'rediss://'")
  }
  return {
    redis: given.redis && { ...given.redis, tls: given.tls },
    name: given.name ?? 'default',
    leaseMs: given.lease ?? 2000,
    shared: given.shared,
    serveDuringOutage: given.serveDuringOutage ?? false,
  }
}
