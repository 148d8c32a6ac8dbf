/** Gives each of several instances in this process a wall clock of its own, as if it were a process. */

import { AsyncLocalStorage } from 'node:async_hooks'

const offsets = new AsyncLocalStorage()
const realNow = Date.now
Date.now = () => realNow() + (offsets.getStore()?.ms ?? 0)

export const DAY_MS = 86_400_000

/** All that `run` starts, at any depth, reads this clock. `step` moves it either way. */
export function ownClock(offsetMs = 0) {
  const offset = { ms: offsetMs }
  return {
    run: (work) => offsets.run(offset, work),
    step: (ms) => {
      offset.ms += ms
    },
  }
}
