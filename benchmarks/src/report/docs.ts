import { readFileSync, writeFileSync } from 'node:fs'
import type { Result } from '../scenarios/types.js'
import { chart } from './chart.js'
import { section, targetsTable } from './text.js'

const PAGE = new URL('../../../docs/performance.md', import.meta.url)
const CHART = new URL('performance.svg', PAGE)
const CHARTED = ['hit', 'hit-100k', 'hit-10m', 'file']

/** Replaces what stands between `<!-- name:start -->` and `<!-- name:end -->`. */
export function fillIn(page: string, name: string, content: string): string {
  const [opening, closing] = [`<!-- ${name}:start -->`, `<!-- ${name}:end -->`]
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)]
  if (start < 0 || end < start) throw new Error(`docs/performance.md needs ${opening} and then ${closing}`)
  return `${page.slice(0, start)}${opening}\n${content}\n${page.slice(end)}`
}

/** `conditions` are the command, the versions, the hardware and the notices. */
export function writeDocs(results: readonly Result[], conditions: readonly string[]): void {
  const summary = [
    targetsTable(results),
    '![Requests per second of each server, by size of body](performance.svg)',
    conditions.map((line) => `- ${line}`).join('\n'),
  ]
  const page = fillIn(readFileSync(PAGE, 'utf8'), 'summary', summary.filter(Boolean).join('\n\n'))
  writeFileSync(PAGE, fillIn(page, 'scenarios', results.map(section).join('\n\n')))
  writeFileSync(CHART, chart(results.filter(({ name }) => CHARTED.includes(name))))
}
