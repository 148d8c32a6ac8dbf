/**
 * One call to the origin, from before the handler runs until its response is stored or given up.
 *
 *     requested --store, a stream--> receiving --the stream ends--> committing --> done
 *         |  \-----store a Buffer, or freshen-------------------------^
 *         \--delegate--> delegated: the answer was a 206 or 304, and a background request is to fetch the whole
 *
 * `end` leads from any phase to `done`, once. The fetch owns its waiters, its writer and its body. It belongs to the
 * cache: the client that began it only reads it, and may leave.
 */

import { Buffer } from 'node:buffer'
import { performance } from 'node:perf_hooks'
import { entryOf } from '../../contract/entries.js'
import type { Awaitable, Draft, Entry, Purge, WriteHints } from '../../contract/types.js'
import { MAX_HELD_BYTES_TOTAL } from '../../limits.js'
import type { Progress } from '../../policy/patience.js'
import type { Reason } from '../../policy/reasons.js'
import type { CacheRequest } from '../../policy/request.js'
import type { Events } from '../events.js'
import type { Chain, Found } from '../providers/chain.js'
import type { Checkpoints, GuardedProvider } from '../providers/guarded-provider.js'
import type { BodyObserver, SharedBody } from './body.js'
import type { BodySpace } from './body-space.js'
import { FallbackWriter } from './fallback-writer.js'
import { PurgeWatch } from './purge-watch.js'
import { Waiters, type Wake } from './waiters.js'

export type FetchResult = 'stored' | Reason

/** A streamed response that other requests can read while it arrives. */
export interface LiveResponse {
  /** Its `size` is 0 unless `isSizeKnown`. */
  readonly entry: Entry
  readonly isSizeKnown: boolean
  readonly body: SharedBody
  readonly writer: FallbackWriter
}

type State =
  | { readonly phase: 'requested' | 'delegated' }
  | { readonly phase: 'receiving'; readonly live: LiveResponse }
  | {
      readonly phase: 'committing'
      readonly live?: LiveResponse
      readonly writer?: FallbackWriter
      withdraw(): void
    }
  | { readonly phase: 'done'; readonly result: FetchResult }

/** What a fetch needs of the cache. */
export interface FetchContext {
  readonly chain: Chain
  readonly events: Events
  readonly space: BodySpace
  /** The response can be read: its first bytes have come, or all of it. */
  onReadable(fetch: Fetch, entry: Entry): void
  /** A complete response is about to be committed. */
  onCommit(fetch: Fetch, entry: Entry): void
  /** The fetch has ended with nothing stored. */
  onGivenUp(fetch: Fetch): void
  /** The fetch is done, and no write of it is still running. */
  onGone(fetch: Fetch): void
}

const REQUESTED: State = { phase: 'requested' }

export class Fetch implements BodyObserver {
  readonly request: CacheRequest
  /** The entry that the response is to replace. */
  readonly previous: Found | undefined
  /** Orders the fetch against purges and other fetches. */
  readonly requestedAtMs: number
  readonly startedAt = performance.now()
  /** Requests with the same lock id may wait for this fetch. Undefined when none may, or none may any longer. */
  lockId: string | undefined
  #state = REQUESTED
  /** When the fetch began, or its body last grew. */
  #progressAt = this.startedAt
  #headAt = this.startedAt
  #draft: Draft | undefined
  #isCommitStarted = false
  /** Resolves when no provider is working on the response any more. */
  #written: Promise<void> | undefined
  /** The commits for the same key that began before a streamed body was complete, and must end first. */
  #earlierCommits: Promise<unknown> | undefined
  #waiters: Waiters | undefined
  #purges: PurgeWatch | undefined
  /** The variants that later fetches have stored meanwhile. */
  #superseded: Set<string> | undefined
  #listeners: ((result: FetchResult) => void)[] | undefined
  readonly #checkpoints: Checkpoints
  readonly #context: FetchContext

  constructor(
    context: FetchContext,
    request: CacheRequest,
    previous: Found | undefined,
    requestedAtMs: number,
    lockId: string | undefined,
  ) {
    this.#context = context
    this.request = request
    this.previous = previous
    this.requestedAtMs = requestedAtMs
    this.#checkpoints = context.chain.checkpoints(request)
    this.lockId = lockId
  }

  get phase(): State['phase'] {
    return this.#state.phase
  }

  get live(): LiveResponse | undefined {
    return 'live' in this.#state ? this.#state.live : undefined
  }

  get waiters(): Waiters {
    this.#waiters ??= new Waiters()
    return this.#waiters
  }

