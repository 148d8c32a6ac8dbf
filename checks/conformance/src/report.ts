import type { Stats } from '@modcache/core'
import type { Configuration } from './configurations.js'
import type { Score, Tally } from './score.js'
import type { Test } from './suite.js'

export function printExpected(tests: readonly Test[], chosen: readonly [string, Configuration][]): void {
  const kinds = new Map(tests.map(({ id, kind = 'required' }) => [id, kind]))
  console.log('\nExpected failures')
  for (const expectation of new Set(chosen.flatMap(([, { expected }]) => expected))) {
    const names = chosen.filter(([, { expected }]) => expected.includes(expectation)).map(([name]) => name)
    console.log(
      `\n  ${expectation.reason}${names.length < chosen.length ? ` (Only ${names.join(', ')}.)` : ''}`,
    )
    for (const id of expectation.ids) console.log(`    ${kinds.get(id)?.padEnd(8)}  ${id}`)
  }
  console.log(`\n${''.padEnd(10)}required  optimal`)
}

export function printScore(name: string, { note = '' }: Configuration, { required, optimal }: Score): void {
  const cell = ({ passed, total }: Tally): string => `${passed}/${total}`.padEnd(10)
  console.log(`${name.padEnd(10)}${cell(required)}${cell(optimal)}${note}`.trimEnd())
}

/** Core hides a provider's failure as a miss, and a test that expects a miss would pass by it. */
export function providerFaults({ providers }: Stats, { storesIn }: Configuration): string[] {
  return Object.entries(providers).flatMap(([name, { entries, errors }]) => {
    if (errors > 0) return [`the provider ${name} failed ${errors} times`]
    const isAsMeant = name === storesIn ? entries > 0 : entries === 0
    return isAsMeant ? [] : [`the provider ${name} holds ${entries} entries`]
  })
}
