/**
 * For `ignoreVary`, which must know whether the handler has named a header in Vary too. The header's value does not
 * show that: a handler can set the very value that a hook had set, or read a hook's value and add to it.
 */

import type { FastifyInstance, FastifyReply } from 'fastify'
import { combined, type Fields, type FieldValue } from '../../http/fields.js'
import { isNamed } from '../../http/name-set.js'
import type { ResponseHead } from '../../policy/draft.js'
import { ownHeaders } from '../internals/objects.js'
import { replyPrototype } from '../internals/trial.js'
import { isHandlerRunning } from './hook-headers.js'

const USE: unique symbol = Symbol('modcache.useOfVary')

/** `extended`: it has read the header, and then only added to it. `set`: all of the value is the handler's own. */
type Carrier = FastifyReply & { [USE]?: 'read' | 'extended' | 'set' }

/** Call once, and only if some route has `ignoreVary`. */
export function watchHandlersVary(app: FastifyInstance): void {
  const prototype = replyPrototype(app) as FastifyReply
  const { header, getHeader } = prototype
  const isVaryOfHandler = (reply: FastifyReply, name: string): boolean =>
    isHandlerRunning(reply) && isNamed(name, 'vary')
  const varyOf = (reply: FastifyReply): string | undefined =>
    combined(getHeader.call(reply, 'vary') as FieldValue | undefined)

  prototype.getHeader = function (this: Carrier, name: string) {
    if (isVaryOfHandler(this, name)) this[USE] ??= 'read'
    return getHeader.call(this, name)
  }
  prototype.header = function (this: Carrier, name: string, value: unknown): FastifyReply {
    if (!isVaryOfHandler(this, name)) return header.call(this, name, value)
    const earlier = varyOf(this)
    header.call(this, name, value)
    const isAddition = earlier === undefined || String(varyOf(this)).startsWith(`${earlier},`)
    this[USE] = isAddition && (this[USE] === 'read' || this[USE] === 'extended') ? 'extended' : 'set'
    return this
  } as FastifyReply['header']
}

/** The head with just the handler's part of Vary. `before` and `after` are the reply's headers around the handler. */
export function withHandlersVary(
  head: ResponseHead,
  reply: Carrier,
  before: Fields,
  after: Fields,
): ResponseHead {
  const whole = combined(after.vary)
  // The reply's own header hides one on the raw response, whoever has set that.
  const isHidden = ownHeaders(reply).vary !== undefined && reply.raw.hasHeader('vary')
  const use = reply[USE]
  if (whole === undefined) return head
  if (use === 'extended' && !isHidden && head.pinnedHeaders.length === 0) {
    const earlier = combined(before.vary)
    const added = earlier === undefined ? `, ${whole}` : whole.slice(earlier.length)
    if (whole.startsWith(earlier ?? '') && added.startsWith(',')) {
      const appendedHeaders = [...(head.appendedHeaders ?? []), 'vary']
      return { ...head, headers: { ...head.headers, vary: added }, appendedHeaders }
    }
  }
  return isHidden || use === 'set' ? { ...head, headers: { ...head.headers, vary: after.vary } } : head
}
