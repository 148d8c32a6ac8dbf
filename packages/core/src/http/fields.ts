/** Field syntax that every header shares (RFC 9110 §5). */

import { validateHeaderName, validateHeaderValue } from 'node:http'
import { memoize } from './memoize.js'
import { isNamed } from './name-set.js'

export type FieldValue = string | readonly string[]

/** Headers by lower-case name. An array holds repeated lines. */
export type Fields = Readonly<Record<string, FieldValue | undefined>>

/** RFC 9111 §1.2.2: larger values count as this. */
export const MAX_DELTA_SECONDS = 2 ** 31

export function isToken(text: string): boolean {
  return isValidField(text, '')
}

/** Whether Node would send this header. */
export function isValidField(name: string, value: unknown): boolean {
  try {
    validateHeaderName(name)
    for (const line of Array.isArray(value) ? value : [value]) {
      if (typeof line !== 'string') return false
      validateHeaderValue(name, line)
    }
    return true
  } catch {
    return false
  }
}

/** Repeated lines as one list (§5.3). */
export function combined(value: FieldValue | undefined): string | undefined {
  return typeof value === 'object' ? value.join(', ') : value
}

const NO_LINES: readonly string[] = []

export function linesOf(value: FieldValue | undefined): readonly string[] {
  return typeof value === 'string' ? [value] : (value ?? NO_LINES)
}

/** The first line of a header that should have only one. */
export function firstLine(value: FieldValue | undefined): string | undefined {
  return (typeof value === 'object' ? value[0] : value)?.trim()
}

/** The members of a list, trimmed, empty ones too. A comma in a quoted string does not split (§5.6.1). */
export function splitList(text: string): string[] {
  const members: string[] = []
  let start = 0
  let quoted = false
  for (let at = 0; at < text.length; at++) {
    const char = text[at]
    if (quoted && char === '\\') at++
    else if (char === '"') quoted = !quoted
    else if (char === ',' && !quoted) {
      members.push(text.slice(start, at).trim())
      start = at + 1
    }
  }
  members.push(text.slice(start).trim())
  return members
}

/** The members of a list of case-insensitive names, in lower case. */
export function nameList(value: FieldValue | undefined): string[] {
  if (value === undefined) return []
  const names = (combined(value) as string).toLowerCase().split(',')
  return names.map((name) => name.trim()).filter((name) => name !== '')
}

/** Delta-seconds (RFC 9111 §1.2.2): digits and nothing else. */
export function parseDeltaSeconds(text: string | undefined): number | undefined {
  return text !== undefined && /^\d+$/.test(text) ? Math.min(Number(text), MAX_DELTA_SECONDS) : undefined
}

/**
 * RFC 9111 §5.1: the first member of a list counts, and an invalid value is ignored. A number that is only
 * followed by parameters still counts, since ignoring it would make an old response look new.
 */
export function parseAge(value: FieldValue | undefined): number | undefined {
  return parseDeltaSeconds(firstLine(value)?.split(/[,;]/, 1)[0]?.trim())
}

/** The media type in lower case, without parameters. */
export function mediaType(value: FieldValue | undefined): string | undefined {
  const line = firstLine(value)
  return line === undefined ? undefined : typeOf(line)
}

const typeOf = memoize((line) => line.split(';', 1)[0]?.trim().toLowerCase())

/** The content coding, or undefined for none. */
export function contentCoding(value: FieldValue | undefined): string | undefined {
  const coding = combined(value)?.trim().toLowerCase()
  return coding === '' || coding === 'identity' ? undefined : coding
}

/** A header's lines as one list, from Node's flat array of names and values. */
export function rawField(rawHeaders: readonly string[], name: string, separator = ', '): string | undefined {
  let value: string | undefined
  for (let at = 0; at < rawHeaders.length; at += 2) {
    if (!isNamed(rawHeaders[at] as string, name)) continue
    value = value === undefined ? rawHeaders[at + 1] : `${value}${separator}${rawHeaders[at + 1]}`
  }
  return value
}

/** Whether a request header still has the value that its lines give it. A schema may have changed its type. */
export function isAsSent(headers: Fields, rawHeaders: readonly string[], name: string): boolean {
  const value = headers[name]
  return (value === undefined ? undefined : String(value)) === rawField(rawHeaders, name)
}

export function contentLength(headers: Fields): number | undefined {
  const declared = firstLine(headers['content-length']) ?? ''
  return /^\d+$/.test(declared) ? Number(declared) : undefined
}
