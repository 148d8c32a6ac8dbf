export function median(values: readonly number[]): number {
  if (values.length === 0) throw new RangeError('No values to take the median of')
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2
}

/** The distance from the lowest value to the highest, as a share of the median. */
export function spread(values: readonly number[]): number {
  return (Math.max(...values) - Math.min(...values)) / median(values)
}

export interface Ratio {
  /** The median of the ratios of single rounds, which the machine's drift between rounds does not move. */
  readonly middle: number
  readonly lowest: number
  readonly highest: number
}

/** Both lists hold one value for each round, in order. */
export function ratio(over: readonly number[], under: readonly number[]): Ratio {
  const byRound = over.map((value, round) => value / (under[round] as number))
  return {
    middle: median(byRound),
    lowest: Math.min(...byRound),
    highest: Math.max(...byRound),
  }
}

/** Two decimals, rounded down, so that a ratio that falls short never prints as its target. */
export function roundedDown(value: number): string {
  return (Math.floor(value * 100 + 1e-9) / 100).toFixed(2)
}

/** Each round starts one place further on, so that no contender always goes first. */
export function orderOfRound<T>(items: readonly T[], round: number): T[] {
  const first = round % items.length
  return [...items.slice(first), ...items.slice(0, first)]
}
