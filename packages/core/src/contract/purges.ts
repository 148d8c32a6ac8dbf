import { entryOf } from './entries.js'
import type { Draft, Entry, Purge, Target } from './types.js'

/** Whether a purge can cover an entry of this target, whatever its groups and times. */
export function purgeMayMatch(purge: Pick<Purge, 'by' | 'value' | 'origin'>, target: Target): boolean {
  if (purge.origin !== undefined && purge.origin !== target.origin) return false
  if (purge.by === 'url') return target.path === purge.value
  return purge.by === 'group' || target.path.startsWith(purge.value)
}

export function purgeMatches(purge: Purge, entry: Draft): boolean {
  return (
    entry.requestedAtMs <= purge.atMs &&
    purgeMayMatch(purge, entry) &&
    (purge.by !== 'group' || entry.groups.includes(purge.value))
  )
}

/** The entry as these purges leave it: the same object, a soft-purged copy, or undefined. */
export function applyPurges(entry: Entry, purges: Iterable<Purge>): Entry | undefined {
  let result = entry
  for (const purge of purges) {
    if (!purgeMatches(purge, entry)) continue
    if (!purge.soft) return undefined
    if (purge.atMs < (result.softPurgedAtMs ?? Infinity)) result = entryOf(entry, entry.size, purge.atMs)
  }
  return result
}

/** The purge that `clear` amounts to. */
export function purgeOfEverything(atMs: number, upToNow?: boolean): Purge {
  const purge: Purge = { by: 'prefix', value: '', soft: false, atMs }
  return upToNow ? { ...purge, upToNow } : purge
}