  get hasClients(): boolean {
    return (this.#waiters?.count ?? 0) > 0 || this.live?.body.hasClients === true
  }

  /** The time until the origin will have kept silent for `lockMaxAge`. Infinity if nothing more is due from it. */
  get msUntilOverdue(): number {
    if (this.phase === 'committing' || this.phase === 'done') return Infinity
    return this.#progressAt + this.request.settings.lockMaxAgeMs - performance.now()
  }

  get progress(): Progress {
    const now = performance.now()
    return {
      headMs: this.#headAt - this.startedAt,
      bodyMs: now - this.#headAt,
      size: this.live?.body.size ?? 0,
      silentMs: now - Math.max(this.#headAt, this.#progressAt),
    }
  }

  /** Calls back at once if the fetch is done already. */
  whenDone(listener: (result: FetchResult) => void): void {
    if (this.#state.phase === 'done') listener(this.#state.result)
    else this.#listeners = [...(this.#listeners ?? []), listener]
  }

  /** Whether a purge since the fetch began covers this entry. */
  isPurged(entry: Draft): boolean {
    return this.#purges?.covers(entry) === true
  }

  /** Why the response may not be stored although it is storable, if there is a reason. */
  objectTo(draft: Draft): Reason | undefined {
    if (this.#state.phase === 'done' && this.#state.result !== 'stored') return this.#state.result
    if (this.isPurged(draft)) return 'purged'
    return this.#superseded?.has(draft.variant) ? 'superseded' : undefined
  }

  /** Starts storing, or says why not. `takeBody` is called only if a provider wants the body. */
  store(draft: Draft, hints: WriteHints, takeBody: () => Buffer | SharedBody): Reason | undefined {
    const { chain, space } = this.#context
    if (space.heldBytes >= MAX_HELD_BYTES_TOTAL) return 'busy'
    const writer = new FallbackWriter(chain.storesOf(this.request), draft, hints, this.#checkpoints)
    const { store } = writer
    if (store === undefined) return writer.refusal
    const body = takeBody()
    this.#draft = draft

    if (Buffer.isBuffer(body)) {
      this.#storeBuffer({ entry: entryOf(draft, body.length), store, body }, writer)
      return undefined
    }
    const { expectedSize } = hints
    const live = {
      entry: entryOf(draft, expectedSize ?? 0),
      isSizeKnown: expectedSize !== undefined,
      body,
      writer,
    }
    this.#state = { phase: 'receiving', live }
    this.#headAt = performance.now()
    body.keep(expectedSize, this)
    this.onBodyProgress(0)
    // Hooks may have read all of the body, and a provider must not commit it before its length has been checked.
    this.#written = Promise.resolve().then(() =>
      this.#afterWrite(
        writer.write(body, () => this.#earlierCommits),
        writer,
        body,
      ),
    )
    body.whenSettled(() => this.#onBodySettled(live))
    return undefined
  }

  /** Gives a confirmed entry its new headers and times. `body` lets it answer meanwhile. */
  freshen(old: Found, draft: Draft, body: Buffer | undefined): void {
    const { store } = old
    const entry = entryOf(draft, old.entry.size)
    const earlier = this.#context.chain.landed(entry.key)
    this.#draft = draft
    this.#written = (async (): Promise<void> => {
      await earlier
      if (this.phase === 'done') return
      const result = await store.update(entry, this.#checkpoints)
      if (result === true) store.touch(entry)
      // An entry that was evicted or replaced during its validation is no fault of the response.
      this.#finish('stored', 'look-again')
    })()
    this.#commit({ entry, store, body }, undefined, undefined)
  }

  /** Keeps the waiters waiting, until the background request has begun its own fetch or `end` is called. */
  delegate(): void {
    if (this.phase !== 'requested') return
    this.#state = { phase: 'delegated' }
    this.#progressAt = performance.now()
  }

  /** Ends the fetch with nothing stored. Those who are reading its body read on. */
  end(reason: Reason, wake: Wake = 'look-again'): void {
    const state = this.#state
    if (state.phase === 'done') return
    if (state.phase === 'committing') state.withdraw()
    const writer = state.phase === 'committing' ? state.writer : this.live?.writer
    writer?.abort()
    if (this.#draft !== undefined) this.#context.events.gaveUpStoring(this.#draft, reason)
    this.#finish(reason, wake)
  }

  /** Ends the fetch and the origin's stream, unless the response is complete. */
  abort(reason: Reason): void {
    if (this.phase === 'committing') return
    const body = this.live?.body
    this.end(reason)
    body?.abort()
  }

  /** Returns the commit that the purge must wait for, if it has come too late to stop one. */
  notePurge(purge: Purge): Promise<unknown> | undefined {
    this.#purges ??= new PurgeWatch()
    const verdict = this.#purges.note(purge, this.request.target, this.#draft)
    if (verdict === 'may-cover') this.lockId = undefined
    if (verdict !== 'covers') return undefined
    this.end('purged')
    return this.#isCommitStarted ? this.#written : undefined
  }

  /** A fetch that began later is storing this variant, and must not be overwritten by an older version. */
  noteNewerVersion(variant: string): void {
    this.#superseded = (this.#superseded ?? new Set()).add(variant)
    if (this.phase === 'receiving' && this.#draft?.variant === variant) this.end('superseded')
  }

  /** Something has changed that may let the waiters be served without this fetch. */
  wakeWaiters(): void {
    this.#waiters?.wakeAll('look-again')
  }

  onBodyProgress(earlierSize: number): void {
    const { live } = this
    if (live === undefined) return
    const { body, entry, isSizeKnown } = live
    if (body.size > earlierSize) {
      this.#progressAt = performance.now()
      if (earlierSize === 0) this.#context.onReadable(this, entry)
    }
    if (body.hasObjects || (isSizeKnown && body.size > entry.size)) this.end('incomplete')
    else if (this.#context.space.heldBytes > MAX_HELD_BYTES_TOTAL) this.end('busy')
    else if (body.hasStart) this.#waiters?.wakeBelow(body.size)
    else this.wakeWaiters()
  }

  #storeBuffer(found: Found & { readonly body: Buffer }, writer: FallbackWriter): void {
    const { chain, space, events } = this.#context
    const { entry, body } = found
    const earlierCommits = chain.landed(entry.key)
    const kept = writer.write(body, () => earlierCommits)
    if (kept === found.store && chain.isSettled(found, this.previous)) {
      this.#context.onCommit(this, entry)
      events.stored(entry, kept.name)
      this.#finish('stored', 'look-again')
      return
    }
    space.heldBytes += body.length
    this.whenDone(() => {
      space.heldBytes -= body.length
    })
    this.#written = this.#afterWrite(kept, writer, body)
    this.#commit(found, undefined, writer)
  }

  #onBodySettled(live: LiveResponse): void {
    const { body, entry, isSizeKnown, writer } = live
    if (this.phase !== 'receiving') return
    if (!body.isComplete) this.end('incomplete', 'origin-failed')
    else if (isSizeKnown && body.size !== entry.size) this.end('incomplete')
    else if (writer.store === undefined) this.end(writer.refusal)
    else this.#commitStream(live, writer.store)
  }

  #commitStream(live: LiveResponse, store: GuardedProvider): void {
    const { body, entry, writer } = live
    const whole = entryOf(entry, body.size)
    this.#earlierCommits = this.#context.chain.landed(entry.key)
    this.#commit(
      { entry: whole, store, body: body.asBuffer },
      { ...live, entry: whole, isSizeKnown: true },
      writer,
    )
  }

  /** From now on lookups find the entry, so the waiters need not wait for a slow provider. */
  #commit(
    { entry, store, body }: Found,
    live: LiveResponse | undefined,
    writer: FallbackWriter | undefined,
  ): void {
    const withdraw = this.#context.chain.announce({
      entry,
      store,
      body,
      done: this.#written as Promise<void>,
    })
    this.#state = { phase: 'committing', live, writer, withdraw }
    this.#isCommitStarted = true
    this.#context.onCommit(this, entry)
    this.wakeWaiters()
  }

