/** `reply.modCache`: what the app says about one response, and what the cache did with it. */

import type { FastifyInstance, FastifyReply } from 'fastify'
import type { ReplyCache } from '../../api.js'
import type { ResponseOptions } from '../../contract/types.js'
import { readReplyOptions } from '../../options/route.js'
import type { Outcome } from '../../policy/outcome.js'
import type { Reason } from '../../policy/reasons.js'
import { exchangeOf } from './exchange.js'

const CONTROL: unique symbol = Symbol('modcache.replyControl')

type Carrier = FastifyReply & { [CONTROL]?: ReplyControl }

export class ReplyControl implements ReplyCache {
  options: ResponseOptions | undefined
  readonly groups: string[] = []
  veto: Reason | undefined
  readonly #reply: FastifyReply

  constructor(reply: FastifyReply) {
    this.#reply = reply
  }

  get outcome(): Outcome | undefined {
    const outcome = exchangeOf(this.#reply)?.outcome
    return outcome && { ...outcome }
  }

  /** The values often come from data, so a bad one costs the entry and not the request. */
  set(given: unknown): this {
    try {
      const { groups = [], ...options } = readReplyOptions(given)
      for (const group of groups) this.groups.push(group)
      if (Object.keys(options).length > 0) this.options = { ...this.options, ...options }
    } catch (error) {
      this.#reply.log.warn(
        { err: error },
        'modcache: reply.modCache.set() failed, so the response is not cached',
      )
      this.veto ??= 'route-error'
    }
    return this
  }

  noStore(): this {
    this.veto = 'no-store'
    return this
  }
}

export function decorateReplies(app: FastifyInstance): void {
  app.decorateReply('modCache', {
    getter(this: Carrier): ReplyControl {
      this[CONTROL] ??= new ReplyControl(this)
      return this[CONTROL]
    },
  })
}

/** Undefined until the app has used `reply.modCache`. */
export function controlOf(reply: FastifyReply): ReplyControl | undefined {
  return (reply as Carrier)[CONTROL]
}
