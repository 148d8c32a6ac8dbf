import { LRUCache } from 'lru-cache'
import type { Awaitable, Body, ByteRange, Entry, Target } from '../../contract/types.js'
import { MAX_MARKER_BYTES, MAX_WAIT_ROUNDS, WRITE_TIMEOUT_MS } from '../../limits.js'
import type { CacheRequest } from '../../policy/request.js'
import { matchesVariant } from '../../policy/reuse.js'
import { within } from '../awaitable.js'
import { slice } from '../bodies.js'
import type { GuardedProvider } from './guarded-provider.js'

export interface Query {
  readonly target: Target
  readonly providers: readonly string[]
  readonly settings: { readonly providerTimeoutMs: number }
  select(entries: readonly Entry[]): Entry | undefined
}

export interface Found {
  readonly entry: Entry
  readonly store: GuardedProvider
  /** Set while the store is still writing the entry. */
  readonly body?: Buffer
}

export interface NotFound {
  readonly entry?: undefined
  /** The Vary of an entry under the same key that does not suit this request. */
  readonly vary: readonly string[] | undefined
}

/** A complete entry on its way into a store. */
export interface Landing extends Found {
  readonly done: Promise<unknown>
  /** The one wait for it, which all lookups share. */
  patience?: Promise<unknown>
}

const NOTHING: NotFound = { vary: undefined }

/** The providers, in the order that a request's rules give, and the entries that they are still writing. */
export class Chain {
  readonly stores: ReadonlyMap<string, GuardedProvider>
  readonly #landings = new Map<string, readonly Landing[]>()
  /** When each key last gained a fresh entry, on a count of such events. Kept only while slow lookups run. */
  readonly #changes = new LRUCache<string, number>({
    maxSize: MAX_MARKER_BYTES,
    sizeCalculation: (_, key) => key.length + 100,
  })
  #changeCount = 0
  #slowLookups = 0

  constructor(stores: ReadonlyMap<string, GuardedProvider>) {
    this.stores = stores
  }

  get landingCount(): number {
    return this.#landings.size
  }

  storesOf({ providers }: Query): GuardedProvider[] {
    return providers.map((name) => this.stores.get(name) as GuardedProvider)
  }

  find(query: Query, retries: number = MAX_WAIT_ROUNDS): Awaitable<Found | NotFound> {
    const found = this.#findOnce(query)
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
  announce(landing: Landing): () => void {
    const { key } = landing.entry
    this.#landings.set(key, [landing, ...(this.#landings.get(key) ?? [])])
    const withdraw = (): void => this.#withdraw(key, (other) => other === landing)
    const isFresh = landing.entry.expiresAtMs > landing.entry.meta.receivedAtMs
    if (isFresh && this.#slowLookups > 0) this.#changes.set(key, ++this.#changeCount)
    landing.done.then(withdraw)
    return withdraw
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
    await store.delete(entry)
  }

  /** Removes every other entry that could answer the request which `kept` was fetched for. */
  async removeOlder(kept: Found, request: CacheRequest, previous: Found | undefined): Promise<void> {
    const removals = this.storesOf(request).map(async (store) => {
      // The commit has replaced the same variant in its own store.
      if (store === kept.store) {
        const isLeft = previous?.store === store && previous.entry.variant !== kept.entry.variant
        return isLeft ? store.delete(previous.entry) : undefined
      }
      for (const entry of await store.lookup(request.target, request.settings.providerTimeoutMs)) {
        if (entry.requestedAtMs < kept.entry.requestedAtMs && matchesVariant(entry, request)) {
          await store.delete(entry)
        }
      }
      return undefined
    })
    await Promise.all(removals)
  }

  #findOnce(query: Query): Awaitable<Found | NotFound> {
    const landings = this.#landings.size === 0 ? undefined : this.#landings.get(query.target.key)
    if (landings === undefined) return this.#ask(query, 0, NOTHING)

    const entry = query.select(landings.map((landing) => landing.entry))
    const landing = landings.find((candidate) => candidate.entry === entry)
    if (landing === undefined) return this.#ask(query, 0, { vary: landings[0]?.entry.meta.vary })
    // Only the store knows of another process's purge, so the copy in memory answers only if the store is slow.
    const { providerTimeoutMs } = query.settings
    landing.patience ??= within(
      landing.done,
      landing.body ? providerTimeoutMs : Math.max(WRITE_TIMEOUT_MS, providerTimeoutMs),
    )
    return landing.patience.then(() => {
      const isStillLanding = this.#landings.get(query.target.key)?.includes(landing)
      return isStillLanding && landing.body !== undefined ? landing : this.#ask(query, 0, NOTHING)
    })
  }

  #ask(query: Query, index: number, missed: NotFound): Awaitable<Found | NotFound> {
    const name = query.providers[index]
    if (name === undefined) return missed
    const store = this.stores.get(name) as GuardedProvider
    const entries = store.lookup(query.target, query.settings.providerTimeoutMs)
    return entries instanceof Promise
      ? entries.then((settled) => this.#choose(query, index, missed, store, settled))
      : this.#choose(query, index, missed, store, entries)
  }

  #choose(
    query: Query,
    index: number,
    missed: NotFound,
    store: GuardedProvider,
    entries: readonly Entry[],
  ): Awaitable<Found | NotFound> {
    const entry = query.select(entries)
    if (entry !== undefined) return { entry, store }
    const vary = missed.vary ?? entries[0]?.meta.vary
    return this.#ask(query, index + 1, vary === missed.vary ? missed : { vary })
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
    const isFresh = found.entry !== undefined && found.entry.expiresAtMs > Date.now()
    return isOutdated && !isFresh ? this.find(query, retries - 1) : found
  }

  #withdraw(key: string, isWithdrawn: (landing: Landing) => boolean): void {
    const left = this.#landings.get(key)?.filter((landing) => !isWithdrawn(landing)) ?? []
    if (left.length === 0) this.#landings.delete(key)
    else this.#landings.set(key, left)
  }
}
