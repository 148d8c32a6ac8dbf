/** Numbers that a seed repeats. */
export class Random {
  #state: number

  constructor(seed: number) {
    this.#state = seed | 0
  }

  /** From 0 up to, and not including, 1. A Weyl sequence through an integer mixer. */
  next(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad)
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97)
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32
  }

  below(limit: number): number {
    return Math.floor(this.next() * limit)
  }

  chance(probability: number): boolean {
    return this.next() < probability
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T
  }

  /** Picks one of the choices, each with a chance in proportion to the weight before it. */
  weighted<T>(choices: readonly (readonly [number, T])[]): T {
    let point = this.next() * choices.reduce((sum, [weight]) => sum + weight, 0)
    for (const [weight, choice] of choices) {
      point -= weight
      if (point < 0) return choice
    }
    throw new RangeError('No choice has any weight')
  }

  /** A function that picks among the items, the first of which is the most popular. */
  zipf<T>(items: readonly T[], exponent: number): () => T {
    let total = 0
    const limits = items.map((_, rank) => {
      total += (rank + 1) ** -exponent
      return total
    })
    return () => {
      const point = this.next() * total
      return items[limits.findIndex((limit) => limit > point)] as T
    }
  }

  shuffled<T>(items: readonly T[]): T[] {
    return items
      .map((item) => ({ item, place: this.next() }))
      .sort((a, b) => a.place - b.place)
      .map(({ item }) => item)
  }
}
