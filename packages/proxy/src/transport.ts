/**
 * How reply-from is set up. It is given a dispatcher whose `request` hands each request back to the proxy, which
 * chooses the upstream and the client. reply-from's own clients rewrite paths, and cannot abort or fail over.
 */

import type { FastifyReplyFromOptions } from '@fastify/reply-from'
import type { FastifyBaseLogger } from 'fastify'
import type { Dispatcher } from 'undici'
import { http1Client } from './clients/http1.js'
import { http2Client } from './clients/http2.js'
import { undiciClient } from './clients/undici.js'
import { MAX_FAILOVER_CONNECT_MS } from './limits.js'
import type { Settings } from './options.js'
import type { HeaderMap } from './request-headers.js'
import { Upstreams, upstreamAt } from './upstreams.js'

/** reply-from's callback. It touches `body` only to destroy it when the client has gone. */
export type Outcome = (
  error: Error | null,
  response?: { statusCode: number; headers: HeaderMap; body: { destroy(): void } },
) => void

/** It travels through reply-from among the request's headers, under `SENDER`. */
export interface Sender {
  /** Called again if `replyFrom.retryMethods` makes reply-from retry. */
  send(outcome: Outcome): void
}

export const SENDER: unique symbol = Symbol('modcache.proxy.sender')

const CLIENTS = { undici: undiciClient, http: http1Client, http2: http2Client }

export interface Transport {
  readonly client: keyof typeof CLIENTS
  readonly upstreams: Upstreams
  readonly replyFrom: FastifyReplyFromOptions
}

export function transportFor(settings: Settings, log: FastifyBaseLogger): Transport {
  const { upstreams: urls, timeoutMs, replyFrom: given } = settings
  const { http, http2, undici, globalAgent: _globalAgent, ...others } = given
  const client = http2 ? 'http2' : http || (undici as unknown) === false ? 'http' : 'undici'
  const connectMs = urls.length > 1 ? Math.min(timeoutMs, MAX_FAILOVER_CONNECT_MS) : timeoutMs
  const timeouts = { connectMs, silenceMs: timeoutMs }
  const upstreams = new Upstreams(
    urls.map((url) => upstreamAt(url, CLIENTS[client](url, timeouts, given))),
    log,
  )

  const request = ({ headers }: { headers: { [SENDER]: Sender } }, outcome: Outcome): void =>
    headers[SENDER].send(outcome)
  const dispatcher = {
    request: request as unknown as Dispatcher['request'],
    destroy: () => upstreams.close(),
  }
  const replyFrom = {
    retryMethods: [],
    disableRequestLogging: true,
    ...others,
    base: urls[0]?.origin,
    undici: dispatcher,
    // Each client knows whether its connections are its own to close.
    destroyAgent: true,
  }
  return { client, upstreams, replyFrom }
}
