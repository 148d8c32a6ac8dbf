/** How a visitor's URL is remembered without the secrets that it may hold. */

import { randomInt } from 'node:crypto'
import { MAX_SHOWN_URL_LENGTH } from '../limits.js'

/** Anything else before an `=` may itself be a secret, such as base64 with its padding. */
const NAME_AND_VALUE = /^([a-z_][\w.[\]-]{0,23})=[^=]/i

const SEED = randomInt(2 ** 31)

/** Keeps the path and the names of parameters. Drops their values, in the query and after `;`, and any fragment. */
export function redact(url: string): string {
  // An absolute target can hold a password.
  if (!url.startsWith('/')) return '/…'
  const start = url.slice(0, MAX_SHOWN_URL_LENGTH)
  const [, path = '', query] = /^([^?#]*)(?:\?([^#]*))?/.exec(start) ?? []
  const shownPath = path.replace(/;([^/;]*)/g, (_, pair: string) => `;${redactPair(pair)}`)
  if (query !== undefined) return `${shownPath}?${[...new Set(query.split('&').map(redactPair))].join('&')}`
  return start.length < url.length ? `${shownPath}…` : shownPath
}

function redactPair(pair: string): string {
  const name = parameterNameOf(pair)
  return name === undefined ? '…' : `${name}=…`
}

/** The name of a `name=value` pair, if that may be shown. */
export function parameterNameOf(pair: string): string | undefined {
  return NAME_AND_VALUE.exec(pair)?.[1]
}

/** A copy to keep. V8 makes a part of a string point into the whole, which would keep the whole URL in memory. */
export function detached(text: string): string {
  return Buffer.from(text).toString()
}

/** Stands for a URL that must not be kept. FNV-1a, cut to a small integer: this runs on every hit. */
export function fingerprint(url: string): number {
  let hash = SEED
  for (let at = 0; at < url.length; at++) hash = Math.imul(hash ^ url.charCodeAt(at), 0x01000193)
  return hash >> 1
}
