export interface HeapItem {
  score: number
  /** Breaks ties: the lower one leaves first. */
  tick: number
  position: number
}

/** A binary min-heap whose items know their position, so that any of them moves or leaves in O(log n). */
export class Heap<T extends HeapItem> {
  readonly #items: T[] = []

  get lowest(): T | undefined {
    return this.#items[0]
  }

  add(item: T): void {
    item.position = this.#items.push(item) - 1
    this.#rise(item)
  }

  remove(item: T): void {
    const last = this.#items.pop() as T
    if (last === item) return
    this.#place(last, item.position)
    this.#rise(last)
    this.sink(last)
  }

  /** Call after an item's score or tick has grown. */
  sink(item: T): void {
    const items = this.#items
    let position = item.position
    for (let child = 2 * position + 1; child < items.length; child = 2 * position + 1) {
      if (child + 1 < items.length && precedes(items[child + 1] as T, items[child] as T)) child++
      if (!precedes(items[child] as T, item)) break
      this.#place(items[child] as T, position)
      position = child
    }
    this.#place(item, position)
  }

  #rise(item: T): void {
    let position = item.position
    while (position > 0) {
      const above = (position - 1) >> 1
      const parent = this.#items[above] as T
      if (!precedes(item, parent)) break
      this.#place(parent, position)
      position = above
    }
    this.#place(item, position)
  }

  #place(item: T, position: number): void {
    this.#items[position] = item
    item.position = position
  }
}

function precedes(a: HeapItem, b: HeapItem): boolean {
  return a.score < b.score || (a.score === b.score && a.tick < b.tick)
}
