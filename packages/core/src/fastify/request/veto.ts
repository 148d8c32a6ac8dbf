import type { FastifyReply } from 'fastify'
import type { Reason } from '../../policy/reasons.js'
import { isEventStream } from '../../policy/storability.js'
import type { Capture } from '../origin/capture.js'
import type { Visit } from '../reply/cached-exchange.js'

/**
 * What has happened in Fastify that rules storing out, whatever the response's headers say. `capture` is undefined
 * when a stale entry has taken the response's place.
 */
export function vetoOf(
  { request, route, virtualHost }: Visit,
  reply: FastifyReply,
  capture: Capture | undefined,
  statusBeforeHooks: number | undefined,
  hasClientLeft: boolean,
): Reason | undefined {
  if (capture?.isSendable === false) return 'error'
  // A hook that answers the client's condition leaves a whole response behind, unless that is a stream.
  const isAnsweredByHook = reply.statusCode === 304 && statusBeforeHooks === 200 && !capture?.isStreamed
  // The not-found handler has hooks of its own, which a hit would skip.
  if ((reply.statusCode !== statusBeforeHooks && !isAnsweredByHook) || request.is404) return 'status'
  // Without its peer's address, Fastify no longer reports the forwarded host that is in the key.
  if (request.raw.socket === null) return 'incomplete'
  if (hasClientLeft) {
    const host = route.runtime.hosts.find(request.protocol ?? 'http', request.host)
    if (host?.requestOrigin !== virtualHost?.requestOrigin) return 'incomplete'
    // This is also how a handler looks that has found its client gone, and returned early.
    if (capture?.response.payload === 'empty' && statusBeforeHooks === 200) return 'incomplete'
  }
  if (capture?.body?.hasStart === false) return 'busy'
  // Hooks may have read from a stream that was passed on as it was.
  const isUnprotected = route.config.hasSendHooks && capture?.isStreamed && capture.body === undefined
  return isUnprotected && isEventStream(capture.headers) ? 'event-stream' : undefined
}
