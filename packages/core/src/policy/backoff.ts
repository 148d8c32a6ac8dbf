import { parseHttpDate } from '../http/dates.js'
import { parseDeltaSeconds } from '../http/fields.js'
import { MAX_BACKOFF_MS, MAX_RETRY_AFTER_MS } from '../limits.js'

/**
 * How long to leave the origin alone after this many failures in a row. One failure can be chance, so the pause
 * starts with the second and then doubles. Retry-After (RFC 9110 §10.2.3) can lengthen it.
 */
export function backoffMs(failures: number, retryAfter: string | undefined, nowMs: number): number {
  const ownMs = failures < 2 ? 0 : Math.min(1000 * 2 ** (failures - 2), MAX_BACKOFF_MS)
  const seconds = parseDeltaSeconds(retryAfter)
  const askedMs = seconds === undefined ? (parseHttpDate(retryAfter, nowMs) ?? 0) - nowMs : seconds * 1000
  return Math.max(ownMs, Math.min(askedMs, MAX_RETRY_AFTER_MS))
}
