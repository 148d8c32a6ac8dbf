import { performance } from 'node:perf_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import { type Name, randomToken } from './format.js'
import { MIN_CLAIM_PAUSE_MS, SCRATCH_RECORD_LIFE_MS } from './limits.js'
import type { Records } from './records.js'

/** A pool that is still opening its connections can run the first round's deletes one after another. */
const PROBE_ROUNDS = 3
const DELETES_PER_ROUND = 4

export function ticketName(ticket: string): Name {
  return `ticket_${ticket}`
}

/**
 * Gives each ticket to at most one of all the processes that try to take it.
 *
 * In Redis, only one of those who delete a record is told that it existed, so deleting the ticket settles it.
 * Other adapters, such as @keyv/sqlite, look for the record and then delete it, and can tell several callers so.
 * A probe finds out which kind of store this is, before the first ticket is taken.
 */
export class Tickets {
  #isDeleteAtomic: Promise<boolean> | undefined
  readonly #records: Records

  constructor(records: Records) {
    this.#records = records
  }

  async take(ticket: string): Promise<boolean> {
    this.#isDeleteAtomic ??= this.#probe().catch((error) => {
      this.#isDeleteAtomic = undefined
      throw error
    })
    return (await this.#isDeleteAtomic) ? this.#records.remove(ticketName(ticket)) : this.#claim(ticket)
  }

  async #probe(): Promise<boolean> {
    for (let round = 0; round < PROBE_ROUNDS; round++) {
      const name: Name = `probe_${randomToken()}`
      await this.#records.write(name, '', Date.now() + SCRATCH_RECORD_LIFE_MS)
      const deletes = Array.from({ length: DELETES_PER_ROUND }, () => this.#records.remove(name))
      if ((await Promise.all(deletes)).filter(Boolean).length !== 1) return false
    }
    return true
  }

  /**
   * Lamport's splitter, which needs only reads and writes: write a token, see the ticket, delete it, and find the
   * token unchanged. If two did all that, the later token was written after the other's last read, and so after
   * the ticket had gone. So there is at most one winner, whatever the timing.
   *
   * There can be none, and then the purge log restarts. The first read and the pause only make that rare: they
   * let all who arrive together write their tokens before the last of them touches the ticket.
   */
  async #claim(ticket: string): Promise<boolean> {
    const records = this.#records
    const claim: Name = `claim_${ticket}`
    const token = randomToken()
    const startedAtMs = performance.now()
    const [rival, offered] = await records.read([claim, ticketName(ticket)])
    if (rival !== undefined || offered === undefined) return false

    await records.write(claim, token, Date.now() + SCRATCH_RECORD_LIFE_MS)
    await sleep(Math.max(MIN_CLAIM_PAUSE_MS, performance.now() - startedAtMs))
    // A ticket seen here is seen after the token was written, in whichever order the store reads the two.
    const [holder, stillOffered] = await records.read([claim, ticketName(ticket)])
    if (holder !== token) return false

    let isWinner = false
    if (stillOffered !== undefined) {
      await records.remove(ticketName(ticket))
      isWinner = (await records.read([claim]))[0] === token
    }
    await records.remove(claim)
    return isWinner
  }
}
