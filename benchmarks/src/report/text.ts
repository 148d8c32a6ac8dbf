/** Markdown, padded so that it also reads well in a terminal. */

import type { Result } from '../scenarios/types.js'

export function whole(value: number): string {
  return Math.round(value).toLocaleString('en-US')
}

export function percent(share: number, decimals = 0): string {
  return `${(share * 100).toFixed(decimals)}%`
}

/** The first row names the columns. The first column is text, and the others are set to the right. */
export function table(rows: readonly (readonly string[])[]): string {
  const [names = [], ...body] = rows
  const widths = names.map((_, column) => Math.max(3, ...rows.map((row) => row[column]?.length ?? 0)))
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column === 0 ? '-' : ':'))
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0] as number) : cell.padStart(widths[column] as number)
  return [names, rule, ...body].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n')
}

export function section(result: Result): string {
  const figures = result.table ? `\n\n${table(result.table)}` : ''
  return `### ${result.title}\n\n\`${result.name}\`: ${result.method}${figures}`
}

export function targetRows(results: readonly Result[]): string[][] {
  return results
    .flatMap(({ verdicts = [] }) => verdicts)
    .map(({ what, measured, range, target, isReached }) => [
      what,
      measured,
      range,
      target,
      isReached ? 'reached' : 'short',
    ])
}

/** Undefined when no target was measured. */
export function targetsTable(rows: readonly (readonly string[])[]): string | undefined {
  return rows.length === 0
    ? undefined
    : table([['Ratio', 'Measured', 'Single rounds', 'Target', 'Result'], ...rows])
}
