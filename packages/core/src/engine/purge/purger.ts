import { purgeOfEverything } from '../../contract/purges.js'
import type { Awaitable, Purge } from '../../contract/types.js'
import { PurgeFailedError } from '../../errors.js'
import { MAX_PURGE_RETRIES } from '../../limits.js'
import type { Selector } from '../../policy/invalidation.js'
import { within } from '../awaitable.js'
import type { Events } from '../events.js'
import type { Cluster, ProviderIdentity, UnstampedPurge } from '../providers/cluster.js'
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
type Send = (provider: GuardedProvider, after: Awaitable<unknown>) => Awaitable<unknown>[]

type Verdict = Error | undefined

/** Carries a purge to the fetches under way, to every provider, and to the other instances. */
export class Purger {
  readonly #providers: ReadonlyMap<string, GuardedProvider>
  readonly #fetches: FetchesUnderWay
  readonly #events: Events
  readonly #clusterRetries = new PurgeRetryQueue((purges) => this.#repeatInCluster(purges), MAX_PURGE_RETRIES)
  readonly #broadcasts = new Broadcasts((purges) => broadcast(this.#cluster as Cluster, purges))
  #cluster: Cluster | undefined

  constructor(providers: ReadonlyMap<string, GuardedProvider>, fetches: FetchesUnderWay, events: Events) {
    this.#providers = providers
    this.#fetches = fetches
    this.#events = events
  }

  get hasCluster(): boolean {
    return this.#cluster !== undefined
  }

  join(cluster: Cluster): void {
    this.#cluster = cluster
  }

  /** Stops sending the cluster the purges that failed. */
  leave(): void {
    this.#clusterRetries.close()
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
    const error = await this.#carry(purges, (provider, after) => [provider.purges.clear(atMs, after)])
    if (error !== undefined) throw error
  }

  /**
   * A purge on behalf of an unsafe request. It holds in this process at once. The result, if it is a promise,
   * resolves when it holds for other processes too, or when the request has waited long enough. A cluster is waited
   * for until it has confirmed the purge or failed.
   */
  invalidate(selectors: readonly Selector[], timeoutMs: number): Promise<unknown> | undefined {
    if (selectors.length === 0) return undefined
    const purges = this.#stamp(selectors, false)
    this.#events.purged(purges, 'invalidation')
    const commitsOf = this.#fetches.cancel(purges)
    const send: Send = (provider, after) =>
      purges.map((purge) =>
        provider.isSuspended ? provider.purges.retryLater(purge) : provider.purges.send(purge, after),
      )
    const cluster = this.#cluster
    const own = this.#ownProviders().flatMap((provider) => send(provider, commitsOf))
    const pending = own.filter((result) => result instanceof Promise)
    const here = pending.length === 0 ? undefined : within(Promise.all(pending), timeoutMs)
    return cluster === undefined
      ? here
      : Promise.all([here, this.#spreadOrOwe(cluster, purges, send, commitsOf)])
  }

  /**
   * Applies another instance's purges, which hold here on return. They cover all that was requested until `ageMs` ago,
   * by this machine's clock. The result resolves when the commits that they could not stop have ended.
   */
  accept(
    unstamped: readonly UnstampedPurge[],
    ageMs: number,
    isLeftToSender: (provider: ProviderIdentity) => boolean,
  ): Promise<unknown> | undefined {
    const atMs = this.#fetches.purgeStamp(Date.now()) - ageMs
    const purges = unstamped.map((purge) => ({ ...purge, atMs }))
    const commitsOf = this.#fetches.cancel(purges)
    for (const provider of this.#providers.values()) {
      for (const purge of purges) {
        if (isLeftToSender(provider)) provider.purges.noteElsewhere(purge)
        else if (ageMs > 0) provider.purges.sendBackdated(purge, commitsOf)
        else provider.purges.send(purge, commitsOf)
      }
    }
    return commitsOf
  }

  #stamp(selectors: readonly Selector[], soft: boolean): Purge[] {
    const atMs = this.#fetches.purgeStamp(Date.now())
    return selectors.map((selector) => ({ ...selector, soft, atMs }))
  }

  async #carry(purges: readonly Purge[], send: Send): Promise<Verdict> {
    const commitsOf = this.#fetches.cancel(purges)
    const verdicts = await Promise.all([
      inEvery(this.#ownProviders(), send, commitsOf),
      this.#cluster && this.#spreadOrOwe(this.#cluster, purges, send, commitsOf),
    ])
    return verdicts.find((error) => error !== undefined)
  }

  async #spreadOrOwe(
    cluster: Cluster,
    purges: readonly Purge[],
    send: Send,
    commitsOf: Awaitable<unknown>,
  ): Promise<Verdict> {
    const error = await this.#spread(cluster, purges, send, commitsOf)
    if (error === undefined) return undefined
    this.#events.providerFailed('cluster', 'purge', error)
    for (const purge of purges) this.#clusterRetries.end(purge, false)
    return error
  }

  /**
   * With a shared provider, the others hear of a purge twice. The first time they stop their fetches, which could
   * otherwise be stored there after the purge. The second time they drop the copies that they have made meanwhile.
   */
  async #spread(
    cluster: Cluster,
    purges: readonly Purge[],
    send: Send,
    commitsOf: Awaitable<unknown>,
  ): Promise<Verdict> {
    const shared = [...this.#providers.values()].filter((provider) => cluster.shares(provider))
    const first = this.#broadcasts.send(purges)
    if (shared.length === 0) return first
    const purged = inEvery(shared, send, Promise.all([commitsOf, first]))
    return (await first) ?? (await purged) ?? this.#broadcasts.send(purges)
  }

  async #repeatInCluster(purges: readonly Purge[]): Promise<Failure | undefined> {
    const error = await this.#spread(this.#cluster as Cluster, purges, sending(purges), undefined)
    return error && new Failure(error)
  }

  /** The providers that no other instance purges. */
  #ownProviders(): GuardedProvider[] {
    return [...this.#providers.values()].filter((provider) => !this.#cluster?.shares(provider))
  }
}

function sending(purges: readonly Purge[]): Send {
  return (provider, after) => purges.map((purge) => provider.purges.send(purge, after))
}

/** One provider's failure does not keep the others from being purged. */
async function inEvery(
  providers: readonly GuardedProvider[],
  send: Send,
  after: Awaitable<unknown>,
): Promise<Verdict> {
  const results = await Promise.all(providers.map((provider) => Promise.all(send(provider, after))))
  for (const [index, provider] of providers.entries()) {
    const failure = results[index]?.find((result) => result instanceof Failure)
    if (failure) return errorOf(provider.name, failure)
  }
  return undefined
}

function broadcast(cluster: Cluster, purges: readonly Purge[]): Promise<Verdict> {
  return cluster.broadcast(purges.map(({ atMs: _stamp, ...purge }) => purge)).then(
    () => undefined,
    (error: unknown) => errorOf('cluster', new Failure(error)),
  )
}

function errorOf(name: string, { error }: Failure): Error {
  return new PurgeFailedError(name, error.message, { cause: error })
}
