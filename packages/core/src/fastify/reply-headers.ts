/** Reading and writing a reply's headers, and telling the handler's from those of hooks. */

import type { FastifyReply } from 'fastify'
import type { Fields, FieldValue } from '../http/fields.js'

const NO_NAMES: readonly string[] = []

/** A copy, with every value as text. */
export function snapshot(reply: FastifyReply): Fields {
  const headers: Record<string, unknown> = reply.getHeaders()
  for (const name in headers) {
    const value = headers[name]
    if (typeof value === 'string') continue
    if (value === undefined) delete headers[name]
    else headers[name] = Array.isArray(value) ? value.map(String) : String(value)
  }
  return headers as Fields
}

export function linesOf(value: FieldValue | undefined): readonly string[] {
  return typeof value === 'string' ? [value] : (value ?? NO_NAMES)
}

export function isSameField(a: FieldValue | undefined, b: FieldValue | undefined): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && a.join('\n') === b.join('\n'))
}

/** What was set or changed between two snapshots. Cookies add up, so only the new ones count. */
export function changedHeaders(before: Fields, after: Fields): Fields {
  const changed: Record<string, FieldValue | undefined> = {}
  for (const name in after) {
    const value = after[name]
    if (isSameField(before[name], value)) continue
    const earlier = name === 'set-cookie' ? linesOf(before[name]) : NO_NAMES
    changed[name] = earlier.length === 0 ? value : linesOf(value).filter((line) => !earlier.includes(line))
  }
  return changed
}

export function removedNames(before: Fields, after: Fields): readonly string[] {
  let names = NO_NAMES
  for (const name in before) if (after[name] === undefined) names = [...names, name]
  return names
}

/** Arrays are copied, because Fastify and hooks push into them. */
export function setHeaders(reply: FastifyReply, headers: Fields): void {
  for (const name in headers) {
    const value = headers[name]
    if (value !== undefined) reply.header(name, typeof value === 'string' ? value : [...value])
  }
}

/** Takes back everything that has been set since the snapshot. */
export function restoreHeaders(reply: FastifyReply, before: Fields): void {
  for (const name in reply.getHeaders()) reply.removeHeader(name)
  setHeaders(reply, before)
}
