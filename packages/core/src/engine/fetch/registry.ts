import type { Entry, Purge } from '../../contract/types.js'
import { MAX_UNATTENDED_FETCHES, MAX_UNATTENDED_MS, UNATTENDED_IDLE_MS } from '../../limits.js'
import type { CacheRequest } from '../../policy/request.js'
import type { Events } from '../events.js'
import type { Chain, Found } from '../providers/chain.js'
import type { FetchesUnderWay } from '../purge/purger.js'
import type { BodySpace } from './body-space.js'
import { Fetch, type FetchContext } from './fetch.js'

/** The smallest step that a double holds exactly enough at today's dates. */
const STEP_MS = 0.001

const NONE: readonly Fetch[] = []

/** Every fetch under way, so that requests can join one and none can undo a purge. Also the clock that orders them. */
export class FetchRegistry implements FetchContext, FetchesUnderWay {
  readonly chain: Chain
  readonly events: Events
  readonly space: BodySpace
  /** Newest first. */
  readonly #byKey = new Map<string, Fetch[]>()
  /** The latest fetch, until something looks for one. This way, a handler that answers at once never touches the map. */
  #unfiled: Fetch | undefined
  /** The fetches that their own client has left, each with the timer that checks on it. */
  readonly #unattended = new Map<Fetch, NodeJS.Timeout>()
  #lastStampMs = 0

  constructor(chain: Chain, events: Events, space: BodySpace) {
    this.chain = chain
    this.events = events
    this.space = space
  }

  get all(): Fetch[] {
    this.#file()
    return [...this.#byKey.values()].flat()
  }

  of(key: string): readonly Fetch[] {
    this.#file()
    return this.#filedUnder(key)
  }

  begin(
    request: CacheRequest,
    previous: Found | undefined,
    lockId: string | undefined,
    nowMs: number,
  ): Fetch {
    this.#file()
    this.#unfiled = new Fetch(this, request, previous, this.stamp(nowMs), lockId)
    return this.#unfiled
  }

  /** Lets the fetch go on without the client that began it, for as long as the limits allow. */
  adopt(fetch: Fetch): void {
    if (fetch.phase === 'done' || this.#unattended.has(fetch)) return
    if (this.#unattended.size >= MAX_UNATTENDED_FETCHES && !fetch.hasClients) {
      fetch.abort('busy')
      return
    }
    let lastSize = fetch.live?.body.size
    let aloneMs = 0
    const timer = setTimeout(() => {
      const size = fetch.live?.body.size
      aloneMs = fetch.hasClients ? 0 : aloneMs + UNATTENDED_IDLE_MS
      const isHopeless =
        size === lastSize || aloneMs >= MAX_UNATTENDED_MS || this.#unattended.size > MAX_UNATTENDED_FETCHES
      if (aloneMs > 0 && isHopeless) fetch.abort('origin-slow')
      else timer.refresh()
      lastSize = size
    }, UNATTENDED_IDLE_MS).unref()
    this.#unattended.set(fetch, timer)
  }

  /** A time that is later than every one given before. */
  stamp(nowMs: number): number {
    this.#lastStampMs = Math.max(nowMs, this.#lastStampMs + STEP_MS)
    return this.#lastStampMs
  }

  /** Late in its millisecond, so that it also covers what other processes began in that millisecond. */
  purgeStamp(nowMs: number): number {
    return this.stamp(nowMs + 0.9)
  }

  cancel(purges: readonly Purge[]): Promise<unknown> | undefined {
    const commits = this.all.flatMap((fetch) => purges.flatMap((purge) => fetch.notePurge(purge) ?? []))
    return commits.length === 0 ? undefined : Promise.all(commits)
  }

  /** Aborts every fetch whose response is not complete. */
  close(): void {
    for (const fetch of this.all) fetch.abort('incomplete')
  }

  /** Those who wait for a slower fetch of the same response can have this one. */
  onReadable(fetch: Fetch, entry: Entry): void {
    for (const other of this.#othersThan(fetch)) {
      if (other.request.select([entry])) other.wakeWaiters()
    }
  }

  onCommit(fetch: Fetch, entry: Entry): void {
    for (const other of this.#othersThan(fetch)) {
      if (other.requestedAtMs < fetch.requestedAtMs) other.noteNewerVersion(entry.variant)
    }
    this.onReadable(fetch, entry)
  }

  /** Waiters have moved on from an overdue fetch to a later one, but its late answer may show that they wait in vain. */
  onGivenUp(fetch: Fetch): void {
    if (fetch.lockId === undefined) return
    for (const other of this.#othersThan(fetch)) if (other.lockId === fetch.lockId) other.wakeWaiters()
  }

  onGone(fetch: Fetch): void {
    if (fetch === this.#unfiled) this.#unfiled = undefined
    else this.#takeOut(fetch)
    if (this.#unattended.size === 0) return
    clearTimeout(this.#unattended.get(fetch))
    this.#unattended.delete(fetch)
  }

  #othersThan(fetch: Fetch): readonly Fetch[] {
    const { key } = fetch.request.target
    return fetch === this.#unfiled ? this.#filedUnder(key) : this.of(key).filter((other) => other !== fetch)
  }

  #filedUnder(key: string): readonly Fetch[] {
    return this.#byKey.size === 0 ? NONE : (this.#byKey.get(key) ?? NONE)
  }

  #file(): void {
    const fetch = this.#unfiled
    if (fetch === undefined) return
    const { key } = fetch.request.target
    this.#unfiled = undefined
    this.#byKey.set(key, [fetch, ...this.#filedUnder(key)])
  }

  #takeOut(fetch: Fetch): void {
    const { key } = fetch.request.target
    const all = this.#byKey.get(key) ?? []
    if (all.length > 1) {
      this.#byKey.set(
        key,
        all.filter((other) => other !== fetch),
      )
    } else {
      this.#byKey.delete(key)
      // A Map's outgrown tables keep their values until a full garbage collection, and a fetch holds its request.
      all.length = 0
    }
  }
}
