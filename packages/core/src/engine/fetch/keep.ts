/** Putting the origin's response to use: as a new entry, or as the confirmation of the one that it was to replace. */

import { Buffer } from 'node:buffer'
import { Readable } from 'node:stream'
import type { Body, Draft, WriteHints } from '../../contract/types.js'
import type { Fields } from '../../http/fields.js'
import { isOriginFailure } from '../../http/status.js'
import { type Candidate, draftOf, type HandlerResponse, type Labels } from '../../policy/draft.js'
import { lengthIfWhole, withoutContentRange } from '../../policy/partial.js'
import type { Reason } from '../../policy/reasons.js'
import { refuseOutright } from '../../policy/storability.js'
import { headConfirms, headContradicts, updatedResponse } from '../../policy/validation.js'
import type { Cache } from '../cache.js'
import type { Answer } from '../deliver/answer.js'
import type { Found } from '../providers/chain.js'
import { dropIfOutdated } from './aftermath.js'
import { SharedBody } from './body.js'
import type { Fetch } from './fetch.js'

/** A fetched or validated response, once every hook has had its say. */
export interface Conclusion extends Pick<Candidate, 'options' | 'groups'> {
  /** What the handler sent, or the stored response that `OriginCall.review` put in its place. */
  readonly response: HandlerResponse
  readonly finalHeaders: Fields
  readonly fromHooks: Fields | undefined
  readonly rewritten: boolean
  readonly hints: WriteHints
  /** The handler's body, for the cache to own. */
  readonly takeBody: () => Buffer | SharedBody
  /** Something that rules storing out, whatever the headers say. */
  readonly veto: Reason | undefined
}

interface Context {
  readonly cache: Cache
  readonly fetch: Fetch
  readonly labels: Labels
  /** The answer from the stale entry, if a 304 has confirmed that. */
  readonly validated: Answer | undefined
}

/** What the fetch has begun to store, or why it has not. `partial` is a 206 or 304 to the client's own headers. */
export function keepResponse(context: Context, conclusion: Conclusion): Draft | Reason | 'partial' {
  const { response, finalHeaders, hints } = conclusion
  const { request, previous } = context.fetch
  if (context.validated) return store(context, conclusion, previous)
  if (request.isHead) return previous === undefined ? 'head' : keepHead(context, conclusion, previous)

  const size = lengthIfWhole(response.status, response.headers, request)
  if (size !== undefined && (hints.expectedSize ?? size) === size) {
    const asWhole = {
      response: { ...response, status: 200, headers: withoutContentRange(response.headers) },
      finalHeaders: withoutContentRange(finalHeaders),
      hints: { ...hints, expectedSize: size },
    }
    return store(context, { ...conclusion, ...asWhole }, undefined)
  }
  if ((response.status === 206 || response.status === 304) && request.isConditionalOrPartial) return 'partial'
  const wouldReplaceBetter =
    isOriginFailure(response.status) &&
    previous !== undefined &&
    previous.entry.usableUntilMs > Date.now() &&
    previous.entry.meta.status < 500
  return wouldReplaceBetter ? 'status' : store(context, conclusion, undefined)
}

/** RFC 9111 §4.3.5. A HEAD that cannot vouch for the entry need not speak against it. */
function keepHead(context: Context, conclusion: Conclusion, stale: Found): Draft | Reason {
  const { cache, fetch } = context
  const { response, finalHeaders, fromHooks, hints } = conclusion
  if (headConfirms(response, hints.expectedSize, stale.entry)) {
    const updated = updatedResponse(stale.entry.meta, response)
    const asUpdate = { response: updated, finalHeaders: { ...updated.headers, ...finalHeaders } }
    return store(context, { ...conclusion, ...asUpdate }, stale)
  }
  const final = { status: response.status, headers: finalHeaders, fromHooks }
  const isOutdated =
    headContradicts(response, hints.expectedSize, stale.entry, Date.now()) ||
    refuseOutright(final, fetch.request) !== undefined
  if (isOutdated) dropIfOutdated(cache, fetch, 'status', response.status)
  return 'head'
}

/** `confirmed` is the entry whose body stays. */
function store(context: Context, conclusion: Conclusion, confirmed: Found | undefined): Draft | Reason {
  const { fetch, labels, validated } = context
  const draft = draftOf(candidateOf(fetch, conclusion, confirmed), fetch.request, labels)
  if (typeof draft === 'string') return draft
  const objection = fetch.objectTo(draft)
  if (objection !== undefined) return objection
  if (confirmed === undefined) return fetch.store(draft, conclusion.hints, conclusion.takeBody) ?? draft

  const { entry } = confirmed
  const body = validated && !validated.isPart && Buffer.isBuffer(validated.body) ? validated.body : undefined
  // An update cannot change an entry's variant, nor give a front's copy back to the provider that lost it.
  if (entry.variant !== draft.variant || confirmed.store.isFront)
    return fetch.store(draft, { expectedSize: entry.size }, () => body ?? reopen(context, confirmed)) ?? draft
  const update = { ...draft, id: entry.id }
  fetch.freshen(confirmed, update, body)
  return update
}

function candidateOf(fetch: Fetch, conclusion: Conclusion, confirmed: Found | undefined): Candidate {
  const { response, finalHeaders, fromHooks, options, groups } = conclusion
  const old = confirmed?.entry
  const receivedAtMs = Date.now()
  return {
    response,
    finalHeaders,
    fromHooks,
    rewritten: old ? old.meta.rewritten : conclusion.rewritten,
    filledWithCredentials: fetch.request.hasCredentials || old?.meta.filledWithCredentials === true,
    requestedAtMs: fetch.requestedAtMs,
    receivedAtMs,
    storedAtMs: old?.storedAtMs ?? receivedAtMs,
    // A handler can answer 304 before it has the data from which it learned these.
    options: old?.meta.options ? { ...old.meta.options, ...options } : options,
    groups: old ? [...old.groups, ...(groups ?? [])] : groups,
  }
}

function reopen({ cache, fetch }: Context, found: Found): Buffer | SharedBody {
  const opened = cache.chain.open(found, undefined, fetch.request)
  if (Buffer.isBuffer(opened)) return opened
  async function* chunks(): AsyncGenerator<Buffer> {
    const body: Body | undefined = await opened
    if (body === undefined) throw new Error('the stored body has gone')
    yield* Buffer.isBuffer(body) ? [body] : body
  }
  return new SharedBody(Readable.from(chunks()), cache.space)
}
