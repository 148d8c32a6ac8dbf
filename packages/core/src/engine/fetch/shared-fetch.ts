/**
 * A fetch as other requests and purges know it. `Fetch` adds the call to the origin and the first client.
 *
 *     requested --a storable response--> filling --> done
 *         \--a 206 or 304--> delegated: a background request is to fetch the whole
 *
 * `end` leads from any phase to `done`, once.
 */

import { performance } from 'node:perf_hooks'
import type { Draft, Entry, Purge } from '../../contract/types.js'
import type { Progress } from '../../policy/patience.js'
import type { Reason } from '../../policy/reasons.js'
import type { CacheRequest } from '../../policy/request.js'
import type { FetchResult, RunningFetch } from '../client.js'
import type { Chain, Found } from '../providers/chain.js'
import type { Checkpoints } from '../providers/guarded-provider.js'
import type { Fill, FillOwner, LiveResponse } from './fill.js'
import { PurgeWatch } from './purge-watch.js'
import { Waiters, type Wake } from './waiters.js'

type State =
  | { readonly phase: 'requested' | 'delegated'; readonly fill?: undefined }
  | { readonly phase: 'filling'; readonly fill: Fill }
  | { readonly phase: 'done'; readonly fill: Fill | undefined; readonly result: FetchResult }

/** The registry, as a fetch needs to know it. */
export interface FetchList {
  /** The other fetches of the same key. */
  othersThan(fetch: SharedFetch): readonly SharedFetch[]
  /** Lets the fetch go on without the client that began it, for as long as the limits allow. */
  adopt(fetch: SharedFetch): void
  /** The fetch is done, and no write of it is still running. */
  remove(fetch: SharedFetch): void
}

const REQUESTED: State = { phase: 'requested' }

export class SharedFetch implements FillOwner, RunningFetch {
  readonly request: CacheRequest
  /** The entry that the response is to replace. */
  readonly previous: Found | undefined
  /** Orders the fetch against purges and other fetches. */
  readonly requestedAtMs: number
  readonly checkpoints: Checkpoints
  readonly startedAt = performance.now()
  /** Requests with the same lock id may wait for this fetch. Undefined when none may, or none may any longer. */
  lockId: string | undefined
  #state = REQUESTED
  /** When the fetch began, or its body last grew. */
  #progressAt = this.startedAt
  #waiters: Waiters | undefined
  #purges: PurgeWatch | undefined
  /** The variants that later fetches have stored meanwhile. */
  #superseded: Set<string> | undefined
  #listeners: ((result: FetchResult) => void)[] | undefined
  readonly #list: FetchList

  constructor(
    context: { readonly fetches: FetchList; readonly chain: Chain },
    request: CacheRequest,
    previous: Found | undefined,
    requestedAtMs: number,
    lockId: string | undefined,
  ) {
    this.#list = context.fetches
    this.checkpoints = context.chain.checkpoints(request)
    this.request = request
    this.previous = previous
    this.requestedAtMs = requestedAtMs
    this.lockId = lockId
  }

  get phase(): State['phase'] {
    return this.#state.phase
  }

  get result(): FetchResult | undefined {
    return this.#state.phase === 'done' ? this.#state.result : undefined
  }

  get live(): LiveResponse | undefined {
    return this.#state.fill?.live
  }

  /** The origin has sent all of a response that is being stored. */
  get isComplete(): boolean {
    return this.#state.fill?.commit !== undefined
  }

  /** The origin has the client's own range or conditions, and its answer may fill nothing. */
  get mayGetPart(): boolean {
    return (
      this.phase === 'requested' && this.request.isConditionalOrPartial && !this.previous?.entry.hasValidator
    )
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
    if (this.isComplete || this.phase === 'done') return Infinity
    return this.#progressAt + this.request.settings.lockMaxAgeMs - performance.now()
  }

