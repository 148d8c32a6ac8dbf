import { entryOf } from '../contract/entries.js'
import type { Draft, WriteHints } from '../contract/types.js'
import { MAX_HELD_BYTES, MAX_HELD_BYTES_TOTAL, WRITE_TIMEOUT_MS } from '../limits.js'
import type { Reason } from '../policy/reasons.js'
import type { CacheRequest } from '../policy/request.js'
import { TIMED_OUT, within } from './awaitable.js'
import type { Cache } from './cache.js'
import type { Flight } from './flights.js'
import type { Found } from './providers/chain.js'
import { Relay } from './relay.js'

/**
 * A Fill keeps the fields and never the object. V8 can decide to make all objects of one literal in the old
 * generation, and from there each order would keep its whole request alive until a full collection.
 */
export interface FillOrder {
  readonly draft: Draft
  readonly hints: WriteHints
  /** The whole body is in memory already, so holding on to it costs nothing. */
  readonly isBuffered: boolean
  readonly request: CacheRequest
  readonly flight: Flight
  /** The entry that this one supersedes. */
  readonly previous: Found | undefined
  /** Called at most once, if the body is not stored after all. */
  readonly onGiveUp: (reason: Reason) => void
}

/**
 * Stores one body. It owns the writers, and the flight with its lock, and settles exactly once:
 *
 *     receiving --end--> landing --> settled
 *         \--abandon, purge, decline--^
 *
 * Nothing that happens here reaches the client, except a bounded wait for a store that lags.
 */
export class Fill {
  #state: 'receiving' | 'landing' | 'settled' = 'receiving'
  #size = 0
  #unwritten = 0
  /** This fill's share of `cache.heldBytes`. */
  #charged = 0
  /** The body so far, while it is small enough to answer from memory until it has landed. */
  #chunks: Buffer[] | undefined = []
  #writes: Promise<void> = Promise.resolve()
  #landed: Promise<void> | undefined
  #withdraw: (() => void) | undefined
  readonly #cache: Cache
  readonly #draft: Draft
  readonly #expectedSize: number | undefined
  readonly #isBuffered: boolean
  readonly #request: CacheRequest
  readonly #flight: Flight
  readonly #previous: Found | undefined
  readonly #onGiveUp: FillOrder['onGiveUp']
  readonly #relay: Relay

  static open(cache: Cache, order: FillOrder): Fill | Reason {
    if (cache.heldBytes >= MAX_HELD_BYTES_TOTAL) return 'busy'
    const stores = cache.chain.storesOf(order.request)
    const relay = new Relay(stores, order.draft, order.hints, order.isBuffered ? Infinity : MAX_HELD_BYTES)
    return relay.favourite ? new Fill(cache, order, relay) : relay.refusal
  }

  private constructor(cache: Cache, order: FillOrder, relay: Relay) {
    this.#cache = cache
    this.#draft = order.draft
    this.#expectedSize = order.hints.expectedSize
    this.#isBuffered = order.isBuffered
    this.#request = order.request
    this.#flight = order.flight
    this.#previous = order.previous
    this.#onGiveUp = order.onGiveUp
    this.#relay = relay
    order.flight.onSuperseded = () => this.abandon('superseded')
    order.flight.onPurge = () => {
      this.#withdraw?.()
      this.#giveUp('purged')
      return this.#landed
    }
  }

  get isReceiving(): boolean {
    return this.#state === 'receiving'
  }

  /** The client has been promised exactly the bytes received so far. */
  get hasExpectedSize(): boolean {
    return this.#size === this.#expectedSize
  }

  /** Returns a promise when the caller should wait before it sends more. */
  write(chunk: Buffer): Promise<void> | undefined {
    if (!this.isReceiving) return undefined
    this.#enqueue(chunk)
    this.#chunks?.push(chunk)
    if (this.#size > MAX_HELD_BYTES) this.#chunks = undefined
    this.#recharge()
    if (this.#size > (this.#expectedSize ?? Infinity)) this.abandon('incomplete')
    else if (this.#cache.heldBytes > MAX_HELD_BYTES_TOTAL) this.abandon('busy')
    if (!this.isReceiving || this.#unwritten <= MAX_HELD_BYTES) return undefined

    const patienceMs = Math.max(WRITE_TIMEOUT_MS, this.#request.settings.providerTimeoutMs)
    return within(this.#writes, patienceMs).then((result) => {
      if (result === TIMED_OUT) this.abandon('provider-error')
    })
  }

  /** Call after a clean end of the body, and before the client has all of it. */
  end(): void {
    if (this.#expectedSize !== undefined && !this.hasExpectedSize) this.abandon('incomplete')
    if (this.isReceiving) this.#land(this.#chunks && Buffer.concat(this.#chunks, this.#size))
  }

  /** Takes the place of `write` and `end` for a body that nobody will change. */
  writeAll(body: Buffer): void {
    if (!this.isReceiving) return
    for (let at = 0; at < body.length; at += MAX_HELD_BYTES)
      this.#enqueue(body.subarray(at, at + MAX_HELD_BYTES))
    this.#recharge()
    this.#land(body)
  }

  /** Has no effect once the body is complete. */
  abandon(reason: Reason): void {
    if (this.isReceiving) this.#giveUp(reason)
  }

  #enqueue(chunk: Buffer): void {
    this.#size += chunk.length
    this.#unwritten += chunk.length
    this.#writes = this.#writes.then(async () => {
      if (this.#state === 'settled') return
      if (!(await this.#relay.write(chunk))) return this.#giveUp(this.#relay.refusal)
      this.#unwritten -= chunk.length
      this.#recharge()
    })
  }

  #land(body: Buffer | undefined): void {
    const { chain } = this.#cache
    const draft = this.#draft
    const flight = this.#flight
    const favourite = this.#relay.favourite ?? chain.storesOf(this.#request)[0]
    const entry = entryOf(draft, this.#size)
    this.#state = 'landing'
    flight.supersedeEarlier(draft)
    const earlier = chain.landed(draft.key)
    this.#landed = this.#writes.then(async () => {
      if (earlier) await earlier
      const store = await this.#relay.commit()
      if (store === undefined) return this.#giveUp(this.#relay.refusal)
      await chain.removeOlder({ entry, store }, this.#request, this.#previous)
      this.#settle()
    })
    if (favourite) this.#withdraw = chain.announce({ entry, store: favourite, body, done: this.#landed })
    flight.lock?.release('look-again')
  }

  #giveUp(reason: Reason): void {
    if (this.#state === 'settled') return
    this.#relay.abort()
    this.#onGiveUp(reason)
    this.#settle()
  }

  #settle(): void {
    const flight = this.#flight
    this.#state = 'settled'
    this.#chunks = undefined
    this.#recharge()
    flight.lock?.release('look-again')
    // A commit that could not be stopped still has to be waited for by the next purge.
    if (this.#landed) this.#landed.then(() => flight.end())
    else flight.end()
  }

  #recharge(): void {
    const held = this.#isBuffered || this.#chunks ? this.#size : this.#unwritten
    const charge = this.#state === 'settled' ? 0 : held
    this.#cache.heldBytes += charge - this.#charged
    this.#charged = charge
  }
}
