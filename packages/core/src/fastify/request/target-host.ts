/**
 * Node and Fastify read Host even where the request's target names another host. This puts the target's host in its
 * place before any other hook runs, so that access checks, the key, the handler and an upstream all see the same one.
 */

import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { MisdirectedError } from '../../errors.js'
import { targetAuthorityOf } from '../../http/url.js'
import { addHookFirst, instanceHooks, ownHook } from '../internals/hooks.js'
import { routeOf } from '../route.js'

export function putTargetHostFirst(instance: FastifyInstance): void {
  addHookFirst(instance, 'onRequest', ownHook(useTargetHost))
}

/** For an onRequest hook that reads the host, and must still come before all of the app's. */
export function addHookAfterTargetHost(instance: FastifyInstance, hook: unknown): void {
  const hooks = instanceHooks(instance).onRequest
  if (!hooks.includes(hook)) hooks.splice(hooks.indexOf(useTargetHost) + 1, 0, hook)
}

function useTargetHost(request: FastifyRequest, _reply: FastifyReply, done: (error?: Error) => void): void {
  const { raw } = request
  const host = targetAuthorityOf(raw)
  const sent = host === undefined ? undefined : (raw.headers.host ?? raw.headers[':authority'])
  if (host === undefined || host === sent) {
    done()
    return
  }
  const { headers, rawHeaders, headersDistinct } = raw as typeof raw & { headersDistinct?: object }
  headers.host = host
  if (headersDistinct) headersDistinct.host = [host]
  for (let at = 0; at < rawHeaders.length; at += 2) {
    if (rawHeaders[at]?.toLowerCase() === 'host') rawHeaders[at + 1] = host
  }
  // The router has run already, and a constraint may have chosen this route for the other host.
  const isMisrouted = routeOf(request)?.isConstrained && String(sent).toLowerCase() !== host.toLowerCase()
  done(isMisrouted ? new MisdirectedError() : undefined)
}