  async #afterWrite(
    kept: Awaitable<GuardedProvider | undefined>,
    writer: FallbackWriter,
    body: Buffer | SharedBody,
  ): Promise<void> {
    let store: GuardedProvider | undefined
    try {
      store = await kept
    } catch {
      return this.end('incomplete')
    }
    if (store === undefined) return this.end(writer.refusal)
    const entry = entryOf(this.#draft as Draft, Buffer.isBuffer(body) ? body.length : body.size)
    await this.#context.chain.removeOlder({ entry, store }, this.request, this.previous)
    if (this.phase !== 'done') this.#context.events.stored(entry, store.name)
    this.#finish('stored', 'look-again')
  }

  #finish(result: FetchResult, wake: Wake): void {
    if (this.phase === 'done') return
    const body = this.live?.body
    this.#state = { phase: 'done', result }
    if (result !== 'stored') this.#context.onGivenUp(this)
    this.lockId = undefined
    // A commit that could not be stopped still has to be waited for by the next purge.
    if (this.#isCommitStarted && result !== 'stored') this.#written?.then(() => this.#context.onGone(this))
    else this.#context.onGone(this)
    body?.release()
    for (const listener of this.#listeners ?? []) listener(result)
    this.#waiters?.wakeAll(wake)
  }
}
