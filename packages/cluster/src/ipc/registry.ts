import { randomUUID } from 'node:crypto'
import { performance } from 'node:perf_hooks'
import type { Identity, Message, Position, Renewal, RunningLease } from '../hub.js'
import { MAX_LOG_BYTES, MAX_LOG_RECORDS } from '../limits.js'

interface Lock {
  readonly holder: string
  readonly token: string
  readonly untilMs: number
  readonly waiters: Set<string>
}

/** The hub of one cache, in the primary's memory. redis/scripts.ts does the same in Redis. */
export class Registry {
  readonly #epoch = randomUUID()
  #headSeq = 0
  #logBytes = 0
  /** The log has every record that was appended since. */
  #completeSinceMs = performance.now()
  readonly #log: { readonly seq: number; readonly atMs: number; readonly text: string }[] = []
  /** When each holder's lease ends. */
  readonly #leases = new Map<string, number>()
  readonly #locks = new Map<string, Lock>()
  readonly #deliver: (to: string, message: Message) => void

  constructor(deliver: (to: string, message: Message) => void) {
    this.#deliver = deliver
  }

  renew({ id, leaseMs }: Identity, position: Position | undefined): Renewal {
    const nowMs = performance.now()
    this.#leases.set(id, nowMs + leaseMs)
    const missed = position?.epoch === this.#epoch ? this.#headSeq - position.seq : Infinity
    return {
      head: { epoch: this.#epoch, seq: this.#headSeq },
      gapAgeMs: missed > this.#log.length ? nowMs - this.#completeSinceMs : undefined,
      isRewound: false,
      records: this.#log
        .slice(Math.max(0, this.#log.length - missed))
        .map(({ seq, atMs, text }) => ({ seq, ageMs: nowMs - atMs, text })),
    }
  }

  append(text: string): RunningLease[] {
    const nowMs = performance.now()
    const position = { epoch: this.#epoch, seq: ++this.#headSeq }
    this.#log.push({ seq: position.seq, atMs: nowMs, text })
    this.#logBytes += text.length
    while (this.#log.length > MAX_LOG_RECORDS || (this.#logBytes > MAX_LOG_BYTES && this.#log.length > 1)) {
      const { atMs, text: dropped } = this.#log.shift() as { atMs: number; text: string }
      this.#logBytes -= dropped.length
      this.#completeSinceMs = atMs
    }
    // A worker whose lease has ended is not reading. It catches up from the log, so nothing piles up for it.
    const running = [...this.#leases]
      .map(([holder, untilMs]) => ({ holder, remainingMs: untilMs - nowMs }))
      .filter(({ remainingMs }) => remainingMs > 0)
    for (const { holder } of running) this.#deliver(holder, { type: 'appended', position, text })
    return running
  }

  claim({ id, leaseMs }: Identity, name: string, token: string): number {
    const nowMs = performance.now()
    const lock = this.#locks.get(name)
    if (lock !== undefined && lock.token !== token && lock.untilMs > nowMs) {
      lock.waiters.add(id)
      return lock.untilMs - nowMs
    }
    this.#locks.set(name, {
      holder: id,
      token,
      untilMs: nowMs + leaseMs,
      waiters: lock?.waiters ?? new Set(),
    })
    return 0
  }

  release(name: string, token: string, isAnswered: boolean): void {
    const lock = this.#locks.get(name)
    if (lock?.token !== token) return
    this.#locks.delete(name)
    for (const waiter of lock.waiters) this.#deliver(waiter, { type: 'released', lock: name, isAnswered })
  }

  leave(id: string): void {
    this.#leases.delete(id)
    for (const holder of this.#leases.keys()) this.#deliver(holder, { type: 'left', from: id })
    for (const [name, { holder, token }] of this.#locks) if (holder === id) this.release(name, token, false)
  }
}
