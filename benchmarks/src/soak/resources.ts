/** What the site serves. Origin, local routes and clients all work a response out from the path and a version. */

import type { IncomingHttpHeaders } from 'node:http'
import { bodyOf, KIB, MIB } from '../bodies.js'

const CACHE_CONTROL = {
  fresh: 'max-age=60',
  brief: 'max-age=2',
  checked: 'no-cache',
  background: 'max-age=2, stale-while-revalidate=30',
  translated: 'max-age=60',
  private: 'private, max-age=60',
  /** A page for each user that forgets to say so, and has only Last-Modified. */
  account: undefined,
  /** So many that every provider keeps evicting. They never change. */
  rare: 'max-age=60',
  file: undefined,
}

export type Kind = keyof typeof CACHE_CONTROL

/** Sizes on each side of every provider's limit. The last outgrows the socket buffers of a slow reader. */
const SIZES = [
  0,
  200,
  KIB,
  KIB,
  3 * KIB,
  8 * KIB,
  20 * KIB,
  70 * KIB,
  200 * KIB,
  300 * KIB,
  1.5 * MIB,
  6 * MIB,
]

export interface Resource {
  readonly path: string
  readonly kind: Kind
  readonly group: string
  readonly bytes: number
  readonly isChunked: boolean
}

/** A path is `/<upstream, local or static>/<kind>/<number>`. */
export function resourceAt(path: string): Resource {
  const [, , kind, digits] = path.split('/') as [string, string, Kind, string]
  const id = Number(digits)
  const bytes = SIZES[id % (kind === 'rare' ? 9 : SIZES.length)] as number
  return {
    path,
    kind,
    group: `group-${id % 5}`,
    bytes,
    isChunked: (id + Math.floor(id / SIZES.length)) % 2 === 1,
  }
}

function resourcesUnder(prefix: string, count: number): Resource[] {
  return Array.from({ length: count }, (_, id) => resourceAt(`${prefix}/${id}`))
}

const CHANGING_KINDS = ['fresh', 'brief', 'checked', 'background', 'translated', 'private', 'account']

/** Each size comes twice: with a length and without. */
export const CHANGING: readonly Resource[] = [
  ...['upstream', 'local'].flatMap((place) =>
    CHANGING_KINDS.flatMap((kind) => resourcesUnder(`/${place}/${kind}`, 2 * SIZES.length)),
  ),
  ...resourcesUnder('/static/file', 2 * SIZES.length),
]

export const RARE: readonly Resource[] = ['upstream', 'local'].flatMap((place) =>
  resourcesUnder(`/${place}/rare`, 2000),
)

export const USERS = ['ada', 'bo', 'cy', 'di']
export const LANGUAGES = ['en', 'de', 'fr']

/** Whom a response is for. */
export function audienceOf({ kind }: Resource, headers: IncomingHttpHeaders): string {
  if (kind === 'translated') return headers['accept-language'] ?? 'anyone'
  if (kind !== 'private' && kind !== 'account') return 'anyone'
  return (headers.cookie ?? headers.authorization)?.split(/[= ]/)[1] ?? 'anyone'
}

export function contentOf({ path, bytes }: Resource, version: number, audience: string): Buffer {
  return bodyOf(`${path} ${version} ${audience}`, bytes)
}

export function etagOf(version: number, audience: string): string {
  return `"${version}-${audience}"`
}

export function modifiedAt(version: number): Date {
  return new Date(Date.UTC(2020, 0, 1) + version * 1000)
}

/** A client asks for the origin's failures by this header, and so knows which failures are not the cache's. */
export const FAULT_HEADER = 'x-fault'
export const FAULTS = ['before-head', 'mid-body', 'unavailable'] as const
/** On a response that the origin is going to break off. */
export const DOOMED_HEADER = 'x-doomed'
export const DELAY_HEADER = 'x-delay-ms'

export interface Page {
  readonly status: number
  readonly headers: Record<string, string>
  readonly body: Buffer
}

export function pageFor(resource: Resource, version: number, request: IncomingHttpHeaders): Page {
  const nothing = Buffer.alloc(0)
  if (request[FAULT_HEADER] === 'unavailable') return { status: 503, headers: {}, body: nothing }
  const audience = audienceOf(resource, request)
  const cacheControl = CACHE_CONTROL[resource.kind]
  const headers: Record<string, string> = {
    'cache-groups': `"${resource.group}"`,
    ...(resource.kind === 'translated' && { vary: 'accept-language' }),
    ...(cacheControl
      ? { 'cache-control': cacheControl, etag: etagOf(version, audience) }
      : { 'last-modified': modifiedAt(version).toUTCString() }),
  }
  if (headers.etag && request['if-none-match'] === headers.etag)
    return { status: 304, headers, body: nothing }
  headers['content-type'] = 'application/octet-stream'
  if (request[FAULT_HEADER] === 'mid-body') headers[DOOMED_HEADER] = '1'
  if (!resource.isChunked) headers['content-length'] = `${resource.bytes}`
  return { status: 200, headers, body: contentOf(resource, version, audience) }
}
