import type { FastifyInstance } from 'fastify'
import { purgeOfEverything } from '../../contract/purges.js'
import { within } from '../../engine/awaitable.js'
import type { Cache } from '../../engine/cache.js'
import type { ClusterLock } from '../../engine/fetch/cluster-lock.js'
import type { Cluster, ProviderIdentity, UnstampedPurge } from '../../engine/providers/cluster.js'
import type { GuardedProvider } from '../../engine/providers/guarded-provider.js'
import { PURGE_TIMEOUT_MS } from '../../limits.js'
import { CACHE } from './pending-work.js'

const EVERYTHING = purgeOfEverything(Infinity)

/** An app's cache, as @modcache/cluster needs to know it. */
export class LocalCache {
  readonly #cache: Cache

  /** Undefined when the context cannot see core. */
  static of(app: FastifyInstance): LocalCache | undefined {
    const cache = (app as { modCache?: { [CACHE]?: Cache } }).modCache?.[CACHE]
    return cache && new LocalCache(cache)
  }

  private constructor(cache: Cache) {
    this.#cache = cache
  }

  get hasJoined(): boolean {
    return this.#cache.purger.hasCluster
  }

  get providers(): ReadonlyMap<string, ProviderIdentity & Pick<GuardedProvider, 'isFront' | 'isSuspended'>> {
    return this.#cache.chain.providers
  }

  /** From now on, this cache's purges go to the cluster. */
  join(cluster: Cluster): void {
    this.#cache.purger.join(cluster)
  }

  /** From now on, requests obey the fleet's lease and its locks. Call once every provider is registered. */
  obey(cluster: Cluster & ClusterLock): void {
    this.#cache.chain.join({ cluster, cancelFetches: (key) => this.cancelFetches(key) })
    this.#cache.clusterLock = cluster
  }

  /** See `Purger.accept`. */
  accept(
    purges: readonly UnstampedPurge[],
    ageMs: number,
    isLeftToSender: (provider: ProviderIdentity) => boolean,
  ): Promise<unknown> | undefined {
    return this.#cache.purger.accept(purges, ageMs, isLeftToSender)
  }

  /** Keeps the fetches under way, all or those of one key, from being stored or joined, and aborts their commits. */
  cancelFetches(key?: string): void {
    const { fetches } = this.#cache
    for (const fetch of key === undefined ? fetches.all : fetches.of(key)) fetch.notePurge(EVERYTHING)
  }

  /** Resolves when the responses that are being written no longer need the lease. */
  async leave(): Promise<void> {
    await within(this.#cache.chain.allCommits(), PURGE_TIMEOUT_MS)
    this.#cache.purger.leave()
  }
}