  get progress(): Progress {
    const now = performance.now()
    const headAt = this.#state.fill?.headAt ?? now
    const silentMs = now - Math.max(headAt, this.#progressAt)
    return {
      headMs: headAt - this.startedAt,
      bodyMs: now - headAt,
      size: this.live?.body.size ?? 0,
      silentMs,
    }
  }

  whenDone(listener: (result: FetchResult) => void): void {
    if (this.#state.phase === 'done') listener(this.#state.result)
    else this.#listeners = [...(this.#listeners ?? []), listener]
  }

  /** Those who are reading the body read on. */
  end(result: FetchResult, wake: Wake = 'look-again'): void {
    const { phase, fill } = this.#state
    const { lockId } = this
    if (phase === 'done') return
    this.#state = { phase: 'done', fill, result }
    this.lockId = undefined
    // Waiters move on from an overdue fetch to a later one, and this late answer may show that they wait in vain.
    if (result !== 'stored' && lockId !== undefined)
      for (const other of this.#list.othersThan(this))
        if (other.lockId === lockId) other.#waiters?.wakeAll('undecided')
    // A commit that could not be stopped still has to be waited for by the next purge.
    if (result !== 'stored' && fill?.commit) fill.commit.then(() => this.#list.remove(this))
    else this.#list.remove(this)
    fill?.close(result)
    for (const listener of this.#listeners ?? []) listener(result)
    this.#waiters?.wakeAll(wake)
  }

  /** Ends the fetch and the origin's stream, unless the response is complete. */
  abort(reason: Reason): void {
    if (this.isComplete) return
    const body = this.live?.body
    this.end(reason)
    body?.abort()
  }

  /** Returns the commit that the purge must wait for, if it has come too late to stop one. */
  notePurge(purge: Purge): Promise<unknown> | undefined {
    const { fill } = this.#state
    this.#purges ??= new PurgeWatch()
    const verdict = this.#purges.note(purge, this.request.target, fill?.draft)
    if (verdict === 'may-match') this.lockId = undefined
    if (verdict !== 'matches') return undefined
    this.end('purged')
    return fill?.commit
  }

  onBytes({ body, entry }: LiveResponse, earlierSize: number): void {
    if (body.size > earlierSize) {
      this.#progressAt = performance.now()
      if (earlierSize === 0) this.#offerToOthers(entry)
    }
    if (body.hasStart) this.#waiters?.wakeBelow(body.size)
    else this.#wakeWaiters()
  }

  /** A fetch that began earlier must not overwrite this entry with an older version. */
  onCommit(entry: Entry): void {
    for (const other of this.#list.othersThan(this)) {
      if (other.requestedAtMs >= this.requestedAtMs) continue
      other.#superseded = (other.#superseded ?? new Set()).add(entry.variant)
      if (!other.isComplete && other.#state.fill?.draft.variant === entry.variant) other.end('superseded')
    }
    this.#offerToOthers(entry)
    this.#wakeWaiters()
  }

  /** Whether a purge since the fetch began applies to this entry. */
  isPurged(entry: Draft): boolean {
    return this.#purges?.matches(entry) === true
  }

  /** Why the response may not be stored although it is storable, if there is a reason. */
  objectTo(draft: Draft): Reason | undefined {
    const { result } = this
    if (result !== undefined && result !== 'stored') return result
    if (this.isPurged(draft)) return 'purged'
    return this.#superseded?.has(draft.variant) ? 'superseded' : undefined
  }

  beginFilling(fill: Fill): void {
    this.#state = { phase: 'filling', fill }
  }

  /** Keeps the waiters waiting, until the background request has begun its own fetch or `end` is called. */
  delegate(): void {
    if (this.phase !== 'requested') return
    this.#state = { phase: 'delegated' }
    this.#progressAt = performance.now()
  }

  /** Those who wait for a slower fetch of the same response can have this one. */
  #offerToOthers(entry: Entry): void {
    for (const other of this.#list.othersThan(this)) if (other.request.select([entry])) other.#wakeWaiters()
  }

  #wakeWaiters(): void {
    this.#waiters?.wakeAll('look-again')
  }
}
