import { createHash, randomUUID } from 'node:crypto'
import type { Draft, Entry, Meta, Purge } from '@modcache/core/provider'

export type DraftOverrides = Partial<Omit<Draft, 'meta'>> & { readonly meta?: Partial<Meta> }

export const KIB = 1024
export const MIB = 1024 * KIB

const HOUR_MS = 3_600_000
/** The smallest step between two events. A power of two, so that it adds to a time exactly. */
export const STEP_MS = 1 / 64

let lastMs = 0

/** The time, later at each call, as core's is when it orders fetches against purges. */
export function nextMs(): number {
  lastMs = Math.max(Date.now(), lastMs + STEP_MS)
  return lastMs
}

/**
 * A valid draft with a new id, requested later than every earlier one and fresh for an hour. Its key follows
 * from its origin and path. `meta` is merged.
 */
export function draft(overrides: DraftOverrides = {}): Draft {
  const { origin = 'https://shop.example', path = '/page', requestedAtMs = nextMs() } = overrides
  const { expiresAtMs = Date.now() + HOUR_MS } = overrides
  return {
    key: origin + path,
    origin,
    path,
    variant: '',
    id: randomUUID(),
    groups: [],
    requestedAtMs,
    storedAtMs: requestedAtMs,
    expiresAtMs,
    usableUntilMs: expiresAtMs,
    hasValidator: false,
    ...overrides,
    meta: {
      version: 1,
      status: 200,
      headers: { 'cache-control': 'max-age=3600', 'content-type': 'application/octet-stream' },
      removedHeaders: [],
      pinnedHeaders: [],
      withheldHeaders: {},
      vary: [],
      payload: 'stream',
      declaredLength: false,
      rewritten: false,
      modifiedAtMs: requestedAtMs,
      receivedAtMs: requestedAtMs,
      initialAgeMs: 0,
      validate: 'optional',
      staleWhileRevalidateMs: 0,
      staleIfErrorMs: 0,
      anonymousOnly: false,
      filledWithCredentials: false,
      ...overrides.meta,
    },
  }
}

/** The entry as core would update it after a validation that begins now. */
export function revalidated(entry: Entry, overrides: DraftOverrides = {}): Entry {
  const { key, origin, path, variant, id, groups, storedAtMs, size } = entry
  const expiresAtMs = Date.now() + 2 * HOUR_MS
  return { ...draft({ key, origin, path, variant, id, groups, storedAtMs, expiresAtMs, ...overrides }), size }
}

/** A hard purge, as of now unless told otherwise. */
export function purgeBy(by: Purge['by'], value: string, overrides: Partial<Purge> = {}): Purge {
  return { by, value, soft: false, atMs: nextMs(), ...overrides }
}

/** Bytes that depend on the seed and never repeat, so that a wrong offset or a mix of bodies shows. */
export function bytes(length: number, seed: string): Buffer {
  return createHash('shake256', { outputLength: length }).update(seed).digest()
}

export function chunksOf(body: Buffer, chunkBytes: number): Buffer[] {
  const chunks: Buffer[] = []
  for (let at = 0; at < body.length; at += chunkBytes) chunks.push(body.subarray(at, at + chunkBytes))
  return chunks
}
