export interface HeapItem {
  /** The heap's number for the item, which stays the same while it is in there. */
  slot: number
}

const FANOUT = 4
const FIRST_CAPACITY = 16
/** A node is three numbers in a row: score, tick and slot. */
const NODE = 3

/**
 * A min-heap in which any item moves or leaves in O(log n). Of two equal scores, the one given earlier is the lower.
 * It sorts numbers in two flat arrays, because visiting the items of a large heap means waiting for memory at each.
 */
export class Heap<T extends HeapItem> {
  /** By slot. */
  readonly #items: (T | undefined)[] = []
  #positions = new Int32Array(FIRST_CAPACITY)
  readonly #freeSlots: number[] = []
  /** By position. */
  #nodes = new Float64Array(NODE * FIRST_CAPACITY)
  #count = 0
  #tick = 0

  get lowest(): T | undefined {
    return this.#count === 0 ? undefined : this.#items[this.#nodes[2] as number]
  }

  scoreOf({ slot }: T): number {
    return this.#nodes[NODE * (this.#positions[slot] as number)] as number
  }

  add(item: T, score: number): void {
    if (this.#count === this.#positions.length) this.#grow()
    item.slot = this.#freeSlots.pop() ?? this.#count
    this.#items[item.slot] = item
    this.#settle(this.#count++, score, ++this.#tick, item.slot)
  }

  rescore({ slot }: T, score: number): void {
    this.#settle(this.#positions[slot] as number, score, ++this.#tick, slot)
  }

  remove({ slot }: T): void {
    this.#items[slot] = undefined
    this.#freeSlots.push(slot)
    const gap = this.#positions[slot] as number
    const last = NODE * --this.#count
    const nodes = this.#nodes
    if (gap < this.#count)
      this.#settle(gap, nodes[last] as number, nodes[last + 1] as number, nodes[last + 2] as number)
  }

  #grow(): void {
    const positions = new Int32Array(2 * this.#positions.length)
    const nodes = new Float64Array(2 * this.#nodes.length)
    positions.set(this.#positions)
    nodes.set(this.#nodes)
    this.#positions = positions
    this.#nodes = nodes
  }

  /** Moves the gap at `start` up or down to where the node belongs, and puts it there. */
  #settle(start: number, score: number, tick: number, slot: number): void {
    const nodes = this.#nodes
    let gap = start
    while (gap > 0) {
      const parent = Math.floor((gap - 1) / FANOUT)
      if (this.#precedes(parent, score, tick)) break
      gap = this.#move(parent, gap)
    }
    for (let first = FANOUT * gap + 1; first < this.#count; first = FANOUT * gap + 1) {
      let least = first
      for (let child = first + 1; child < first + FANOUT && child < this.#count; child++) {
        if (this.#precedes(child, nodes[NODE * least] as number, nodes[NODE * least + 1] as number))
          least = child
      }
      if (!this.#precedes(least, score, tick)) break
      gap = this.#move(least, gap)
    }
    this.#place(gap, score, tick, slot)
  }

  #precedes(position: number, score: number, tick: number): boolean {
    const own = this.#nodes[NODE * position] as number
    return own < score || (own === score && (this.#nodes[NODE * position + 1] as number) < tick)
  }

  /** Returns the position that is now free. */
  #move(from: number, to: number): number {
    const nodes = this.#nodes
    const at = NODE * from
    this.#place(to, nodes[at] as number, nodes[at + 1] as number, nodes[at + 2] as number)
    return from
  }

  #place(position: number, score: number, tick: number, slot: number): void {
    this.#nodes[NODE * position] = score
    this.#nodes[NODE * position + 1] = tick
    this.#nodes[NODE * position + 2] = slot
    this.#positions[slot] = position
  }
}
