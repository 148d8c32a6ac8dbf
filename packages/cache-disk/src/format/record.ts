/** The record of one key: magic, CRC-32 of all that follows, length of the JSON, the JSON, the inline bodies. */

import { crc32 } from 'node:zlib'
import { type Entry, isEntry, MAX_VARIANTS } from '@modcache/core/provider'
import { MAX_RECORD_BYTES } from '../limits.js'
import { isToken } from './names.js'

const MAGIC = 'MCR1'
const HEAD_BYTES = 12
/** More than the head and the JSON take around one entry, even once a soft purge has added its time. */
const WRAPPING_BYTES = 256

export interface Variant {
  readonly entry: Entry
  /** The purges from this position of the journal on can cover the entry. Absent if an earlier release stored it. */
  readonly position?: number
  /** The bytes themselves, or the token of the file that holds them. */
  readonly body: Buffer | string
  /** `entry` as JSON, where the writer has that already. */
  readonly json?: string
}

export interface KeyRecord {
  /** Of the journal that it was written under. Under any other, purges may have been lost and it is void. */
  readonly epoch: string
  /** Newest first. */
  readonly variants: readonly Variant[]
}

function entryJson({ entry, json }: Variant): string {
  return json ?? JSON.stringify(entry)
}

function recordJson(epoch: string, variants: readonly Variant[]): string {
  const listed = variants.map((variant) => {
    const { position, body } = variant
    const token = typeof body === 'string' ? `,"body":"${body}"` : ''
    const place = position === undefined ? '' : `,"position":${position}`
    return `{"entry":${entryJson(variant)}${place}${token}}`
  })
  return `{"epoch":${JSON.stringify(epoch)},"variants":[${listed.join()}]}`
}

/** The length of the record that holds only this variant. A body that lies inside counts with the entry's size. */
export function lengthOfSoleRecord(epoch: string, variant: Variant): number {
  const inlineBytes = typeof variant.body === 'string' ? 0 : variant.entry.size
  return HEAD_BYTES + Buffer.byteLength(recordJson(epoch, [variant])) + inlineBytes
}

export function encodeRecord({ epoch, variants }: KeyRecord): Buffer {
  const json = recordJson(epoch, variants)
  const jsonLength = Buffer.byteLength(json)
  const inline = variants.map(({ body }) => body).filter((body) => typeof body !== 'string')
  const bytes = Buffer.allocUnsafe(inline.reduce((sum, body) => sum + body.length, HEAD_BYTES + jsonLength))
  bytes.write(MAGIC, 'latin1')
  bytes.writeUInt32LE(jsonLength, 8)
  let at = HEAD_BYTES + bytes.write(json, HEAD_BYTES)
  for (const body of inline) at += body.copy(bytes, at)
  bytes.writeUInt32LE(crc32(bytes.subarray(8)), 4)
  return bytes
}

/** How many of these variants, from the first on, one record can hold. */
export function countThatFit(variants: readonly Variant[]): number {
  let bytes = 0
  const surplusAt = variants.findIndex((variant, at) => {
    bytes += WRAPPING_BYTES + Buffer.byteLength(entryJson(variant)) + variant.body.length
    return at === MAX_VARIANTS || bytes > MAX_RECORD_BYTES
  })
  return surplusAt === -1 ? variants.length : surplusAt
}

/** Undefined unless the bytes are a whole record. Inline bodies are views of `bytes`. */
export function decodeRecord(bytes: Buffer): KeyRecord | undefined {
  if (bytes.length < HEAD_BYTES || bytes.toString('latin1', 0, 4) !== MAGIC) return undefined
  if (bytes.readUInt32LE(4) !== crc32(bytes.subarray(8))) return undefined
  let at = HEAD_BYTES + bytes.readUInt32LE(8)
  const { epoch, variants: listed } = parse(bytes.toString('utf8', HEAD_BYTES, at))
  if (typeof epoch !== 'string' || !Array.isArray(listed) || listed.length > MAX_VARIANTS) return undefined

  const variants: Variant[] = []
  for (const item of listed) {
    const { entry, position, body }: Record<string, unknown> = item ?? {}
    if (!isEntry(entry) || (body !== undefined && !isToken(body))) return undefined
    const variant = { entry, body: body ?? bytes.subarray(at, at + entry.size) }
    variants.push(typeof position === 'number' ? { ...variant, position } : variant)
    if (body === undefined) at += entry.size
  }
  return at === bytes.length ? { epoch, variants } : undefined
}

function parse(json: string): Record<string, unknown> {
  try {
    return JSON.parse(json) ?? {}
  } catch {
    return {}
  }
}
