/** Purging over HTTP: as JSON, and as the PURGE requests that clients written for Varnish send. */

import { parseOrigin } from '@modcache/core/internal'
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { BadRequestError } from '../errors.js'
import type { Processes } from '../process/processes.js'
import type { PurgeOrder } from '../process/protocol.js'
import type { Gate } from './access.js'
import { BEARER_CHALLENGE, JSON_TYPE, problemOf, SAFETY_HEADERS } from './responses.js'

/** On a listener of its own, a request's Host names that listener and not a site. */
export type PurgeScope = 'its-host' | 'every-host'

export async function purgeByJson(processes: Processes, request: FastifyRequest): Promise<object> {
  const order = readOrder(request.body)
  await carryOut(processes, order, request)
  return { purged: order.target === 'all' ? { all: true } : order.target, soft: order.soft }
}

/** A hook rather than a route, because it must also come before the routes that take every method. */
export function answerPurgeMethod(
  app: FastifyInstance,
  gate: Gate,
  processes: Processes,
  scope: PurgeScope,
): void {
  async function answer(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    try {
      await gate(request)
      const targets = targetsOf(request, scope)
      await Promise.all(targets.map((target) => carryOut(processes, { target, soft: false }, request)))
      sendUnseen(reply, 200, { purged: targets })
    } catch (error) {
      const problem = problemOf(error as FastifyError, request)
      sendUnseen(reply, problem.statusCode, problem)
    }
  }

  app.addHook('onRequest', function onPurgeMethod(request, reply, done) {
    if (request.method === 'PURGE') answer(request, reply)
    else done()
  })
}

async function carryOut(processes: Processes, order: PurgeOrder, request: FastifyRequest): Promise<void> {
  await processes.purge(order)
  request.log.info({ modcache: order }, 'modcache: purged over HTTP')
}

function readOrder(body: unknown): PurgeOrder {
  const isObject = typeof body === 'object' && body !== null && !Array.isArray(body)
  const { soft = false, ...target } = (isObject ? body : {}) as Record<string, unknown>
  const [name = '', ...others] = Object.keys(target)
  const isKnown = name === 'all' ? target.all === true : ['url', 'prefix', 'group', 'groups'].includes(name)
  if (!isKnown || others.length > 0 || typeof soft !== 'boolean') {
    throw new BadRequestError(
      'Send a JSON object with exactly one of "url", "prefix", "group", "groups" and "all": true, and optionally "soft": true',
    )
  }
  return { target: name === 'all' ? 'all' : target, soft }
}

function targetsOf({ headers, url, host }: FastifyRequest, scope: PurgeScope): object[] {
  const lists = [headers['surrogate-key'] ?? [], headers.xkey ?? []].flat()
  if (lists.length > 0) {
    const groups = lists.flatMap((list) => list.match(/[^ \t,]+/g) ?? [])
    if (groups.length === 0) throw new BadRequestError('Surrogate-Key or xkey names no group')
    return [{ groups }]
  }

  const method = String(headers['x-purge-method'] ?? 'default').toLowerCase()
  if (!['default', 'exact', 'regex'].includes(method)) {
    throw new BadRequestError("X-Purge-Method must be 'default', 'exact' or 'regex'")
  }
  if (method === 'regex' && !url.endsWith('.*')) {
    throw new BadRequestError(
      "With 'X-Purge-Method: regex' the path must end in '.*'. No other pattern is run",
    )
  }
  // Node gives one character for each byte, and purge() takes text.
  const escaped = url.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`)
  const [by, path] = method === 'regex' ? ['prefix', escaped.slice(0, -2)] : ['url', escaped]
  if (scope === 'every-host' || !path.startsWith('/')) return [{ [by]: path }]
  if (parseOrigin('http', host) === undefined) throw new BadRequestError('The Host header is malformed')
  // Such clients send plain HTTP to the cache, whichever scheme the site's visitors use.
  return ['http', 'https'].map((scheme) => ({ [by]: `${scheme}://${host}${path}` }))
}

/** Past the onSend hooks, where core would take a 200 for an unsafe request's success and purge its URL too. */
function sendUnseen(reply: FastifyReply, statusCode: number, value: object): void {
  // One of the app's timeouts may have answered meanwhile.
  if (reply.sent || reply.raw.headersSent) return
  const body = JSON.stringify(value)
  reply.hijack().raw.writeHead(statusCode, {
    ...SAFETY_HEADERS,
    'content-type': JSON_TYPE,
    'content-length': Buffer.byteLength(body),
    ...(statusCode === 401 && { 'www-authenticate': BEARER_CHALLENGE }),
  })
  reply.raw.end(body)
}
