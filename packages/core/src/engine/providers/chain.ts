import { LRUCache } from 'lru-cache'
import type { Awaitable, Body, ByteRange } from '../../contract/types.js'
import { MAX_MARKER_BYTES, MAX_WAIT_ROUNDS, WRITE_TIMEOUT_MS } from '../../limits.js'
import { hasLifetime } from '../../policy/freshness.js'
import type { CacheRequest } from '../../policy/request.js'
import { matchesVariant } from '../../policy/reuse.js'
import { within } from '../awaitable.js'
import { slice } from '../bodies.js'
import { purgeMark } from '../purge/recent-purges.js'
import { Copier } from './copier.js'
import type { Fleet } from './fleet.js'
import type { Checkpoints, GuardedProvider } from './guarded-provider.js'
import { type Found, isFresh, NOTHING, type NotFound, type Query, Search } from './search.js'

export type { Found, NotFound, Query }

/** A complete entry on its way into a store. */
export interface Landing extends Found {
  readonly done: Promise<unknown>
  /** `purgeMark()` from before the commit. */
  readonly mark: number
  /** The one wait for it, which all lookups share. */
  patience?: Promise<unknown>
}

interface Membership {
  readonly fleet: Fleet
  /** Keeps later requests from joining the fetches that are now under way for this key. */
  cancelFetches(key: string): void
}

