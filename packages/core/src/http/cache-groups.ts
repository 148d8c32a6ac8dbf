/** Cache-Groups and Cache-Group-Invalidation (RFC 9875). */

import { isUtf8 } from 'node:buffer'
import { parseList, Token } from 'structured-headers'
import { combined, type FieldValue } from './fields.js'

/** The names in the field, or undefined if any part of it is not a name. A name that lacks its quotes is accepted. */
export function parseGroups(value: FieldValue | undefined): string[] | undefined {
  if (value === undefined) return []
  try {
    const items = parseList(combined(value) ?? '').map(([item]) => item)
    return items.every((item) => typeof item === 'string' || item instanceof Token)
      ? items.map(String)
      : undefined
  } catch {
    return undefined
  }
}

/** Every name that a field which does not parse can have meant. For purging, where one too many does no harm. */
export function guessGroups(value: FieldValue | undefined): string[] {
  const asSent = combined(value) ?? ''
  return [asSent, Buffer.from(asSent, 'latin1').toString()]
    .flatMap((text) => [...text.split('"'), ...text.split(','), ...text.split(/[\s,;()"']+/)])
    .map((name) => name.trim())
    .filter((name) => /[^\s,]/.test(name))
}

/**
 * The words of a header such as Surrogate-Key, split at spaces and commas. Node gives a header's bytes as Latin-1, so
 * a word that is valid UTF-8 comes in both readings.
 */
export function parseWords(value: FieldValue | undefined): string[] {
  const words = combined(value)?.match(/[^ \t,]+/g) ?? []
  return words.flatMap((word) => {
    const bytes = /[\x80-\xff]/.test(word) ? Buffer.from(word, 'latin1') : undefined
    return bytes && isUtf8(bytes) ? [word, bytes.toString()] : word
  })
}
