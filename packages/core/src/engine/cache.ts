import type { Stats } from '../api.js'
import { purgeOfEverything } from '../contract/purges.js'
import type { Awaitable, Entry, Provider, Purge } from '../contract/types.js'
import { PurgeFailedError } from '../errors.js'
import { MAX_REFRESHES, PURGE_TIMEOUT_MS } from '../limits.js'
import type { Selector } from '../policy/invalidation.js'
import type { Client } from './answer.js'
import { within } from './awaitable.js'
import { Chain } from './chain.js'
import { Counts } from './counts.js'
import { Flights } from './flights.js'
import { Failure } from './guard.js'
import { Locks } from './locks.js'
import type { Log } from './log.js'
import { Store } from './store.js'

export type PendingWork = Record<'locks' | 'flights' | 'landings' | 'refreshes' | 'heldBytes', number>

/** The state that all requests to one cache share, and the operations that are not part of any one of them. */
export class Cache {
  readonly chain: Chain
  readonly locks = new Locks()
  readonly flights = new Flights()
  readonly counts = new Counts()
  /** What all fills together hold in memory. */
  heldBytes = 0
  readonly #stores = new Map<string, Store>()
  /** The ids of the entries that are being refreshed. */
  readonly #refreshing = new Set<string>()
  readonly #timeoutMs: number
  readonly #log: Log

  constructor(timeoutMs: number, log: Log) {
    this.chain = new Chain(this.#stores)
    this.#timeoutMs = timeoutMs
    this.#log = log
  }

  get pendingWork(): PendingWork {
    const { locks, flights, chain, heldBytes } = this
    return {
      locks: locks.size,
      flights: flights.size,
      landings: chain.landingCount,
      refreshes: this.#refreshing.size,
      heldBytes,
    }
  }

  addProvider(name: string, provider: Provider): void {
    this.#stores.set(name, new Store(name, provider, this.#timeoutMs, this.#log))
  }

  refreshOnce({ id }: Entry, client: Client): void {
    if (this.#refreshing.has(id) || this.#refreshing.size >= MAX_REFRESHES) return
    this.#refreshing.add(id)
    client.refresh().then(() => this.#refreshing.delete(id))
  }

  async purge(selectors: readonly Selector[], soft: boolean): Promise<void> {
    const purges = this.#stamp(selectors, soft)
    const landed = this.flights.cancel(purges)
    await this.#inEveryStore((store) => purges.map((purge) => store.purge(purge, landed)))
  }

  async clear(): Promise<void> {
    const atMs = this.flights.purgeStamp(Date.now())
    const landed = this.flights.cancel([purgeOfEverything(atMs)])
    await this.#inEveryStore((store) => [store.clear(atMs, landed)])
  }

  /**
   * A purge on behalf of an unsafe request. It holds in this process at once. The result, if it is a promise,
   * resolves when it holds for other processes too, or when the request has waited long enough.
   */
  invalidate(selectors: readonly Selector[], timeoutMs: number): Promise<unknown> | undefined {
    if (selectors.length === 0) return undefined
    const purges = this.#stamp(selectors, false)
    const landed = this.flights.cancel(purges)
    const pending = [...this.#stores.values()]
      .flatMap((store) =>
        purges.map((purge) => (store.isSuspended ? store.owe(purge) : store.purge(purge, landed))),
      )
      .filter((result) => result instanceof Promise)
    return pending.length === 0 ? undefined : within(Promise.all(pending), timeoutMs)
  }

  async stats(): Promise<Stats> {
    const providers = await Promise.all(
      [...this.#stores].map(async ([name, store]) => [name, await store.stats()]),
    )
    const { reasons, ...counts } = this.counts
    return { ...counts, notStored: { ...reasons }, providers: Object.fromEntries(providers) }
  }

  /** Lets complete responses finish landing, so that they are there after a restart. */
  async close(): Promise<void> {
    await within(this.chain.allLanded(), Math.max(PURGE_TIMEOUT_MS, this.#timeoutMs))
    await Promise.all([...this.#stores.values()].map((store) => store.close()))
  }

  #stamp(selectors: readonly Selector[], soft: boolean): Purge[] {
    const atMs = this.flights.purgeStamp(Date.now())
    return selectors.map((selector) => ({ ...selector, soft, atMs }))
  }

  /** One provider's failure does not keep the others from being purged. */
  async #inEveryStore(act: (store: Store) => Awaitable<unknown>[]): Promise<void> {
    const stores = [...this.#stores.values()]
    const results = await Promise.all(stores.map((store) => Promise.all(act(store))))
    for (const [index, store] of stores.entries()) {
      const failure = results[index]?.find((result) => result instanceof Failure)
      if (failure) throw new PurgeFailedError(store.name, failure.error.message, { cause: failure.error })
    }
  }
}
