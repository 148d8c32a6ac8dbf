/**
 * The lookup's place in Nest:
 *
 *     middleware -> guards -> [look up] -> interceptors -> pipes -> method -> interceptors -> response
 *
 * An entry is the response as the interceptors made it, so this one is the outermost, and a hit skips the others.
 */

import { lookUp, markFailed, setMethod } from '@modcache/core/internal'
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { type Observable, of, tap } from 'rxjs'
import { isSseMethod } from './nest-internals.js'

export class LookupInterceptor implements NestInterceptor {
  intercept(
    context: ExecutionContext,
    next: CallHandler,
  ): Observable<unknown> | Promise<Observable<unknown>> {
    if (context.getType() !== 'http') return next.handle()
    const request = context.getArgByIndex<FastifyRequest>(0)
    const isEventStream = request.method === 'GET' && isSseMethod(context.getHandler())
    return isEventStream ? next.handle() : answer(context.getArgByIndex<FastifyReply>(1), next)
  }
}

async function answer(reply: FastifyReply, next: CallHandler): Promise<Observable<unknown>> {
  if ((await lookUp(reply)) === 'proceed')
    return next
      .handle()
      .pipe(tap({ error: () => markFailed(reply), complete: () => watchLateFailure(reply) }))
  // Nest sends whatever an interceptor gives it, and takes nothing at all for an error. The response is over, so
  // let its attempt do nothing: that ends its handler, and the spans of a tracer, in the usual way.
  const doNothing = (): FastifyReply => reply
  Object.assign(reply, { send: doNothing, redirect: doNothing, view: doNothing })
  return of(undefined)
}

/** A view or a stream can fail after the interceptors are done. All that shows of it is the filter's error status. */
function watchLateFailure(reply: FastifyReply): void {
  const { send, statusCode } = reply
  setMethod(reply, 'send', (payload) => {
    if (reply.statusCode >= 400 && reply.statusCode !== statusCode) markFailed(reply)
    return send.call(reply, payload)
  })
}