/** The providers, in the order that a request's rules give, and the entries that they are still writing. */
export class Chain {
  readonly stores: ReadonlyMap<string, GuardedProvider>
  readonly #landings = new Map<string, readonly Landing[]>()
  /** When each key last gained an entry with a lifetime, on a count of such events. Kept only while slow lookups run. */
  readonly #changes = new LRUCache<string, number>({
    maxSize: MAX_MARKER_BYTES,
    sizeCalculation: (_, key) => key.length + 100,
  })
  readonly #copier = new Copier()
  readonly #search: Search
  #membership: Membership | undefined
  #changeCount = 0
  #slowLookups = 0

  constructor(stores: ReadonlyMap<string, GuardedProvider>) {
    this.stores = stores
    this.#search = new Search(stores, this.#copier)
  }

  get landingCount(): number {
    return this.#landings.size
  }

  get fleet(): Fleet | undefined {
    return this.#membership?.fleet
  }

  /** Call once every provider is registered. */
  join(membership: Membership): void {
    this.#membership = membership
    for (const store of this.stores.values()) store.join(membership.fleet)
  }

  /** In the order in which they are offered a response. A front takes one itself only if no other will. */
  storesOf(query: Query): GuardedProvider[] {
    const stores = this.#inLookupOrder(query)
    return stores.length === 1 ? stores : stores.sort((a, b) => Number(a.isFront) - Number(b.isFront))
  }

  /** Call as a fetch begins, before the origin is asked. */
  checkpoints({ providers }: Query): Checkpoints {
    let checkpoints: Map<GuardedProvider, unknown> | undefined
    for (const name of providers) {
      const store = this.stores.get(name) as GuardedProvider
      if (store.hasCheckpoints) checkpoints = (checkpoints ?? new Map()).set(store, store.checkpoint())
    }
    return checkpoints
  }

  find(query: Query, retries: number = MAX_WAIT_ROUNDS): Awaitable<Found | NotFound> {
    const membership = this.#membership
    const isBehind = membership !== undefined && !membership.fleet.isCurrent
    const found = isBehind ? this.#findShared(query, membership) : this.#findOnce(query)
    return found instanceof Promise && retries > 0 ? this.#recheck(query, found, retries) : found
  }

  open(
    { entry, store, body }: Found,
    range: ByteRange | undefined,
    query: Query,
  ): Awaitable<Body | undefined> {
    return body ? slice(body, range) : store.open(entry, range, query.settings.providerTimeoutMs)
  }

  openWhole({ entry, store, body }: Found, query: Query): Awaitable<Buffer | undefined> {
    return body ?? store.openWhole(entry, query.settings.providerTimeoutMs)
  }

  /** Lets lookups find the entry from now until `done`. Returns a function that withdraws it sooner. */
  announce({ entry, store, body, done }: Omit<Landing, 'mark'>): () => void {
    const landing: Landing = { entry, store, body, done, mark: purgeMark() }
    const { key } = entry
    // A validation keeps the id, and outdates the headers of a copy.
    for (const front of this.#fronts()) if (front !== store) front.delete(entry)
    this.#landings.set(key, [landing, ...(this.#landings.get(key) ?? [])])
    const withdraw = (): void => this.#withdraw(key, (other) => other === landing)
    if (hasLifetime(entry) && this.#slowLookups > 0) this.#changes.set(key, ++this.#changeCount)
    done.then(withdraw)
    return withdraw
  }

  /** Whether a commit that has ended leaves nothing to announce, remove or copy. */
  isSettled({ entry }: Found, previous: Found | undefined): boolean {
    const isOnlyCopy = this.stores.size === 1 && (previous?.entry.variant ?? entry.variant) === entry.variant
    return isOnlyCopy && this.#slowLookups === 0
  }

  /** Resolves when the key's writes that are now under way have ended. */
  landed(key: string): Promise<unknown> | undefined {
    const landings = this.#landings.get(key)
    return landings && Promise.all(landings.map((landing) => landing.done))
  }

  allLanded(): Promise<unknown> {
    return Promise.all([...this.#landings.keys()].map((key) => this.landed(key)))
  }

  async remove({ entry, store }: Found): Promise<void> {
    const landed = this.landed(entry.key)
    this.#withdraw(entry.key, (landing) => landing.entry.id === entry.id)
    if (landed) await landed
    // A copy does not say where it came from.
    const holders = store.isFront ? [...this.stores.values()] : [store, ...this.#fronts()]
    await Promise.all(holders.map((holder) => holder.delete(entry)))
  }

  /**
   * Call after a commit. Removes every other entry that could answer the request which `kept` was fetched for, and
   * gives a copy to the fronts.
   */
  async removeOlder(kept: Found, request: CacheRequest, previous: Found | undefined): Promise<void> {
    const removals = this.storesOf(request).map(async (store) => {
      // The commit has replaced the same variant in its own store.
      if (store === kept.store) {
        const isLeft =
          (previous?.store === store || previous?.store.isFront) &&
          previous.entry.variant !== kept.entry.variant
        return isLeft ? store.delete(previous.entry) : undefined
      }
      for (const entry of await store.lookup(request.target, request.settings.providerTimeoutMs)) {
        // A copy's time may be from another machine's clock.
        const isOlder = store.isFront || entry.requestedAtMs < kept.entry.requestedAtMs
        if (isOlder && matchesVariant(entry, request)) await store.delete(entry)
      }
      return undefined
    })
    await Promise.all(removals)
    this.#copyForward(kept, request)
  }

  /** A body that was not held in one piece is copied by its first hit instead. */
  #copyForward({ entry, store }: Found, query: Query): void {
    const landing = this.#landings.get(entry.key)?.find((candidate) => candidate.entry.id === entry.id)
    if (landing?.body === undefined || !isFresh(entry)) return
    const stores = this.#inLookupOrder(query)
    for (const front of stores.slice(0, stores.indexOf(store))) {
      if (front.isFront) this.#copier.put({ entry, from: store, front, mark: landing.mark }, landing.body)
    }
  }

  /** This instance may have missed a purge, so nothing that it holds or is fetching may answer. */
  #findShared(query: Query, { fleet, cancelFetches }: Membership): Awaitable<Found | NotFound> {
    const { target, settings } = query
    cancelFetches(target.key)
    const providers = this.#inLookupOrder(query).flatMap((store) => (fleet.shares(store) ? store.name : []))
    return this.#search.ask({ target, settings, providers, select: (all) => query.select(all) }, NOTHING)
  }

  #inLookupOrder({ providers }: Query): GuardedProvider[] {
    return providers.map((name) => this.stores.get(name) as GuardedProvider)
  }

  #fronts(): GuardedProvider[] {
    return [...this.stores.values()].filter((store) => store.isFront)
  }

  #findOnce(query: Query): Awaitable<Found | NotFound> {
    const landings = this.#landings.size === 0 ? undefined : this.#landings.get(query.target.key)
    if (landings === undefined) return this.#search.ask(query, NOTHING)

    const entry = query.select(landings.map((landing) => landing.entry))
    const landing = landings.find((candidate) => candidate.entry === entry)
    if (landing === undefined) return this.#search.ask(query, { vary: landings[0]?.entry.meta.vary })
    // Only the store knows of another process's purge, so the copy in memory answers only if the store is slow.
    const { providerTimeoutMs } = query.settings
    landing.patience ??= within(
      landing.done,
      landing.body ? providerTimeoutMs : Math.max(WRITE_TIMEOUT_MS, providerTimeoutMs),
    )
    return landing.patience.then(() => {
      const isStillLanding = this.#landings.get(query.target.key)?.includes(landing)
      return isStillLanding && landing.body !== undefined ? landing : this.#search.ask(query, NOTHING)
    })
  }

  /** A slow lookup can miss an entry that arrived meanwhile, and would then fetch it a second time. */
  async #recheck(
    query: Query,
    pending: Promise<Found | NotFound>,
    retries: number,
  ): Promise<Found | NotFound> {
    const startedAt = this.#changeCount
    this.#slowLookups++
    const found = await pending
    const isOutdated =
      this.#changeCount > startedAt && (this.#changes.peek(query.target.key) ?? 0) > startedAt
    this.#slowLookups--
    const isUnexpired = found.entry !== undefined && found.entry.expiresAtMs > Date.now()
    // A reload may be satisfied by the new entry, and not by the one that was found.
    const willDo = isUnexpired && !query.directives?.noCache && query.directives?.maxAge === undefined
    return isOutdated && !willDo ? this.find(query, retries - 1) : found
  }

  #withdraw(key: string, isWithdrawn: (landing: Landing) => boolean): void {
    const left = this.#landings.get(key)?.filter((landing) => !isWithdrawn(landing)) ?? []
    if (left.length === 0) this.#landings.delete(key)
    else this.#landings.set(key, left)
  }
}
