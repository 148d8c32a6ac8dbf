import { readCoreOptions, selectorsFor, VirtualHosts } from '@modcache/core/internal'
import { UsageError } from '../errors.js'
import { sayError, sayOut } from '../print/terminal.js'
import { readArguments } from './arguments.js'
import { CACHE_FLAGS, findDiskCaches, withDiskCache } from './disk-caches.js'

const FLAGS = {
  url: { type: 'string' },
  prefix: { type: 'string' },
  group: { type: 'string' },
  soft: { type: 'boolean' },
  ...CACHE_FLAGS,
} as const

export async function run(args: string[]): Promise<void> {
  const { values, operands } = readArguments(args, FLAGS, 2)
  const cacheOperands = operands.splice(0, (values.root ?? values.config) === undefined ? 1 : 0)
  const { url = operands[0], prefix, group, soft = false } = values
  if ([values.url, prefix, group, ...operands].filter((given) => given !== undefined).length !== 1) {
    throw new UsageError('name the cache, and exactly one of a URL, --prefix and --group')
  }
  const { config, sizes } = findDiskCaches(values, cacheOperands)
  // The options decide how a URL is spelt in a key: its base, and which parameters it keeps.
  const { main, virtualHosts } = readCoreOptions(config?.cache ?? {})
  const selectors = selectorsFor({ url, prefix, group }, new VirtualHosts(main, virtualHosts, []))

  for (const root of sizes.keys()) {
    await withDiskCache(root, async (cache) => {
      for (const selector of selectors) {
        await cache.purge({ ...selector, soft })
        const { by, origin = '', value } = selector
        sayOut(`${soft ? 'marked stale' : 'purged'}: ${by} ${origin}${value} in ${root}`)
      }
    })
  }
  if ((url ?? prefix)?.includes('*'))
    sayError("note: '*' is no wildcard here. --prefix /a/ purges everything under /a/")
  const others = new Set(config?.providers.map(({ type }) => type).filter((type) => type !== 'disk'))
  if (others.size > 0)
    sayError(
      `note: this reaches only the disk. A running server keeps what it holds in ${[...others].join(' and ')}`,
    )
}
