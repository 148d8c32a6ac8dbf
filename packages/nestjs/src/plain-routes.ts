/**
 * Routes that are not a controller's, such as those of static assets, are looked up ahead of their handler as in any
 * Fastify app. Some reach Nest's guards all the same: GraphQL's route does, through its resolvers. A hit would skip
 * those guards, so a response that Nest had a hand in is not stored there.
 */

import { DEFERS_LOOKUP } from '@modcache/core/internal'
import type { CanActivate, ExecutionContext } from '@nestjs/common'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'

type AnyRequest = { raw?: object }

/** By Node's request, which a GraphQL context has in one form or the other. */
const replies = new WeakMap<object, FastifyReply>()

export function watchPlainRoutes(fastify: FastifyInstance): void {
  fastify.addHook('onRoute', (route) => {
    if (!(DEFERS_LOOKUP in (route.config ?? {}))) route.preHandler = [route.preHandler ?? [], remember].flat()
  })
}

function remember(request: FastifyRequest, reply: FastifyReply, done: () => void): void {
  replies.set(request.raw, reply)
  done()
}

/** Refuses nobody. It is a guard so that it also sees the requests that a later guard refuses. */
export class PlainRouteGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const request =
      context.getType<string>() === 'graphql'
        ? context.getArgByIndex<{ req?: AnyRequest } | undefined>(2)?.req
        : context.getArgByIndex<AnyRequest | undefined>(0)
    if (request) replies.get(request.raw ?? request)?.modCache.noStore()
    return true
  }
}
