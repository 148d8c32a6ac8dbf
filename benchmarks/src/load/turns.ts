/**
 * One round for several servers at once. The speed of a shared machine drifts from second to second, so servers that
 * are timed one after another meet different machines. Here each has a wrk of its own, and all but one are stopped.
 */

import { setTimeout as sleep } from 'node:timers/promises'
import type { Random } from '../random.js'
import type { OpenRun, Wrk, WrkResult } from './wrk.js'

export const TURN_MS = 100

/** Each wrk runs for about `seconds` in all. The latencies in the results include the pauses. */
export async function timeInTurns(
  wrks: readonly Wrk[],
  seconds: number,
  random: Random,
): Promise<WrkResult[]> {
  const runs = new Map<Wrk, OpenRun>()
  const results = new Map<Wrk, WrkResult>()
  try {
    for (let leftMs = seconds * 1000; leftMs > 0; leftMs -= TURN_MS) {
      // Shuffled, so that no server always meets what the same other one has left behind.
      for (const wrk of random.shuffled(wrks)) {
        const run = runs.get(wrk) ?? (await wrk.open(seconds * wrks.length))
        runs.set(wrk, run)
        run.resume()
        await sleep(TURN_MS)
        if (leftMs > TURN_MS) run.pause()
        else results.set(wrk, await run.finish())
      }
    }
  } finally {
    await Promise.all([...runs.values()].map((run) => run.stop()))
  }
  return wrks.map((wrk) => results.get(wrk) as WrkResult)
}
