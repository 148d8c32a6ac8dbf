import type { Draft, WriteHints, Writer } from '../contract/types.js'
import { Failure } from './providers/guard.js'
import type { GuardedProvider } from './providers/guarded-provider.js'

interface Taker {
  readonly store: GuardedProvider
  readonly writer: Writer
}

/**
 * Offers one body to stores in order until one keeps it. When a store declines midway, the next starts from
 * the chunks held so far. Once a body of unknown length outgrows what may be held, all the remaining stores
 * take it side by side, and the first that still wants it at the end commits.
 */
export class Relay {
  /** Why no store has the body. */
  refusal: 'declined' | 'provider-error' = 'declined'
  #takers: Taker[] = []
  #untried: GuardedProvider[]
  #held: Buffer[] | undefined = []
  #size = 0
  readonly #draft: Draft
  readonly #hints: WriteHints
  readonly #maxHeldBytes: number

  constructor(stores: GuardedProvider[], draft: Draft, hints: WriteHints, maxHeldBytes: number) {
    this.#untried = stores
    this.#draft = draft
    this.#hints = hints
    this.#maxHeldBytes = maxHeldBytes
    this.#recruit()
  }

  /** The store that will keep the body unless it changes its mind. */
  get favourite(): GuardedProvider | undefined {
    return this.#takers[0]?.store
  }

  /** False once no store wants the body. */
  async write(chunk: Buffer): Promise<boolean> {
    this.#size += chunk.length
    this.#held?.push(chunk)
    for (const taker of this.#takers) await this.#feed(taker, [chunk])

    const isOutgrown = this.#held !== undefined && this.#size > this.#maxHeldBytes
    const needsAll = isOutgrown && this.#hints.expectedSize === undefined
    while ((needsAll || this.#takers.length === 0) && (await this.#catchUpNext()));
    if (isOutgrown) this.#held = undefined
    return this.#takers.length > 0
  }

  async commit(): Promise<GuardedProvider | undefined> {
    while (this.#takers.length > 0 || (await this.#catchUpNext())) {
      const [taker] = this.#takers
      if (taker === undefined) continue
      const result = await taker.store.commit(taker.writer)
      if (result === true) {
        this.#takers = this.#takers.slice(1)
        this.abort()
        return taker.store
      }
      this.#drop(taker, result)
    }
    return undefined
  }

  abort(): void {
    for (const { store, writer } of this.#takers) store.abort(writer)
    this.#takers = []
    this.#untried = []
    this.#held = undefined
  }

  #recruit(): Taker | undefined {
    for (let store = this.#untried.shift(); store !== undefined; store = this.#untried.shift()) {
      const writer = store.begin(this.#draft, this.#hints)
      if (writer === 'provider-error') this.refusal = writer
      if (typeof writer === 'string') continue
      const taker = { store, writer }
      this.#takers = [...this.#takers, taker]
      return taker
    }
    return undefined
  }

  /** False when there is no next store, or nothing to catch it up from. */
  async #catchUpNext(): Promise<boolean> {
    const held = this.#held
    const taker = held && this.#recruit()
    if (held === undefined || taker === undefined) return false
    await this.#feed(taker, held)
    return true
  }

  async #feed(taker: Taker, chunks: readonly Buffer[]): Promise<void> {
    for (const chunk of chunks) {
      if (!this.#takers.includes(taker)) return
      const result = await taker.store.write(taker.writer, chunk)
      if (result !== true) this.#drop(taker, result)
    }
  }

  #drop(taker: Taker, result: false | Failure): void {
    if (result instanceof Failure) this.refusal = 'provider-error'
    this.#takers = this.#takers.filter((other) => other !== taker)
    taker.store.abort(taker.writer)
  }
}
