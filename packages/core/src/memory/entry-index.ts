import { setImmediate as nextTurn } from 'node:timers/promises'
import { applyPurges } from '../contract/purges.js'
import type { Entry, Eviction, ListFilter, Purge } from '../contract/types.js'
import { MAX_VARIANTS } from '../limits.js'
import { Heap, type HeapItem } from './heap.js'
import { type Indexed, PurgeIndex } from './purge-index.js'

export type RemovalAlgorithm = 'lru' | 'gdsf'

interface Item<V> extends HeapItem, Indexed {
  entry: Entry
  cost: number
  hits: number
  readonly value: V
  /** The next variant under the key. */
  older: Item<V> | undefined
  wasLent: boolean
}

/** `wasLent` tells that `get` has handed the value out. */
type Release<V> = (value: V, wasLent: boolean, cost: number) => void

const NO_ENTRIES: readonly Entry[] = []

/** How many entries a listing visits between two turns of the event loop. */
const LIST_PAGE_SIZE = 256

/**
 * The entries of a provider that lives in this process, with their variants, removal order and purges. Each
 * entry has a value, such as a body or a descriptor, and a cost in bytes. The provider decides when to evict.
 *
 * In a large index, every object on the way from a key to a value is a wait for memory. So there are few.
 */
export class EntryIndex<V> {
  count = 0
  cost = 0
  evictions = 0
  readonly #byKey = new Map<string, Item<V>>()
  readonly #order = new Heap<Item<V>>()
  readonly #purgeable = new PurgeIndex<Item<V>>()
  readonly #isGdsf: boolean
  readonly #release: Release<V> | undefined
  #onEviction: ((evicted: Eviction) => void) | undefined
  /** What the last lookup found, which the next calls are likely to name. */
  #recent: Item<V> | undefined
  /** GDSF's clock. Under LRU every score is 0, and the order of use alone decides. */
  #clock = 0

  /** `release` is called once for each value that leaves the index, for whatever reason. */
  constructor(algorithm: RemovalAlgorithm, release?: Release<V>) {
    this.#isGdsf = algorithm === 'gdsf'
    this.#release = release
  }

  lookup(key: string): readonly Entry[] {
    const item = this.#byKey.get(key)
    if (item === undefined) return NO_ENTRIES
    this.#recent = item
    return item.older === undefined ? [item.entry] : this.#variantsOf(key).map(({ entry }) => entry)
  }

  get(entry: Entry): V | undefined {
    const item = this.#find(entry)
    if (item === undefined) return undefined
    item.wasLent = true
    return item.value
  }

  touch(entry: Entry): void {
    const item = this.#find(entry)
    if (item === undefined) return
    item.hits++
    this.#order.rescore(item, this.#scoreFor(item))
  }

  /** Removes the entry that this one would replace, and the oldest variant if the key has no room. */
  makeWayFor(entry: Entry): void {
    let count = 0
    for (let item = this.#byKey.get(entry.key); item !== undefined; item = item.older) {
      if (item.entry.variant === entry.variant) return void this.#remove(item)
      if (++count === MAX_VARIANTS) return void this.#evict(item)
    }
  }

  add(entry: Entry, value: V, cost: number): void {
    const { key, path, id } = entry
    this.makeWayFor(entry)
    const older = this.#byKey.get(key)
    const item: Item<V> = { path, id, entry, value, cost, hits: 1, slot: 0, older, wasLent: false }
    this.#order.add(item, this.#scoreFor(item))
    this.#purgeable.add(item)
    this.#byKey.set(key, item)
    this.count++
    this.cost += cost
  }

  update(entry: Entry, cost: number): boolean {
    const item = this.#find(entry)
    if (item === undefined) return false
    this.cost += cost - item.cost
    item.cost = cost
    this.#purgeable.remove(item)
    item.entry = entry
    this.#purgeable.add(item)
    return true
  }

  delete(entry: Entry): void {
    const item = this.#find(entry)
    if (item !== undefined) this.#remove(item)
  }

  /** Removes the entry that the algorithm values least. False when there is none. */
  evictOne(): boolean {
    const victim = this.#order.lowest
    if (victim === undefined) return false
    this.#clock = this.#order.scoreOf(victim)
    this.#evict(victim)
    return true
  }

  purge(purge: Purge): void {
    // The index has matched the value. Matching it again would search each entry's groups, for each purge.
    const purges: Purge[] = [{ ...purge, by: 'prefix', value: '' }]
    for (const item of this.#purgeable.find(purge)) {
      const left = applyPurges(item.entry, purges)
      if (left === undefined) this.#remove(item)
      else item.entry = left
    }
  }

  /** In the order of their paths. The index may change meanwhile: an entry that stays in it is given once. */
  async *list({ origin, prefix = '', group }: ListFilter): AsyncGenerator<Entry> {
    const index = this.#purgeable
    let page = index.page(prefix, undefined, LIST_PAGE_SIZE)
    while (page.length > 0) {
      for (const item of page) {
        if (origin !== undefined && item.entry.origin !== origin) continue
        if (group !== undefined && !index.isInGroup(item, group)) continue
        // The caller may have paused the listing since the page was read.
        if (this.#find(item.entry) === item) yield item.entry
      }
      await nextTurn()
      page = index.page(prefix, page.at(-1), LIST_PAGE_SIZE)
    }
  }

  watchEvictions(listener: (evicted: Eviction) => void): void {
    this.#onEviction = listener
  }

  #find(entry: Entry): Item<V> | undefined {
    if (this.#recent?.entry === entry) return this.#recent
    let item = this.#byKey.get(entry.key)
    while (item !== undefined && item.id !== entry.id) item = item.older
    return item
  }

  #variantsOf(key: string): Item<V>[] {
    const items: Item<V>[] = []
    for (let item = this.#byKey.get(key); item !== undefined; item = item.older) items.push(item)
    return items
  }

  #scoreFor({ hits, entry }: Item<V>): number {
    return this.#isGdsf ? this.#clock + hits / Math.max(1, entry.size) : 0
  }

  #evict(item: Item<V>): void {
    const { origin, path, size } = item.entry
    this.evictions++
    this.#remove(item)
    this.#onEviction?.({ origin, path, size })
  }

  #remove(item: Item<V>): void {
    if (this.#recent === item) this.#recent = undefined
    this.#order.remove(item)
    this.#purgeable.remove(item)
    this.#unlink(item)
    this.count--
    this.cost -= item.cost
    this.#release?.(item.value, item.wasLent, item.cost)
  }

  #unlink(item: Item<V>): void {
    const { key } = item.entry
    let newer = this.#byKey.get(key) as Item<V>
    if (newer !== item) {
      while (newer.older !== item) newer = newer.older as Item<V>
      newer.older = item.older
    } else if (item.older === undefined) this.#byKey.delete(key)
    else this.#byKey.set(key, item.older)
  }
}
