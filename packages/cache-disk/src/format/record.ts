/** The record of one key: magic, CRC-32 of all that follows, length of the JSON, the JSON, the inline bodies. */

import { crc32 } from 'node:zlib'
import { type Entry, isEntry, MAX_VARIANTS } from '@modcache/core/provider'
import { MAX_RECORD_BYTES } from '../limits.js'
import { isToken } from './names.js'

const MAGIC = 'MCR1'
const HEAD_BYTES = 12
const NO_BYTES = Buffer.alloc(0)
/** More than the head and the JSON take around one entry, even once a soft purge has added its time. */
const WRAPPING_BYTES = 256

export interface Variant {
  readonly entry: Entry
  /** The bytes themselves, or the token of the file that holds them. */
  readonly body: Buffer | string
}

export interface KeyRecord {
  /** Of the journal that it was written under. Under any other, purges may have been lost and it is void. */
  readonly epoch: string
  /** Newest first. */
  readonly variants: readonly Variant[]
}

/** A write measures its entry twice before it encodes it. */
const jsonByEntry = new WeakMap<Entry, string>()

function entryJson(entry: Entry): string {
  const json = jsonByEntry.get(entry) ?? JSON.stringify(entry)
  jsonByEntry.set(entry, json)
  return json
}

function recordJson(epoch: string, variants: readonly Variant[]): string {
  const listed = variants.map(
    ({ entry, body }) =>
      `{"entry":${entryJson(entry)}${typeof body === 'string' ? `,"body":"${body}"` : ''}}`,
  )
  return `{"epoch":${JSON.stringify(epoch)},"variants":[${listed.join()}]}`
}

/** The length of the record that holds only this entry. `token` is undefined if its body lies inside. */
export function lengthOfSoleRecord(epoch: string, entry: Entry, token: string | undefined): number {
  const json = recordJson(epoch, [{ entry, body: token ?? NO_BYTES }])
  return HEAD_BYTES + Buffer.byteLength(json) + (token === undefined ? entry.size : 0)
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
  const surplusAt = variants.findIndex(({ entry, body }, at) => {
    bytes += WRAPPING_BYTES + Buffer.byteLength(entryJson(entry)) + body.length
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
    const { entry, body }: Record<string, unknown> = item ?? {}
    if (!isEntry(entry) || (body !== undefined && !isToken(body))) return undefined
    variants.push({ entry, body: body ?? bytes.subarray(at, at + entry.size) })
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
