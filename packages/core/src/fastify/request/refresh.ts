/** Background refreshes: a copy of a client's request, sent through the whole app so that every hook runs. */

import type { IncomingMessage, ServerResponse } from 'node:http'
import { finished } from 'node:stream/promises'
import type { FastifyRequest } from 'fastify'
import { REFRESH_TIMEOUT_MS } from '../../limits.js'

/** Nothing in a request marks it as a refresh, so no client can pose as one. */
const refreshes = new WeakSet<object>()

/** These ask for something other than a plain, whole response, or belong to the client's connection. */
const LEFT_OUT = /^(:.*|if-.*|range|cache-control|pragma|connection|keep-alive|te|expect)$/

export function isRefresh(request: FastifyRequest): boolean {
  return refreshes.has(request.raw)
}

export async function refresh(request: FastifyRequest): Promise<void> {
  const { server, originalUrl, log, socket, raw } = request
  // Read now: the client's socket forgets these when it closes.
  const { remoteAddress, remotePort, encrypted } = socket as typeof socket & { encrypted?: boolean }
  const abort = new AbortController()
  const timer = setTimeout(() => abort.abort(), REFRESH_TIMEOUT_MS).unref()
  const dispatch = (copy: IncomingMessage, response: ServerResponse): void => {
    refreshes.add(copy)
    // inject would normalise the URL, and so refresh another key.
    copy.url = originalUrl
    Object.assign(copy.socket, { remoteAddress, remotePort, encrypted })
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
    await finished(response.stream().resume())
  } catch (error) {
    log.warn({ err: error }, 'modcache: background refresh failed')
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
