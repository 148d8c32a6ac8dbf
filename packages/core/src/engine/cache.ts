import type { Stats } from '../api.js'
import type { Entry, Provider } from '../contract/types.js'
import { MAX_REFRESHES, PURGE_TIMEOUT_MS } from '../limits.js'
import type { Client } from './answer.js'
import { within } from './awaitable.js'
import { Counts } from './counts.js'
import { Events } from './events.js'
import { Flights } from './flights.js'
import { Locks } from './locks.js'
import type { Log } from './log.js'
import { Chain } from './providers/chain.js'
import { GuardedProvider } from './providers/guarded-provider.js'
import { Purger } from './purge/purger.js'

export type PendingWork = Record<'locks' | 'flights' | 'landings' | 'refreshes' | 'heldBytes', number>

/** The state that all requests to one cache share, and the operations that are not part of any one of them. */
export class Cache {
  readonly chain: Chain
  readonly locks = new Locks()
  readonly flights = new Flights()
  readonly counts = new Counts()
  readonly events = new Events()
  readonly purger: Purger
  /** What all fills together hold in memory. */
  heldBytes = 0
  readonly #stores = new Map<string, GuardedProvider>()
  /** The ids of the entries that are being refreshed. */
  readonly #refreshing = new Set<string>()
  readonly #timeoutMs: number
  readonly #log: Log

  constructor(timeoutMs: number, log: Log) {
    this.chain = new Chain(this.#stores)
    this.purger = new Purger(this.#stores, this.flights, this.events)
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
    this.#stores.set(name, new GuardedProvider(name, provider, this.#timeoutMs, this.#log, this.events))
  }

  refreshOnce({ id }: Entry, client: Client): void {
    if (this.#refreshing.has(id) || this.#refreshing.size >= MAX_REFRESHES) return
    this.#refreshing.add(id)
    client.refresh().then(() => this.#refreshing.delete(id))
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
}
