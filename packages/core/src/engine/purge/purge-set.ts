import type { Draft, Purge, Target } from '../../contract/types.js'
import { purgeNames } from './recent-purges.js'

/** A set of purges that finds those which name an entry, without visiting the purges of other URLs and groups. */
export class PurgeSet implements Iterable<Purge> {
  readonly #all = new Set<Purge>()
  readonly #byTarget = new Map<string, Set<Purge>>()

  get size(): number {
    return this.#all.size
  }

  [Symbol.iterator](): Iterator<Purge> {
    return this.#all.values()
  }

  add(purge: Purge): void {
    const target = targetOf(purge.by, purge.value)
    this.#all.add(purge)
    this.#byTarget.set(target, (this.#byTarget.get(target) ?? new Set<Purge>()).add(purge))
  }

  delete(purge: Purge): void {
    if (!this.#all.delete(purge)) return
    const target = targetOf(purge.by, purge.value)
    const purges = this.#byTarget.get(target)
    if (purges?.delete(purge) && purges.size === 0) this.#byTarget.delete(target)
  }

  naming(entry: Target & Pick<Draft, 'groups'>): Purge[] {
    if (this.size === 0) return []
    const groups = entry.groups.map((group) => targetOf('group', group))
    return [targetOf('url', entry.path), targetOf('prefix', ''), ...groups]
      .flatMap((target) => [...(this.#byTarget.get(target) ?? [])])
      .filter((purge) => purgeNames(purge, entry))
  }
}

/** All prefixes are filed together. */
function targetOf(by: Purge['by'], value: string): string {
  return by === 'prefix' ? by : `${by} ${value}`
}
