/** Preparing an answer from an entry: what to send, with just as much of the body opened as that takes. */

import type { Awaitable, Body, Entry } from '../contract/types.js'
import { type Delivery, NOT_MODIFIED, planDelivery } from '../policy/delivery.js'
import type { HandlerResponse, Labels } from '../policy/draft.js'
import type { CacheRequest } from '../policy/request.js'
import { andThen } from './awaitable.js'
import type { Chain, Found } from './providers/chain.js'

/** The request's owner, as the engine needs to know it. */
export interface Client extends Pick<Labels, 'routeGroups'> {
  readonly isGone: boolean
  /** A refresh that the cache itself started. Nobody reads its response. */
  readonly isBackground: boolean
  /** Hooks will see the body, and must get it as the handler would have given it. */
  readonly hasSendHooks: boolean
  /** Whether a copy of this request would reach the handler as it does itself. */
  readonly canRefresh: boolean
  /** Sends this request again in the background. Never rejects. */
  refresh(): Promise<void>
}

export interface Answer {
  readonly kind: 'answer'
  readonly entry: Entry
  readonly response: HandlerResponse
  readonly delivery: Delivery
  /** Undefined when none is needed. Whoever holds the answer must send or close it. */
  readonly body: Body | undefined
  /** The body is only the range that `delivery` names. */
  readonly isPart: boolean
  /** The origin has just confirmed it, so it has no Age of this cache's making. */
  readonly isValidated: boolean
}

/** Undefined when the body has gone. */
export function prepareAnswer(
  chain: Chain,
  found: Found,
  request: CacheRequest,
  client: Client,
  nowMs: number,
): Awaitable<Answer | undefined> {
  const { entry } = found
  const delivery = client.isBackground ? NOT_MODIFIED : planDelivery(entry, request, nowMs)
  const needsWhole =
    client.hasSendHooks && (entry.meta.payload === 'string' || entry.meta.payload === 'buffer')
  const sendsBody = !request.isHead && (delivery.kind === 'whole' || delivery.kind === 'range')
  if (entry.meta.payload === 'empty' || !(needsWhole || sendsBody))
    return answerOf(entry, delivery, undefined, false)

  // A hook that filters a body can be got round with a part of it. It gets one only if the handler offers parts too.
  const takesPart = !client.hasSendHooks || (!needsWhole && entry.meta.headers['accept-ranges'] === 'bytes')
  const range = delivery.kind === 'range' && takesPart ? delivery.range : undefined
  const opened = needsWhole ? chain.openWhole(found, request) : chain.open(found, range, request)
  return andThen<Body | undefined, Answer | undefined>(
    opened,
    (body) => body && answerOf(entry, delivery, body, range !== undefined),
  )
}

function answerOf(entry: Entry, delivery: Delivery, body: Body | undefined, isPart: boolean): Answer {
  return { kind: 'answer', entry, response: entry.meta, delivery, body, isPart, isValidated: false }
}
