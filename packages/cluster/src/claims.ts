import { createHash, randomUUID } from 'node:crypto'
import { performance } from 'node:perf_hooks'
import { type ClaimTerms, type ClusterClaim, TIMED_OUT, within } from '@modcache/core/internal'
import type { Hub } from './hub.js'
import { CLAIM_PATIENCE_MS, MAX_CLAIM_MS, MAX_CLAIMS, RENEWALS_PER_LEASE } from './limits.js'

/** The caller fetches, although another instance may be doing so too. */
const UNLOCKED: ClusterClaim = { kind: 'claimed', release() {} }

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
  claim(id: string, terms: ClaimTerms): Promise<ClusterClaim> | undefined {
    return this.#hub.isConnected && this.#count < MAX_CLAIMS ? this.#contend(id, terms) : undefined
  }

  onReleased(lock: string, isAnswered: boolean): void {
    for (const wake of this.#waiters.get(lock) ?? []) wake(isAnswered)
  }

  /** Each turn has a lock of its own. The release of this turn's lock or of an earlier one ends the wait. */
  async #contend(id: string, { waitMs, turnMs, turn: firstTurn }: ClaimTerms): Promise<ClusterClaim> {
    const token = randomUUID()
    const startedAt = performance.now()
    const waitedMs = (): number => performance.now() - startedAt
    const leftMs = (): number => Math.max(0, (waitMs || CLAIM_PATIENCE_MS) - waitedMs())
    let wake = (_isAnswered: boolean): void => {}
    const released = new Promise<boolean>((resolve) => {
      wake = resolve
    })
    const locks: string[] = []
    this.#count++
    try {
      do {
        while (locks.length <= firstTurn + waitedMs() / turnMs)
          locks.push(this.#watch(id, locks.length, wake))
        const lock = locks.at(-1) as string
        const busyMs = await within(this.#hub.claim(lock, token), Math.min(leftMs(), CLAIM_PATIENCE_MS))
        if (busyMs === TIMED_OUT) {
          // The hub takes calls in order, so this frees the lock if the claim still succeeds.
          this.#hub.release(lock, token, false)
          return UNLOCKED
        }
        if (busyMs === 0) return this.#hold(lock, token)
        if (waitMs === 0) return { kind: 'look-again', isAnswered: false }
        const turnLeftMs = turnMs - (waitedMs() % turnMs)
        const isAnswered = await within(released, Math.min(leftMs(), turnLeftMs, busyMs + 1))
        if (isAnswered !== TIMED_OUT) return { kind: 'look-again', isAnswered }
      } while (leftMs() > 0)
      return UNLOCKED
    } catch {
      return UNLOCKED
    } finally {
      this.#count--
      for (const lock of locks) {
        const waiters = this.#waiters.get(lock)
        if (waiters?.delete(wake) && waiters.size === 0) this.#waiters.delete(lock)
      }
    }
  }

  /** Returns the name of the turn's lock. It is a digest, because a key can be long and can hold a user's credentials. */
  #watch(id: string, turn: number, wake: (isAnswered: boolean) => void): string {
    const digest = createHash('sha256').update(id).digest('base64url')
    const lock = turn === 0 ? digest : `${digest}.${turn}`
    this.#waiters.set(lock, (this.#waiters.get(lock) ?? new Set()).add(wake))
    return lock
  }

  #hold(lock: string, token: string): ClusterClaim {
    const untilMs = performance.now() + MAX_CLAIM_MS
    let isHeld = true
    const release = (isAnswered: boolean): void => {
      if (!isHeld) return
      isHeld = false
      this.#count--
      clearInterval(timer)
      this.#hub.release(lock, token, isAnswered)
      // The hub tells only the instances that have asked for the lock in vain.
      this.onReleased(lock, isAnswered)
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
