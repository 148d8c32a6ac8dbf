/** The part of a key that stands for a request's body (RFC 10008 §2.7). */

import { createHash, type Hash } from 'node:crypto'
import { MAX_CONTENT_DEPTH } from '../limits.js'

/**
 * Equal only for equal values. Undefined if a value has state that cannot be seen from outside, such as a stream, a
 * function or an instance of some class.
 */
export function digestOf(value: unknown): string | undefined {
  const hash = createHash('sha256')
  return feed(hash, value, 0) ? hash.digest('base64url') : undefined
}

/** Each value is written with its kind and its length, so that no two sequences give the same bytes. */
function feed(hash: Hash, value: unknown, depth: number): boolean {
  if (typeof value === 'function' || typeof value === 'symbol' || depth > MAX_CONTENT_DEPTH) return false
  if (typeof value !== 'object' || value === null) {
    const text = Object.is(value, -0) ? '-0' : String(value)
    // UTF-8 would give all lone surrogates the same bytes.
    hash.update(`${typeof value} ${text.length} ${text}`, 'utf16le')
    return true
  }
  if (value instanceof Uint8Array) {
    hash.update(`bytes ${value.length} `, 'utf16le').update(value)
    return true
  }
  const [kind, members] = partsOf(value) ?? []
  if (members === undefined) return false
  hash.update(`${kind} ${members.length} `, 'utf16le')
  return members.every((member) => feed(hash, member, depth + 1))
}

function partsOf(value: object): [kind: string, members: readonly unknown[]] | undefined {
  if (Array.isArray(value)) return ['array', [...value]]
  if (value instanceof Date) return ['date', [value.getTime()]]
  if (value instanceof Set) return ['set', [...value]]
  if (value instanceof Map || value instanceof URLSearchParams) return ['map', [...value].flat()]
  if (!isRecord(value)) return undefined
  return ['record', Reflect.ownKeys(value).flatMap((name) => [name, Reflect.get(value, name)])]
}

/** Parsers of forms give objects whose prototype is empty. */
function isRecord(value: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(value)
  if (prototype === null || prototype === Object.prototype) return true
  return Object.getPrototypeOf(prototype) === null && Reflect.ownKeys(prototype).length === 0
}
