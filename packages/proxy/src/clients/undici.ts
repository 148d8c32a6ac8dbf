/** The default client: undici's low-level `dispatch`, which makes no stream or promise for a request. */

import { isIP } from 'node:net'
import { checkServerIdentity, type PeerCertificate } from 'node:tls'
import { isConnectFailure } from '@modcache/core/internal'
import { Dispatcher, getGlobalDispatcher, Pool, ProxyAgent } from 'undici'
import { MAX_RESPONSE_HEADER_BYTES } from '../limits.js'
import { isConnectionLoss } from './connection-use.js'
import { type AttemptHandler, type ClientSetup, type HttpClient, hostnameOf } from './http-client.js'
import { StreamRelay } from './stream-relay.js'

type UndiciOptions = Omit<Pool.Options, 'tls'> & {
  proxy?: string | URL | ProxyAgent.Options
  tls?: { servername?: string }
}

export function undiciClient({ upstream, replyFrom, connectMs, silenceMs }: ClientSetup): HttpClient {
  const given = replyFrom.undici ?? {}
  const theirs = 'request' in given ? (given as Dispatcher) : undefined
  const borrowed = theirs ?? (replyFrom.globalAgent ? getGlobalDispatcher() : undefined)
  const options = (theirs ? {} : given) as UndiciOptions
  // Left alone, undici checks the certificate against the Host header, which can be the client's choice.
  const { connect, tls } = options as { connect?: UndiciOptions['tls']; tls?: UndiciOptions['tls'] }
  const identity = connect?.servername ?? tls?.servername ?? hostnameOf(upstream)
  const servername = isIP(identity) ? undefined : identity
  const { origin } = upstream
  const { headersTimeout = silenceMs, bodyTimeout = silenceMs } = options

  // undici refuses headers that reach its maximum.
  const defaults = { connectTimeout: connectMs, maxHeaderSize: MAX_RESPONSE_HEADER_BYTES + 1 }
  const pooled = borrowed ?? createDispatcher(origin, identity, { ...defaults, ...options })
  const unpooled = borrowed ?? createDispatcher(origin, identity, { ...defaults, ...options, pipelining: 0 })
  // Each major version of undici has other handlers, and the app may have put its own code in `request`.
  const canDispatch = pooled.request === Dispatcher.prototype.request

  const send: HttpClient['send'] = ({ method, path, headers, body, upgrade }, handler, isResend) => {
    const dispatcher = isResend ? unpooled : pooled
    const sent = { origin, method, path, headers, body, upgrade, servername, headersTimeout, bodyTimeout }
    if (canDispatch) dispatcher.dispatch(sent, handler)
    else sendByRequest(dispatcher, sent, handler)
  }

  function close(): void {
    if (replyFrom.globalAgent || !(replyFrom.destroyAgent ?? borrowed === undefined)) return
    for (const dispatcher of new Set([pooled, unpooled])) dispatcher.destroy()
  }

  return { showsSockets: borrowed === undefined, timesOut: true, send, close }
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

/** For a dispatcher of the app's, of which only `request` and `upgrade` can be relied on. Its sockets cannot be seen. */
function sendByRequest(
  dispatcher: Dispatcher,
  sent: Dispatcher.DispatchOptions,
  handler: AttemptHandler,
): void {
  const abort = new AbortController()
  const relay = new StreamRelay(handler, (isComplete) => isComplete || abort.abort())
  const options = { ...sent, signal: abort.signal }
  function fail(error: Error): void {
    if (isConnectFailure(error)) relay.fail(error, 'unreachable')
    else relay.fail(error, isConnectionLoss(error) ? 'lost-reused' : 'failed')
  }
  handler.onRequestStart(relay)
  if (sent.upgrade) {
    dispatcher.upgrade(
      { ...options, protocol: sent.upgrade } as Dispatcher.UpgradeOptions,
      (error, response) => (error ? fail(error) : relay.upgrade(response.headers, response.socket)),
    )
    return
  }
  const onInfo: Dispatcher.RequestOptions['onInfo'] = ({ statusCode, headers }) =>
    handler.onResponseStart(relay, statusCode, headers)
  dispatcher.request({ ...options, onInfo }, (error, response) =>
    error ? fail(error) : relay.receive(response.statusCode, response.headers, response.body),
  )
}
