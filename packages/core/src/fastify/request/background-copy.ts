/** Background requests: a copy of a client's request, sent through the whole app so that every hook runs. */

import type { IncomingMessage, ServerResponse } from 'node:http'
import type { FastifyRequest } from 'fastify'
import { ignoreError } from '../../engine/bodies.js'
import type { BackgroundRequest, BackgroundResponse } from '../../engine/client.js'
import { REFRESH_TIMEOUT_MS } from '../../limits.js'

/** Nothing in a request marks it as the cache's own, so no client can pose as one. */
const copies = new WeakMap<object, BackgroundRequest>()

/** These ask for something other than a plain, whole response, or belong to the client's connection. */
const LEFT_OUT = /^(:.*|if-.*|range|cache-control|pragma|connection|keep-alive|te|expect)$/

export function backgroundRequestOf(request: FastifyRequest): BackgroundRequest | undefined {
  return copies.get(request.raw)
}

/** Resolves when the response's headers have come. Its body, if that is being stored, is the fetch's to read. */
export async function sendCopy(
  request: FastifyRequest,
  background: BackgroundRequest,
): Promise<BackgroundResponse | undefined> {
  const { server, originalUrl, log, socket, raw } = request
  // Read now: the client's socket forgets these when it closes.
  const { remoteAddress, remotePort, localAddress, localPort, encrypted } = socket as typeof socket & {
    encrypted?: boolean
  }
  const abort = new AbortController()
  const timer = setTimeout(() => abort.abort(), REFRESH_TIMEOUT_MS).unref()
  const dispatch = (copy: IncomingMessage, response: ServerResponse): void => {
    copies.set(copy, background)
    // inject would normalise the URL, and so refresh another key.
    copy.url = originalUrl
    Object.assign(copy.socket, { remoteAddress, remotePort, localAddress, localPort, encrypted })
    server.routing(copy, response)
  }
  try {
    const { inject } = await import('light-my-request')
    const headers = headersAsSent(raw.rawHeaders)
    const response = await inject(dispatch, {
      url: '/',
      headers,
      signal: abort.signal,
      payloadAsStream: true,
    })
    response.stream().on('error', ignoreError).resume()
    return { status: response.statusCode, retryAfter: response.headers['retry-after']?.toString() }
  } catch (error) {
    log.warn({ err: error }, 'modcache: background refresh failed')
    background.fetch?.abort('origin-slow')
    return undefined
  } finally {
    clearTimeout(timer)
  }
}

/** Hooks may have changed the parsed headers, and will do so again. */
function headersAsSent(rawHeaders: readonly string[]): Record<string, string | undefined> {
  // Without this key, inject makes up a User-Agent.
  const headers = new Map<string, string | undefined>([['user-agent', undefined]])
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
