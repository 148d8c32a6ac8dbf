/** How reply-from is set up to reach the upstream. */

import { isIP } from 'node:net'
import type { Readable } from 'node:stream'
import { checkServerIdentity, type PeerCertificate } from 'node:tls'
import type { FastifyReplyFromOptions } from '@fastify/reply-from'
import { type Dispatcher, getGlobalDispatcher, Pool, ProxyAgent } from 'undici'
import type { Settings } from './options.js'
import type { HeaderMap } from './request-headers.js'

/**
 * What reply-from cannot pass to undici: it rewrites the path as a browser would, refuses a body on GET, and
 * has no abort signal and no 1xx. These travel through it among the request's headers, under `EXTRAS`.
 */
export interface Extras {
  readonly path: string
  readonly body: Readable | undefined
  readonly signal: AbortSignal
  onInfo(info: { statusCode: number; headers: HeaderMap }): void
}

export const EXTRAS: unique symbol = Symbol('modcache.proxy.extras')

export interface Transport {
  /** Which of reply-from's HTTP clients is in use. Only undici takes `Extras`. */
  readonly client: 'undici' | 'http' | 'http2'
  readonly replyFrom: FastifyReplyFromOptions
}

type UndiciOptions = Omit<Pool.Options, 'tls'> & {
  proxy?: string | URL | ProxyAgent.Options
  tls?: { servername?: string }
}

type Callback = (error: Error | null, response: Dispatcher.ResponseData) => void

/** Unlike reply-from's defaults, these retry nothing and verify certificates. */
export function transportFor(settings: Settings): Transport {
  const { upstream, timeoutMs, replyFrom: given } = settings
  const common = { retryMethods: [], disableRequestLogging: true, ...given, base: upstream.origin }
  const hostname = upstream.hostname.replace(/^\[|\]$/g, '')

  if (given.http2) {
    const own = given.http2 === true ? {} : given.http2
    const sessionOptions = { rejectUnauthorized: true, ...own.sessionOptions }
    const http2 = { sessionTimeout: Math.max(timeoutMs, 60_000), ...own, sessionOptions }
    return { client: 'http2', replyFrom: { ...common, http2 } }
  }
  if (given.http || (given.undici as unknown) === false) {
    const own = typeof given.http === 'object' ? given.http : {}
    const tls = { rejectUnauthorized: true, servername: isIP(hostname) ? '' : hostname }
    const http = { ...own, requestOptions: { ...tls, ...own.requestOptions } }
    return { client: 'http', replyFrom: { destroyAgent: !own.agents, ...common, http } }
  }
  return { client: 'undici', replyFrom: { ...common, ...undiciFor(settings, hostname) } }
}

function undiciFor({ upstream, timeoutMs, replyFrom }: Settings, hostname: string): FastifyReplyFromOptions {
  const given = replyFrom.undici ?? {}
  const theirs = 'request' in given ? (given as Dispatcher) : undefined
  const borrowed = theirs ?? (replyFrom.globalAgent ? getGlobalDispatcher() : undefined)
  const options = (theirs ? {} : given) as UndiciOptions
  // Left alone, undici checks the certificate against the Host header, which can be the client's choice.
  const { connect, tls } = options as { connect?: UndiciOptions['tls']; tls?: UndiciOptions['tls'] }
  const identity = connect?.servername ?? tls?.servername ?? hostname
  const servername = isIP(identity) ? undefined : identity
  const dispatcher =
    borrowed ?? createDispatcher(upstream.origin, identity, { connectTimeout: timeoutMs, ...options })

  function request(sent: Dispatcher.RequestOptions, callback: Callback): void {
    const extras = (sent.headers as unknown as { [EXTRAS]: Extras })[EXTRAS]
    const headersTimeout = options.headersTimeout ?? timeoutMs
    const bodyTimeout = options.bodyTimeout ?? timeoutMs
    const merged = { ...sent, ...extras, servername, headersTimeout, bodyTimeout }
    dispatcher.request(merged as Dispatcher.RequestOptions, (error, response) => {
      // With the client gone, the abort is no failure for reply-from to log.
      if (error === null || !extras.signal.aborted) callback(error, response)
    })
  }

  const undici = { request: request as Dispatcher['request'], destroy: () => dispatcher.destroy() }
  return { undici, destroyAgent: replyFrom.destroyAgent ?? borrowed === undefined }
}

/** The number of connections is not capped, or a few event streams would hold up every other request. */
function createDispatcher(
  origin: string,
  identity: string,
  { proxy, ...options }: UndiciOptions,
): Dispatcher {
  const tls = {
    checkServerIdentity: (_host: string, certificate: PeerCertificate) =>
      checkServerIdentity(identity, certificate),
    ...options.tls,
  }
  if (proxy === undefined) return new Pool(origin, { ...options, tls } as object)
  const via = typeof proxy === 'string' || proxy instanceof URL ? { uri: String(proxy) } : proxy
  return new ProxyAgent({
    ...options,
    ...via,
    requestTls: { ...tls, ...via.requestTls },
  } as ProxyAgent.Options)
}
