import type { Stats } from '../api.js'
import type { Provider, Purge } from '../contract/types.js'
import { CODED_SHARE, MIN_MEMORY_BYTES, PURGE_TIMEOUT_MS } from '../limits.js'
import { within } from './awaitable.js'
import { CodedForms } from './coding/forms.js'
import { Events } from './events.js'
import { BackgroundRequests } from './fetch/background.js'
import { Backoff } from './fetch/backoff.js'
import { BodySpace } from './fetch/body-space.js'
import type { ClusterLock } from './fetch/cluster-lock.js'
import { Markers } from './fetch/markers.js'
import { FetchRegistry } from './fetch/registry.js'
import type { Log } from './log.js'
import { Chain } from './providers/chain.js'
import { GuardedProvider } from './providers/guarded-provider.js'
import { Purger } from './purge/purger.js'
import { UnsettledWrites } from './purge/unsettled-writes.js'

/** Counts of what is under way. `locks` are the fetches that others may wait for. */
export type PendingWork = Record<
  'locks' | 'fetches' | 'commits' | 'refreshes' | 'recodings' | 'heldBytes',
  number
>

/** The state that all requests to one cache share, and the operations that are not part of any one of them. */
export class Cache {
  readonly chain: Chain
  readonly fetches = new FetchRegistry()
  readonly space: BodySpace
  readonly markers = new Markers()
  readonly backoff = new Backoff()
  readonly background = new BackgroundRequests()
  readonly events = new Events()
  readonly forms = new CodedForms(() => this.memoryBytes * CODED_SHARE)
  readonly purger: Purger
  readonly unsettledWrites = new UnsettledWrites((selectors) =>
    this.purger.invalidate(selectors, this.#timeoutMs),
  )
  /** Set by a plugin that joins this cache to those of other processes. */
  clusterLock: ClusterLock | undefined
  #providersMemoryBytes = 0
  readonly #providers = new Map<string, GuardedProvider>()
  readonly #timeoutMs: number
  readonly #log: Log

  constructor(timeoutMs: number, log: Log) {
    this.chain = new Chain(this.#providers)
    this.space = new BodySpace(log)
    const { fetches, forms } = this
    const cancel = (purges: readonly Purge[]): Promise<unknown> | undefined => {
      forms.purge(purges)
      return fetches.cancel(purges)
    }
    const purgeStamp = (nowMs: number): number => fetches.purgeStamp(nowMs)
    this.purger = new Purger(this.#providers, { purgeStamp, cancel }, this.events)
    this.#timeoutMs = timeoutMs
    this.#log = log
  }

  get pendingWork(): PendingWork {
    const { heldBytes, lingeringBytes, spilledBytes } = this.space
    const fetches = this.fetches.all
    return {
      locks: fetches.filter((fetch) => fetch.lockId !== undefined).length,
      fetches: fetches.length,
      commits: this.chain.commitCount,
      refreshes: this.background.count,
      recodings: this.forms.pendingCount,
      heldBytes: heldBytes + lingeringBytes + spilledBytes,
    }
  }

  /** What the app has allowed for caching in memory. */
  get memoryBytes(): number {
    return Math.max(MIN_MEMORY_BYTES, this.#providersMemoryBytes)
  }

  addProvider(name: string, provider: Provider): void {
    this.#providersMemoryBytes += provider.memoryBytes ?? 0
    this.#providers.set(name, new GuardedProvider(name, provider, this.#timeoutMs, this.#log, this.events))
  }

  async stats(): Promise<Stats> {
    const providers = await Promise.all(
      [...this.#providers].map(async ([name, provider]) => [name, await provider.stats()]),
    )
    return { ...this.events.counts, providers: Object.fromEntries(providers) }
  }

  /** Aborts the fetches under way, but lets complete responses be committed, so that they are there after a restart. */
  async close(): Promise<void> {
    this.background.close()
    this.fetches.close()
    await within(
      Promise.all([this.chain.allCommits(), this.unsettledWrites.close()]),
      Math.max(PURGE_TIMEOUT_MS, this.#timeoutMs),
    )
    await Promise.all([...this.#providers.values()].map((provider) => provider.close()))
  }
}
