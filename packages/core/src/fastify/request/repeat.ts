/** A client's request, repeated in the background. It refreshes or fills its entry while the client gets something else. */

import { performance } from 'node:perf_hooks'
import type { TLSSocket } from 'node:tls'
import type { FastifyRequest } from 'fastify'
import type { BackgroundRequest, BackgroundResponse } from '../../engine/client.js'
import { MARKER_LIFETIME_MS } from '../../limits.js'
import { cameStraight } from '../../node/request-listeners.js'
import type { Route } from '../route.js'
import { type Message, sendInBackground } from './background-request.js'
import { asSent } from './change-request.js'
import { sentContentOf } from './content.js'

/** These ask for something other than a plain, whole response, or belong to the client's connection. */
const LEFT_OUT = /^(:.*|if-.*|range|cache-control|pragma|connection|keep-alive|te|expect|transfer-encoding)$/

/**
 * A repeated request starts at Fastify, and would lack whatever code ahead of it did to the request or the response. AWS Lambda
 * also freezes the process once the client has its response.
 */
export function canRepeat(route: Route, request: FastifyRequest): boolean {
  return !('awsLambda' in request) && performance.now() >= route.repeatsPausedUntilMs && cameStraight(request)
}

/** The request without its range and its conditions. */
export function repeatedMessage(request: FastifyRequest): Message {
  const { method, socket } = request
  const { url, rawHeaders } = asSent(request)
  const { remoteAddress, remotePort, localAddress, localPort, encrypted } = socket as TLSSocket
  return {
    method: method === 'HEAD' ? 'GET' : method,
    url,
    headers: headersAsSent(rawHeaders),
    body: sentContentOf(request),
    peer: { remoteAddress, remotePort, localAddress, localPort, encrypted },
  }
}

export async function repeat(
  route: Route,
  request: FastifyRequest,
  background: BackgroundRequest,
): Promise<BackgroundResponse | undefined> {
  const response = await sendInBackground(request.server, repeatedMessage(request), background)
  // A hook has thrown for the repeat, and had not for the original: it needs something that a repeat lacks.
  if (response?.status === 500 && background.outcome === undefined)
    route.repeatsPausedUntilMs = performance.now() + MARKER_LIFETIME_MS
  return response
}

/** Hooks may have changed the parsed headers, and will do so again. */
function headersAsSent(rawHeaders: readonly string[]): Record<string, string | undefined> {
  const headers = new Map<string, string | undefined>()
  for (let at = 0; at < rawHeaders.length; at += 2) {
    const sentName = (rawHeaders[at] as string).toLowerCase()
    const name = sentName === ':authority' ? 'host' : sentName
    if (LEFT_OUT.test(name)) continue
    const earlier = name === 'host' ? undefined : headers.get(name)
    const value = rawHeaders[at + 1]
    headers.set(name, earlier === undefined ? value : `${earlier}${name === 'cookie' ? ';' : ','} ${value}`)
  }
  return Object.fromEntries(headers)
}
