import type { Contender } from '../contenders/types.js'
import type { Cores } from '../system/machine.js'

export interface Run {
  readonly cores: Cores | undefined
  /** The path of wrk. Without it, answers are proved and nothing is timed. */
  readonly wrk: string | undefined
  readonly isShort: boolean
  readonly rounds: number | undefined
  readonly seconds: number | undefined
  /** No scenario splits its rounds into turns. */
  readonly hasWholeRounds: boolean
  readonly profileDirectory: string | undefined
  /** Tells of something that was skipped or that bears on a figure. */
  notice(text: string): void
}

export interface Verdict {
  readonly what: string
  readonly measured: string
  readonly range: string
  readonly target: string
  readonly isReached: boolean
}

export interface Bar {
  readonly label: string
  readonly family: Contender['family']
  /** Requests per second, in each round. */
  readonly rates: readonly number[]
}

export interface Findings {
  /** How the figures were taken, or why there are none. */
  readonly method: string
  /** The first row names the columns. */
  readonly table?: readonly (readonly string[])[]
  readonly verdicts?: readonly Verdict[]
  readonly bars?: readonly Bar[]
  readonly profiles?: readonly string[]
}

export interface Scenario {
  readonly name: string
  readonly title: string
  /** Runs only when `--only` names it. */
  readonly isOptional?: boolean
  /** Rejects on a wrong answer. */
  measure(run: Run): Promise<Findings>
}

export type Result = Findings & Pick<Scenario, 'name' | 'title'>
