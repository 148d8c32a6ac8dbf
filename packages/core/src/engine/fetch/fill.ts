/**
 * Puts one fetch's response into a provider.
 *
 *     receiving --the stream ends whole--> committing --> over
 *
 * A Buffer, and the update of a confirmed entry, start at `committing`. From then on lookups find the entry.
 */

import { Buffer } from 'node:buffer'
import { performance } from 'node:perf_hooks'
import { Readable } from 'node:stream'
import { entryOf } from '../../contract/entries.js'
import type { Awaitable, Body, Draft, Entry, WriteHints } from '../../contract/types.js'
import { MAX_HELD_BYTES_TOTAL } from '../../limits.js'
import type { Reason } from '../../policy/reasons.js'
import type { CacheRequest } from '../../policy/request.js'
import type { FetchResult } from '../client.js'
import type { Events } from '../events.js'
import type { Chain, Found } from '../providers/chain.js'
import type { Checkpoints, GuardedProvider } from '../providers/guarded-provider.js'
import { type BodyObserver, SharedBody } from './body.js'
import type { BodySpace } from './body-space.js'
import { FallbackWriter } from './fallback-writer.js'
import type { Wake } from './waiters.js'

/** A streamed response that other requests can read while it arrives. */
export interface LiveResponse {
  /** Its `size` is 0 unless `isSizeKnown`. */
  readonly entry: Entry
  readonly isSizeKnown: boolean
  readonly body: SharedBody
  readonly writer: FallbackWriter
}

export interface FillContext {
  readonly chain: Chain
  readonly events: Events
  readonly space: BodySpace
}

/** The fetch, as its fill needs to know it. */
export interface FillOwner {
  readonly request: CacheRequest
  readonly previous: Found | undefined
  readonly checkpoints: Checkpoints
  onBytes(live: LiveResponse, earlierSize: number): void
  onCommit(entry: Entry): void
  end(result: FetchResult, wake?: Wake): void
}

type State =
  { readonly phase: 'receiving' | 'over' } | { readonly phase: 'committing'; readonly withdraw: () => void }

export class Fill implements BodyObserver {
  readonly draft: Draft
  live: LiveResponse | undefined
  /** When the head came, by `performance.now()`. Set only for a stream. */
  headAt = 0
  /** Set once a commit has begun, which nothing can stop. Resolves when no provider is working on it any more. */
  commit: Promise<void> | undefined
  #state: State = { phase: 'receiving' }
  #writer: FallbackWriter | undefined
  #heldBytes = 0
  readonly #context: FillContext
  readonly #owner: FillOwner

  constructor(context: FillContext, owner: FillOwner, draft: Draft) {
    this.#context = context
    this.#owner = owner
    this.draft = draft
  }

  get phase(): State['phase'] {
    return this.#state.phase
  }

  /** Finds a provider that wants the response, or says why none does. Call `write` if one does. */
  offer(hints: WriteHints): Reason | undefined {
    const { chain, space } = this.#context
    if (space.heldBytes >= MAX_HELD_BYTES_TOTAL) return 'busy'
    this.#writer = new FallbackWriter(
      chain.providersOf(this.#owner.request),
      this.draft,
      hints,
      this.#owner.checkpoints,
    )
    return this.#writer.provider === undefined ? this.#writer.refusal : undefined
  }

  write(body: Buffer | SharedBody, expectedSize: number | undefined): void {
    const writer = this.#writer as FallbackWriter
    if (Buffer.isBuffer(body)) this.#writeBuffer(body, writer)
    else this.#writeStream(body, expectedSize, writer)
  }

