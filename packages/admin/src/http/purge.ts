/** Purging over HTTP: as JSON, and as the PURGE requests that clients written for Varnish send. */

import { isIP } from 'node:net'
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { BadRequestError } from '../errors.js'
import type { Processes } from '../process/processes.js'
import type { PurgeOrder } from '../process/protocol.js'
import type { Gate } from './access.js'
import { ordersOf, tagHeadersFor } from './purge-request.js'
import { BEARER_CHALLENGE, JSON_TYPE, problemOf, SAFETY_HEADERS } from './responses.js'

/** The host whose URLs a PURGE of a path means, or undefined for every host. */
export type SiteOf = (request: FastifyRequest) => string | undefined

/**
 * On a listener that serves no site, Host may name the listener itself. It does so when it has the listener's port, or
 * when it is a bare address with a port that no site has, as it is behind a container's mapping of ports.
 */
export function siteBesideListener(sitePorts: () => readonly number[]): SiteOf {
  return ({ host, socket }) => {
    const [, name = '', port] = /^\[?(.*?)\]?(?::(\d+))?$/.exec(host.toLowerCase()) ?? []
    const isAddress = isIP(name) !== 0 || name === 'localhost' || name === ''
    const isSitePort = (port ? [Number(port)] : [80, 443]).some((each) => sitePorts().includes(each))
    return Number(port) === socket.localPort || (isAddress && !isSitePort) ? undefined : host
  }
}

export async function purgeByJson(processes: Processes, request: FastifyRequest): Promise<object> {
  const order = readOrder(request.body)
  await carryOut(processes, order, request)
  return { purged: shownTarget(order), soft: order.soft }
}

/** A hook rather than a route, because it must also come before the routes that take every method. */
export function answerPurgeMethod(
  app: FastifyInstance,
  gate: Gate,
  processes: Processes,
  siteOf: SiteOf,
): void {
  async function answer(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    try {
      await gate(request)
      const orders = ordersOf(request.url, request.headers, siteOf(request))
      await Promise.all(orders.map((order) => carryOut(processes, order, request)))
      if (orders.some(({ target }) => target !== 'all' && 'groups' in target)) {
        await refuseUnusedTags(processes, tagHeadersFor(request.headers))
      }
      sendUnseen(reply, 200, { purged: orders.map(shownTarget) })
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

/** An entry whose tags did not become groups has outlived the purge, which the sender must not take for a success. */
async function refuseUnusedTags(processes: Processes, names: readonly string[]): Promise<void> {
  const header = await processes.headerOfUnusedTags(names)
  if (header === undefined) return
  throw new BadRequestError(
    `The groups were purged, but stored responses have tags in ${header} that are not groups, and they stay. Add that header to core's groupHeaders`,
  )
}

function readOrder(body: unknown): PurgeOrder {
  const isObject = typeof body === 'object' && body !== null && !Array.isArray(body)
  const { soft = false, ...target } = (isObject ? body : {}) as Record<string, unknown>
  const [name = '', ...others] = Object.keys(target)
  const isKnown =
    name === 'all' ? target.all === true : ['url', 'path', 'prefix', 'group', 'groups'].includes(name)
  if (!isKnown || others.length > 0 || typeof soft !== 'boolean') {
    throw new BadRequestError(
      'Send a JSON object with exactly one of "url", "path", "prefix", "group", "groups" and "all": true, and optionally "soft": true',
    )
  }
  return { target: name === 'all' ? 'all' : target, soft }
}

function shownTarget({ target }: PurgeOrder): object {
  return target === 'all' ? { all: true } : target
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
