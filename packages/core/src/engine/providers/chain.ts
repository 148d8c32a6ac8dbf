import { LRUCache } from 'lru-cache'
import type { Awaitable, Body, ByteRange } from '../../contract/types.js'
import { MAX_MARKER_BYTES, MAX_WAIT_ROUNDS, WRITE_TIMEOUT_MS } from '../../limits.js'
import { hasLifetime } from '../../policy/freshness.js'
import type { CacheRequest } from '../../policy/request.js'
import { matchesVariant } from '../../policy/reuse.js'
import { within } from '../awaitable.js'
import { slice } from '../bodies.js'
import { purgeMark } from '../purge/recent-purges.js'
import type { Cluster } from './cluster.js'
import { Copier } from './copier.js'
import type { Checkpoints, GuardedProvider } from './guarded-provider.js'
import { type Found, isFresh, NOTHING, type NotFound, type Query, Search } from './search.js'

export type { Found, NotFound, Query }

/** A complete entry on its way into a store. */
export interface Commit extends Found {
  readonly done: Promise<unknown>
  /** `purgeMark()` from before the commit. */
  readonly mark: number
  /** The one wait for it, which all lookups share. */
  patience?: Promise<unknown>
}

interface Membership {
  readonly cluster: Cluster
  /** Keeps later requests from joining the fetches that are now under way for this key. */
  cancelFetches(key: string): void
}

/** The providers, in the order that a request's rules give, and the entries that they are still writing. */
export class Chain {
  readonly providers: ReadonlyMap<string, GuardedProvider>
  readonly #commits = new Map<string, readonly Commit[]>()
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

  constructor(providers: ReadonlyMap<string, GuardedProvider>) {
    this.providers = providers
    this.#search = new Search(providers, this.#copier)
  }

  get commitCount(): number {
    return this.#commits.size
  }

  get cluster(): Cluster | undefined {
    return this.#membership?.cluster
  }

  /** Call once every provider is registered. */
  join(membership: Membership): void {
    this.#membership = membership
    for (const provider of this.providers.values()) provider.join(membership.cluster)
  }

  /** In the order in which they are offered a response. A front takes one itself only if no other will. */
  providersOf(query: Query): GuardedProvider[] {
    const providers = this.#inLookupOrder(query)
    return providers.length === 1
      ? providers
      : providers.sort((a, b) => Number(a.isFront) - Number(b.isFront))
  }

  /** Call as a fetch begins, before the origin is asked. */
  checkpoints({ providers }: Query): Checkpoints {
    let checkpoints: Map<GuardedProvider, unknown> | undefined
    for (const name of providers) {
      const provider = this.providers.get(name) as GuardedProvider
      if (provider.hasCheckpoints)
        checkpoints = (checkpoints ?? new Map()).set(provider, provider.checkpoint())
    }
    return checkpoints
  }

  /** Resolves when a fetch can begin without being covered by a purge that is under way. Undefined if it can now. */
  whenPurged({ providers, target, settings }: Query): Promise<unknown> | undefined {
    let purges: Promise<unknown>[] | undefined
    for (const name of providers) {
      const provider = this.providers.get(name) as GuardedProvider
      if (provider.hasCheckpoints) purges = [...(purges ?? []), ...provider.purges.unrecordedFor(target)]
    }
    return purges?.length ? within(Promise.all(purges), settings.providerTimeoutMs) : undefined
  }

  find(query: Query, retries: number = MAX_WAIT_ROUNDS): Awaitable<Found | NotFound> {
    const membership = this.#membership
    const isBehind = membership !== undefined && !membership.cluster.isCurrent
    const found = isBehind ? this.#findShared(query, membership) : this.#findOnce(query)
    return found instanceof Promise && retries > 0 ? this.#recheck(query, found, retries) : found
  }

  open(
    { entry, provider, body }: Found,
    range: ByteRange | undefined,
    query: Query,
  ): Awaitable<Body | undefined> {
    return body ? slice(body, range) : provider.open(entry, range, query.settings.providerTimeoutMs)
  }

  openWhole({ entry, provider, body }: Found, query: Query): Awaitable<Buffer | undefined> {
    return body ?? provider.openWhole(entry, query.settings.providerTimeoutMs)
  }

