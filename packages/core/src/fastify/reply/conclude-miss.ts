/** After the last onSend hook of a miss: tells the fetch what the reply has become, which decides what is stored. */

import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Fetch } from '../../engine/fetch/fetch.js'
import { headOf, type Source } from '../../engine/fetch/fetched-response.js'
import type { Reason } from '../../policy/reasons.js'
import type { CacheRequest } from '../../policy/request.js'
import { isEventStream } from '../../policy/storability.js'
import type { HandlerOrigin } from '../origin/handler-origin.js'
import type { Route } from '../route.js'
import type { BodyInHooks } from './body-in-hooks.js'
import { controlOf } from './reply-control.js'
import { snapshot } from './reply-headers.js'

export interface RouteMiss {
  readonly fetch: Fetch
  readonly origin: HandlerOrigin
  /** How long the handler took to send something. */
  headMs?: number
}

interface FirstReply {
  readonly reply: FastifyReply
  readonly request: FastifyRequest
  readonly route: Route
  readonly cacheRequest: CacheRequest
  readonly failure: object | undefined
  readonly inHooks: BodyInHooks | undefined
}

/** A response's way through the hooks. */
interface Passage {
  readonly source: Source
  readonly statusBeforeHooks: number
  readonly hasSendHooks: boolean
  /** The hooks have passed the body on, at most with a content coding. */
  readonly isIntact: boolean
}

export function concludeMiss(first: FirstReply, { fetch, origin }: RouteMiss, passage: Passage): void {
  const { reply } = first
  const { source } = passage
  const { headers } = headOf(source)
  const sentHeaders = source.kind === 'origin' ? origin.sentHeaders : undefined
  const finalHeaders = (!passage.hasSendHooks && sentHeaders) || snapshot(reply)
  const control = controlOf(reply)
  const isSendable = source.kind === 'entry' || origin.isSendable
  fetch.conclude({
    finalHeaders,
    fromHooks: first.route.runtime.hookHeaders.of(reply, sentHeaders ?? headers),
    rewritten: !passage.isIntact || finalHeaders.etag !== headers.etag,
    options: control?.options,
    groups: control?.groups,
    veto: first.failure || !isSendable ? 'error' : (control?.veto ?? vetoOf(first, fetch, passage)),
  })
  if (fetch.conclusion.draft !== undefined) origin.outliveClient()
}

/** What has happened in Fastify that rules storing out, whatever the response's headers say. */
function vetoOf(
  first: FirstReply,
  fetch: Fetch,
  { source, statusBeforeHooks, hasSendHooks }: Passage,
): Reason | undefined {
  const { request } = first
  const { statusCode } = first.reply
  const fetched = source.kind === 'origin' ? source.fetched : undefined
  // A hook that answers the client's condition leaves a whole response behind, unless that is a stream.
  const isAnsweredByHook = statusCode === 304 && statusBeforeHooks === 200 && !fetched?.isStreamed
  // The not-found handler has hooks of its own, which a hit would skip.
  if ((statusCode !== statusBeforeHooks && !isAnsweredByHook) || request.is404) return 'status'
  // Without its peer's address, Fastify no longer reports the forwarded host that is in the key.
  if (request.raw.socket === null) return 'incomplete'
  if (fetch.clientState === 'left') {
    const host = first.route.runtime.hosts.find(request.protocol ?? 'http', request.host)
    if (host?.requestOrigin !== first.cacheRequest.virtualHost.requestOrigin) return 'incomplete'
    // This is also how a handler looks that has found its client gone, and returned early.
    if (fetched?.head.payload === 'empty' && statusBeforeHooks === 200) return 'incomplete'
  }
  // Hooks may have read from a stream that was passed on as it was.
  const isUnprotected = hasSendHooks && fetched?.isStreamed && first.inHooks === undefined
  return isUnprotected && isEventStream(fetched.head.headers) ? 'event-stream' : undefined
}
