/** How long a request for a range waits for a body that is still arriving, before it asks the origin for its part. */

import { MIN_RANGE_PATIENCE_MS } from '../limits.js'

/** How a fetch has gone so far. */
export interface Progress {
  /** How long the origin took to send its headers. It would take as long to send a range. */
  readonly headMs: number
  /** The time since then, and the bytes that have come in it. */
  readonly bodyMs: number
  readonly size: number
  /** The time since the latest of those bytes, or else since the headers. */
  readonly silentMs: number
}

/** Zero or less if the byte at `offset` will not come soon. An `offset` of Infinity stands for the unknown end. */
export function rangePatienceMs(offset: number, { headMs, bodyMs, size, silentMs }: Progress): number {
  const patienceMs = Math.max(MIN_RANGE_PATIENCE_MS, headMs)
  if (offset === Infinity) return patienceMs - bodyMs
  const expectedMs = size === 0 ? 0 : ((offset - size) * bodyMs) / size
  return expectedMs > patienceMs ? 0 : patienceMs - silentMs
}
