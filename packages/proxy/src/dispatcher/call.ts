/**
 * One request with the upstreams: where it goes, whether it is sent again, and whether what comes back is a response.
 * It is the HTTP client's handler for each attempt, and the controller of the handler that was dispatched.
 */

import { subscribe } from 'node:diagnostics_channel'
import type { Socket } from 'node:net'
import type { Duplex, Readable } from 'node:stream'
import { afterReads, isEventStream } from '@modcache/core/internal'
import type { Dispatcher } from 'undici'
import { ConnectionUse, isConnectionLoss } from '../clients/connection-use.js'
import type { AttemptHandler, Controls, FailurePoint } from '../clients/http-client.js'
import { ClientTimeoutError, timedOut, upstreamFailure } from '../errors.js'
import type { HeaderMap } from '../request-headers.js'
import { framingError, isBodiless } from '../response-headers.js'
import type { Upstream, Upstreams } from '../upstreams.js'
import { Upload } from './upload.js'

export interface UpstreamRequest {
  readonly method: string
  /** What follows the upstream's own path, with the query. It is sent as it is, and can be empty. */
  readonly path: string
  /** Without `host`, each upstream is sent its own. */
  readonly headers: HeaderMap
  readonly body?: Readable | undefined
  readonly upgrade?: 'websocket' | undefined
}

export interface CallHandler extends Dispatcher.DispatchHandler {
  /** The handler has kept the response paused for `timeout`. It repeats. */
  onStall?(): void
}

/** RFC 9110 §9.2.2, and the safe methods of WebDAV and RFC 10008. */
const IDEMPOTENT = new Set('GET HEAD OPTIONS TRACE PUT DELETE PROPFIND REPORT SEARCH QUERY'.split(' '))

/** undici shows a request's socket only on this channel, in the same tick as it calls `onRequestStart`. */
let starting: UpstreamCall | undefined

subscribe('undici:client:sendHeaders', (message) => {
  const { request, socket } = message as { request: { path: string }; socket: Socket }
  starting?.onSocket(request.path, socket)
  starting = undefined
})

export class UpstreamCall implements AttemptHandler, Dispatcher.DispatchController {
  upstream: Upstream
  /** Some attempt may have reached an upstream, and got no whole answer. */
  isAnswerLost = false
  /** The body runs to the connection's close, and a reset could not be told from that. */
  isEndUncertain = false
  paused = false
  /** Why the call failed or was aborted. */
  reason: Error | null = null
  #phase: 'sending' | 'receiving' | 'over' = 'sending'
  #path = ''
  #controls: Controls | undefined
  #use: ConnectionUse | undefined
  #upload: Upload | undefined
  #isResent = false
  #runsToClose = false
  #isEventStream = false
  /** Runs from the moment that the request is written, and starts again whenever either body moves. */
  #silence: NodeJS.Timeout | undefined
  /** Those that have failed this request. */
  readonly #excluded: Upstream[] = []
  readonly #host: HeaderMap[string]
  readonly #upstreams: Upstreams
  readonly #request: UpstreamRequest
  readonly #timeoutMs: number
  readonly #handler: CallHandler

  constructor(upstreams: Upstreams, request: UpstreamRequest, timeoutMs: number, handler: CallHandler) {
    this.upstream = upstreams.first()
    this.#host = request.headers.host
    this.#upstreams = upstreams
    this.#request = request
    this.#timeoutMs = timeoutMs
    this.#handler = handler
    handler.onRequestStart?.(this, undefined)
    this.#send()
  }

  get aborted(): boolean {
    return this.reason !== null
  }

