import { purgeCovers, purgeMayCover } from '../contract/purges.js'
import type { Draft, Purge, Target } from '../contract/types.js'
import { MAX_PURGES_PER_FETCH } from '../limits.js'
import type { Lock } from './locks.js'

/** The smallest step that a double holds exactly enough at today's dates. */
const STEP_MS = 0.001

/** A fetch or validation, from before the origin is called until its entry has landed or been given up. */
export class Flight {
  readonly requestedAtMs: number
  readonly lock: Lock | undefined
  isPurged = false
  earlier: Flight | undefined
  later: Flight | undefined
  /** Set by whoever is receiving the response's body. */
  onSuperseded: (() => void) | undefined
  /** Set by whoever is storing the response. Stops that, and returns the write that is too late to stop. */
  onPurge: (() => Promise<unknown> | undefined) | undefined
  #draft: Draft | undefined
  /** Group purges that came before the response named its groups. */
  #undecided: Purge[] | undefined
  /** The variants that later fetches have stored meanwhile. */
  #superseded: Set<string> | undefined
  readonly #target: Target
  readonly #all: FlightList

  constructor(target: Target, requestedAtMs: number, lock: Lock | undefined, all: FlightList) {
    this.#target = target
    this.requestedAtMs = requestedAtMs
    this.lock = lock
    this.#all = all
    all.append(this)
  }

  /** Whether a purge since the flight began covers this entry. */
  hasOutlived(entry: Draft): boolean {
    return this.isPurged || (this.#undecided?.some((purge) => purgeCovers(purge, entry)) ?? false)
  }

  /** Tells the flight what it is about to store. Returns the reason if it may not. */
  objectTo(draft: Draft): 'purged' | 'superseded' | undefined {
    this.#draft = draft
    if (this.hasOutlived(draft)) return 'purged'
    return this.#superseded?.has(draft.variant) ? 'superseded' : undefined
  }

  /** Keeps the fetches that began before this one from replacing its entry with an older version. */
  supersedeEarlier({ key, variant }: Draft): void {
    const sameKey: Flight[] = []
    for (let other = this.earlier; other !== undefined; other = other.earlier)
      if (other.#target.key === key) sameKey.push(other)
    for (const other of sameKey) {
      other.#superseded = (other.#superseded ?? new Set()).add(variant)
      if (other.#draft?.variant === variant) other.onSuperseded?.()
    }
  }

  end(): void {
    this.#all.remove(this)
  }

  consider(purge: Purge): Promise<unknown> | undefined {
    if (!(this.#draft ? purgeCovers(purge, this.#draft) : purgeMayCover(purge, this.#target)))
      return undefined
    if (purge.by === 'group' && this.#draft === undefined) {
      this.#undecided ??= []
      if (this.#undecided.length < MAX_PURGES_PER_FETCH) {
        this.#undecided.push(purge)
        this.lock?.detach()
        return undefined
      }
    }
    this.isPurged = true
    this.lock?.release('look-again')
    return this.onPurge?.()
  }
}

/** In the order that they began. Linked, because a Set that every miss enters and leaves keeps rebuilding itself. */
class FlightList {
  #latest: Flight | undefined

  append(flight: Flight): void {
    flight.earlier = this.#latest
    if (this.#latest !== undefined) this.#latest.later = flight
    this.#latest = flight
  }

  remove(flight: Flight): void {
    const { earlier, later } = flight
    if (earlier !== undefined) earlier.later = later
    if (later !== undefined) later.earlier = earlier
    else if (this.#latest === flight) this.#latest = earlier
    flight.earlier = undefined
    flight.later = undefined
  }

  toArray(): Flight[] {
    const flights: Flight[] = []
    for (let flight = this.#latest; flight !== undefined; flight = flight.earlier) flights.push(flight)
    return flights
  }
}

/** Every fetch in flight, so that none of them can undo a purge. Also the clock that orders the two. */
export class Flights {
  readonly #all = new FlightList()
  #lastStampMs = 0

  get size(): number {
    return this.#all.toArray().length
  }

  begin(target: Target, lock: Lock | undefined, nowMs: number): Flight {
    return new Flight(target, this.#stamp(nowMs), lock, this.#all)
  }

  /** Late in its millisecond, so that it also covers what other processes began in that millisecond. */
  purgeStamp(nowMs: number): number {
    return this.#stamp(nowMs + 0.9)
  }

  /** Stops what the purges cover. The result resolves when the writes that were already under way have landed. */
  cancel(purges: readonly Purge[]): Promise<unknown> | undefined {
    const landing: Promise<unknown>[] = []
    for (const flight of this.#all.toArray()) {
      for (const purge of purges) {
        const write = flight.consider(purge)
        if (write !== undefined) landing.push(write)
      }
    }
    return landing.length === 0 ? undefined : Promise.all(landing)
  }

  #stamp(nowMs: number): number {
    this.#lastStampMs = Math.max(nowMs, this.#lastStampMs + STEP_MS)
    return this.#lastStampMs
  }
}
