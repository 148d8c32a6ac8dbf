/**
 * A hook can act on a parameter that validation then strips, as one does that finds the user by `?access_token=`.
 * `canonicalQuery` must keep such a parameter in the key, so what hooks read before validation is noted.
 */

import type { FastifyReply, FastifyRequest } from 'fastify'
import { configOf } from '../internals/objects.js'

/** In a route's config: its `isValidated` says that the route's last preValidation hook is `stopWatchingQuery`. */
export const QUERY_MARKS: unique symbol = Symbol('modcache.queryMarks')

const WATCH: unique symbol = Symbol('modcache.queryWatch')

interface Watch {
  readonly query: Record<string, unknown>
  /** Each parameter that was read, with the value that was first read. */
  readonly read: Map<string, unknown>
}

type Carrier = FastifyRequest & { [WATCH]?: Watch }

/** Call before the app's first hook. It uses accessors, because a Proxy could not be given to `structuredClone`. */
export function watchQuery(request: Carrier): void {
  const marks = configOf(request)?.[QUERY_MARKS] as { isValidated: boolean } | undefined
  if (!marks?.isValidated) return
  const query = (request.query ?? {}) as Record<string, unknown>
  const read = new Map<string, unknown>()
  for (const [name, value] of Object.entries(query)) {
    Reflect.defineProperty(query, name, {
      get() {
        read.set(name, value)
        return value
      },
      set: (other: unknown) => Reflect.defineProperty(query, name, { value: other, writable: true }),
    })
  }
  request[WATCH] = { query, read }
}

/** A parameter that a hook has removed by itself is meant to leave the key. */
export function stopWatchingQuery(request: Carrier, _reply: FastifyReply, done: () => void): void {
  const watch = request[WATCH]
  if (watch !== undefined) {
    const { query } = watch
    const read = new Map([...watch.read].filter(([name]) => Object.hasOwn(request.query ?? {}, name)))
    for (const [name, value] of Object.entries(query))
      Reflect.defineProperty(query, name, { value, writable: true })
    request[WATCH] = { query, read }
  }
  done()
}

/** The names and values that hooks read before validation, other than these. */
export function readByHooks(request: Carrier, except: readonly string[]): [string, unknown][] {
  return [...(request[WATCH]?.read ?? [])].filter(([name]) => !except.includes(name))
}