  /** Lets lookups find the entry from now until `done`. Returns a function that withdraws it sooner. */
  announce({ entry, provider, body, done }: Omit<Commit, 'mark'>): () => void {
    const commit: Commit = { entry, provider, body, done, mark: purgeMark() }
    const { key } = entry
    // A validation keeps the id, and outdates the headers of a copy.
    for (const front of this.#fronts()) if (front !== provider) front.delete(entry)
    this.#commits.set(key, [commit, ...(this.#commits.get(key) ?? [])])
    const withdraw = (): void => this.#withdraw(key, (other) => other === commit)
    if (hasLifetime(entry) && this.#slowLookups > 0) this.#changes.set(key, ++this.#changeCount)
    done.then(withdraw)
    return withdraw
  }

  /** Whether a commit that has ended leaves nothing to announce, remove or copy. */
  isSettled({ entry }: Found, previous: Found | undefined): boolean {
    const isOnlyCopy =
      this.providers.size === 1 && (previous?.entry.variant ?? entry.variant) === entry.variant
    return isOnlyCopy && this.#slowLookups === 0
  }

  /** Resolves when the key's writes that are now under way have ended. */
  commitsOf(key: string): Promise<unknown> | undefined {
    const commits = this.#commits.get(key)
    return commits && Promise.all(commits.map((commit) => commit.done))
  }

  allCommits(): Promise<unknown> {
    return Promise.all([...this.#commits.keys()].map((key) => this.commitsOf(key)))
  }

  async remove({ entry, provider }: Found): Promise<void> {
    const commitsOf = this.commitsOf(entry.key)
    this.#withdraw(entry.key, (commit) => commit.entry.id === entry.id)
    if (commitsOf) await commitsOf
    // A copy does not say where it came from.
    const holders = provider.isFront ? [...this.providers.values()] : [provider, ...this.#fronts()]
    await Promise.all(holders.map((holder) => holder.delete(entry)))
  }

  /**
   * Call after a commit. Removes every other entry that could answer the request which `kept` was fetched for, and
   * gives a copy to the fronts.
   */
  async removeOlder(kept: Found, request: CacheRequest, previous: Found | undefined): Promise<void> {
    const removals = this.providersOf(request).map(async (provider) => {
      // The commit has replaced the same variant in its own store.
      if (provider === kept.provider) {
        const isLeft =
          (previous?.provider === provider || previous?.provider.isFront) &&
          previous.entry.variant !== kept.entry.variant
        return isLeft ? provider.delete(previous.entry) : undefined
      }
      for (const entry of await provider.lookup(request.target, request.settings.providerTimeoutMs)) {
        // A copy's time may be from another machine's clock.
        const isOlder = provider.isFront || entry.requestedAtMs < kept.entry.requestedAtMs
        if (isOlder && matchesVariant(entry, request)) await provider.delete(entry)
      }
      return undefined
    })
    await Promise.all(removals)
    this.#copyForward(kept, request)
  }

  /** A body that was not held in one piece is copied by its first hit instead. */
  #copyForward({ entry, provider }: Found, query: Query): void {
    const commit = this.#commits.get(entry.key)?.find((candidate) => candidate.entry.id === entry.id)
    if (commit?.body === undefined || !isFresh(entry)) return
    const providers = this.#inLookupOrder(query)
    for (const front of providers.slice(0, providers.indexOf(provider))) {
      if (front.isFront) this.#copier.put({ entry, from: provider, front, mark: commit.mark }, commit.body)
    }
  }

  /** This instance may have missed a purge, so nothing that it holds or is fetching may answer. */
  #findShared(query: Query, { cluster, cancelFetches }: Membership): Awaitable<Found | NotFound> {
    const { target, settings } = query
    cancelFetches(target.key)
    const providers = this.#inLookupOrder(query).flatMap((provider) =>
      cluster.shares(provider) ? provider.name : [],
    )
    return this.#search.ask({ target, settings, providers, select: (all) => query.select(all) }, NOTHING)
  }

  #inLookupOrder({ providers }: Query): GuardedProvider[] {
    return providers.map((name) => this.providers.get(name) as GuardedProvider)
  }

  #fronts(): GuardedProvider[] {
    return [...this.providers.values()].filter((provider) => provider.isFront)
  }

  #findOnce(query: Query): Awaitable<Found | NotFound> {
    const commits = this.#commits.size === 0 ? undefined : this.#commits.get(query.target.key)
    if (commits === undefined) return this.#search.ask(query, NOTHING)

    const entry = query.select(commits.map((commit) => commit.entry))
    const commit = commits.find((candidate) => candidate.entry === entry)
    if (commit === undefined) return this.#search.ask(query, { vary: commits[0]?.entry.meta.vary })
    // Only the store knows of another process's purge, so the copy in memory answers only if the store is slow.
    const { providerTimeoutMs } = query.settings
    commit.patience ??= within(
      commit.done,
      commit.body ? providerTimeoutMs : Math.max(WRITE_TIMEOUT_MS, providerTimeoutMs),
    )
    return commit.patience.then(() => {
      const isStillCommitting = this.#commits.get(query.target.key)?.includes(commit)
      return isStillCommitting && commit.body !== undefined ? commit : this.#search.ask(query, NOTHING)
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

  #withdraw(key: string, isWithdrawn: (commit: Commit) => boolean): void {
    const left = this.#commits.get(key)?.filter((commit) => !isWithdrawn(commit)) ?? []
    if (left.length === 0) this.#commits.delete(key)
    else this.#commits.set(key, left)
  }
}
