/** Matching requests by the headers that Vary names (RFC 9111 §4.1). */

import { createHash } from 'node:crypto'
import { splitList } from './fields.js'
import { memoize } from './memoize.js'

/** Lists whose order and case carry no meaning: preference is in the q values. */
const UNORDERED = new Set(['accept', 'accept-charset', 'accept-encoding', 'accept-language'])

/** Not lists, so the space beside a comma is part of the value. */
const VERBATIM = new Set(['authorization', 'proxy-authorization', 'cookie', 'x-api-key', 'user-agent'])

function normalise(name: string, value: string): string {
  if (VERBATIM.has(name)) return value
  const members = splitList(value)
  if (!UNORDERED.has(name)) return members.join(',')
  return members
    .filter((member) => member !== '')
    .map(normalisePreference)
    .sort()
    .join(',')
}

/** The values of media type parameters can be case-sensitive, so they stay as they are. */
function normalisePreference(member: string): string {
  if (member.includes('"')) return member
  return member
    .split(';')
    .map((part) => part.trim().replace(/^[^=]*/, (name) => name.toLowerCase()))
    .join(';')
}

type Selector = [name: string, value: string | null, mark?: 'removed']

interface HeaderSource {
  /** A header's value, even if a hook has removed it. */
  field(name: string): string | undefined
  /** Whether the handler will see the header. */
  has(name: string): boolean
}

/** A hook may remove a header because it has used it, or because it does not trust it. So it matches neither way. */
function selectorOf(name: string, source: HeaderSource): Selector {
  const value = source.field(name) ?? null
  return value === null || source.has(name) ? [name, value] : [name, value, 'removed']
}

// A digest keeps cookies and tokens out of the store, and gives every variant one length.
const digest: (json: string) => string = memoize((json) => {
  const normalised = (JSON.parse(json) as Selector[]).map(([name, value, ...mark]) => [
    name,
    value === null ? null : normalise(name, value),
    ...mark,
  ])
  return createHash('sha256').update(JSON.stringify(normalised)).digest('base64url')
})

/** Equal for two requests exactly when they match on these names. An absent header differs from an empty one. */
export function variantOf(names: readonly string[], source: HeaderSource): string {
  return names.length === 0 ? '' : digest(JSON.stringify(names.map((name) => selectorOf(name, source))))
}
