import { type LocalCache, TIMED_OUT, type UnstampedPurge, within } from '@modcache/core/internal'
import type { FastifyBaseLogger } from 'fastify'
import { type Hub, type Identity, type Position, parseNotice, type Renewal } from './hub.js'
import { Lease, now } from './lease.js'
import { CLOCK_RATE_MARGIN, MAX_RENEWAL_INTERVAL_MS, RENEWALS_PER_LEASE } from './limits.js'
import type { SharedProviders } from './shared-providers.js'

const EVERYTHING: readonly UnstampedPurge[] = [{ by: 'prefix', value: '', soft: false }]

/** Applies the other instances' purges to this one, and keeps the lease that says it has missed none. */
export class Follower {
  #state: 'new' | 'following' | 'cut-off' | 'stopped' = 'new'
  /** Every record up to here has been applied. */
  #position: Position | undefined
  #renewal: Promise<void> | undefined
  #timer: NodeJS.Timeout | undefined
  readonly #lease: Lease
  readonly #identity: Identity
  readonly #hub: Hub
  readonly #cache: LocalCache
  readonly #shared: SharedProviders
  readonly #log: FastifyBaseLogger

  constructor(
    identity: Identity,
    hub: Hub,
    cache: LocalCache,
    shared: SharedProviders,
    log: FastifyBaseLogger,
  ) {
    // Purges no longer wait for this instance. A shared store would judge a commit that comes after one by its time
    // stamp, which is wrong if this machine's clock is ahead.
    this.#lease = new Lease(identity.leaseMs, () => cache.cancelFetches())
    this.#identity = identity
    this.#hub = hub
    this.#cache = cache
    this.#shared = shared
    this.#log = log
  }

  get hasLease(): boolean {
    return this.#lease.isHeld
  }

  /** The latest renewal has failed or is overdue. An instance that was only paused is not cut off. */
  get isCutOff(): boolean {
    return this.#state === 'cut-off'
  }

  /** Resolves after the first attempt to get a lease. */
  async start(): Promise<void> {
    this.#state = 'following'
    const intervalMs = Math.min(this.#identity.leaseMs / RENEWALS_PER_LEASE, MAX_RENEWAL_INTERVAL_MS)
    this.#timer = setInterval(() => this.renew(), intervalMs).unref()
    await this.renew()
  }

  stop(): void {
    this.#state = 'stopped'
    this.#lease.giveUp()
    clearInterval(this.#timer)
  }

  /** Never rejects. */
  renew(): Promise<void> | undefined {
    if (this.#state === 'new' || this.#state === 'stopped') return undefined
    this.#renewal ??= this.#renewOnce().finally(() => {
      this.#renewal = undefined
    })
    return this.#renewal
  }

  onAppended({ epoch, seq }: Position, text: string): void {
    const position = this.#position
    const isSameEpoch = epoch === position?.epoch
    if (this.#state === 'stopped' || (isSameEpoch && seq <= position.seq)) return
    this.#apply(text, 0)
    if (isSameEpoch && seq === position.seq + 1) this.#position = { epoch, seq }
    else this.renew()
  }

  async #renewOnce(): Promise<void> {
    const askedAt = now()
    try {
      const pending = this.#hub.renew(this.#position)
      if ((await within(pending, this.#identity.leaseMs / 2)) === TIMED_OUT) {
        this.#noteFailure(new Error('the renewal of the lease is overdue'))
      }
      const renewal = await pending
      if (this.#state === 'stopped') return
      this.#catchUp(renewal)
      this.#lease.extend(askedAt)
      if (this.#state === 'cut-off') this.#log.warn('modcache: this instance is back in its cluster')
      this.#state = 'following'
    } catch (error) {
      this.#noteFailure(error)
    }
  }

  #noteFailure(error: unknown): void {
    if (this.#state !== 'following') return
    this.#state = 'cut-off'
    this.#log.warn({ err: error }, 'modcache: this instance is cut off from its cluster')
  }

  #catchUp({ head, gapAgeMs, isRewound, records }: Renewal): void {
    const position = this.#position
    // At the start, a provider that outlives the process keeps what it stored after each purge. Later, purges are
    // applied as of now, which needs no clock but this machine's.
    const ageOf = (ageMs: number): number => (position ? 0 : Math.max(0, ageMs) * (1 - CLOCK_RATE_MARGIN))
    // Messages can have moved the position on while the renewal was under way.
    const appliedSeq = position?.epoch === head.epoch ? position.seq : 0
    if (isRewound) this.#log.warn('modcache: Redis has lost its latest purges, so the whole cache is purged')
    if (gapAgeMs !== undefined)
      this.#cache.accept(EVERYTHING, ageOf(gapAgeMs), (provider) => !isRewound && this.#shared.has(provider))
    for (const { seq, ageMs, text } of records) {
      if (seq > appliedSeq) this.#apply(text, ageOf(ageMs))
    }
    this.#position = { epoch: head.epoch, seq: Math.max(head.seq, appliedSeq) }
  }

  #apply(text: string, ageMs: number): void {
    const { id: self, leaseMs } = this.#identity
    const notice = parseNotice(text)
    if (notice?.from === self) return
    // What came before this instance's start was for the instances of that time to do in a shared store.
    const providers = this.#position === undefined ? this.#shared.ids : (notice?.providers ?? [])
    const commitsOf = this.#cache.accept(notice?.purges ?? EVERYTHING, ageMs, (provider) =>
      this.#shared.isAmong(provider, providers),
    )
    if (notice === undefined || ageMs > leaseMs) return
    const confirm = (): void => this.#hub.send(notice.from, { type: 'applied', from: self, id: notice.id })
    if (commitsOf === undefined) confirm()
    else commitsOf.then(confirm)
  }
}
