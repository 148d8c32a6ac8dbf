/**
 * Tries the private parts of Fastify on which one user's privacy rests, with a request and a reply that no hook sees.
 * A failure stops start-up.
 */

import { IncomingMessage, ServerResponse } from 'node:http'
import { Socket } from 'node:net'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { UnsupportedFastifyError } from '../../errors.js'
import { type Fields, linesOf } from '../../http/fields.js'
import { cloneReply, ownHeaders, privateMember } from './objects.js'

type Constructor<Instance> = (new (...parameters: unknown[]) => Instance) & { prototype: Instance }

/** `recorded` gives the values that the cache has seen hooks give to a reply's headers. */
type Experiment = (reply: FastifyReply, recorded: (reply: FastifyReply) => Fields | undefined) => boolean

/** By what the cache cannot do if the trial fails. */
const TRIALS: Record<string, Experiment> = {
  "read a reply's headers"(reply) {
    const own = ownHeaders(reply.header('a', '1'))
    own.b = '2'
    return own.a === '1' && reply.getHeaders().b === '2' && reply.raw.getHeaderNames().length === 0
  },

  'keep two replies to one request apart'(reply) {
    const copy = cloneReply(reply.header('a', '1'))
    reply.raw = new ServerResponse(reply.request.raw)
    reply.code(500).header('a', '2').header('b', '2').hijack()
    return copy.statusCode === 200 && copy.getHeader('a') === '1' && !copy.hasHeader('b') && !copy.sent
  },

  'see the headers that hooks set'(reply, recorded) {
    reply
      .header('Cache-Control', 'private')
      .headers({ 'Cache-Control': 'no-store' })
      .removeHeader('cache-control')
    return linesOf(recorded(reply)?.['cache-control']).join() === 'private,no-store'
  },

  'tell a rewritten URL from the one that was sent'({ request }) {
    Object.assign(request.raw, { url: '/rewritten', originalUrl: '/sent' })
    return request.url === '/rewritten' && request.originalUrl === '/sent'
  },
}

const passed = new WeakSet<FastifyReply>()

/** What the replies of this context, and of no other app, inherit from. */
export function replyPrototype(instance: FastifyInstance): FastifyReply {
  const prototype = privateMember<Constructor<FastifyReply>>(instance, 'fastify.Reply')?.prototype
  if (typeof prototype?.header !== 'function')
    throw new UnsupportedFastifyError('see the headers that hooks set', instance.version)
  return prototype
}

/** Each context that has cached routes is tried, since each has replies of its own kind. */
export function tryInternals(instance: FastifyInstance, recorded: Parameters<Experiment>[1]): void {
  const prototype = replyPrototype(instance)
  if (passed.has(prototype)) return
  for (const [ability, trial] of Object.entries(TRIALS)) {
    let cause: unknown
    try {
      if (trial(makeReply(instance), recorded)) continue
    } catch (error) {
      cause = error
    }
    throw Object.assign(new UnsupportedFastifyError(ability, instance.version), { cause })
  }
  passed.add(prototype)
}

function makeReply(instance: FastifyInstance): FastifyReply {
  const Request = privateMember(instance, 'fastify.Request') as Constructor<FastifyRequest>
  const Reply = privateMember(instance, 'fastify.Reply') as Constructor<FastifyReply>
  const raw = new IncomingMessage(new Socket())
  const context = { config: {}, server: instance, _parserOptions: {} }
  return new Reply(
    new ServerResponse(raw),
    new Request('trial', {}, raw, {}, instance.log, context),
    instance.log,
  )
}

/**
 * Makes what the direct path has in the place of a request: an object with only `raw` and Fastify's getters, which know
 * whom the app trusts to name a request's host and scheme. Undefined if those getters need more than that.
 */
export function requestViews(
  instance: FastifyInstance,
  members: object,
): ((raw: object) => FastifyRequest) | undefined {
  try {
    const { prototype } = privateMember(instance, 'fastify.Request') as Constructor<FastifyRequest>
    class View {
      readonly raw: object
      constructor(raw: object) {
        this.raw = raw
      }
    }
    Object.assign(Object.setPrototypeOf(View.prototype, prototype), members)
    Object.defineProperty(View.prototype, 'server', { value: instance })
    const viewOf = (raw: object): FastifyRequest => new View(raw) as FastifyRequest
    const { method, url, originalUrl, protocol, host, headers } = viewOf({
      method: 'GET',
      url: '/a',
      headers: { host: 'b' },
      socket: {},
    })
    return [method, url, originalUrl, protocol, host, headers.host].join() === 'GET,/a,/a,http,b,b'
      ? viewOf
      : undefined
  } catch {
    return undefined
  }
}
