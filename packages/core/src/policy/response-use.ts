/** What an origin's response is good for: a new entry, the confirmation of a stored one, or only its own client. */

import type { Draft, Entry, WriteHints } from '../contract/types.js'
import type { Fields } from '../http/fields.js'
import { isOriginFailure } from '../http/status.js'
import { type Candidate, draftOf, type Labels, type ResponseHead } from './draft.js'
import { lengthIfWhole, withoutContentRange } from './partial.js'
import type { Reason } from './reasons.js'
import type { CacheRequest } from './request.js'
import { refuseOutright } from './storability.js'
import { headConfirms, headContradicts, updatedResponse } from './validation.js'

/** What the first client's hooks have made of the response, and what the app has said about it. */
export interface FinalWord
  extends Pick<Candidate, 'finalHeaders' | 'fromHooks' | 'rewritten' | 'options' | 'groups'> {
  /** Something that rules storing out, whatever the headers say. */
  readonly veto?: Reason
}

export interface Received {
  /** The origin's, or the stored one with what a 304 has updated. */
  readonly response: ResponseHead
  readonly hints: WriteHints
  readonly final: FinalWord
  /** The entry that the response is to replace, and whether a 304 has confirmed it. */
  readonly previous: Entry | undefined
  readonly isConfirmed: boolean
  readonly requestedAtMs: number
  readonly receivedAtMs: number
}

export type ResponseUse =
  | { readonly kind: 'store'; readonly draft: Draft; readonly hints: WriteHints }
  /** The previous entry keeps its body. */
  | { readonly kind: 'confirm'; readonly draft: Draft }
  /** A 206 or 304 in answer to the client's own headers. */
  | { readonly kind: 'part' }
  | { readonly kind: 'none'; readonly reason: Reason; readonly outdatesPrevious?: boolean }

export function useOf(received: Received, request: CacheRequest, labels: Labels): ResponseUse {
  const { response, hints, final, previous, receivedAtMs } = received
  if (received.isConfirmed) return drafted(received, previous, request, labels)
  if (request.isHead) return useOfHead(received, request, labels)

  if (response.status === 206 || response.status === 304) {
    const size = lengthIfWhole(response.status, response.headers, request)
    if (size !== undefined && (hints.expectedSize ?? size) === size) {
      const whole = {
        response: { ...response, status: 200, headers: withoutContentRange(response.headers) },
        final: { ...final, finalHeaders: withoutContentRange(final.finalHeaders) },
        hints: { ...hints, expectedSize: size },
      }
      return drafted({ ...received, ...whole }, undefined, request, labels)
    }
    if (request.isConditionalOrPartial) return { kind: 'part' }
  }
  const wouldReplaceBetter =
    isOriginFailure(response.status) &&
    previous !== undefined &&
    previous.usableUntilMs > receivedAtMs &&
    previous.meta.status < 500
  return wouldReplaceBetter
    ? { kind: 'none', reason: 'status' }
    : drafted(received, undefined, request, labels)
}

/** RFC 9111 §4.3.5. A HEAD that cannot vouch for the entry need not speak against it. */
function useOfHead(received: Received, request: CacheRequest, labels: Labels): ResponseUse {
  const { response, final, hints, previous, receivedAtMs } = received
  if (previous === undefined) return { kind: 'none', reason: 'head' }
  if (headConfirms(response, hints.expectedSize, previous)) {
    const updated = updatedResponse(previous.meta, response)
    const finalHeaders: Fields = { ...updated.headers, ...final.finalHeaders }
    return drafted(
      { ...received, response: updated, final: { ...final, finalHeaders } },
      previous,
      request,
      labels,
    )
  }
  const sent = { status: response.status, headers: final.finalHeaders, fromHooks: final.fromHooks }
  const isOutdated =
    headContradicts(response, hints.expectedSize, previous, receivedAtMs) ||
    refuseOutright(sent, request) !== undefined
  return { kind: 'none', reason: 'head', outdatesPrevious: isOutdated }
}

/** `confirmed` is the entry whose body stays. */
function drafted(
  { response, hints, final, requestedAtMs, receivedAtMs }: Received,
  confirmed: Entry | undefined,
  request: CacheRequest,
  labels: Labels,
): ResponseUse {
  const { options, groups } = final
  const candidate: Candidate = {
    response,
    finalHeaders: final.finalHeaders,
    fromHooks: final.fromHooks,
    rewritten: confirmed ? confirmed.meta.rewritten : final.rewritten,
    filledWithCredentials: request.hasCredentials || confirmed?.meta.filledWithCredentials === true,
    requestedAtMs,
    receivedAtMs,
    storedAtMs: confirmed?.storedAtMs ?? receivedAtMs,
    // A handler can answer 304 before it has the data from which it learned these.
    options: confirmed?.meta.options ? { ...confirmed.meta.options, ...options } : options,
    groups: confirmed ? [...confirmed.groups, ...(groups ?? [])] : groups,
  }
  const draft = draftOf(candidate, request, labels)
  if (typeof draft === 'string') return { kind: 'none', reason: draft }
  return confirmed ? { kind: 'confirm', draft } : { kind: 'store', draft, hints }
}
