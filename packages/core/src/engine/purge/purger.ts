import { purgeOfEverything } from '../../contract/purges.js'
import type { Awaitable, Purge } from '../../contract/types.js'
import { PurgeFailedError } from '../../errors.js'
import { MAX_OWED_PURGES } from '../../limits.js'
import type { Selector } from '../../policy/invalidation.js'
import { within } from '../awaitable.js'
import type { Events } from '../events.js'
import type { Fleet, StoreIdentity, UnstampedPurge } from '../providers/fleet.js'
import { Failure } from '../providers/guard.js'
import type { GuardedProvider } from '../providers/guarded-provider.js'
import { Broadcasts } from './broadcasts.js'
import { PURGES_PER_BATCH } from './limits.js'
import { PurgeRetryQueue } from './retry-queue.js'

/** The fetches that a purge must keep from storing what it covers. */
export interface FetchesUnderWay {
  /** A time that is later than the start of every fetch so far, and earlier than that of the next. */
  purgeStamp(nowMs: number): number
  /** Stops what the purges cover. The result resolves when the commits that could not be stopped have ended. */
  cancel(purges: readonly Purge[]): Promise<unknown> | undefined
}

/** Hands purges to one provider, which is to send them once `after` has resolved. */
type Send = (store: GuardedProvider, after: Awaitable<unknown>) => Awaitable<unknown>[]

type Verdict = Error | undefined

/** Carries a purge to the fetches under way, to every provider, and to the other instances. */
export class Purger {
  readonly #stores: ReadonlyMap<string, GuardedProvider>
  readonly #fetches: FetchesUnderWay
  readonly #events: Events
  readonly #owedToFleet = new PurgeRetryQueue((purges) => this.#repeatInFleet(purges), MAX_OWED_PURGES)
  readonly #broadcasts = new Broadcasts((purges) => broadcast(this.#fleet as Fleet, purges))
  #fleet: Fleet | undefined

  constructor(stores: ReadonlyMap<string, GuardedProvider>, fetches: FetchesUnderWay, events: Events) {
    this.#stores = stores
    this.#fetches = fetches
    this.#events = events
  }

  get hasFleet(): boolean {
    return this.#fleet !== undefined
  }

  join(fleet: Fleet): void {
    this.#fleet = fleet
  }

  /** Stops sending the fleet the purges that failed. */
  leave(): void {
    this.#owedToFleet.close()
  }

  /** Many selectors go in batches, one after another. A batch that fails does not hold back the rest. */
  async purge(selectors: readonly Selector[], soft: boolean): Promise<void> {
    let firstError: Verdict
    for (let at = 0; at < selectors.length; at += PURGES_PER_BATCH) {
      const purges = this.#stamp(selectors.slice(at, at + PURGES_PER_BATCH), soft)
      this.#events.purged(purges, 'purge')
      const error = await this.#carry(purges, sending(purges))
      firstError ??= error
    }
    if (firstError !== undefined) throw firstError
  }

  async clear(): Promise<void> {
    const atMs = this.#fetches.purgeStamp(Date.now())
    const purges = [purgeOfEverything(atMs)]
    this.#events.purged(purges, 'clear')
    const error = await this.#carry(purges, (store, after) => [store.purges.clear(atMs, after)])
    if (error !== undefined) throw error
  }

