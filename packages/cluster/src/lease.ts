import { performance } from 'node:perf_hooks'
import { CLOCK_RATE_MARGIN } from './limits.js'

/** A moment on both of this machine's clocks. The monotonic one stands still while the machine is suspended. */
export interface Moment {
  readonly monotonicMs: number
  readonly wallMs: number
}

export function now(): Moment {
  return { monotonicMs: performance.now(), wallMs: Date.now() }
}

/** This instance's view of its lease, which always ends before the hub's view does. */
export class Lease {
  #untilMonotonicMs = -Infinity
  #untilWallMs = -Infinity
  #timer: NodeJS.Timeout | undefined
  readonly #usableMs: number
  readonly #onEnd: () => void

  /** `onEnd` is called when the lease runs out. */
  constructor(leaseMs: number, onEnd: () => void) {
    this.#onEnd = onEnd
    this.#usableMs = leaseMs * (1 - CLOCK_RATE_MARGIN)
  }

  /** Reads the clocks each time: after a pause, requests can be handled before any timer fires. */
  get isHeld(): boolean {
    return performance.now() < this.#untilMonotonicMs && Date.now() < this.#untilWallMs
  }

  /** `askedAt` is from before the renewal was sent. */
  extend(askedAt: Moment): void {
    this.#untilMonotonicMs = askedAt.monotonicMs + this.#usableMs
    this.#untilWallMs = askedAt.wallMs + this.#usableMs
    clearTimeout(this.#timer)
    this.#timer = setTimeout(this.#onEnd, Math.max(0, this.#untilMonotonicMs - performance.now())).unref()
  }

  giveUp(): void {
    this.#untilMonotonicMs = -Infinity
    clearTimeout(this.#timer)
  }
}
