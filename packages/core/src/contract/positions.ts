/**
 * A position orders a purge among the purges of one store. It is the purge's time where that keeps the order, and just
 * above the position before it where a clock has gone back. So positions always rise, and a release that takes them for
 * times is right as long as the clocks are.
 */

import type { Draft } from './types.js'

const SMALLEST_STEP = 0.001
/** The time of a request can be a little ahead of the clock without either being wrong. */
const FUTURE_MARGIN_MS = 1000

/** The lowest position that a later purge can have. Always above zero, and above `position` however large that is. */
export function positionAfter(position: number): number {
  return Math.max(0, position) + Math.max(SMALLEST_STEP, position * Number.EPSILON)
}

/** Such an entry's time is from a clock that was wrong, and does not show that the entry is newer than a purge. */
export function isFromFuture({ requestedAtMs }: Draft, nowMs: number): boolean {
  return requestedAtMs > nowMs + FUTURE_MARGIN_MS
}
