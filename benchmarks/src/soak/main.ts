import { randomInt } from 'node:crypto'
import { parseArgs } from 'node:util'
import { runCommand, wholeNumber } from '../command.js'
import { table, whole } from '../report/text.js'
import { soak } from './soak.js'

const USAGE = `Usage: pnpm soak [options]

  --seconds <n>    length of the load, 10 or more (default: 120)
  --seed <n>       seed for the choices of clients and editors (default: random)`

const OPTIONS = {
  seconds: { type: 'string' },
  seed: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const

async function main(): Promise<boolean> {
  const { values } = parseArgs({
    args: process.argv.slice(2).filter((arg) => arg !== '--'),
    options: OPTIONS,
  })
  if (values.help) {
    console.log(USAGE)
    return true
  }
  const seconds = wholeNumber('seconds', values.seconds, 10) ?? 120
  const seed = wholeNumber('seed', values.seed, 0) ?? randomInt(1e9)
  console.log(`Soaking two services side by side: --seconds ${seconds} --seed ${seed}\n`)
  const results = await Promise.all([soak(false, seconds, seed), soak(true, seconds, seed)])

  const names = ['Ordinary path', 'Quick handler']
  const figure = (value: number | undefined): string => whole(value as number)
  const counts = Object.keys(results[0].counts).map((name) => [
    name,
    ...results.map(({ counts }) => figure(counts[name])),
  ])
  const levels = Object.keys(results[0].start).map((name) => [
    name,
    ...results.map(({ start, end }) => `${figure(start[name])} → ${figure(end[name])}`),
  ])
  console.log(
    `${table([['Count', ...names], ...counts])}\n\n${table([['Start → end', ...names], ...levels])}\n`,
  )

  const problems = results.flatMap((result, at) =>
    result.problems.map((problem) => `${names[at]}: ${problem}`),
  )
  console.log(problems.length === 0 ? 'Passed.' : `${problems.join('\n')}\n\nFailed.`)
  return problems.length === 0
}

await runCommand(main)
