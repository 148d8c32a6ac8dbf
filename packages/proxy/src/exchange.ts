/**
 * One request with the upstreams: where it goes, whether it is sent again, and what comes back.
 *
 *   sending -> head -> streaming -> done      `abort` leads from any of them to done.
 *
 * The head is held until the event loop has read all the sockets that are ready. By then a small body has ended too,
 * and needs no stream. Reading all responses and then sending them all is also cheaper than taking turns.
 */

import { type Duplex, Readable } from 'node:stream'
import { afterReads } from '@modcache/core/internal'
import type { Call, Failure, Listener } from './clients/client.js'
import { upstreamFailure } from './errors.js'
import { pathAt, type Target } from './path-map.js'
import { type RequestBody, Upload } from './request-body.js'
import type { HeaderMap } from './request-headers.js'
import { framingError } from './response-headers.js'
import type { Upstream, Upstreams } from './upstreams.js'

export interface Outgoing {
  readonly method: string
  readonly target: Target
  /** The exchange sets `host`. */
  readonly headers: HeaderMap
  /** Undefined for the upstream's own. */
  readonly host: string | undefined
  readonly body: RequestBody | undefined
  readonly isHandshake: boolean
}

export type Content =
  | { readonly kind: 'none' }
  | { readonly kind: 'whole'; readonly bytes: Buffer }
  | { readonly kind: 'stream'; readonly stream: Readable }
  | { readonly kind: 'tunnel'; readonly socket: Duplex }

export interface UpstreamResponse {
  readonly upstream: Upstream
  readonly status: number
  readonly headers: HeaderMap
  readonly content: Content
}

/** Unless it is aborted first, an exchange calls `onResponse` or `onFailure`, once, in a tick of its own. */
export interface Receiver {
  onInterim(status: number, headers: HeaderMap): void
  onResponse(response: UpstreamResponse): void
  onFailure(error: Error): void
  /** The response's stream is full, and its reader has taken nothing for `timeoutMs`. It repeats. */
  onStall(): void
}

type State =
  | { readonly phase: 'sending' | 'done' }
  | {
      readonly phase: 'head'
      readonly status: number
      readonly headers: HeaderMap
      readonly chunks: Buffer[]
    }
  | { readonly phase: 'streaming'; readonly stream: Readable }

/** RFC 9110 §9.2.2, and the safe methods of WebDAV and RFC 10008. */
const IDEMPOTENT = new Set('GET HEAD OPTIONS TRACE PUT DELETE PROPFIND REPORT SEARCH QUERY'.split(' '))

const SENDING: State = { phase: 'sending' }
const DONE: State = { phase: 'done' }
const NO_CONTENT: Content = { kind: 'none' }

export class Exchange implements Listener {
  /** Some attempt may have reached an upstream, and got no whole answer. */
  isAnswerLost = false
  #state = SENDING
  #upstream: Upstream
  #call: Call | undefined
  #upload: Upload | undefined
  /** How the call has ended, if it has. */
  #ending: Error | 'complete' | undefined
  #isResent = false
  #isPaused = false
  #stallTimer: NodeJS.Timeout | undefined
  /** Those that have failed this request. */
  readonly #excluded: Upstream[] = []
  readonly #upstreams: Upstreams
  readonly #outgoing: Outgoing
  readonly #receiver: Receiver
  readonly #timeoutMs: number

  constructor(upstreams: Upstreams, outgoing: Outgoing, timeoutMs: number, receiver: Receiver) {
    this.#upstreams = upstreams
    this.#outgoing = outgoing
    this.#timeoutMs = timeoutMs
    this.#receiver = receiver
    this.#upstream = upstreams.first()
    this.#send()
  }

