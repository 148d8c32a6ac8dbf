/** Checks the `compress` option. */

import zlib from 'node:zlib'
import { CODINGS } from '../http/accept-encoding.js'
import type { CompressSettings } from '../policy/settings.js'
import * as read from './read.js'

/** Node has zstd from 22.15. */
const AVAILABLE = CODINGS.filter((coding) => coding !== 'zstd' || 'createZstdCompress' in zlib)

const DEFAULT_TYPES = [
  'text/*',
  '*/*+json',
  '*/*+xml',
  'application/json',
  'application/x-ndjson',
  'application/javascript',
  'application/x-javascript',
  'application/xml',
  'application/wasm',
  'font/ttf',
  'font/otf',
  'image/x-icon',
  'image/vnd.microsoft.icon',
]

/** Below this, the headers that compression adds outweigh what it saves. */
const DEFAULT_MIN_SIZE = 256

const typePattern: read.Reader<string> = (value, name) =>
  typeof value === 'string' && /^(\*|[\w.+-]+)\/(?=.)\*?[\w.+-]*$/.test(value)
    ? value.toLowerCase()
    : read.fail(name, "a media type such as 'text/html', 'text/*' or '*/*+json'", value)

const readMembers = read.object({
  encodings: read.list(read.oneOf(...CODINGS)),
  types: read.list(typePattern),
  minSize: read.size,
})

export const compress: read.Reader<CompressSettings | false> = (value, name) => {
  if (value === false) return false
  if (value !== true && typeof value !== 'object')
    read.fail(name, 'true, false or an object such as { minSize: 1024 }', value)
  const values = readMembers(value === true ? {} : value, name)
  const { encodings = CODINGS, types = DEFAULT_TYPES, minSize = DEFAULT_MIN_SIZE } = values
  const available = AVAILABLE.filter((coding) => encodings.includes(coding))
  if (available.length === 0)
    read.fail(
      `${name}.encodings`,
      `a list with a coding that this Node has (${AVAILABLE.join(', ')})`,
      encodings,
    )
  const patterns = types.map((type) => type.replace(/[.+]/g, '\\$&').replaceAll('*', '[^/]*'))
  return {
    encodings: available,
    types: new RegExp(`^(?:${patterns.join('|')})$`),
    minSize,
    isRoutesOwn: false,
  }
}
