/** Reading and writing a reply's headers, and telling the handler's from those of hooks. */

import type { FastifyReply } from 'fastify'
import { combined, type Fields, type FieldValue, linesOf } from '../../http/fields.js'
import { peekHeaders, putHeader } from '../internals/objects.js'

const NO_NAMES: readonly string[] = []

/** The cache reads these, and needs them whole. */
const NOT_APPENDED = new Set([
  'set-cookie',
  'vary',
  'cache-control',
  'cache-groups',
  'content-type',
  'content-encoding',
])

/** A copy, with every value as text. */
export function snapshot(reply: FastifyReply): Fields {
  const headers: Record<string, unknown> = { ...peekHeaders(reply) }
  for (const name in headers) {
    const value = headers[name]
    if (typeof value === 'string') continue
    if (value === undefined) delete headers[name]
    else headers[name] = Array.isArray(value) ? value.map(String) : String(value)
  }
  return headers as Fields
}

/** A snapshot that must not be kept, and so is seldom a copy. */
export function currentHeaders(reply: FastifyReply): Fields {
  const own = peekHeaders(reply)
  for (const name in own) if (typeof own[name] !== 'string') return snapshot(reply)
  return own as Fields
}

export function isEmpty(headers: Fields): boolean {
  for (const _name in headers) return false
  return true
}

export function isSameField(a: FieldValue | undefined, b: FieldValue | undefined): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && a.join('\n') === b.join('\n'))
}

/** What was set or changed between two snapshots. Cookies add up, so only the new ones count. */
export function changedHeaders(before: Fields, after: Fields): Record<string, FieldValue | undefined> {
  const changed: Record<string, FieldValue | undefined> = {}
  for (const name in after) {
    const value = after[name]
    if (isSameField(before[name], value)) continue
    const earlier = name === 'set-cookie' ? linesOf(before[name]) : NO_NAMES
    changed[name] = earlier.length === 0 ? value : linesOf(value).filter((line) => !earlier.includes(line))
  }
  return changed
}

/** Reduces each changed header that extends a hook's value to the part that was added. Gives their names. */
export function takeOutHookValues(
  before: Fields,
  changed: Record<string, FieldValue | undefined>,
): string[] | undefined {
  let names: string[] | undefined
  for (const name in before) {
    const [earlier = '', value = ''] = [combined(before[name]), combined(changed[name])]
    const added = value.slice(earlier.length)
    if (NOT_APPENDED.has(name) || earlier === '' || !value.startsWith(earlier) || !/^[,;]/.test(added))
      continue
    changed[name] = added
    names = [...(names ?? []), name]
  }
  return names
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
    if (typeof value === 'string') putHeader(reply, name, value)
    else if (value !== undefined) putHeader(reply, name, [...value])
  }
}

/** Takes back everything that has been set since the snapshot. */
export function restoreHeaders(reply: FastifyReply, before: Fields): void {
  for (const name in reply.getHeaders()) reply.removeHeader(name)
  setHeaders(reply, before)
}