  /** Gives a confirmed entry its new headers and times. `body` lets it answer meanwhile. */
  update({ entry: old, provider }: Found, body: Buffer | undefined): void {
    const entry = entryOf(this.draft, old.size)
    const earlier = this.#context.chain.commitsOf(entry.key)
    const update = async (): Promise<void> => {
      await earlier
      if (this.phase === 'over') return
      if ((await provider.update(entry, this.#owner.checkpoints)) === true) provider.touch(entry)
      // An entry that was evicted or replaced during its validation is no fault of the response.
      this.#owner.end('stored')
    }
    this.#announce({ entry, provider, body }, update())
  }

  /** The stored body of a confirmed entry, to be written again as a new one. */
  reopen(found: Found): Buffer | SharedBody {
    const opened = this.#context.chain.open(found, undefined, this.#owner.request)
    if (Buffer.isBuffer(opened)) return opened
    async function* chunks(): AsyncGenerator<Buffer> {
      const body: Body | undefined = await opened
      if (body === undefined) throw new Error('the stored body has gone')
      yield* Buffer.isBuffer(body) ? [body] : body
    }
    return new SharedBody(Readable.from(chunks()), this.#context.space)
  }

  /** The owner has ended. Those who are reading the body read on. */
  close(result: FetchResult): void {
    const state = this.#state
    const { events, space } = this.#context
    this.#state = { phase: 'over' }
    space.heldBytes -= this.#heldBytes
    if (result !== 'stored') {
      if (state.phase === 'committing') state.withdraw()
      this.#writer?.abort()
      events.gaveUpStoring(this.draft, result)
    }
    const body = this.live?.body
    this.live = undefined
    body?.release()
  }

  onBodyProgress(earlierSize: number): void {
    const { live } = this
    if (live === undefined) return
    const { body, entry, isSizeKnown } = live
    if (body.hasObjects || (isSizeKnown && body.size > entry.size)) this.#owner.end('incomplete')
    else if (this.#context.space.heldBytes > MAX_HELD_BYTES_TOTAL) this.#owner.end('busy')
    else this.#owner.onBytes(live, earlierSize)
  }

  #writeBuffer(body: Buffer, writer: FallbackWriter): void {
    const { chain, space, events } = this.#context
    const found = {
      entry: entryOf(this.draft, body.length),
      provider: writer.provider as GuardedProvider,
      body,
    }
    const earlierCommits = chain.commitsOf(found.entry.key)
    const kept = writer.write(body, () => earlierCommits)
    if (kept === found.provider && chain.isSettled(found, this.#owner.previous)) {
      this.#owner.onCommit(found.entry)
      events.stored(found.entry, kept.name)
      this.#owner.end('stored')
      return
    }
    this.#heldBytes = body.length
    space.heldBytes += body.length
    this.#announce(found, this.#afterWrite(kept, writer, body))
  }

  #writeStream(body: SharedBody, expectedSize: number | undefined, writer: FallbackWriter): void {
    const isSizeKnown = expectedSize !== undefined
    let earlierCommits: Promise<unknown> | undefined
    this.live = { entry: entryOf(this.draft, expectedSize ?? 0), isSizeKnown, body, writer }
    this.headAt = performance.now()
    body.keep(expectedSize, this)
    this.onBodyProgress(0)
    // Hooks may have read all of the body, and a provider must not commit it before its length has been checked.
    const written = Promise.resolve().then(() =>
      this.#afterWrite(
        writer.write(body, () => earlierCommits),
        writer,
        body,
      ),
    )
    body.whenSettled(() => {
      const { provider } = writer
      if (this.phase !== 'receiving') return
      if (!body.isComplete) return this.#owner.end('incomplete', 'origin-failed')
      if (isSizeKnown && body.size !== expectedSize) return this.#owner.end('incomplete')
      if (provider === undefined) return this.#owner.end(writer.refusal)
      const entry = entryOf(this.draft, body.size)
      earlierCommits = this.#context.chain.commitsOf(entry.key)
      this.live = { entry, isSizeKnown: true, body, writer }
      this.#announce({ entry, provider, body: body.asBuffer }, written)
    })
  }

  /** From now on lookups find the entry, so the waiters need not wait for a slow provider. */
  #announce({ entry, provider, body }: Found, done: Promise<void>): void {
    this.commit = done
    this.#state = {
      phase: 'committing',
      withdraw: this.#context.chain.announce({ entry, provider, body, done }),
    }
    this.#owner.onCommit(entry)
  }

  async #afterWrite(
    kept: Awaitable<GuardedProvider | undefined>,
    writer: FallbackWriter,
    body: Buffer | SharedBody,
  ): Promise<void> {
    const owner = this.#owner
    let provider: GuardedProvider | undefined
    try {
      provider = await kept
    } catch {
      return owner.end('incomplete')
    }
    if (provider === undefined) return owner.end(writer.refusal)
    const entry = entryOf(this.draft, Buffer.isBuffer(body) ? body.length : body.size)
    await this.#context.chain.removeOlder({ entry, provider }, owner.request, owner.previous)
    if (this.phase !== 'over') this.#context.events.stored(entry, provider.name)
    owner.end('stored')
  }
}
