/** What a request says about content codings. `coding.ts` has the rules that use it. */

import { acceptedCodings, IDENTITY } from '../http/accept-encoding.js'
import { combined, contentCoding, type Fields, type FieldValue, nameList } from '../http/fields.js'
import type { CompressSettings } from './settings.js'

/** Every version of Node can undo these. */
const DECODABLE = ['gzip', 'deflate', 'br']

export function isDecodable(coding: string | undefined): coding is string {
  return coding !== undefined && DECODABLE.includes(coding)
}

/** RFC 9111 §5.2.1.6 and §5.2.2.6. */
export function forbidsTransforming(cacheControl: FieldValue | undefined): boolean {
  return cacheControl !== undefined && nameList(cacheControl).includes('no-transform')
}

/** One request's part in this. A CacheRequest has one only where `compress` is on. */
export class RequestCoding {
  readonly settings: CompressSettings
  /** The client's favourite first. */
  readonly accepted: readonly string[]
  readonly forbidsTransforming: boolean
  /** The Accept-Encoding that selects a variant, and that the origin gets. Undefined leaves it the client's own. */
  asked: 'gzip' | typeof IDENTITY | undefined

  constructor(settings: CompressSettings, headers: Fields) {
    this.settings = settings
    this.accepted = acceptedCodings(String(combined(headers['accept-encoding']) ?? ''))
    this.forbidsTransforming = forbidsTransforming(headers['cache-control'])
    this.asked = this.accepted.includes('gzip') ? 'gzip' : IDENTITY
  }

  /** Whether a body with this Content-Encoding has to be decoded for the client. */
  refuses(contentEncoding: FieldValue | undefined): boolean {
    const coding = contentCoding(contentEncoding)
    return isDecodable(coding) && !this.accepted.includes(coding)
  }
}
