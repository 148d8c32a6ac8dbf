import { type Name, parseJson } from './format.js'
import { MAX_RECENT_SCOPES } from './limits.js'
import type { Payload, Records } from './records.js'

export const RECENT: Name = 'recent_purges'
/** A scope is listed by its first digits. If two share them, a purge of one can only cause a miss of the other. */
const TAG_LENGTH = 8

interface Stored {
  /** The latest purge that is no longer listed. */
  readonly floorMs: number
  readonly untilMs: number
  readonly purges: readonly (readonly [tag: string, atMs: number])[]
}

function parse(payload: Payload): Stored | undefined {
  const stored = parseJson(payload) as Partial<Stored> | null | undefined
  const isSound =
    [stored?.floorMs, stored?.untilMs].every(Number.isFinite) &&
    Array.isArray(stored?.purges) &&
    stored.purges.every((purge) => typeof purge?.[0] === 'string' && Number.isFinite(purge[1]))
  return isSound ? (stored as Stored) : undefined
}

/** For a stored list: no purge of a scope that it knows of is later than this. Infinity if the list is lost. */
export function latestPurgeFinder(payload: Payload): (scope: string) => number {
  const { floorMs = Infinity, purges } = parse(payload) ?? {}
  const byTag = new Map(purges)
  return (scope) => Math.max(floorMs, byTag.get(scope.slice(0, TAG_LENGTH)) ?? 0)
}

/**
 * A second record of the latest purges by URL and group. A scope that has no log may never have had one, or
 * may have lost it, and a purge with it, while a fetch was in flight. This list tells which.
 *
 * Its times are the purges' positions. It takes no lock. Each process merges what it reads into its own copy, and writes that.
 */
export class LatestPurgeList {
  #floorMs = 0
  readonly #purges = new Map<string, number>()
  #isDue = false
  /** Purges that run side by side read the same list, which is parsed once, and share one write. */
  #lastRead: { readonly payload: Payload; readonly stored: Stored | undefined } | undefined
  #nextWrite: Promise<void> | undefined
  readonly #records: Records
  readonly #maxTimeMs: number

  constructor(records: Records, maxTimeMs: number) {
    this.#records = records
    this.#maxTimeMs = maxTimeMs
  }

  /** Takes in the stored list. If it is gone, anything may have been purged up to the position that `lostAt` gives. */
  merge(payload: Payload, lostAt: () => number): void {
    const isKnown = this.#lastRead !== undefined && this.#lastRead.payload === payload
    const stored = isKnown ? this.#lastRead?.stored : parse(payload)
    this.#lastRead = { payload, stored }
    this.#isDue ||= stored === undefined || stored.untilMs < Date.now() + this.#maxTimeMs
    this.#floorMs = Math.max(this.#floorMs, stored?.floorMs ?? lostAt())
    if (isKnown) return
    for (const [tag, atMs] of stored?.purges ?? []) this.#add(tag, atMs)
    this.#trim()
  }

  /** No known purge of the scope is later than this. */
  latestMs(scope: string): number {
    return Math.max(this.#floorMs, this.#purges.get(scope.slice(0, TAG_LENGTH)) ?? 0)
  }

  note(scope: string, atMs: number): void {
    this.#add(scope.slice(0, TAG_LENGTH), atMs)
    this.#isDue = true
  }

  /** Writes the list if it has grown, was missing, or is getting old. */
  async save(): Promise<void> {
    if (this.#isDue) this.#nextWrite ??= Promise.resolve().then(() => this.#write())
    await this.#nextWrite
  }

  async #write(): Promise<void> {
    this.#nextWrite = undefined
    this.#isDue = false
    this.#trim()
    const untilMs = Date.now() + 2 * this.#maxTimeMs
    const stored: Stored = { floorMs: this.#floorMs, untilMs, purges: [...this.#purges] }
    await this.#records.write(RECENT, JSON.stringify(stored), untilMs)
  }

  #add(tag: string, atMs: number): void {
    if (atMs > (this.#purges.get(tag) ?? this.#floorMs)) this.#purges.set(tag, atMs)
  }

  #trim(): void {
    if (this.#purges.size <= MAX_RECENT_SCOPES) return
    for (const [tag, atMs] of [...this.#purges].sort((a, b) => b[1] - a[1]).slice(MAX_RECENT_SCOPES)) {
      this.#purges.delete(tag)
      this.#floorMs = Math.max(this.#floorMs, atMs)
    }
  }
}
