import { readFileSync } from 'node:fs'
import type { Profiler } from 'node:inspector'
import { percent, table } from './text.js'

const TOP = 20

/** The functions that took most time themselves since `sinceUs`, as shares of the time that was not idle. */
export function describeProfile(label: string, file: string, sinceUs: number): string {
  const {
    nodes,
    startTime,
    samples = [],
    timeDeltas = [],
  }: Profiler.Profile = JSON.parse(readFileSync(file, 'utf8'))
  const names = new Map(nodes.map((node) => [node.id, nameOf(node)]))
  const counts = new Map<string, number>()
  let atUs = startTime
  let total = 0
  for (const [index, id] of samples.entries()) {
    atUs += timeDeltas[index] as number
    const name = names.get(id) as string
    if (atUs < sinceUs || name === '(idle)') continue
    counts.set(name, (counts.get(name) ?? 0) + 1)
    total++
  }
  const rows = [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, TOP)
    .map(([name, count]) => [name, percent(count / total, 1)])
  return `Profile of ${label} (${total} samples, ${file})\n\n${table([['Function', 'Self time'], ...rows])}`
}

function nameOf({ callFrame: { functionName, url, lineNumber } }: Profiler.ProfileNode): string {
  const name = functionName || '(anonymous)'
  return url
    ? `${name} ${url.replace(/.*\/(node_modules|packages|benchmarks)\//, '')}:${lineNumber + 1}`
    : name
}
