import { performance } from 'node:perf_hooks'
import { FAILURES_TO_SUSPEND, SUSPENSION_MS } from '../../limits.js'

export interface BreakerTerms {
  readonly failuresToSuspend: number
  /** The pause before the first trial. Each trial doubles it, up to the maximum. */
  readonly minPauseMs: number
  readonly maxPauseMs: number
  nowMs(): number
}

const FOR_PROVIDERS: BreakerTerms = {
  failuresToSuspend: FAILURES_TO_SUSPEND,
  minPauseMs: SUSPENSION_MS,
  maxPauseMs: SUSPENSION_MS,
  nowMs: () => performance.now(),
}

/** Suspends calls after a run of failures, and lets one through now and then to see whether they work again. */
export class Breaker {
  #failures = 0
  #nextTrialAtMs = 0
  #pauseMs: number
  readonly #onRecovery: () => void
  readonly #terms: BreakerTerms

  constructor(onRecovery: () => void, terms: BreakerTerms = FOR_PROVIDERS) {
    this.#terms = terms
    this.#pauseMs = terms.minPauseMs
    this.#onRecovery = onRecovery
  }

  get isSuspended(): boolean {
    return this.#failures >= this.#terms.failuresToSuspend
  }

  /** Whether the caller may make the one trial call that is due. */
  claimTrial(): boolean {
    const nowMs = this.#terms.nowMs()
    if (nowMs < this.#nextTrialAtMs) return false
    this.#pauseMs = Math.min(this.#pauseMs * 2, this.#terms.maxPauseMs)
    this.#nextTrialAtMs = nowMs + this.#pauseMs
    return true
  }

  succeeded(): void {
    const wasSuspended = this.isSuspended
    this.reset()
    if (wasSuspended) this.#onRecovery()
  }

  reset(): void {
    this.#failures = 0
    this.#pauseMs = this.#terms.minPauseMs
  }

  failed(): void {
    this.#failures++
    this.#nextTrialAtMs = this.#terms.nowMs() + this.#pauseMs
  }
}
