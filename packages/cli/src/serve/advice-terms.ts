/** The status page's advice in the command's terms: flags, or the directives of an httpd configuration. */

import type { Phrases, Terms } from '@modcache/admin/internal'
import type { HttpdConfig } from '../httpd/types.js'
import type { ServeFlags } from './flags.js'

type Place = (...directives: string[]) => string

const IN_LOCATION = 'in a `<Location>` for these paths'

const codeOf = (lines: readonly string[]): string => lines.map((line) => `\`${line}\``).join(' and ')

/** What only a flag can say. Each works beside a file too. */
const FLAG_PHRASES: Phrases = {
  defaultTtl: ({ value }) => `run with \`--ttl ${value}\`, which holds for every path`,
  ignoreTracking: () => 'run with `--ignore-tracking`',
}

export function termsOf(flags: ServeFlags, { providers }: Pick<HttpdConfig, 'providers'>): Terms {
  const hasCacheFlags = (flags.size ?? flags.disk ?? flags.redis) !== undefined
  const sizes = hasCacheFlags || flags.file === undefined ? sizesByFlags(flags) : sizesByDirectives(providers)
  if (flags.file !== undefined) {
    const put: Place = (...lines) => `put ${codeOf(lines)}`
    return {
      localOrigin: 'file',
      hooks: 'the `Header` and `Expires` directives',
      enable: '`CacheEnable`',
      disable: '`CacheDisable`',
      coverageCheck: 'check that a `CacheEnable` line covers their URLs',
      phrases: {
        ...FLAG_PHRASES,
        ...directivePhrases(put),
        ...sizes,
        ignoreReloads: () => `${put('CacheIgnoreCacheControl Request')} ${IN_LOCATION}`,
        maxExpire: () => 'raise `CacheMaxExpire`',
        upstreamAddress: () => `correct its address in \`${flags.upstreams ? '--upstream' : 'ProxyPass'}\``,
        upstreamTimeout: () => 'raise `ProxyTimeout`',
      },
    }
  }
  // Beside a file that enables no cache, only a flag for a store or its size gives one.
  const withFile = codeOf([...(hasCacheFlags ? [] : ['--size 64mb']), '--config FILE'])
  return {
    localOrigin: 'file',
    hooks: 'the server',
    enable: 'caching',
    disable: 'a rule against caching',
    coverageCheck: 'check that they are sent to the address of `--listen`',
    phrases: {
      ...FLAG_PHRASES,
      ...sizes,
      ignoreReloads: () => 'run with `--ignore-reloads`',
      upstreamAddress: () => 'correct its address in `--upstream`',
    },
    lastResorts: directivePhrases((...lines) => `run with ${withFile}, and give that file ${codeOf(lines)}`),
  }
}

function directivePhrases(put: Place): Phrases {
  const inLocation: Place = (...lines) => `${put(...lines)} ${IN_LOCATION}`
  const header =
    (action: string): Phrases['setHeader'] =>
    ({ names, value, isByHook }) =>
      inLocation(`Header ${action} ${names[0]} "${value}"`) +
      (isByHook ? ', in place of the directives that set that header now' : '')
  return {
    mergeHeader: header('merge'),
    setHeader: header('set'),
    storePrivate: () => inLocation('CacheStorePrivate On'),
    storeNoStore: () => inLocation('CacheStoreNoStore On'),
    ignoreSetCookie: () => inLocation('CacheIgnoreHeaders Set-Cookie'),
    ignoreCookies: () => `${inLocation('RequestHeader unset Cookie')} if no cookie is read there`,
    unsetRequestHeaders: ({ names }) => inLocation(...names.map((name) => `RequestHeader unset ${name}`)),
    lockMaxAge: () => `${put('CacheLockMaxAge')} with more seconds than this response takes`,
  }
}

/** The last provider decides what fits: memory is only a front where there is a disk or Redis. */
function sizesByFlags({ disk, redis, upstreams, file, size, workers = 1 }: ServeFlags): Phrases {
  const addDisk = (): string => 'add a disk cache with `--disk`'
  if (disk === undefined && redis !== undefined)
    return { bodySize: addDisk, cacheSize: () => "raise Redis's `maxmemory`" }
  if ((disk ?? upstreams ?? size) === undefined) return { bodySize: addDisk, cacheSize: addDisk }
  const flag = disk === undefined ? '`--size`' : '`--disk-size`'
  // A body may take a quarter of the cache, and half of one worker's memory.
  const times = disk === undefined ? Math.max(4, 2 * workers) : 4
  const andFile = file === undefined ? '' : ', and widen any limit that the file sets on the size of a body'
  return {
    bodySize: () => `raise ${flag} to more than ${times} times the body${andFile}`,
    cacheSize: () => `raise ${flag}`,
  }
}

const SIZE_DIRECTIVES = {
  mem: [
    '`MCacheMaxObjectSize` and `MCacheMinObjectSize` (for socache, `CacheSocacheMaxSize`)',
    '`MCacheSize` (for socache, the size in `CacheSocache`)',
  ],
  fd: ['`MCacheMaxObjectSize` and `MCacheMinObjectSize`', '`MCacheMaxObjectCount`'],
  disk: ['`CacheMaxFileSize` and `CacheMinFileSize`', '`CacheSize`'],
  keyv: ['`CacheSocacheMaxSize`', "Redis's `maxmemory`"],
} as const

function sizesByDirectives(providers: HttpdConfig['providers']): Phrases {
  const named = (which: 0 | 1): string =>
    [...new Set(providers.map(({ type }) => SIZE_DIRECTIVES[type][which]))].join('; ')
  return {
    bodySize: () => `widen the limits on the size of a body: ${named(0)}`,
    cacheSize: () => `raise ${named(1)}`,
  }
}
