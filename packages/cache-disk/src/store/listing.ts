import type { Entry, ListFilter } from '@modcache/core/provider'
import type { Tree } from './tree.js'
import { type OnUnreadable, walk } from './walk.js'

/** The entries of a tree that are not purged, in no order. Files are named by hash, so every record is read. */
export async function* listEntries(
  tree: Tree,
  filter: ListFilter,
  onUnreadable: OnUnreadable,
): AsyncGenerator<Entry> {
  for await (const files of walk(tree.root, onUnreadable)) {
    if (filter.signal?.aborted) return
    const stems = files.filter(({ kind }) => kind === 'record').map(({ stem }) => stem)
    // As in a lookup, the journal comes first: a purge that it no longer has is then reflected in the records.
    const purgeIndex = await tree.journal.current()
    for (const file of await Promise.all(stems.map((stem) => tree.read(stem)))) {
      for (const { entry } of purgeIndex?.liveVariants(file?.record) ?? [])
        if (matches(entry, filter)) yield entry
    }
  }
}

function matches(entry: Entry, { origin, prefix = '', group }: ListFilter): boolean {
  return (
    (origin === undefined || entry.origin === origin) &&
    entry.path.startsWith(prefix) &&
    (group === undefined || entry.groups.includes(group))
  )
}
