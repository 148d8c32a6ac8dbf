import { setTimeout as sleep } from 'node:timers/promises'

const INTERVAL_MS = 30

/**
 * Starts tests one by one, and only while no request is waiting for its answer. The suite would start a
 * hundred at once, and on a busy machine entries that live for two seconds would expire in that queue.
 */
export class Pacer {
  #inFlight = 0
  #lastTurn: Promise<void> = Promise.resolve()

  turn(): Promise<void> {
    this.#lastTurn = this.#lastTurn.then(async () => {
      do await sleep(INTERVAL_MS)
      while (this.#inFlight > 0)
    })
    return this.#lastTurn
  }

  track<T>(response: Promise<T>): Promise<T> {
    this.#inFlight++
    return response.finally(() => this.#inFlight--)
  }
}
