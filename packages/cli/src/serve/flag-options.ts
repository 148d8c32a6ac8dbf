/** The providers and the cache options that flags ask for, alone or on top of a file's. */

import type { HostOptions, ModCacheOptions } from '@modcache/core'
import { UsageError } from '../errors.js'
import { DEFAULT_MEM_SIZE } from '../httpd/providers.js'
import type { HttpdConfig, ProviderConfig } from '../httpd/types.js'
import { MAX_OBJECT_SHARE, MAX_REDIS_FLAG_OBJECT_BYTES } from '../limits.js'
import type { ServeFlags } from './flags.js'

type Caches = Pick<HttpdConfig, 'cache' | 'providers'>

/** A file that enables caches keeps them, and the flags change their settings. Otherwise the flags choose them. */
export function withCacheFlags(config: Caches, flags: ServeFlags): Caches {
  const { file, size, disk, diskSize, redis } = flags
  const asksForCache = file === undefined || (size ?? disk ?? diskSize ?? redis) !== undefined
  if (config.providers.length > 0 || !asksForCache)
    return { providers: overridden(config.providers, flags), cache: withPolicyFlags(config.cache, flags) }
  const providers = providersOf(flags)
  const enable = providers.map(({ type }) => ({ provider: type, url: '/' }))
  return { providers, cache: withPolicyFlags({ ...config.cache, enable }, flags) }
}

/** Descriptors come first for files, since that provider notices an edit. */
function providersOf({
  file,
  documentRoot,
  upstreams,
  size,
  disk,
  diskSize,
  redis,
}: ServeFlags): ProviderConfig[] {
  if (diskSize !== undefined && disk === undefined) throw new UsageError('--disk-size needs --disk')
  const providers: ProviderConfig[] = []
  const hasStore = (disk ?? redis) !== undefined
  if (documentRoot !== undefined || file !== undefined) providers.push({ type: 'fd', options: {} })
  if (upstreams !== undefined || size !== undefined || hasStore)
    providers.push({ type: 'mem', options: { ...(size && { size }), ...(hasStore && { front: true }) } })
  if (redis !== undefined)
    providers.push({ type: 'keyv', options: { maxObjectSize: MAX_REDIS_FLAG_OBJECT_BYTES }, redisUrl: redis })
  if (disk !== undefined)
    providers.push({ type: 'disk', options: { root: disk, ...(diskSize && { size: diskSize }) } })
  return providers
}

function overridden(
  providers: ProviderConfig[],
  { size, disk, diskSize, redis }: ServeFlags,
): ProviderConfig[] {
  const needs = [
    ['--size', size, 'mem', 'memory'],
    ['--disk', disk, 'disk', 'disk'],
    ['--disk-size', diskSize, 'disk', 'disk'],
    ['--redis', redis, 'keyv', 'Redis'],
  ] as const
  for (const [flag, value, type, name] of needs) {
    if (value !== undefined && !providers.some((provider) => provider.type === type))
      throw new UsageError(`${flag} changes the file's ${name} cache, and no CacheEnable line there has one`)
  }
  return providers.map((provider): ProviderConfig => {
    if (provider.type === 'mem' && size) return { type: 'mem', options: { ...provider.options, size } }
    if (provider.type === 'keyv' && redis) return { ...provider, redisUrl: redis }
    if (provider.type !== 'disk') return provider
    const { root, maxFileSize } = provider.options
    const sizes = diskSize && {
      size: diskSize,
      ...(maxFileSize && { maxFileSize: Math.min(Number(maxFileSize), diskSize) }),
    }
    return { type: 'disk', options: { ...provider.options, root: disk ?? root, ...sizes } }
  })
}

function withPolicyFlags(
  cache: ModCacheOptions,
  { ttl, ignoreReloads, ignoreTracking, compress }: ServeFlags,
): ModCacheOptions {
  function changed<T extends HostOptions>(options: T, isMain: boolean): T {
    const { locations, ignoreCacheControl } = options
    return {
      ...options,
      ...(ignoreReloads &&
        (isMain || ignoreCacheControl === false) && { ignoreCacheControl: ignoreCacheControl || 'request' }),
      // A host's locations replace the main ones.
      ...(ttl !== undefined &&
        (isMain || locations) && { locations: [{ url: '/', ttl }, ...(locations ?? [])] }),
    }
  }
  const hosts = Object.entries(cache.virtualHosts ?? {}).map(([name, host]) => [name, changed(host, false)])
  return {
    // The command's own hooks tell the quick handler where it would make a difference.
    quickHandler: true,
    ...changed(cache, true),
    ...(ignoreTracking && { ignoreTracking }),
    ...(compress && { compress }),
    ...(hosts.length > 0 && { virtualHosts: Object.fromEntries(hosts) }),
  }
}

/** One process's share of each memory cache, and the largest body that it takes. */
export function withMemoryShares(providers: readonly ProviderConfig[], flags: ServeFlags): ProviderConfig[] {
  const { workers = 1 } = flags
  const isSizedByFlags = flags.file === undefined || flags.size !== undefined
  if (workers === 1 && !isSizedByFlags) return [...providers]
  return providers.map((provider) => {
    if (provider.type !== 'mem') return provider
    const { size: total = DEFAULT_MEM_SIZE, maxObjectSize: given, minObjectSize } = provider.options
    const size = Math.ceil(Number(total) / workers)
    const largest =
      given ?? (isSizedByFlags ? Math.min(Number(total) * MAX_OBJECT_SHARE, size / 2) : undefined)
    if (largest === undefined) return { type: 'mem', options: { ...provider.options, size } }
    const maxObjectSize = Math.max(Number(minObjectSize ?? 0), Math.min(Math.ceil(Number(largest)), size))
    return { type: 'mem', options: { ...provider.options, size, maxObjectSize } }
  })
}
