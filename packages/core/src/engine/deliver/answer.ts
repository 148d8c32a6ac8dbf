/** Preparing an answer from an entry: what to send, with just as much of the body opened as that takes. */

import type { Awaitable, Body, ByteRange, Entry } from '../../contract/types.js'
import { type Delivery, NOT_MODIFIED, planDelivery } from '../../policy/delivery.js'
import type { ResponseHead } from '../../policy/draft.js'
import type { CacheRequest } from '../../policy/request.js'
import { andThen } from '../awaitable.js'
import type { Client } from '../client.js'
import { streamFrom } from '../fetch/body.js'
import type { LiveResponse } from '../fetch/fill.js'
import type { Chain, Found } from '../providers/chain.js'

export interface Answer {
  readonly entry: Entry
  readonly response: ResponseHead
  readonly delivery: Delivery
  /** Undefined when none is needed. Whoever holds the answer must send or close it. */
  readonly body: Body | undefined
  /** The body is only the range that `delivery` names. */
  readonly isPart: boolean
  /** False for a body that is still arriving, and whose length was not declared. */
  readonly isSizeKnown: boolean
  /** The body is still coming from the origin. */
  readonly isArriving: boolean
  /** The origin has just confirmed it, so it has no Age of this cache's making. */
  readonly isValidated: boolean
}

/** Undefined when the body has gone. */
export function answerFromProvider(
  chain: Chain,
  found: Found,
  request: CacheRequest,
  client: Client,
  nowMs: number,
): Awaitable<Answer | undefined> {
  const { entry } = found
  const { payload } = entry.meta
  const delivery = client.background ? NOT_MODIFIED : planDelivery(entry, request, nowMs)
  // Hooks must get the body as the handler gave it, even if the client then gets a part of it or nothing.
  const needsWhole = request.route.hasSendHooks && (payload === 'string' || payload === 'buffer')
  if (payload === 'empty' || !(needsWhole || sendsBody(delivery, request)))
    return answerOf(entry, delivery, undefined, false, true)

  const range = needsWhole ? undefined : rangeToOpen(entry, delivery, request)
  const opened = needsWhole ? chain.openWhole(found, request) : chain.open(found, range, request)
  return andThen<Body | undefined, Answer | undefined>(
    opened,
    (body) => body && answerOf(entry, delivery, body, range !== undefined, true),
  )
}

export function answerFromFetch(
  { entry, isSizeKnown, body }: LiveResponse,
  request: CacheRequest,
  nowMs: number,
): Answer {
  // Where the length is not known the entry's size is 0, for which no range is planned.
  const delivery = planDelivery(entry, request, nowMs)
  const range = rangeToOpen(entry, delivery, request)
  const stream = sendsBody(delivery, request) ? streamFrom(body.openForClient(range), false) : undefined
  return { ...answerOf(entry, delivery, stream, range !== undefined, isSizeKnown), isArriving: true }
}

function sendsBody({ kind }: Delivery, { isHead }: CacheRequest): boolean {
  return !isHead && (kind === 'whole' || kind === 'range')
}

/** A hook that filters a body can be got round with a part of it. It gets one only if the handler offers parts too. */
function rangeToOpen({ meta }: Entry, delivery: Delivery, { route }: CacheRequest): ByteRange | undefined {
  const takesPart = !route.hasSendHooks || meta.headers['accept-ranges'] === 'bytes'
  return delivery.kind === 'range' && takesPart ? delivery.range : undefined
}

function answerOf(
  entry: Entry,
  delivery: Delivery,
  body: Body | undefined,
  isPart: boolean,
  isSizeKnown: boolean,
): Answer {
  return {
    entry,
    response: entry.meta,
    delivery,
    body,
    isPart,
    isSizeKnown,
    isArriving: false,
    isValidated: false,
  }
}
