/** The record that lists the entries of one key. No I/O. */

import { type Entry, isEntry, MAX_VARIANTS } from '@modcache/core/provider'
import { digest, type Name, parseJson } from './format.js'
import { MAX_VARIANTS_LENGTH } from './limits.js'
import { applyLoggedPurges } from './logged-purges.js'
import type { PurgeLog } from './purge-log.js'
import type { Payload } from './records.js'

/** A log as it stood when an entry was stored. */
export type Anchor = readonly [scope: string, epoch: string, serial: number]

export interface Variant {
  readonly entry: Entry
  /** The position of its fetch. Absent if an earlier release stored it: the time of its request then stands in. */
  readonly position?: number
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
  const { entry, position = 0, author, anchors, untilMs } = (value ?? {}) as Partial<Variant>
  return (
    isEntry(entry) &&
    typeof author === 'string' &&
    [position, untilMs].every(Number.isFinite) &&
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

/** The variants that one record has room for. The first always stays. */
export function newestThatFit(variants: readonly Variant[]): Variant[] {
  let length = 0
  return variants.slice(0, MAX_VARIANTS).filter((variant, index) => {
    length += JSON.stringify(variant).length
    return index === 0 || length <= MAX_VARIANTS_LENGTH
  })
}

export function scopesOf(variants: readonly Variant[]): string[] {
  return [...new Set(variants.flatMap(({ anchors }) => anchors.map(([scope]) => scope)))]
}

/** The entry as its logs leave it. Undefined if it is purged, or if a log that would say so is gone. */
export function afterPurges(
  { entry, position, author, anchors }: Variant,
  logs: ReadonlyMap<string, PurgeLog | undefined>,
): Entry | undefined {
  let left: Entry | undefined = entry
  for (const [scope, epoch, serial] of anchors) {
    const log = logs.get(scope)
    if (left === undefined || log?.epoch !== epoch) return undefined
    left = applyLoggedPurges(left, log.marks, author, serial, position)
  }
  return left
}
