import { purgeOfEverything } from '../../contract/purges.js'
import type { Awaitable, Draft, Entry, Purge, Target } from '../../contract/types.js'
import { andThen } from '../awaitable.js'
import { Failure } from '../providers/guard.js'
import { RecentPurges } from './recent-purges.js'
import { PurgeRetryQueue } from './retry-queue.js'
import { SendQueue } from './send-queue.js'

/** One provider behind its guard. `purge` and `clear` give a Failure if they fail. */
export interface PurgeCalls {
  readonly hasCheckpoints: boolean
  purge(purge: Purge): Awaitable<unknown>
  clear(purge: Purge): Awaitable<unknown>
  isSuspended(): boolean
}

/** The purges of one provider: those under way, those that are to be retried, and those just made. */
export class ProviderPurges {
  /** The latest `requestedAtMs` that a front has been given. A copy's can be ahead of this machine's clock. */
  #latestCopyMs = 0
  readonly #calls: PurgeCalls
  readonly #retries = new PurgeRetryQueue(([purge]) => this.#sendPurge(purge as Purge), 1)
  /** The purges that a provider with checkpoints has not recorded yet. */
  readonly #unrecorded = new Map<Purge, Promise<unknown>>()
  readonly #recent = new RecentPurges()
  readonly #queue = new SendQueue(() => this.#calls.isSuspended())

  constructor(calls: PurgeCalls) {
    this.#calls = calls
  }

  /** Hides what the purge covers at once, and sends it when the writes in `after` have been committed. */
  send(purge: Purge, after: Awaitable<unknown>): Awaitable<unknown> {
    const own = this.#upToNow(purge)
    return this.#sendOrRetry(own, after, () => this.#sendPurge(own))
  }

  /** Like `send`, for a purge from before this instance started. It spares what was requested after `atMs`. */
  sendBackdated(purge: Purge, after: Awaitable<unknown>): Awaitable<unknown> {
    const own = this.#includingCopies(purge)
    return this.#sendOrRetry(own, after, () => this.#sendPurge(own))
  }

  clear(atMs: number, after: Awaitable<unknown>): Awaitable<unknown> {
    const own = this.#upToNow(purgeOfEverything(atMs))
    return this.#sendOrRetry(own, after, () => this.#noteAfter(this.#calls.clear(own), own))
  }

  /** Like a purge that failed, without the wait for it to fail. */
  retryLater(purge: Purge): Failure {
    this.#retries.end(this.#upToNow(purge), false)
    return new Failure('it is suspended')
  }

  /** Another instance has made, or is about to make, this purge in the shared store. */
  noteElsewhere(purge: Purge): void {
    this.#recent.note(purge)
  }

  /** A front is given this entry, which every later purge must cover. */
  noteCopy({ requestedAtMs }: Draft): void {
    this.#latestCopyMs = Math.max(this.#latestCopyMs, requestedAtMs)
  }

  /** The purges that would still cover a fetch of this target that began now. Each resolves when it no longer would. */
  unrecordedFor(target: Target): Promise<unknown>[] {
    if (this.#unrecorded.size === 0) return []
    return this.#retries.underWayFor(target).flatMap((purge) => this.#unrecorded.get(purge) ?? [])
  }

  /** The entries as they will be once the provider has carried out every purge. */
  applyTo(entries: readonly Entry[]): readonly Entry[] {
    return this.#retries.filter(entries)
  }

  /** Whether a purge that names the entry has been under way at any time since `purgeMark()` gave this mark. */
  mayMatch(entry: Draft, mark: number): boolean {
    return this.#retries.names(entry) || this.#recent.mayMatch(entry, mark)
  }

  close(): void {
    this.#retries.close()
  }

  #sendPurge(purge: Purge): Awaitable<unknown> {
    return this.#noteAfter(this.#calls.purge(purge), purge)
  }

  #noteAfter(call: Awaitable<unknown>, purge: Purge): Awaitable<unknown> {
    return andThen(call, (result) => {
      this.#recent.note(purge)
      return result
    })
  }

  #upToNow(purge: Purge): Purge {
    const own = this.#includingCopies(purge)
    return this.#calls.hasCheckpoints ? { ...own, upToNow: true } : own
  }

  #includingCopies(purge: Purge): Purge {
    return purge.atMs >= this.#latestCopyMs ? purge : { ...purge, atMs: this.#latestCopyMs }
  }

  #sendOrRetry(purge: Purge, after: Awaitable<unknown>, send: () => Awaitable<unknown>): Awaitable<unknown> {
    this.#retries.begin(purge)
    const sent = andThen(after, () => this.#queue.run(send))
    if (purge.upToNow && sent instanceof Promise) this.#unrecorded.set(purge, sent)
    return andThen(sent, (result) => {
      this.#unrecorded.delete(purge)
      this.#retries.end(purge, !(result instanceof Failure))
      return result
    })
  }
}
