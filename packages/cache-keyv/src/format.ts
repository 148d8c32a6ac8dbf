/** The names and the envelope of stored records. docs/keyv.md describes the format. */

import { createHash, randomBytes } from 'node:crypto'
import { crc32 } from 'node:zlib'

const MAGIC = 'modcache:1:'
const HEAD_LENGTH = MAGIC.length + 'checksum:'.length

/** `ledger` is the stored name of a purge log. */
type Kind = 'variants' | 'body' | 'epoch' | 'ledger' | 'ticket' | 'claim' | 'probe' | 'recent'

/** A record's kind and id: its key, less the part that all of one provider's keys share. */
export type Name = `${Kind}_${string}`

/** No colons: under a namespace that a key starts with, Keyv 5 prefixes it for `getMany` but not for `set`. */
export function keyOf(provider: string, name: Name): string {
  return `modcache_${provider}_${name}`
}

/** JSON keeps the parts apart, and keeps lone surrogates that UTF-8 would make equal. */
export function digest(...parts: readonly string[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32)
}

export function randomToken(): string {
  return randomBytes(8).toString('hex')
}

/** The checksum covers the name too, so a record that turns up under another key is damaged. */
function headOf(name: Name, payload: string): string {
  return `${MAGIC}${crc32(payload, crc32(name)).toString(16).padStart(8, '0')}:`
}

export function seal(name: Name, payload: string): string {
  return headOf(name, payload) + payload
}

/** Undefined for a record that is damaged or of another version. */
export function unseal(name: Name, record: unknown): string | undefined {
  if (typeof record !== 'string') return undefined
  const payload = record.slice(HEAD_LENGTH)
  return record.startsWith(headOf(name, payload)) ? payload : undefined
}

export function parseJson(payload: string | null | undefined): unknown {
  try {
    return payload ? JSON.parse(payload) : undefined
  } catch {
    return undefined
  }
}
