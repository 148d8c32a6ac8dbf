/** Counting a run's results, and comparing its failures with those that are expected. */

import type { Expectation } from './expected.js'
import type { Results, Test } from './suite.js'

export interface Tally {
  passed: number
  total: number
}

export interface Score {
  readonly required: Tally
  readonly optimal: Tally
  /** Each of these fails the run. */
  readonly surprises: readonly string[]
}

export function scoreOf(tests: readonly Test[], results: Results, expected: readonly Expectation[]): Score {
  const byId = new Map(tests.map((test) => [test.id, test]))
  const listed = new Set(expected.flatMap(({ ids }) => ids))
  const score = {
    required: { passed: 0, total: 0 },
    optimal: { passed: 0, total: 0 },
    surprises: [] as string[],
  }

  /** A test counts only if those it depends on pass. */
  function failureOf(id: string): string | undefined {
    const failed = byId.get(id)?.depends_on?.find((dependency) => failureOf(dependency) !== undefined)
    if (failed !== undefined) return `it depends on ${failed}: ${failureOf(failed)}`
    const result = results[id]
    return result === true ? undefined : (result?.join(': ') ?? 'it was not run')
  }

  for (const { id, kind = 'required' } of tests) {
    if (kind === 'check') continue
    const failure = failureOf(id)
    const isListed = listed.delete(id)
    score[kind].total++
    if (failure === undefined) score[kind].passed++
    if (failure === undefined && isListed) score.surprises.push(`${id} passed, but is listed as a failure`)
    if (failure !== undefined && !isListed) score.surprises.push(`${id} (${kind}) failed: ${failure}`)
  }
  for (const id of listed) score.surprises.push(`${id} is listed, but is no required or optimal test`)
  return score
}
