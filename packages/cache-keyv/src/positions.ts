import { positionAfter } from '@modcache/core/internal'
import type { Name } from './format.js'
import type { PurgeLog } from './purge-log.js'
import type { Payload, Records } from './records.js'

export const LATEST_POSITION: Name = 'recent_position'

/**
 * Orders purges against the fetches of all processes, whatever their clocks say. One small record holds the position
 * of the latest purge, and every lookup reads it. A fetch takes the position after that one. A purge reads the record
 * too, and takes at least the same position, so it covers every fetch that began before it and none that begins after.
 *
 * The record has no lock, so two purges at once can leave the lower position in it. A process that knows of a higher
 * one writes that back before its next fetch. Entries that are already stored never rely on the record.
 */
export class Positions {
  #latest = 0
  /** What the record holds, as far as this process knows. */
  #stored = 0
  readonly #records: Records
  readonly #maxTimeMs: number

  constructor(records: Records, maxTimeMs: number) {
    this.#records = records
    this.#maxTimeMs = maxTimeMs
  }

  /** The position of a fetch that begins now. */
  get next(): number {
    return positionAfter(this.#latest)
  }

  /** Takes in the record. If it is lost, the time stands in for it. */
  sawRecord(payload: Payload): void {
    const stored = Number(payload)
    const isSound = Number.isFinite(stored) && stored > 0
    this.#stored = isSound ? stored : 0
    this.saw(isSound ? stored : Date.now() - 1)
  }

  sawLog(log: PurgeLog | undefined): void {
    for (const { atMs } of log?.marks ?? []) this.saw(atMs)
  }

  saw(position: number): void {
    if (position > this.#latest) this.#latest = position
  }

  /** Gives a position that covers every fetch so far, and is no lower than `atMs`. */
  advance(atMs: number): number {
    this.#latest = Math.max(this.next, atMs)
    return this.#latest
  }

  /** Writes the record if it lags behind what this process knows. */
  async save(): Promise<void> {
    if (this.#stored >= this.#latest) return
    this.#stored = this.#latest
    await this.#records.write(LATEST_POSITION, String(this.#latest), Date.now() + 2 * this.#maxTimeMs)
  }
}
