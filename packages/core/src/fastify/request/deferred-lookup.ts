/**
 * For frameworks whose access control runs inside the route's handler, where a hit would skip it. A route with
 * `DEFERS_LOOKUP` in its config always has its handler called, and the cache joins in when the handler calls `lookUp`:
 *
 *     request hooks -> handler: access control -> lookUp -> the rest of the handler, or a hit
 *
 * A request whose handler never calls it is neither looked up nor stored.
 */

import type { FastifyReply, FastifyRequest } from 'fastify'
import { exchangeOf } from '../reply/exchange.js'
import { isClosed, onClose } from '../reply/watch-reply.js'
import type { Handler, Route } from '../route.js'
import { admit } from './admit.js'

/** `proceed`: the handler must make the response. `answered`: the response is over, and it must send nothing. */
export type LookupResult = 'proceed' | 'answered'

interface Deferral {
  readonly route: Route
  /** What the handler returned. A request that changes things is watched until that settles. */
  result: unknown
}

const DEFERRAL: unique symbol = Symbol('modcache.deferral')

type Carrier = FastifyReply & { [DEFERRAL]?: Deferral }

/** Stands in for `admit`. Returns what the handler returns. */
export function deferLookup(
  route: Route,
  request: FastifyRequest,
  reply: FastifyReply,
  handler: Handler,
): unknown {
  const deferral: Deferral = { route, result: undefined }
  ;(reply as Carrier)[DEFERRAL] = deferral
  deferral.result = handler(request, reply)
  return deferral.result
}

/** Does what the cache does ahead of any other route's handler. A second call, or one on such a route, does nothing. */
export async function lookUp(reply: FastifyReply): Promise<LookupResult> {
  const deferral = (reply as Carrier)[DEFERRAL]
  ;(reply as Carrier)[DEFERRAL] = undefined
  // The handler may not have returned its promise yet.
  await undefined
  if (deferral === undefined || isUnderWay(reply)) return 'proceed'

  return new Promise((resolve, reject) => {
    let isHandlersTurn = false
    const admitted = admit(deferral.route, reply.request, reply, () => {
      isHandlersTurn = true
      resolve('proceed')
      return deferral.result
    })
    // Once the handler has its turn this is its own promise, whose failure Fastify deals with, and `reject` does nothing.
    if (admitted instanceof Promise) admitted.catch(reject)
    if (isHandlersTurn) return
    if (isClosed(reply)) resolve('answered')
    else onClose(reply, () => resolve('answered'))
  })
}

/** Keeps the response out as one made from an error, where a framework catches errors before Fastify sees them. */
export function markFailed(reply: FastifyReply): void {
  const exchange = exchangeOf(reply)
  if (exchange !== undefined) exchange.failure ??= {}
}

/** The code ahead of the lookup, or a handler timeout, has answered the request itself. */
function isUnderWay(reply: FastifyReply): boolean {
  return reply.sent || reply.raw.headersSent
}
