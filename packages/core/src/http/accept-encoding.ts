/** What a client's Accept-Encoding allows (RFC 9110 §12.5.3). A client that sends none is given no coding. */

import Negotiator from 'negotiator'
import { memoize } from './memoize.js'

/** Those that the cache can make, in the order that it prefers them. */
export const CODINGS = ['br', 'zstd', 'gzip'] as const

export type Coding = (typeof CODINGS)[number]

export const IDENTITY = 'identity'

const KNOWN = [...CODINGS, 'deflate', IDENTITY]

/** The library's published types lack the second parameter. */
interface WithPreference {
  encodings(offers: string[], options: { preferred: string[] }): string[]
}

/** The known codings that the header allows, the client's favourite first. Among equals, the smallest comes first. */
export const acceptedCodings: (header: string) => readonly string[] = memoize((header) =>
  (new Negotiator({ headers: { 'accept-encoding': header } }) as WithPreference).encodings(KNOWN, {
    preferred: KNOWN,
  }),
)
