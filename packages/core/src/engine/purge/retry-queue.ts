import { isFromFuture } from '../../contract/positions.js'
import { applyPurges, purgeOfEverything } from '../../contract/purges.js'
import type { Awaitable, Draft, Entry, Purge } from '../../contract/types.js'
import { MAX_OWED_PURGES, SUSPENSION_MS } from '../../limits.js'
import { Failure } from '../providers/guard.js'
import { PurgeSet } from './purge-set.js'

/**
 * The purges that one provider, or the fleet, has not confirmed. They hide what they cover from this process at once, and
 * those that failed are sent again until they succeed, so that an outage does not bring old content back.
 */
export class PurgeRetryQueue {
  readonly #underWay = new PurgeSet()
  readonly #owed = new PurgeSet()
  readonly #send: (purges: readonly Purge[]) => Awaitable<unknown>
  readonly #batchSize: number
  #timer: NodeJS.Timeout | undefined
  #isClosed = false

  constructor(send: (purges: readonly Purge[]) => Awaitable<unknown>, batchSize: number) {
    this.#batchSize = batchSize
    this.#send = send
  }

  filter(entries: readonly Entry[]): readonly Entry[] {
    if (this.#underWay.size === 0 && this.#owed.size === 0) return entries
    return entries.flatMap((entry) => {
      const purges = this.#naming(entry).map((purge) =>
        purge.upToNow || isFromFuture(entry, Date.now())
          ? { ...purge, atMs: Math.max(purge.atMs, entry.requestedAtMs) }
          : purge,
      )
      return applyPurges(entry, purges) ?? []
    })
  }

  names(entry: Draft): boolean {
    return this.#naming(entry).length > 0
  }

  begin(purge: Purge): void {
    this.#underWay.add(purge)
  }

  end(purge: Purge, isDone: boolean): void {
    this.#underWay.delete(purge)
    if (isDone) return
    this.#owed.add(purge)
    if (this.#owed.size > MAX_OWED_PURGES) {
      const all = [...this.#owed]
      const atMs = Math.max(...all.map((owed) => owed.atMs))
      const upToNow = all.some((owed) => owed.upToNow)
      for (const owed of all) this.#owed.delete(owed)
      this.#owed.add(purgeOfEverything(atMs, upToNow))
    }
    this.#schedule()
  }

  close(): void {
    this.#isClosed = true
    clearTimeout(this.#timer)
  }

  #naming(entry: Draft): Purge[] {
    return [...this.#underWay.naming(entry), ...this.#owed.naming(entry)]
  }

  #schedule(): void {
    if (!this.#isClosed) this.#timer ??= setTimeout(() => this.#repay(), SUSPENSION_MS).unref()
  }

  async #repay(): Promise<void> {
    while (this.#owed.size > 0 && !this.#isClosed) {
      const batch = [...this.#owed].slice(0, this.#batchSize)
      if ((await this.#send(batch)) instanceof Failure) break
      for (const purge of batch) this.#owed.delete(purge)
    }
    this.#timer = undefined
    if (this.#owed.size > 0) this.#schedule()
  }
}
