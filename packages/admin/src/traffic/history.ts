/** Requests over time, for the charts. Steps follow the wall clock, so that those of several processes line up. */

import { HISTORY_MS, HISTORY_STEP_MS } from '../limits.js'

export interface Step {
  readonly atMs: number
  /** Requests by who answered: an entry, the origin after a lookup, or the origin without one. */
  cached: number
  missed: number
  bypassed: number
  originCalls: number
}

/** Steps without traffic are left out. */
export class History {
  readonly steps: Step[] = []
  #current = emptyStep(0)

  stepAt(nowMs: number): Step {
    const sinceMs = nowMs - this.#current.atMs
    if (sinceMs >= 0 && sinceMs < HISTORY_STEP_MS) return this.#current
    this.#current = emptyStep(nowMs - (nowMs % HISTORY_STEP_MS))
    if (this.steps.push(this.#current) > HISTORY_MS / HISTORY_STEP_MS) this.steps.shift()
    return this.#current
  }
}

/** A stretch of time, cut into equal steps. */
export interface Span {
  readonly fromMs: number
  readonly stepMs: number
  readonly length: number
}

/** One step for each part of the span, with the sum of the given steps that begin in it. */
export function resample(steps: readonly Step[], { fromMs, stepMs, length }: Span): Step[] {
  const result = Array.from({ length }, (_, index) => emptyStep(fromMs + index * stepMs))
  for (const step of steps) {
    const into = result[Math.floor((step.atMs - fromMs) / stepMs)]
    if (into === undefined) continue
    into.cached += step.cached
    into.missed += step.missed
    into.bypassed += step.bypassed
    into.originCalls += step.originCalls
  }
  return result
}

function emptyStep(atMs: number): Step {
  return { atMs, cached: 0, missed: 0, bypassed: 0, originCalls: 0 }
}
