import { isFromFuture } from '../../contract/positions.js'
import { applyPurges, purgeOfEverything } from '../../contract/purges.js'
import type { Awaitable, Draft, Entry, Purge, Target } from '../../contract/types.js'
import { MAX_PURGE_RETRIES, SUSPENSION_MS } from '../../limits.js'
import { Failure } from '../providers/guard.js'
import { PurgeSet } from './purge-set.js'

/**
 * The purges that one provider, or the cluster, has not confirmed. They hide what they cover from this process at once, and
 * those that failed are sent again until they succeed, so that an outage does not bring old content back.
 */
export class PurgeRetryQueue {
  readonly #underWay = new PurgeSet()
  readonly #failed = new PurgeSet()
  readonly #send: (purges: readonly Purge[]) => Awaitable<unknown>
  readonly #batchSize: number
  #timer: NodeJS.Timeout | undefined
  #isClosed = false

  constructor(send: (purges: readonly Purge[]) => Awaitable<unknown>, batchSize: number) {
    this.#batchSize = batchSize
    this.#send = send
  }

  filter(entries: readonly Entry[]): readonly Entry[] {
    if (this.#underWay.size === 0 && this.#failed.size === 0) return entries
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

  /** Purges by group are left out, since a target does not tell its groups. */
  underWayFor(target: Target): Purge[] {
    return this.#underWay.naming({ ...target, groups: [] })
  }

  begin(purge: Purge): void {
    this.#underWay.add(purge)
  }

  end(purge: Purge, isDone: boolean): void {
    this.#underWay.delete(purge)
    if (isDone) return
    this.#failed.add(purge)
    if (this.#failed.size > MAX_PURGE_RETRIES) {
      const all = [...this.#failed]
      const atMs = Math.max(...all.map((failed) => failed.atMs))
      const upToNow = all.some((failed) => failed.upToNow)
      for (const failed of all) this.#failed.delete(failed)
      this.#failed.add(purgeOfEverything(atMs, upToNow))
    }
    this.#schedule()
  }

  close(): void {
    this.#isClosed = true
    clearTimeout(this.#timer)
  }

  #naming(entry: Draft): Purge[] {
    return [...this.#underWay.naming(entry), ...this.#failed.naming(entry)]
  }

  #schedule(): void {
    if (!this.#isClosed) this.#timer ??= setTimeout(() => this.#retry(), SUSPENSION_MS).unref()
  }

  async #retry(): Promise<void> {
    while (this.#failed.size > 0 && !this.#isClosed) {
      const batch = [...this.#failed].slice(0, this.#batchSize)
      if ((await this.#send(batch)) instanceof Failure) break
      for (const purge of batch) this.#failed.delete(purge)
    }
    this.#timer = undefined
    if (this.#failed.size > 0) this.#schedule()
  }
}
