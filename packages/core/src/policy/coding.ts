/**
 * The rules of the `compress` option: what the origin is asked for, and in which content coding each client gets it.
 *
 * The origin sees only two values of Accept-Encoding: `gzip` from a client that takes it, and `identity` from any other.
 * Its response is stored as it came, as the variant for that value, so an entry is also right for a cache without the
 * option. With the option, an entry answers clients of the other kind too, and is recoded for them.
 */

import type { Draft, Entry } from '../contract/types.js'
import { IDENTITY } from '../http/accept-encoding.js'
import { contentCoding, type FieldValue, mediaType } from '../http/fields.js'
import { variantOf } from '../http/vary.js'
import { MAX_RECODED_BYTES } from '../limits.js'
import { forbidsTransforming, isDecodable, type RequestCoding } from './request-coding.js'
import type { RequestFacts } from './request-facts.js'

/** Whether the entry was fetched for the other kind of client, and can be made right for this one. */
export function suitsAfterRecoding(entry: Entry, request: RequestFacts, coding: RequestCoding): boolean {
  if (!isForOtherKind(entry, request, coding)) return false
  const { headers } = entry.meta
  const stored = contentCoding(headers['content-encoding'])
  const mayTransform = !coding.forbidsTransforming && !forbidsTransforming(headers['cache-control'])
  if (stored !== undefined) return isDecodable(stored) && (mayTransform || coding.accepted.includes(stored))
  // The origin might compress for this client what the cache will not.
  return (
    coding.asked === IDENTITY || (mayTransform && entry.size <= MAX_RECODED_BYTES && isOpenTo(entry, request))
  )
}

export function isForOtherKind(
  { variant, meta }: Draft,
  request: RequestFacts,
  { asked }: RequestCoding,
): boolean {
  if (asked === undefined || !meta.vary.includes('accept-encoding')) return false
  const other = asked === IDENTITY ? 'gzip' : IDENTITY
  const field = (name: string): string | undefined =>
    name === 'accept-encoding' ? other : request.field(name)
  return variant === variantOf(meta.vary, { field, has: (name) => request.has(name) })
}

/**
 * Settles what the origin is asked for, as a fetch begins. A stale entry is validated in the coding that it was fetched
 * in, since its tag may hold for no other. False if it must therefore not be validated, because the origin's answer could
 * be in a coding that is of no use: a range cannot be decoded, and hooks may expect no coding for this client.
 */
export function settleAskedCoding(
  request: RequestFacts & { readonly isHead: boolean },
  coding: RequestCoding,
  stale: Entry | undefined,
  isLikelyStored: boolean,
): boolean {
  if (stale === undefined) {
    // What will not be stored is for this client alone, which should get the best that the origin can make.
    if (!isLikelyStored) coding.asked = undefined
    return true
  }
  if (!isForOtherKind(stale, request, coding)) return true
  if (coding.asked === IDENTITY && !request.isHead && (request.has('range') || request.route.hasSendHooks))
    return contentCoding(stale.meta.headers['content-encoding']) === undefined
  coding.asked = coding.asked === IDENTITY ? 'gzip' : IDENTITY
  return true
}

/** The length of a compressed page can give away a secret in it (BREACH), so one user's entry needs its route's word. */
function isOpenTo({ meta }: Draft, { route, settings }: RequestFacts): boolean {
  const isAskedFor = typeof route.compress === 'object' && route.compress.isRoutesOwn
  if (isAskedFor || !meta.filledWithCredentials) return true
  return route.key === undefined && !meta.vary.some((name) => settings.credentialHeaders.includes(name))
}

/** A response after its hooks. */
export interface CodingCase {
  readonly headers: { getHeader(name: string): FieldValue | undefined }
  /** The entry whose very bytes these are, if there is one. */
  readonly entry: Draft | undefined
  readonly size: number | undefined
  /** The body is still coming from the origin. */
  readonly isArriving: boolean
  /** It was fetched with another Accept-Encoding than this client would have caused. */
  readonly isBorrowed: boolean
  /** The origin has answered a HEAD. A GET would be stored, and might be compressed. */
  readonly isUnfilledHead: boolean
  /** Narrows the option's `encodings` for this response. */
  readonly offered: readonly string[] | undefined
}

export interface CodingPlan {
  /** The coding that it has, and the one that the client is to get. */
  readonly from: string
  readonly to: string
  /** Another client could get another coding. */
  readonly varies: boolean
}

export function planCoding(response: CodingCase, request: RequestFacts, coding: RequestCoding): CodingPlan {
  const { headers, entry, size } = response
  const { settings, accepted } = coding
  const from = contentCoding(headers.getHeader('content-encoding')) ?? IDENTITY
  const isFixed = forbidsTransforming(headers.getHeader('cache-control'))
  if (size === 0 || (from !== IDENTITY && !isDecodable(from))) return { from, to: from, varies: false }

  const isCompressible =
    !isFixed &&
    (size ?? 0) <= MAX_RECODED_BYTES &&
    (entry === undefined ? response.isUnfilledHead : isOpenTo(entry, request)) &&
    settings.types.test(mediaType(headers.getHeader('content-type')) ?? 'application/octet-stream')
  const encodings = isCompressible ? (response.offered ?? settings.encodings) : []
  const varies = encodings.length > 0 || from !== IDENTITY
  const isAccepted = accepted.includes(from)
  const isWellEnough = from === IDENTITY ? (size ?? Infinity) < settings.minSize : response.isArriving
  if (isAccepted && isWellEnough) return { from, to: from, varies }
  // The origin has chosen this coding for such a client, and someone has forbidden changing it.
  if ((isFixed || coding.forbidsTransforming) && !response.isBorrowed) return { from, to: from, varies }

  // The bytes of a coding that the cache makes can differ from one request to the next, so ranges are never of one.
  if (entry === undefined || request.has('range') || coding.forbidsTransforming)
    return { from, to: isAccepted ? from : IDENTITY, varies }
  const offers: readonly string[] = [from, IDENTITY, ...encodings]
  return { from, to: accepted.find((name) => offers.includes(name)) ?? IDENTITY, varies }
}
