import sortedBtree from 'sorted-btree'
import type { Entry, Purge } from '../contract/types.js'

/** An item repeats these two of its entry, so that a comparison has one object less to visit. */
type Position = Pick<Entry, 'path' | 'id'>

export interface Indexed extends Position {
  readonly entry: Entry
}

type BTreeClass = typeof sortedBtree.default

/** Importing a CommonJS module gives its exports in Node, but their `default` in Bun and in some bundlers. */
const BTree: BTreeClass = sortedBtree.default ?? (sortedBtree as unknown as BTreeClass)

function compare(a: Position, b: Position): number {
  if (a.path !== b.path) return a.path < b.path ? -1 : 1
  return Number(a.id > b.id) - Number(a.id < b.id)
}

/** Finds what a purge or a listing names without visiting anything else. An item's path, id and groups must not change. */
export class PurgeIndex<T extends Indexed> {
  readonly #byPath = new BTree<Position, undefined>(undefined, compare)
  readonly #byGroup = new Map<string, Set<T>>()

  add(item: T): void {
    this.#byPath.set(item, undefined)
    for (const group of item.entry.groups) {
      this.#byGroup.set(group, (this.#byGroup.get(group) ?? new Set<T>()).add(item))
    }
  }

  remove(item: T): void {
    this.#byPath.delete(item)
    for (const group of item.entry.groups) {
      const members = this.#byGroup.get(group)
      if (members?.delete(item) && members.size === 0) this.#byGroup.delete(group)
    }
  }

  /** The items with this path, prefix or group, of any origin and age. */
  find({ by, value }: Pick<Purge, 'by' | 'value'>): T[] {
    if (by === 'group') return [...(this.#byGroup.get(value) ?? [])]
    const found: T[] = []
    for (const item of this.#byPath.keys({ path: value, id: '' })) {
      if (by === 'url' ? item.path !== value : !item.path.startsWith(value)) break
      found.push(item as T)
    }
    return found
  }

  /** Up to `count` items whose path starts with `prefix`, in the order of their paths, from just past `after`. */
  page(prefix: string, after: Position | undefined, count: number): T[] {
    const found: T[] = []
    for (const item of this.#byPath.keys(after ?? { path: prefix, id: '' })) {
      if (found.length === count || !item.path.startsWith(prefix)) break
      if (after === undefined || compare(item, after) > 0) found.push(item as T)
    }
    return found
  }

  isInGroup(item: T, group: string): boolean {
    return this.#byGroup.get(group)?.has(item) === true
  }
}
