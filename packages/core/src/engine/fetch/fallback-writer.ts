import type { Awaitable, Draft, WriteHints, Writer } from '../../contract/types.js'
import { MAX_HELD_BYTES } from '../../limits.js'
import { TIMED_OUT, within } from '../awaitable.js'
import { Failure } from '../providers/guard.js'
import type { GuardedProvider } from '../providers/guarded-provider.js'
import type { Cursor, SharedBody } from './body.js'

interface Attempt {
  readonly store: GuardedProvider
  readonly writer: Writer
  cursor: Cursor | undefined
}

/** Offers one body to providers in order until one keeps it. When one gives up midway, the next starts afresh. */
export class FallbackWriter {
  /** Why no provider has the body. */
  refusal: 'declined' | 'provider-error' = 'declined'
  #attempt: Attempt | undefined
  readonly #untried: GuardedProvider[]
  readonly #draft: Draft
  readonly #hints: WriteHints

  constructor(stores: GuardedProvider[], draft: Draft, hints: WriteHints) {
    this.#untried = stores
    this.#draft = draft
    this.#hints = hints
    this.#beginNext()
  }

  /** The provider that will keep the body unless it changes its mind. */
  get store(): GuardedProvider | undefined {
    return this.#attempt?.store
  }

  /** Whether another process has purged the entry, as far as the provider can tell. True if it cannot be asked. */
  isPurgedElsewhere(timeoutMs: number): Awaitable<boolean> {
    const writer = this.#attempt?.writer
    if (writer?.isPurged === undefined) return false
    const answer = (async () => writer.isPurged?.())()
    return within(answer, timeoutMs).then(
      (isPurged) => isPurged === TIMED_OUT || isPurged === true,
      () => true,
    )
  }

  /**
   * Resolves to the provider that has committed the body, if any. Each commit waits for `mayCommit`. Nothing is
   * awaited that is not a promise, so a memory provider has a Buffer by the time that this returns.
   */
  async write(
    body: Buffer | SharedBody,
    mayCommit: () => Awaitable<unknown>,
  ): Promise<GuardedProvider | undefined> {
    for (let attempt = this.#attempt; attempt !== undefined; attempt = this.#attempt) {
      const { store, writer } = attempt
      const cursor = Buffer.isBuffer(body) ? cursorOver(body) : body.openForProvider()
      attempt.cursor = cursor
      let result: Awaitable<boolean | Failure> = true
      let isCommitted = false
      while (result === true && !isCommitted) {
        let chunk = cursor.next()
        if (chunk instanceof Promise) chunk = await chunk
        const turn = chunk === undefined && mayCommit()
        if (turn instanceof Promise) await turn
        if (this.#attempt !== attempt) return undefined
        isCommitted = chunk === undefined
        result = chunk === undefined ? store.commit(writer) : store.write(writer, chunk.bytes)
        if (result instanceof Promise) result = await result
        if (this.#attempt !== attempt) return undefined
      }
      if (result === true) {
        cursor.close()
        this.#attempt = undefined
        return store
      }
      if (result instanceof Failure) this.refusal = 'provider-error'
      this.abort()
      if (Buffer.isBuffer(body) || body.hasStart) this.#beginNext()
    }
    return undefined
  }

  abort(): void {
    const attempt = this.#attempt
    this.#attempt = undefined
    attempt?.cursor?.close()
    attempt?.store.abort(attempt.writer)
  }

  #beginNext(): void {
    for (let store = this.#untried.shift(); store !== undefined; store = this.#untried.shift()) {
      const writer = store.begin(this.#draft, this.#hints)
      if (writer === 'provider-error') this.refusal = writer
      if (typeof writer === 'string') continue
      this.#attempt = { store, writer, cursor: undefined }
      return
    }
  }
}

/** A provider has a time limit for each write, so a large Buffer is given to it in parts. */
function cursorOver(body: Buffer): Cursor {
  let end = 0
  return {
    next() {
      const start = end
      end += MAX_HELD_BYTES
      return start < body.length ? { start, bytes: body.subarray(start, end) } : undefined
    },
    close(): void {},
  }
}
