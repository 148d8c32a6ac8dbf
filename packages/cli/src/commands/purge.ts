import { readCoreOptions, Sites, selectorsFor } from '@modcache/core/internal'
import { UsageError } from '../errors.js'
import { sayError, sayOut } from '../print/terminal.js'
import { DEFINE_FLAG, readArguments } from './arguments.js'
import { CACHE_OPERAND, findDiskCaches, withDiskCache } from './disk-caches.js'

const FLAGS = {
  url: { type: 'string' },
  prefix: { type: 'string' },
  group: { type: 'string' },
  soft: { type: 'boolean' },
  ...DEFINE_FLAG,
} as const

export async function run(args: string[]): Promise<void> {
  const { values, operand } = readArguments(args, FLAGS, CACHE_OPERAND)
  const { url, prefix, group, soft = false } = values
  if ([url, prefix, group].filter((given) => given !== undefined).length !== 1) {
    throw new UsageError('give exactly one of --url, --prefix and --group')
  }
  const { config, sizes } = findDiskCaches(operand, values.define)
  // The options decide how a URL is spelt in a key: its base, and which parameters it keeps.
  const { main, virtualHosts } = readCoreOptions(config?.cache ?? {})
  const selectors = selectorsFor({ url, prefix, group }, new Sites(main, virtualHosts, []))

  for (const root of sizes.keys()) {
    await withDiskCache(root, async (cache) => {
      for (const selector of selectors) {
        await cache.purge({ ...selector, soft })
        const { by, origin = '', value } = selector
        sayOut(`${soft ? 'marked stale' : 'purged'}: ${by} ${origin}${value} in ${root}`)
      }
    })
  }
  const others = new Set(config?.providers.map(({ type }) => type).filter((type) => type !== 'disk'))
  if (others.size > 0)
    sayError(
      `note: this reaches only the disk. A running server keeps what it holds in ${[...others].join(' and ')}`,
    )
}
