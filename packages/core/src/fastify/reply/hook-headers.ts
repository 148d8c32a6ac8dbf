/**
 * Records the values that hooks give to the headers which direct the cache. A handler or a later hook can
 * overwrite such a header, and the cache must still obey a `private`, a Vary or a group that was in it.
 */

import type { FastifyInstance, FastifyReply } from 'fastify'
import { type Fields, linesOf } from '../../http/fields.js'
import { NameSet } from '../../http/name-set.js'
import { configOf } from '../internals/objects.js'
import { replyPrototype } from '../internals/trial.js'

const RECORDED: unique symbol = Symbol('modcache.hookHeaders')
const IS_PAUSED: unique symbol = Symbol('modcache.hookHeaders.isPaused')

/** In a route's config: true if the cache takes no part in its requests, so that nothing need be recorded. */
export const IS_LEFT_ALONE: unique symbol = Symbol('modcache.isLeftAlone')

type Carrier = FastifyReply & { [RECORDED]?: Record<string, readonly string[]>; [IS_PAUSED]?: boolean }

export class HookHeaders {
  readonly #names: NameSet

  /** Watches `reply.header()` in this context and those below it. */
  constructor(app: FastifyInstance, configuredNames: readonly string[]) {
    const names = new NameSet(['cache-control', 'vary', 'cache-groups', ...configuredNames])
    // Fastify gives a context its own kind of reply only if that has been decorated.
    app.decorateReply(IS_PAUSED, false)
    const prototype = replyPrototype(app)
    const { header } = prototype
    this.#names = names
    prototype.header = function (this: Carrier, name: string, value: unknown): FastifyReply {
      const result = header.call(this, name, value)
      const known = this[IS_PAUSED] !== true && !isLeftAlone(this) && names.find(name)
      if (known) record(this, known, value)
      return result
    } as FastifyReply['header']
  }

  /**
   * All that hooks have said so far, or undefined for nothing. What is on the raw response counts as a hook's,
   * unless `handlersOwn` has the same value.
   */
  of(reply: FastifyReply, handlersOwn?: Fields): Fields | undefined {
    for (const name of reply.raw.getHeaderNames()) {
      const value = this.#names.find(name) && reply.raw.getHeader(name)
      if (value !== undefined && String(value) !== String(handlersOwn?.[name])) record(reply, name, value)
    }
    return (reply as Carrier)[RECORDED]
  }
}

/** What is set on the reply from now on is the handler's, or else a hook's again. */
export function setHandlerRunning(reply: FastifyReply, isRunning: boolean): void {
  ;(reply as Carrier)[IS_PAUSED] = isRunning
}

export function isHandlerRunning(reply: FastifyReply): boolean {
  return (reply as Carrier)[IS_PAUSED] === true
}

/** The first preSerialization hook: the handler has sent its response, and other hooks are about to run. */
export function firstPreSerialization(
  _request: unknown,
  reply: FastifyReply,
  _payload: unknown,
  done: () => void,
): void {
  setHandlerRunning(reply, false)
  done()
}

function isLeftAlone({ request }: FastifyReply): boolean {
  return configOf(request)?.[IS_LEFT_ALONE] === true
}

/** The first value of a header, which is nearly always all, costs little. */
function record(reply: Carrier, name: string, value: unknown): void {
  reply[RECORDED] ??= {}
  const recorded = reply[RECORDED]
  if (recorded[name] === undefined && typeof value === 'string') {
    recorded[name] = [value]
    return
  }
  const earlier = linesOf(recorded[name])
  const added = [value ?? []]
    .flat()
    .map(String)
    .filter((line) => !earlier.includes(line))
  if (added.length > 0) recorded[name] = [...earlier, ...added]
}