  abort(reason: Error): void {
    if (this.#phase === 'over') return
    this.#finish(reason)
    this.#handler.onResponseError?.(this, reason)
  }

  pause(): void {
    this.paused = true
    if (this.#phase !== 'over') this.#controls?.pause()
  }

  resume(): void {
    if (this.paused) this.#silence?.refresh()
    this.paused = false
    if (this.#phase !== 'over') this.#controls?.resume()
  }

  #send(): void {
    if (this.#phase === 'over') return
    const { method, path, headers, body, upgrade } = this.#request
    const { host, basePath, client } = this.upstream
    headers.host = this.#host ?? host
    this.#path = basePath === '' && !path.startsWith('/') ? `/${path}` : basePath + path
    this.#use = undefined
    this.#upload?.destroy()
    this.#upload =
      body &&
      new Upload(
        body,
        () => this.#silence?.refresh(),
        (error) => this.#lose(error),
      )
    try {
      client.send({ method, path: this.#path, headers, body: this.#upload, upgrade }, this, this.#isResent)
    } catch (error) {
      // Node refuses a header that a hook has made invalid.
      this.abort(upstreamFailure(error as Error))
    }
  }

  onRequestStart(controls: Controls): void {
    this.#controls = controls
    if (this.reason !== null) {
      controls.abort(this.reason)
      return
    }
    starting = this
    clearTimeout(this.#silence)
    this.#silence = setTimeout(() => this.#onSilence(), this.#timeoutMs)
  }

  onSocket(path: string, socket: Socket): void {
    // A mock dispatcher starts requests that never get a socket.
    if (path === this.#path) this.#use ??= new ConnectionUse(socket, this.#upload !== undefined)
  }

  onRequestUpgrade(_controls: Controls, status: number, headers: HeaderMap, socket: Duplex): void {
    socket.on('error', () => {})
    if (String(headers.upgrade).toLowerCase() !== this.#request.upgrade)
      this.#fail(new Error('The upstream switched to a protocol that it was not asked for'))
    if (this.#phase === 'over') {
      socket.destroy()
      return
    }
    this.#finish()
    this.#upstreams.noteAnswer(this.upstream)
    this.#handler.onRequestUpgrade?.(this, status, headers, socket)
  }

  onResponseStart(_controls: Controls, status: number, headers: HeaderMap): void {
    const hasBody = !isBodiless(this.#request.method, status)
    const error = framingError(status, headers, hasBody)
    if (error !== undefined) this.#fail(error)
    if (this.#phase === 'over') return
    if (status >= 200) {
      this.#phase = 'receiving'
      this.#silence?.refresh()
      this.#isEventStream = isEventStream(headers)
      // A server that refuses an upload closes with bytes unread, and that is always a reset.
      const isRefusal = this.#upload !== undefined && status >= 400
      const isFramed = 'content-length' in headers || /chunked/i.test(String(headers['transfer-encoding']))
      this.#runsToClose = hasBody && !isFramed && !isRefusal
      this.isEndUncertain = this.#runsToClose && this.upstream.client.showsSockets && !this.#use?.seesResets
      // Headers that are cut off at once are no answer.
      afterReads(() => this.aborted || this.#upstreams.noteAnswer(this.upstream))
    }
    // RFC 9110 §8.6.
    if (status === 204) delete headers['content-length']
    this.#handler.onResponseStart?.(this, status, headers)
    // undici would report a 304 that has a Content-Length as a short body.
    if (status >= 200 && !hasBody) this.onResponseEnd()
  }

  onResponseData(_controls: Controls, chunk: Buffer): void {
    // undici reports an empty chunk each time that its parser is resumed with nothing to read.
    if (this.#phase === 'over' || chunk.length === 0) return
    this.#silence?.refresh()
    this.#handler.onResponseData?.(this, chunk)
  }

  onResponseEnd(): void {
    // A body with no framing is whole only if the close was orderly (RFC 9112 §8).
    if (this.#runsToClose && this.#use?.wasReset)
      this.#fail(new Error('A reset ended a body that has no length'))
    if (this.#phase === 'over') return
    this.#finish()
    this.#handler.onResponseEnd?.(this, {})
  }

  onResponseError(
    _controls: Controls,
    error: Error,
    point: FailurePoint = this.#failurePointOf(error),
  ): void {
    if (this.#phase === 'over') return
    this.#controls = undefined
    clearTimeout(this.#silence)
    if (this.#phase === 'receiving') this.#fail(error)
    else if ((error as NodeJS.ErrnoException).code === 'UND_ERR_INVALID_ARG')
      this.abort(upstreamFailure(error))
    else process.nextTick(() => this.#recover(error, point))
  }

  /** Finds out who is holding the call up: the client, the handler or the upstream. */
  #onSilence(): void {
    this.#silence?.refresh()
    if (this.#upload?.isWaitingForClient) this.#lose(new ClientTimeoutError())
    else if (this.paused) this.#handler.onStall?.()
    else if (!this.upstream.client.timesOut && !this.#isEventStream) this.#controls?.abort(timedOut())
  }

  #failurePointOf(error: Error): FailurePoint {
    if (this.#controls !== undefined) return this.#use?.failurePointOf(error) ?? 'failed'
    return isConnectionLoss(error) ? 'unsent' : 'unreachable'
  }

  #recover(error: Error, point: FailurePoint): void {
    if (this.#phase === 'over') return
    const isUnsent = point === 'unreachable' || point === 'unsent'
    this.isAnswerLost ||= !isUnsent
    // Closing an idle connection is no fault of an upstream's, but the one resend is on a new connection.
    if (this.#isResent || (point !== 'lost-reused' && point !== 'unsent')) {
      this.#upstreams.noteFailure(this.upstream, error)
      this.#excluded.push(this.upstream)
    }
    // RFC 9112 §9.3.1.
    const isRepeatable = !this.#isResent && this.#upload === undefined && IDEMPOTENT.has(this.#request.method)
    const maySendAgain = isUnsent ? !this.#upload?.hasStarted : point !== 'failed' && isRepeatable
    const next = maySendAgain ? this.#upstreams.after(this.upstream, this.#excluded) : undefined
    if (next === undefined) {
      this.abort(upstreamFailure(error))
      return
    }
    this.#isResent ||= point !== 'unreachable'
    this.upstream = next
    this.#send()
  }

  /** The upstream's response is broken. */
  #fail(error: Error): void {
    if (this.#phase === 'over') return
    this.#upstreams.noteFailure(this.upstream, error)
    this.#lose(upstreamFailure(error))
  }

  #lose(error: Error): void {
    this.isAnswerLost = true
    this.abort(error)
  }

  #finish(reason: Error | null = null): void {
    this.#phase = 'over'
    this.reason = reason
    clearTimeout(this.#silence)
    if (reason !== null) this.#controls?.abort(reason)
    this.#upload?.destroy()
  }
}
