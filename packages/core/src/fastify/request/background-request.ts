/** Requests that the cache sends of its own accord. They go through the whole app, so that every hook runs. */

import type { IncomingMessage, ServerResponse } from 'node:http'
import type { TLSSocket } from 'node:tls'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { ignoreError } from '../../engine/bodies.js'
import type { BackgroundRequest, BackgroundResponse } from '../../engine/client.js'
import { REFRESH_TIMEOUT_MS } from '../../limits.js'
import { setMethod } from '../set-method.js'

export interface Message {
  readonly method: string
  readonly url: string
  readonly headers: Readonly<Record<string, string | undefined>>
  readonly body?: Buffer
  /** What the request's socket is to say of itself. */
  readonly peer: Partial<Pick<TLSSocket, 'remoteAddress' | 'remotePort' | 'localAddress' | 'localPort'>> & {
    readonly encrypted?: boolean
  }
}

/** Nothing in a request marks it as the cache's own, so no client can pose as one. */
const sent = new WeakMap<object, BackgroundRequest>()

export function backgroundRequestOf(request: FastifyRequest): BackgroundRequest | undefined {
  return sent.get(request.raw)
}

/** Resolves when the response's headers have come. Its body, if that is being stored, is the fetch's to read. */
export async function sendInBackground(
  app: FastifyInstance,
  { method, url, headers, body, peer }: Message,
  background: BackgroundRequest,
): Promise<BackgroundResponse | undefined> {
  const abort = new AbortController()
  const timer = setTimeout(() => abort.abort(), REFRESH_TIMEOUT_MS).unref()
  let isWanted = true
  setMethod(background, 'abort', () => {
    isWanted = false
    abort.abort()
  })
  let raw: ServerResponse | undefined
  const dispatch = (request: IncomingMessage, response: ServerResponse): void => {
    sent.set(request, background)
    raw = response
    // inject would normalise the URL, and so fill another key.
    Object.assign(request, { method, url })
    Object.assign(request.socket, peer)
    app.routing(request, response)
  }
  try {
    const { inject } = await import('light-my-request')
    const response = await inject(dispatch, {
      url: '/',
      // Without this key, inject makes up a User-Agent.
      headers: { 'user-agent': undefined, ...headers },
      body,
      signal: abort.signal,
      payloadAsStream: true,
    })
    response.stream().on('error', ignoreError).resume()
    // What is not being stored may have no end, like an event stream.
    if (background.outcome?.kind !== 'stored') setImmediate(() => raw?.writableEnded || raw?.destroy())
    return { status: response.statusCode, retryAfter: response.headers['retry-after']?.toString() }
  } catch (error) {
    if (isWanted) app.log.warn({ err: error }, 'modcache: background refresh failed')
    background.fetch?.abort('origin-slow')
    return undefined
  } finally {
    clearTimeout(timer)
  }
}
