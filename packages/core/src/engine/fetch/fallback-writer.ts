import { Buffer } from 'node:buffer'
import type { Awaitable, Draft, WriteHints, Writer } from '../../contract/types.js'
import { MAX_HELD_BYTES } from '../../limits.js'
import { andThen, TIMED_OUT, within } from '../awaitable.js'
import { Failure } from '../providers/guard.js'
import type { Checkpoints, GuardedProvider } from '../providers/guarded-provider.js'
import type { Cursor, SharedBody } from './body.js'

interface Attempt {
  readonly provider: GuardedProvider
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
  readonly #checkpoints: Checkpoints

  constructor(providers: GuardedProvider[], draft: Draft, hints: WriteHints, checkpoints: Checkpoints) {
    this.#untried = providers
    this.#draft = draft
    this.#hints = hints
    this.#checkpoints = checkpoints
    this.#beginNext()
  }

  /** The provider that will keep the body unless it changes its mind. */
  get provider(): GuardedProvider | undefined {
    return this.#attempt?.provider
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
   * Gives the provider that has committed the body, if any. Each commit waits for `mayCommit`. A small Buffer that a
   * memory provider takes is stored by the time that this returns, with no promise.
   */
  write(
    body: Buffer | SharedBody,
    mayCommit: () => Awaitable<unknown>,
  ): Awaitable<GuardedProvider | undefined> {
    const attempt = this.#attempt
    if (attempt === undefined) return undefined
    const { provider, writer } = attempt
    const isOnePiece = Buffer.isBuffer(body) && body.length > 0 && body.length <= MAX_HELD_BYTES
    const written = isOnePiece ? provider.write(writer, body) : this.#writeInParts(attempt, body)
    const committed = andThen(written, (result) =>
      result === true
        ? andThen(mayCommit(), () => this.#attempt === attempt && provider.commit(writer))
        : result,
    )
    return andThen(committed, (result) => {
      if (this.#attempt !== attempt) return undefined
      if (result === true) {
        attempt.cursor?.close()
        this.#attempt = undefined
        return provider
      }
      if (result instanceof Failure) this.refusal = 'provider-error'
      this.abort()
      if (Buffer.isBuffer(body) || body.hasStart) this.#beginNext()
      return this.write(body, mayCommit)
    })
  }

  abort(): void {
    const attempt = this.#attempt
    this.#attempt = undefined
    attempt?.cursor?.close()
    attempt?.provider.abort(attempt.writer)
  }

  /** Rejects if the body breaks off. */
  async #writeInParts(attempt: Attempt, body: Buffer | SharedBody): Promise<boolean | Failure> {
    const cursor = Buffer.isBuffer(body) ? cursorOver(body) : body.openForProvider()
    attempt.cursor = cursor
    while (this.#attempt === attempt) {
      const chunk = await cursor.next()
      if (chunk === undefined) return true
      const result = this.#attempt === attempt && (await attempt.provider.write(attempt.writer, chunk.bytes))
      if (result !== true) return result
    }
    return false
  }

  #beginNext(): void {
    for (let provider = this.#untried.shift(); provider !== undefined; provider = this.#untried.shift()) {
      const writer = provider.begin(this.#draft, this.#hints, this.#checkpoints)
      if (writer === 'provider-error') this.refusal = writer
      if (typeof writer === 'string') continue
      this.#attempt = { provider, writer, cursor: undefined }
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
