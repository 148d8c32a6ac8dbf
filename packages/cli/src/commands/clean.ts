import { UsageError } from '../errors.js'
import { Progress } from '../print/progress.js'
import { sayOut } from '../print/terminal.js'
import { formatBytes, formatEntries } from '../print/units.js'
import { readArguments, readSize } from './arguments.js'
import { CACHE_FLAGS, findDiskCaches, withDiskCache } from './disk-caches.js'

const FLAGS = { size: { type: 'string' }, 'dry-run': { type: 'boolean' }, ...CACHE_FLAGS } as const

export async function run(args: string[]): Promise<void> {
  const { values, operands } = readArguments(args, FLAGS, 1)
  const given = values.size === undefined ? undefined : readSize(values.size, '--size')
  const dryRun = values['dry-run'] ?? false
  const targets = [...findDiskCaches(values, operands).sizes].map(([root, configured]) => {
    const size = given ?? configured
    if (size === undefined) throw new UsageError('give the size to shrink to, such as --size 500mb')
    return { root, size }
  })

  const progress = new Progress()
  const [remove, free, keep] = dryRun ? ['would remove', 'free', 'keep'] : ['removed', 'freed', 'kept']
  for (const { root, size } of targets) {
    const { scanned, removed, freedBytes, keptBytes } = await withDiskCache(root, (cache) =>
      cache.clean({
        size,
        dryRun,
        onProgress: (done) =>
          progress.update(`scanned ${formatEntries(done.scanned)}, ${remove} ${done.removed}`),
      }),
    ).finally(() => progress.clear())
    sayOut(
      `${root}: ${remove} ${removed} of ${formatEntries(scanned)}, ${free} ${formatBytes(freedBytes)} and ${keep} ${formatBytes(keptBytes)}`,
    )
  }
}
