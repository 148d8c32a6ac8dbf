import type { Purge } from '../../contract/types.js'
import { MAX_UNATTENDED_FETCHES, MAX_UNATTENDED_MS, UNATTENDED_IDLE_MS } from '../../limits.js'
import type { FetchesUnderWay } from '../purge/purger.js'
import type { FetchList, SharedFetch } from './shared-fetch.js'

/** The smallest step that a double holds exactly enough at today's dates. */
const STEP_MS = 0.001

const NONE: readonly SharedFetch[] = []

/** Every fetch under way, so that requests can join one and none can undo a purge. Also the clock that orders them. */
export class FetchRegistry implements FetchList, FetchesUnderWay {
  /** Newest first. */
  readonly #byKey = new Map<string, SharedFetch[]>()
  /** The latest fetch, until something looks for one. This way, a handler that answers at once never touches the map. */
  #unfiled: SharedFetch | undefined
  /** The fetches that their own client has left, each with the timer that checks on it. */
  readonly #unattended = new Map<SharedFetch, NodeJS.Timeout>()
  #lastStampMs = 0

  get all(): SharedFetch[] {
    this.#file()
    return [...this.#byKey.values()].flat()
  }

  of(key: string): readonly SharedFetch[] {
    this.#file()
    return this.#filedUnder(key)
  }

  add(fetch: SharedFetch): void {
    this.#file()
    this.#unfiled = fetch
  }

  adopt(fetch: SharedFetch): void {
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

  remove(fetch: SharedFetch): void {
    if (fetch === this.#unfiled) this.#unfiled = undefined
    else this.#takeOut(fetch)
    if (this.#unattended.size === 0) return
    clearTimeout(this.#unattended.get(fetch))
    this.#unattended.delete(fetch)
  }

  othersThan(fetch: SharedFetch): readonly SharedFetch[] {
    const { key } = fetch.request.target
    return fetch === this.#unfiled ? this.#filedUnder(key) : this.of(key).filter((other) => other !== fetch)
  }

  #filedUnder(key: string): readonly SharedFetch[] {
    return this.#byKey.size === 0 ? NONE : (this.#byKey.get(key) ?? NONE)
  }

  #file(): void {
    const fetch = this.#unfiled
    if (fetch === undefined) return
    const { key } = fetch.request.target
    this.#unfiled = undefined
    this.#byKey.set(key, [fetch, ...this.#filedUnder(key)])
  }

  #takeOut(fetch: SharedFetch): void {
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
