import type { RouteCacheOptions } from '@modcache/core'
import { read } from '@modcache/core/internal'
import { SetMetadata } from '@nestjs/common'
import type { FastifyRequest } from 'fastify'

type ForRequest<Option, Request> = Option extends (request: FastifyRequest) => infer Result
  ? (request: Request) => Result
  : Option

/** A route's `config.cache`. `Request` is the request as the guards leave it, with its `user` for instance. */
export type CachedOptions<Request = FastifyRequest> = {
  [Name in keyof RouteCacheOptions]: ForRequest<RouteCacheOptions[Name], Request>
}

const CACHED = 'modcache:cached'

/**
 * Gives a route, or all routes of a controller, their cache options. A method's options are laid over its
 * controller's. `false` keeps them out of the cache.
 */
export function Cached<Request = FastifyRequest>(
  options: CachedOptions<Request> | false,
): ClassDecorator & MethodDecorator {
  if (options !== false && (typeof options !== 'object' || options === null || Array.isArray(options)))
    read.fail('modcache: the argument of @Cached', "false or an object such as { ttl: '5m' }", options)
  return SetMetadata(CACHED, options)
}

/** What `@Cached` said of a controller or a method. */
export function cachedOptionsOf(target: object): RouteCacheOptions | false | undefined {
  return Reflect.getMetadata(CACHED, target) as RouteCacheOptions | false | undefined
}
