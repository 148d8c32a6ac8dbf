/** What a change of content coding does to a response's headers. */

import { combined, type FieldValue, nameList } from '../../http/fields.js'

/** These describe the bytes of one coding. */
export const OF_ONE_CODING: readonly string[] = [
  'content-encoding',
  'content-length',
  'accept-ranges',
  'content-md5',
  'content-digest',
  'repr-digest',
  'digest',
]

/** RFC 9110 §8.8.1: a strong tag names exact bytes. The weak one still validates, here and at the origin. */
export function weakened(etag: string): string {
  return etag.startsWith('"') ? `W/${etag}` : etag
}

export function varyWithCoding(vary: FieldValue | undefined): string {
  if (vary === undefined) return 'accept-encoding'
  const isNamed = nameList(vary).some((name) => name === 'accept-encoding' || name === '*')
  return `${combined(vary)}${isNamed ? '' : ', accept-encoding'}`
}
