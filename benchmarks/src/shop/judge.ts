/** Judges a cached shop by its uncached twin. Nothing here uses modcache. */

import type { Answer } from '../load/ask.js'
import type { Step } from './visitors.js'

const COMPARED_HEADERS = ['content-type', 'content-language', 'access-control-allow-origin', 'vary']

export interface Outcome {
  readonly step: Step
  readonly answer: Answer
  /** The SQL statements that it cost. Every handler runs at least one, so a read with none was a hit. */
  readonly queries: number
}

function describe({ status, headers, body }: Answer): string {
  const lines = COMPARED_HEADERS.map((name) => `${name}: ${headers[name] ?? '(none)'}`)
  return [status, ...lines, body.toString('latin1')].join('\n')
}

export function checkSameAnswers(outcomes: readonly Outcome[], twin: readonly Outcome[]): void {
  for (const [at, { step, answer }] of twin.entries()) {
    const [found, wanted] = [describe((outcomes[at] as Outcome).answer), describe(answer)]
    if (found !== wanted) {
      throw new Error(
        `Request ${at + 1}, ${step.method} ${step.path}, gave\n${found}\n\nand the twin gave\n${wanted}`,
      )
    }
  }
}

/**
 * What the twin's requests would cost behind a perfect cache of whole responses. That cache knows what each request
 * means, never runs out of room, and fetches again only when the body would differ from the one that it has.
 */
export function withPerfectCache(twin: readonly Outcome[]): Outcome[] {
  const bodies = new Map<string, Buffer>()
  return twin.map((outcome) => {
    const { step, answer } = outcome
    if (!step.read) return outcome
    const isHit = bodies.get(step.read.meaning)?.equals(answer.body)
    bodies.set(step.read.meaning, answer.body)
    return isHit ? { ...outcome, queries: 0 } : outcome
  })
}