  /**
   * A purge on behalf of an unsafe request. It holds in this process at once. The result, if it is a promise,
   * resolves when it holds for other processes too, or when the request has waited long enough. A fleet is waited
   * for until it has confirmed the purge or failed.
   */
  invalidate(selectors: readonly Selector[], timeoutMs: number): Promise<unknown> | undefined {
    if (selectors.length === 0) return undefined
    const purges = this.#stamp(selectors, false)
    this.#events.purged(purges, 'invalidation')
    const landed = this.#fetches.cancel(purges)
    const send: Send = (store, after) =>
      purges.map((purge) => (store.isSuspended ? store.purges.owe(purge) : store.purges.send(purge, after)))
    const fleet = this.#fleet
    const own = this.#ownStores().flatMap((store) => send(store, landed))
    const pending = own.filter((result) => result instanceof Promise)
    const here = pending.length === 0 ? undefined : within(Promise.all(pending), timeoutMs)
    return fleet === undefined ? here : Promise.all([here, this.#spreadOrOwe(fleet, purges, send, landed)])
  }

  /**
   * Applies another instance's purges, which hold here on return. They cover all that was requested until `ageMs` ago,
   * by this machine's clock. The result resolves when the commits that they could not stop have ended.
   */
  accept(
    unstamped: readonly UnstampedPurge[],
    ageMs: number,
    isLeftToSender: (store: StoreIdentity) => boolean,
  ): Promise<unknown> | undefined {
    const atMs = this.#fetches.purgeStamp(Date.now()) - ageMs
    const purges = unstamped.map((purge) => ({ ...purge, atMs }))
    const landed = this.#fetches.cancel(purges)
    for (const store of this.#stores.values()) {
      for (const purge of purges) {
        if (isLeftToSender(store)) store.purges.noteElsewhere(purge)
        else if (ageMs > 0) store.purges.sendBackdated(purge, landed)
        else store.purges.send(purge, landed)
      }
    }
    return landed
  }

  #stamp(selectors: readonly Selector[], soft: boolean): Purge[] {
    const atMs = this.#fetches.purgeStamp(Date.now())
    return selectors.map((selector) => ({ ...selector, soft, atMs }))
  }

  async #carry(purges: readonly Purge[], send: Send): Promise<Verdict> {
    const landed = this.#fetches.cancel(purges)
    const verdicts = await Promise.all([
      inEvery(this.#ownStores(), send, landed),
      this.#fleet && this.#spreadOrOwe(this.#fleet, purges, send, landed),
    ])
    return verdicts.find((error) => error !== undefined)
  }

  async #spreadOrOwe(
    fleet: Fleet,
    purges: readonly Purge[],
    send: Send,
    landed: Awaitable<unknown>,
  ): Promise<Verdict> {
    const error = await this.#spread(fleet, purges, send, landed)
    if (error === undefined) return undefined
    this.#events.providerFailed('cluster', 'purge', error)
    for (const purge of purges) this.#owedToFleet.end(purge, false)
    return error
  }

  /**
   * With a shared provider, the others hear of a purge twice. The first time they stop their fetches, which could
   * otherwise be stored there after the purge. The second time they drop the copies that they have made meanwhile.
   */
  async #spread(
    fleet: Fleet,
    purges: readonly Purge[],
    send: Send,
    landed: Awaitable<unknown>,
  ): Promise<Verdict> {
    const shared = [...this.#stores.values()].filter((store) => fleet.shares(store))
    const first = this.#broadcasts.send(purges)
    if (shared.length === 0) return first
    const purged = inEvery(shared, send, Promise.all([landed, first]))
    return (await first) ?? (await purged) ?? this.#broadcasts.send(purges)
  }

  async #repeatInFleet(purges: readonly Purge[]): Promise<Failure | undefined> {
    const error = await this.#spread(this.#fleet as Fleet, purges, sending(purges), undefined)
    return error && new Failure(error)
  }

  /** The providers that no other instance purges. */
  #ownStores(): GuardedProvider[] {
    return [...this.#stores.values()].filter((store) => !this.#fleet?.shares(store))
  }
}

function sending(purges: readonly Purge[]): Send {
  return (store, after) => purges.map((purge) => store.purges.send(purge, after))
}

/** One provider's failure does not keep the others from being purged. */
async function inEvery(
  stores: readonly GuardedProvider[],
  send: Send,
  after: Awaitable<unknown>,
): Promise<Verdict> {
  const results = await Promise.all(stores.map((store) => Promise.all(send(store, after))))
  for (const [index, store] of stores.entries()) {
    const failure = results[index]?.find((result) => result instanceof Failure)
    if (failure) return errorOf(store.name, failure)
  }
  return undefined
}

function broadcast(fleet: Fleet, purges: readonly Purge[]): Promise<Verdict> {
  return fleet.broadcast(purges.map(({ atMs: _stamp, ...purge }) => purge)).then(
    () => undefined,
    (error: unknown) => errorOf('cluster', new Failure(error)),
  )
}

function errorOf(name: string, { error }: Failure): Error {
  return new PurgeFailedError(name, error.message, { cause: error })
}
