/** The record that lists the entries of one key. No I/O. */

import { type Entry, isEntry } from '@modcache/core/provider'
import { digest, type Name, parseJson } from './format.js'
import type { Ledger } from './ledger.js'
import { applyMarks } from './marks.js'
import type { Payload } from './records.js'

/** A ledger as it stood when an entry was stored. */
export type Anchor = readonly [scope: string, epoch: string, serial: number]

export interface Variant {
  readonly entry: Entry
  /** The provider that stored or last updated it. */
  readonly author: string
  /** One each for the root, the URL and every group. */
  readonly anchors: readonly Anchor[]
  /** The body's record lasts at least this long. */
  readonly untilMs: number
}

export function variantsName(key: string): Name {
  return `variants_${digest(key)}`
}

export function bodyName({ key, id }: Entry): Name {
  return `body_${digest(key, id)}`
}

function isVariant(value: unknown): value is Variant {
  const { entry, author, anchors, untilMs } = (value ?? {}) as Partial<Variant>
  return (
    isEntry(entry) &&
    typeof author === 'string' &&
    Number.isFinite(untilMs) &&
    Array.isArray(anchors) &&
    anchors.length >= 2 &&
    anchors.every(
      (anchor) => typeof anchor?.[0] === 'string' && typeof anchor[1] === 'string' && anchor[2] >= 0,
    )
  )
}

/** Newest first, without those that have run out or that this version cannot serve. */
export function variantsOf(payload: Payload, key: string): Variant[] {
  const list = parseJson(payload)
  const nowMs = Date.now()
  if (!Array.isArray(list)) return []
  return list.filter(isVariant).filter(({ entry, untilMs }) => entry.key === key && untilMs > nowMs)
}

export function scopesOf(variants: readonly Variant[]): string[] {
  return [...new Set(variants.flatMap(({ anchors }) => anchors.map(([scope]) => scope)))]
}

/** The entry as its ledgers leave it. Undefined if it is purged, or if a ledger that would say so is gone. */
export function survivorOf(
  { entry, author, anchors }: Variant,
  ledgers: ReadonlyMap<string, Ledger | undefined>,
): Entry | undefined {
  let left: Entry | undefined = entry
  for (const [scope, epoch, serial] of anchors) {
    const ledger = ledgers.get(scope)
    if (left === undefined || ledger?.epoch !== epoch) return undefined
    left = applyMarks(left, ledger.marks, author, serial)
  }
  return left
}
