/** Range (RFC 9110 §14.2). */

import parseRanges from 'range-parser'

// range-parser also takes other units and malformed numbers, and calls a reversed range unsatisfiable.
const ONE_RANGE = /^bytes=(?:(\d+)-(\d*)|-(\d+))$/i

/** Undefined means that the whole body is sent, which is how malformed and multiple ranges are answered. */
export function selectRange(
  header: string,
  size: number,
): { start: number; end: number } | 'unsatisfiable' | undefined {
  const [isOneRange, first, last, suffix] = ONE_RANGE.exec(header) ?? []
  if (!isOneRange || size === 0 || (last && Number(last) < Number(first))) return undefined
  // §14.1.2: a suffix longer than the body selects all of it.
  if (suffix !== undefined && Number(suffix) >= size) return { start: 0, end: size - 1 }
  const ranges = parseRanges(size, header)
  return typeof ranges === 'number' ? 'unsatisfiable' : ranges[0]
}
