/** Which names of headers and parameters advice may show. Any other text could be a secret, or break the markup. */

import { MAX_NAMES_IN_ADVICE } from '../limits.js'

const HEADER = /^([a-z][a-z\d-]{0,39}|\*)$/

export function shownHeaders(names: readonly string[]): string[] {
  return names.filter((name) => HEADER.test(name)).slice(0, MAX_NAMES_IN_ADVICE)
}

/** `accept-language` becomes `Accept-Language`. */
export function titleOf(header: string): string {
  return header.replace(/\b[a-z]/g, (letter) => letter.toUpperCase())
}
