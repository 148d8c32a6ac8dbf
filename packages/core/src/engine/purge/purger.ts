import { purgeOfEverything } from '../../contract/purges.js'
import type { Awaitable, Purge } from '../../contract/types.js'
import { PurgeFailedError } from '../../errors.js'
import type { Selector } from '../../policy/invalidation.js'
import { within } from '../awaitable.js'
import type { Events } from '../events.js'
import { Failure } from '../providers/guard.js'
import type { GuardedProvider } from '../providers/guarded-provider.js'

/** The fetches that a purge must keep from storing what it covers. */
export interface FetchesUnderWay {
  /** A time that is later than the start of every fetch so far, and earlier than that of the next. */
  purgeStamp(nowMs: number): number
  /** Stops what the purges cover. The result resolves when the commits that could not be stopped have ended. */
  cancel(purges: readonly Purge[]): Promise<unknown> | undefined
}

/** Carries a purge to the fetches under way and to every provider. */
export class Purger {
  readonly #stores: ReadonlyMap<string, GuardedProvider>
  readonly #fetches: FetchesUnderWay
  readonly #events: Events

  constructor(stores: ReadonlyMap<string, GuardedProvider>, fetches: FetchesUnderWay, events: Events) {
    this.#stores = stores
    this.#fetches = fetches
    this.#events = events
  }

  async purge(selectors: readonly Selector[], soft: boolean): Promise<void> {
    const purges = this.#stamp(selectors, soft)
    this.#events.purged(purges, 'purge')
    const landed = this.#fetches.cancel(purges)
    await this.#inEveryStore((store) => purges.map((purge) => store.purge(purge, landed)))
  }

  async clear(): Promise<void> {
    const atMs = this.#fetches.purgeStamp(Date.now())
    const purges = [purgeOfEverything(atMs)]
    this.#events.purged(purges, 'clear')
    const landed = this.#fetches.cancel(purges)
    await this.#inEveryStore((store) => [store.clear(atMs, landed)])
  }

  /**
   * A purge on behalf of an unsafe request. It holds in this process at once. The result, if it is a promise,
   * resolves when it holds for other processes too, or when the request has waited long enough.
   */
  invalidate(selectors: readonly Selector[], timeoutMs: number): Promise<unknown> | undefined {
    if (selectors.length === 0) return undefined
    const purges = this.#stamp(selectors, false)
    this.#events.purged(purges, 'invalidation')
    const landed = this.#fetches.cancel(purges)
    const pending = [...this.#stores.values()]
      .flatMap((store) =>
        purges.map((purge) => (store.isSuspended ? store.owe(purge) : store.purge(purge, landed))),
      )
      .filter((result) => result instanceof Promise)
    return pending.length === 0 ? undefined : within(Promise.all(pending), timeoutMs)
  }

  #stamp(selectors: readonly Selector[], soft: boolean): Purge[] {
    const atMs = this.#fetches.purgeStamp(Date.now())
    return selectors.map((selector) => ({ ...selector, soft, atMs }))
  }

  /** One provider's failure does not keep the others from being purged. */
  async #inEveryStore(act: (store: GuardedProvider) => Awaitable<unknown>[]): Promise<void> {
    const stores = [...this.#stores.values()]
    const results = await Promise.all(stores.map((store) => Promise.all(act(store))))
    for (const [index, store] of stores.entries()) {
      const failure = results[index]?.find((result) => result instanceof Failure)
      if (failure) throw new PurgeFailedError(store.name, failure.error.message, { cause: failure.error })
    }
  }
}
