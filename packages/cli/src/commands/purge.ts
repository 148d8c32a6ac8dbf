import { readCoreOptions, selectorsFor, VirtualHosts } from '@modcache/core/internal'
import { UsageError } from '../errors.js'
import { sayError, sayOut } from '../print/terminal.js'
import { askServer } from './admin-client.js'
import { readArguments, theOne } from './arguments.js'
import { CACHE_FLAGS, type DiskCaches, findDiskCaches, withDiskCache } from './disk-caches.js'

const FLAGS = {
  url: { type: 'string' },
  path: { type: 'string' },
  prefix: { type: 'string' },
  group: { type: 'string' },
  soft: { type: 'boolean' },
  server: { type: 'string' },
  ...CACHE_FLAGS,
} as const

type PurgeArguments = Record<'url' | 'path' | 'prefix' | 'group', string | undefined>

export async function run(args: string[]): Promise<void> {
  const { values, operands } = readArguments(args, FLAGS, 2)
  const cacheOperands = operands.splice(
    0,
    (values.server ?? values.root ?? values.config) === undefined ? 1 : 0,
  )
  const { url = operands[0], path, prefix, group, soft = false } = values
  if ([values.url, path, prefix, group, ...operands].filter((given) => given !== undefined).length !== 1) {
    throw new UsageError('name the cache, and exactly one of a URL, --path, --prefix and --group')
  }
  const target = { url, path, prefix, group }
  if (values.server === undefined) await purgeDisk(findDiskCaches(values, cacheOperands), target, soft)
  else await purgeServer(theOne('one cache', [values.server, values.root, values.config]), target, soft)
  if ((url ?? path ?? prefix)?.includes('*'))
    sayError("note: '*' is no wildcard here. --prefix /a/ purges everything under /a/")
}

async function purgeServer(server: string, target: PurgeArguments, soft: boolean): Promise<void> {
  await askServer(server, '/purge', { ...target, soft })
  const what = Object.entries(target).find(([, value]) => value !== undefined)
  sayOut(`${soft ? 'marked stale' : 'purged'}: ${what?.join(' ')} at ${server}`)
}

async function purgeDisk(
  { config, sizes }: DiskCaches,
  target: PurgeArguments,
  soft: boolean,
): Promise<void> {
  // The options decide how a URL is spelt in a key: its base, and which parameters it keeps.
  const { main, virtualHosts } = readCoreOptions(config?.cache ?? {})
  const selectors = selectorsFor(target, new VirtualHosts(main, virtualHosts, []))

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
      `note: this reaches only the disk. A running server keeps what it holds in ${[...others].join(' and ')}; --server reaches that too`,
    )
}
