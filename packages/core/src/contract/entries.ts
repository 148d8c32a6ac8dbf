import type { Draft, Entry } from './types.js'

/** Spelt out because a spread would give each entry a shape of its own in V8, which makes every hit slower. */
export function entryOf(draft: Draft, size: number, softPurgedAtMs?: number): Entry {
  const { key, origin, path, variant, id, groups, meta } = draft
  const { requestedAtMs, storedAtMs, expiresAtMs, usableUntilMs, hasValidator } = draft
  const entry = {
    key,
    origin,
    path,
    variant,
    id,
    groups,
    requestedAtMs,
    storedAtMs,
    expiresAtMs,
    usableUntilMs,
    hasValidator,
    meta,
    size,
  }
  return softPurgedAtMs === undefined ? entry : Object.assign(entry, { softPurgedAtMs })
}
