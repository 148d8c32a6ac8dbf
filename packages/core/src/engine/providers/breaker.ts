import { performance } from 'node:perf_hooks'
import { FAILURES_TO_SUSPEND, SUSPENSION_MS } from '../../limits.js'

/** Suspends calls after a run of failures, and lets one through now and then to see whether they work again. */
export class Breaker {
  #failures = 0
  #nextTrialAtMs = 0
  readonly #onRecovery: () => void

  constructor(onRecovery: () => void) {
    this.#onRecovery = onRecovery
  }

  get isSuspended(): boolean {
    return this.#failures >= FAILURES_TO_SUSPEND
  }

  /** Whether the caller may make the one trial call that is due. */
  claimTrial(): boolean {
    const nowMs = performance.now()
    if (nowMs < this.#nextTrialAtMs) return false
    this.#nextTrialAtMs = nowMs + SUSPENSION_MS
    return true
  }

  succeeded(): void {
    const wasSuspended = this.isSuspended
    this.reset()
    if (wasSuspended) this.#onRecovery()
  }

  reset(): void {
    this.#failures = 0
  }

  failed(): void {
    this.#failures++
    this.#nextTrialAtMs = performance.now() + SUSPENSION_MS
  }
}
