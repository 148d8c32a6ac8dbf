import { mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { messageOf, runCommand, wholeNumber } from './command.js'
import { writeDocs } from './report/docs.js'
import { section, targetRows, targetsTable } from './report/text.js'
import { listScenarios } from './scenarios/list.js'
import type { Result, Run, Scenario } from './scenarios/types.js'
import { chooseCores, describeHardware, describeVersions, findProgram } from './system/machine.js'

const USAGE = `Usage: pnpm bench [options]

  --short          one round and fewer URLs: checks the answers, and gives only rough times
  --only <a,b>     run these scenarios
  --list           name the scenarios
  --rounds <n>     timed rounds for each server
  --seconds <n>    length of a round
  --whole-rounds   time each server's round in one piece, and not in short turns
  --profile        run the Node servers with --cpu-prof, and print where their time went
  --write-docs     write the results to docs/performance.md and docs/performance.svg;
                   with --only, the other scenarios keep their figures

A wrong answer fails the run. A missed target does not.`

const OPTIONS = {
  short: { type: 'boolean', default: false },
  only: { type: 'string' },
  list: { type: 'boolean' },
  rounds: { type: 'string' },
  seconds: { type: 'string' },
  'whole-rounds': { type: 'boolean', default: false },
  profile: { type: 'boolean' },
  'write-docs': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const

function select(all: readonly Scenario[], only: string | undefined): Scenario[] {
  if (only === undefined) return all.filter(({ isOptional }) => !isOptional)
  return only.split(',').map((wanted) => {
    const scenario = all.find(({ name }) => name === wanted)
    if (scenario) return scenario
    throw new Error(
      `--only: there is no scenario "${wanted}". Choose from ${all.map(({ name }) => name).join(', ')}`,
    )
  })
}

function describe({ name, title, isOptional }: Scenario): string {
  return `${name.padEnd(16)}${title}${isOptional ? ' [only with --only]' : ''}`
}

async function main(interrupted: AbortSignal): Promise<boolean> {
  const args = process.argv.slice(2).filter((arg) => arg !== '--')
  const { values } = parseArgs({ args, options: OPTIONS })
  const all = listScenarios(values.short)
  if (values.help || values.list) {
    console.log(values.help ? USAGE : all.map(describe).join('\n'))
    return true
  }
  if (values.profile && values['write-docs']) {
    throw new Error('--profile slows only the Node servers, so it cannot go with --write-docs')
  }
  const scenarios = select(all, values.only)
  const conditions = new Set([
    `Command: \`${['pnpm bench', ...args].join(' ')}\``,
    `Versions: ${describeVersions()}`,
    `Hardware: ${describeHardware()}`,
  ])
  const run: Run = {
    cores: chooseCores(),
    wrk: findProgram('wrk'),
    isShort: values.short,
    rounds: wholeNumber('rounds', values.rounds, 1),
    seconds: wholeNumber('seconds', values.seconds, 1),
    hasWholeRounds: values['whole-rounds'],
    profileDirectory: values.profile ? mkdtempSync(join(tmpdir(), 'modcache-profiles-')) : undefined,
    notice(text): void {
      const line = `Notice: ${text}`
      if (!conditions.has(line)) console.log(line)
      conditions.add(line)
    },
  }
  console.log([...conditions].join('\n'))
  if (!run.wrk) run.notice('wrk is not installed, so answers are proved and nothing is timed.')
  if (!run.cores)
    run.notice('Pinning needs taskset and two cores. Without it a server may use several cores.')
  if (run.isShort) run.notice('This is the short form, whose times are rough.')

  const results: Result[] = []
  const failed: string[] = []
  for (const { name, title, measure } of scenarios) {
    const startMs = performance.now()
    try {
      const result = { name, title, ...(await measure(run)) }
      results.push(result)
      console.log(['', section(result), ...(result.profiles ?? [])].join('\n\n').slice(1))
      console.log(`(took ${Math.round((performance.now() - startMs) / 1000)} s)`)
    } catch (error) {
      interrupted.throwIfAborted()
      failed.push(name)
      console.error(`\nFAILED ${name}: ${messageOf(error)}`)
    }
  }

  const targets = targetsTable(targetRows(results))
  if (targets) console.log(`\n### Targets\n\n${targets}`)
  if (failed.length > 0) console.error(`\nFailed: ${failed.join(', ')}`)
  else if (values['write-docs']) writeDocs(results, [...conditions], values.only !== undefined)
  return failed.length === 0
}

await runCommand(main)
