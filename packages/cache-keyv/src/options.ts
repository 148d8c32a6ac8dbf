import { read, readRedisUrl } from '@modcache/core/internal'
import type { Duration, Size } from '@modcache/core/provider'
import { MAX_OBJECT_SIZE } from './limits.js'

/** What Keyv 5 and 6 have in common. Their classes have private members, so neither type accepts the other. */
export interface KeyvInstance {
  readonly store: unknown
  getMany(keys: string[]): Promise<unknown[]>
  getRaw(key: string): Promise<unknown>
  set(key: string, value: string, ttl: number): Promise<boolean>
  delete(key: string): Promise<boolean>
  on(event: 'error', listener: (error: unknown) => void): unknown
}

export interface CacheKeyvOptions {
  /** A Keyv instance, not a storage adapter. It stays yours: closing the app does not disconnect it. */
  keyv: KeyvInstance
  /** The name that `enable` rules use. Processes share entries when it is the same. Default `'keyv'`. */
  name?: string
  /** Larger bodies are declined. Default `'1mb'`. */
  maxObjectSize?: Size
  /** How long an entry is kept past its expiry, for validation. Default 600 seconds. */
  minTime?: Duration
  /** The longest that an entry is kept after it was stored or validated. Default 86400 seconds. */
  maxTime?: Duration
}

export interface CacheKeyvRedisOptions extends Omit<CacheKeyvOptions, 'keyv'> {
  /** A `redis:` or `rediss:` URL. The provider opens and closes the connection. It needs the package @keyv/redis. */
  redis: string
}

export interface Settings {
  readonly keyv: KeyvInstance
  readonly name: string
  readonly maxObjectSize: number
  readonly minTimeMs: number
  readonly maxTimeMs: number
}

/** The options as they were read, when the Keyv for a URL has yet to be made. */
export interface GivenSettings extends Omit<Settings, 'keyv'> {
  readonly keyv: KeyvInstance | URL
}

const MIB = 1024 * 1024
const KEYV_METHODS = ['getMany', 'getRaw', 'set', 'delete', 'on'] as const

function keyvInstance(value: unknown, name: string): KeyvInstance {
  const given = value as Partial<KeyvInstance> | null | undefined
  if (KEYV_METHODS.every((method) => typeof given?.[method] === 'function')) return value as KeyvInstance
  // A URL or an adapter can hold a password, so the message shows only what kind of value it is.
  const kind = value === undefined || value === null ? value : `(${value.constructor?.name})`
  return read.fail(name, 'an instance of Keyv 5.6 or 6, unless the option redis gives a URL', kind)
}

export function readOptions(options: unknown): GivenSettings {
  const spec = {
    redis: readRedisUrl,
    keyv: keyvInstance,
    name: read.providerName,
    maxObjectSize: read.size,
    minTime: read.duration,
    maxTime: read.duration,
  }
  const given = read.pluginOptions('cache-keyv', options, spec)
  if (given.redis !== undefined && given.keyv !== undefined)
    read.fail('cache-keyv: redis', 'left out when keyv is given', given.redis.host)
  const keyv = given.redis ?? keyvInstance(given.keyv, 'cache-keyv: keyv')
  const { name = 'keyv', maxObjectSize = MIB, minTime = 600_000, maxTime = 86_400_000 } = given
  if (maxTime === 0) read.fail('cache-keyv: maxTime', 'above 0', maxTime)
  if (maxObjectSize > MAX_OBJECT_SIZE) read.fail('cache-keyv: maxObjectSize', 'at most 256mb', maxObjectSize)
  return { keyv, name, maxObjectSize, minTimeMs: minTime, maxTimeMs: maxTime }
}
