import type { Purge } from '../../contract/types.js'
import { PurgeFailedError } from '../../errors.js'
import { MAX_BROADCASTS_AT_ONCE, MAX_QUEUED_PURGES, PURGES_PER_BATCH } from './limits.js'

/** Resolves to the error if the other instances did not confirm the purges. Never rejects. */
type Broadcast = (purges: readonly Purge[]) => Promise<Error | undefined>

interface Batch {
  readonly purges: Purge[]
  readonly callers: ((result: Error | undefined) => void)[]
}

/**
 * Sends purges to the other instances. While many messages are unconfirmed, further purges wait and then share a
 * message. A message for each would overrun the cluster's log, and an instance that fell behind would purge everything.
 */
export class Broadcasts {
  #running = 0
  readonly #waiting: Batch[] = []
  readonly #broadcast: Broadcast

  constructor(broadcast: Broadcast) {
    this.#broadcast = broadcast
  }

  async send(purges: readonly Purge[]): Promise<Error | undefined> {
    if (this.#running < MAX_BROADCASTS_AT_ONCE) return this.#start(purges)
    const batch = this.#batchWithRoomFor(purges.length)
    if (batch === undefined)
      return new PurgeFailedError('cluster', `${MAX_QUEUED_PURGES} purges are already waiting`)
    batch.purges.push(...purges)
    return new Promise((resolve) => batch.callers.push(resolve))
  }

  #batchWithRoomFor(count: number): Batch | undefined {
    const last = this.#waiting.at(-1)
    if (last !== undefined && last.purges.length + count <= PURGES_PER_BATCH) return last
    if (this.#waiting.length >= MAX_QUEUED_PURGES / PURGES_PER_BATCH) return undefined
    this.#waiting.push({ purges: [], callers: [] })
    return this.#waiting.at(-1)
  }

  async #start(purges: readonly Purge[]): Promise<Error | undefined> {
    this.#running++
    const result = await this.#broadcast(purges)
    this.#running--
    const next = this.#waiting.shift()
    if (next !== undefined) void this.#startBatch(next)
    return result
  }

  async #startBatch({ purges, callers }: Batch): Promise<void> {
    const result = await this.#start(purges)
    for (const resolve of callers) resolve(result)
  }
}
