import { readFileSync, writeFileSync } from 'node:fs'
import type { Result } from '../scenarios/types.js'
import { chart } from './chart.js'
import { section, targetRows, targetsTable } from './text.js'

const PAGE = new URL('../../../docs/performance.md', import.meta.url)
const CHART = new URL('performance.svg', PAGE)
const CHARTED = ['hit', 'hit-100k', 'hit-10m', 'file']
const TABLE = /^(?:\|.*\|(?:\n|$))+\n?/

/** Changes what stands between `<!-- name:start -->` and `<!-- name:end -->`. */
function rewrite(page: string, name: string, change: (old: string) => string): string {
  const [opening, closing] = [`<!-- ${name}:start -->`, `<!-- ${name}:end -->`]
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)]
  if (start < 0 || end < start) throw new Error(`docs/performance.md needs ${opening} and then ${closing}`)
  const old = page.slice(start + opening.length, end).trim()
  return `${page.slice(0, start)}${opening}\n${change(old)}\n${page.slice(end)}`
}

function listOf(conditions: readonly string[]): string {
  return conditions.map((line) => `- ${line}`).join('\n')
}

function paragraphs(parts: readonly (string | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n')
}

/** The page with these results alone. `conditions` are the command, the versions, the hardware and the notices. */
function withAllResults(page: string, results: readonly Result[], conditions: readonly string[]): string {
  const summary = paragraphs([
    targetsTable(targetRows(results)),
    '![Requests per second of each server, by size of body](performance.svg)',
    listOf(conditions),
  ])
  return rewrite(
    rewrite(page, 'summary', () => summary),
    'scenarios',
    () => paragraphs(results.map(section)),
  )
}

/** An item of `fresh` takes the place of the old one with its key, or goes at the end. */
function merged<T>(old: readonly T[], fresh: readonly T[], keyOf: (item: T) => unknown): T[] {
  return [...new Map([...old, ...fresh].map((item) => [keyOf(item), item])).values()]
}

/** The page with these results among those that it has. Each names the conditions that the summary does not. */
export function withSomeResults(
  page: string,
  results: readonly Result[],
  conditions: readonly string[],
): string {
  let unstated = conditions
  const summarised = rewrite(page, 'summary', (old) => {
    unstated = conditions.filter((line) => !old.split('\n').includes(`- ${line}`))
    const lines = TABLE.exec(old)?.[0].trim().split('\n').slice(2) ?? []
    const rows = lines.map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    )
    const targets = targetsTable(merged(rows, targetRows(results), ([what]) => what))
    return paragraphs([targets, old.replace(TABLE, '')])
  })
  return rewrite(summarised, 'scenarios', (old) => {
    const fresh = results.map((result) => paragraphs([section(result), listOf(unstated)]))
    return paragraphs(
      merged(old.split(/\n\n(?=### )/), fresh, (text) => /^`([^`]+)`: /m.exec(text)?.[1] ?? text),
    )
  })
}

/** With `keepsOthers`, the figures of the scenarios that were not run stay as they are. */
export function writeDocs(
  results: readonly Result[],
  conditions: readonly string[],
  keepsOthers: boolean,
): void {
  const update = keepsOthers ? withSomeResults : withAllResults
  writeFileSync(PAGE, update(readFileSync(PAGE, 'utf8'), results, conditions))
  const charted = results.filter(({ name }) => CHARTED.includes(name))
  if (charted.length === CHARTED.length) writeFileSync(CHART, chart(charted))
  else if (charted.length > 0) console.log(`The chart is unchanged: it needs a run of ${CHARTED.join(', ')}.`)
}
