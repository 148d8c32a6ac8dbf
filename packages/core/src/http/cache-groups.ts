import { parseList, Token } from 'structured-headers'
import { combined, type FieldValue } from './fields.js'

/**
 * The names in Cache-Groups or Cache-Group-Invalidation (RFC 9875). A name that lacks its quotes is accepted,
 * since dropping it would let an entry outlive its purge. A field that does not parse is ignored.
 */
export function parseGroups(value: FieldValue | undefined): string[] {
  if (value === undefined) return []
  try {
    const items = parseList(combined(value) ?? '').map(([item]) => item)
    return items.filter((item) => typeof item === 'string' || item instanceof Token).map(String)
  } catch {
    return []
  }
}
