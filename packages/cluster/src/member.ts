import { randomUUID } from 'node:crypto'
import {
  type ClaimTerms,
  type Cluster,
  type ClusterClaim,
  type ClusterLock,
  type LocalCache,
  type ProviderIdentity,
  read,
  type UnstampedPurge,
} from '@modcache/core/internal'
import type { FastifyBaseLogger } from 'fastify'
import { Broadcaster } from './broadcaster.js'
import { Claims } from './claims.js'
import { Follower } from './follower.js'
import type { Hub, HubListener, Identity, Message } from './hub.js'
import { IpcHub } from './ipc/ipc-hub.js'
import type { Settings } from './options.js'
import { RedisHub } from './redis/redis-hub.js'
import { SharedProviders } from './shared-providers.js'

/** One instance's place in the cluster: what core sees of the cluster, and what the hub sees of the instance. */
export class Member implements Cluster, ClusterLock, HubListener {
  #opened: Promise<void> | undefined
  readonly #settings: Settings
  readonly #cache: LocalCache
  readonly #shared: SharedProviders
  readonly #hub: Hub
  readonly #follower: Follower
  readonly #broadcaster: Broadcaster
  readonly #claims: Claims

  constructor(settings: Settings, cache: LocalCache, log: FastifyBaseLogger) {
    const { name, leaseMs, redis } = settings
    const identity: Identity = { name, id: randomUUID(), leaseMs }
    this.#settings = settings
    this.#cache = cache
    this.#shared = new SharedProviders(settings, cache)
    this.#hub = redis === undefined ? new IpcHub(identity) : new RedisHub(identity, redis)
    this.#follower = new Follower(identity, this.#hub, cache, this.#shared, log)
    this.#broadcaster = new Broadcaster(identity.id, this.#hub)
    this.#claims = new Claims(this.#hub, leaseMs)
  }

  get isCurrent(): boolean {
    return this.#follower.hasLease || (this.#settings.serveDuringOutage && this.#follower.isCutOff)
  }

  get isCutOff(): boolean {
    return this.#follower.isCutOff
  }

  shares(provider: ProviderIdentity): boolean {
    return this.#shared.has(provider)
  }

  async broadcast(purges: readonly UnstampedPurge[]): Promise<void> {
    await this.#open()
    await this.#broadcaster.broadcast(purges, this.#shared.ids)
  }

  claim(id: string, providers: readonly string[], terms: ClaimTerms): Promise<ClusterClaim> | undefined {
    const isWorthwhile = this.#shared.isAnyUsable(providers) && this.#follower.hasLease
    return isWorthwhile ? this.#claims.claim(id, terms) : undefined
  }

  /** Call once every provider is registered. Resolves with a lease, unless the hub is down. */
  async start(): Promise<void> {
    const candidates = [...this.#cache.providers.values()].flatMap(({ name, isFront }) =>
      isFront ? [] : name,
    )
    read.list(read.oneOf(...candidates))(this.#settings.shared ?? [], 'cluster: shared')
    this.#cache.obey(this)
    await this.#open()
    await this.#follower.start()
  }

  async stop(): Promise<void> {
    await this.#cache.leave()
    this.#follower.stop()
    this.#opened = Promise.resolve()
    await this.#hub.close()
  }

  onConnected(): void {
    this.#follower.renew()
  }

  onMessage(message: Message): void {
    if (message.type === 'appended') this.#follower.onAppended(message.position, message.text)
    else if (message.type === 'applied') this.#broadcaster.onApplied(message.from, message.id)
    else if (message.type === 'left') this.#broadcaster.onLeft(message.from)
    else if (message.type === 'released') this.#claims.onReleased(message.lock, message.isAnswered)
  }

  #open(): Promise<void> {
    this.#opened ??= this.#hub.open(this)
    return this.#opened
  }
}
