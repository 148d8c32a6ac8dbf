import { createHash, randomUUID } from 'node:crypto'
import { performance } from 'node:perf_hooks'
import { type FleetClaim, TIMED_OUT, within } from '@modcache/core/internal'
import type { Hub } from './hub.js'
import { CLAIM_PATIENCE_MS, MAX_CLAIM_MS, MAX_CLAIMS, RENEWALS_PER_LEASE } from './limits.js'

/** The caller fetches, although another instance may be doing so too. */
const UNLOCKED: FleetClaim = { kind: 'claimed', release() {} }

/** Decides which instance fetches a key. A lock lasts one lease, and its holder extends it while it lives. */
export class Claims {
  /** Claims that are being asked for or held. */
  #count = 0
  readonly #waiters = new Map<string, Set<(isAnswered: boolean) => void>>()
  readonly #hub: Hub
  readonly #leaseMs: number

  constructor(hub: Hub, leaseMs: number) {
    this.#hub = hub
    this.#leaseMs = leaseMs
  }

  /** Never rejects. With a `waitMs` of 0, a fetch elsewhere gives `look-again` at once. */
  claim(id: string, waitMs: number): Promise<FleetClaim> | undefined {
    if (!this.#hub.isConnected || this.#count >= MAX_CLAIMS) return undefined
    // A key can be long, and can hold a user's credentials.
    return this.#contend(createHash('sha256').update(id).digest('base64url'), waitMs)
  }

  onReleased(lock: string, isAnswered: boolean): void {
    for (const wake of this.#waiters.get(lock) ?? []) wake(isAnswered)
  }

  async #contend(lock: string, waitMs: number): Promise<FleetClaim> {
    const token = randomUUID()
    const deadlineMs = performance.now() + (waitMs || CLAIM_PATIENCE_MS)
    const leftMs = (): number => Math.max(0, deadlineMs - performance.now())
    let wake = (_isAnswered: boolean): void => {}
    const released = new Promise<boolean>((resolve) => {
      wake = resolve
    })
    const waiters = this.#waiters.get(lock) ?? new Set()
    this.#waiters.set(lock, waiters.add(wake))
    this.#count++
    try {
      do {
        const busyMs = await within(this.#hub.claim(lock, token), Math.min(leftMs(), CLAIM_PATIENCE_MS))
        if (busyMs === TIMED_OUT) {
          // The hub takes calls in order, so this frees the lock if the claim still succeeds.
          this.#hub.release(lock, token, false)
          return UNLOCKED
        }
        if (busyMs === 0) return this.#hold(lock, token)
        if (waitMs === 0) return { kind: 'look-again', isAnswered: false }
        const isAnswered = await within(released, Math.min(leftMs(), busyMs + 1))
        if (isAnswered !== TIMED_OUT) return { kind: 'look-again', isAnswered }
      } while (leftMs() > 0)
      return UNLOCKED
    } catch {
      return UNLOCKED
    } finally {
      this.#count--
      waiters.delete(wake)
      if (waiters.size === 0) this.#waiters.delete(lock)
    }
  }

  #hold(lock: string, token: string): FleetClaim {
    const untilMs = performance.now() + MAX_CLAIM_MS
    let isHeld = true
    const release = (isAnswered: boolean): void => {
      if (!isHeld) return
      isHeld = false
      this.#count--
      clearInterval(timer)
      this.#hub.release(lock, token, isAnswered)
    }
    const timer = setInterval(() => {
      if (performance.now() > untilMs) release(false)
      // If this fails, the lock runs out, and another instance fetches too.
      else this.#hub.claim(lock, token).catch(() => {})
    }, this.#leaseMs / RENEWALS_PER_LEASE).unref()
    this.#count++
    return { kind: 'claimed', release }
  }
}