  /** Does nothing once the upstream's response has ended: a stream then keeps what it holds. */
  abort(): void {
    if (this.#state.phase === 'streaming') this.#state.stream.destroy()
    this.#finish()
  }

  #send(): void {
    const { method, target, headers, host, body, isHandshake } = this.#outgoing
    const upstream = this.#upstream
    headers.host = host ?? upstream.host
    this.#upload?.destroy()
    this.#upload = body && new Upload(body.source, this.#timeoutMs, (error) => this.#lose(error))
    const request = {
      method,
      path: pathAt(upstream, target),
      query: target.query,
      headers,
      body: this.#upload,
      isHandshake,
      wantsNewConnection: this.#isResent,
    }
    try {
      this.#call = upstream.client.send(request, this)
    } catch (error) {
      // Node refuses a header that a hook has made invalid.
      process.nextTick(() => this.#fail(upstreamFailure(error as Error)))
    }
  }

  onInterim(status: number, headers: HeaderMap): void {
    this.#receiver.onInterim(status, headers)
  }

  onHead(status: number, headers: HeaderMap): void {
    this.#state = { phase: 'head', status, headers, chunks: [] }
    afterReads(() => this.#deliver())
  }

  onData(chunk: Buffer): boolean {
    const state = this.#state
    // A body that keeps coming needs the stream at once, for its backpressure.
    if (state.phase === 'head' && state.chunks.push(chunk) === 2) process.nextTick(() => this.#deliver())
    if (state.phase !== 'streaming') return true
    // Set first: a flowing stream can ask for more while it takes this chunk.
    this.#isPaused = true
    if (state.stream.push(chunk)) this.#isPaused = false
    if (!this.#isPaused) return true
    this.#stallTimer = this.#stallTimer?.refresh() ?? setTimeout(() => this.#checkStall(), this.#timeoutMs)
    return false
  }

  onEnd(): void {
    const state = this.#state
    this.#ending = 'complete'
    if (state.phase !== 'streaming') return
    this.#finish()
    state.stream.push(null)
  }

  onUpgrade(headers: HeaderMap, socket: Duplex): void {
    socket.on('error', () => {})
    process.nextTick(() => {
      if (String(headers.upgrade).toLowerCase() !== 'websocket') {
        this.#fail(upstreamFailure(new Error('The upstream switched to a protocol other than WebSocket')))
      }
      if (this.#state.phase === 'done') return void socket.destroy()
      this.#finish()
      this.#respond(101, headers, { kind: 'tunnel', socket })
    })
  }

  onError(error: Error, failure: Failure): void {
    this.isAnswerLost ||= this.#state.phase === 'sending' && failure !== 'unreachable' && failure !== 'unsent'
    if (this.#state.phase === 'sending') process.nextTick(() => this.#recover(error, failure))
    else if (this.#state.phase === 'head') this.#ending = error
    else this.#lose(upstreamFailure(error))
  }

  #recover(error: Error, failure: Failure): void {
    if (this.#state.phase !== 'sending') return
    // Closing an idle connection is no fault of an upstream's, but the one resend is on a new connection.
    if (this.#isResent || (failure !== 'lost-reused' && failure !== 'unsent')) {
      this.#upstreams.noteFailure(this.#upstream, error)
      this.#excluded.push(this.#upstream)
    }
    const next = this.#maySendAgain(failure)
      ? this.#upstreams.after(this.#upstream, this.#excluded)
      : undefined
    if (next === undefined) {
      this.#fail(upstreamFailure(error))
      return
    }
    this.#isResent ||= failure !== 'unreachable'
    this.#upstream = next
    this.#send()
  }

  #maySendAgain(failure: Failure): boolean {
    if (failure === 'failed' || this.#upload?.hasStarted) return false
    if (failure === 'unreachable' || failure === 'unsent') return true
    // RFC 9112 §9.3.1.
    return !this.#isResent && this.#upload === undefined && IDEMPOTENT.has(this.#outgoing.method)
  }

  #deliver(): void {
    if (this.#state.phase !== 'head') return
    const { status, headers, chunks } = this.#state
    const hasBody = status !== 204 && status !== 304 && this.#outgoing.method !== 'HEAD'
    // undici reports a 304 that has a Content-Length as a short body.
    const ending = hasBody ? this.#ending : undefined
    const error = framingError(status, headers, hasBody) ?? (ending instanceof Error ? ending : undefined)
    if (error !== undefined) {
      this.#upstreams.noteFailure(this.#upstream, error)
      this.#lose(upstreamFailure(error))
    } else if (!hasBody) {
      // The call is left to end by itself, which keeps its connection.
      if (this.#upload === undefined) this.#call = undefined
      this.#finish()
      this.#respond(status, headers, NO_CONTENT)
    } else if (ending === 'complete') {
      this.#finish()
      const bytes = chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)
      this.#respond(status, headers, { kind: 'whole', bytes })
    } else {
      this.#respond(status, headers, { kind: 'stream', stream: this.#startStream(chunks) })
    }
  }

  #respond(status: number, headers: HeaderMap, content: Content): void {
    this.#upstreams.noteAnswer(this.#upstream)
    this.#receiver.onResponse({ upstream: this.#upstream, status, headers, content })
  }

  #startStream(chunks: readonly Buffer[]): Readable {
    const stream = new Readable({
      highWaterMark: 64 * 1024,
      read: () => {
        this.#isPaused = false
        this.#call?.resume()
      },
      destroy: (error, callback) => {
        this.#finish()
        callback(error)
      },
    })
    this.#state = { phase: 'streaming', stream }
    for (const chunk of chunks) stream.push(chunk)
    // Fastify listens only once the onSend hooks are done, and then still finds the error.
    return stream.on('error', () => {})
  }

  #checkStall(): void {
    if (!this.#isPaused) return
    this.#stallTimer?.refresh()
    this.#receiver.onStall()
  }

  #lose(error: Error): void {
    this.isAnswerLost = true
    this.#fail(error)
  }

  #fail(error: Error): void {
    const state = this.#state
    if (state.phase === 'done') return
    this.#finish()
    if (state.phase === 'streaming') state.stream.destroy(error)
    else this.#receiver.onFailure(error)
  }

  #finish(): void {
    if (this.#state.phase === 'done') return
    this.#state = DONE
    clearTimeout(this.#stallTimer)
    this.#call?.abort()
    this.#upload?.destroy()
  }
}
