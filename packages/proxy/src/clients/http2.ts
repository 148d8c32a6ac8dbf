/**
 * `replyFrom.http2`: Node's HTTP/2 client. reply-from's own use of it leaves a session with no error listener,
 * which ends the process, and destroys a session that is still finishing its requests.
 */

import { type ClientHttp2Session, type ClientHttp2Stream, connect, constants } from 'node:http2'
import type { FastifyReplyFromOptions } from '@fastify/reply-from'
import { setMethod } from '@modcache/core/internal'
import { MAX_HTTP2_HEADER_LINES, MAX_RESPONSE_HEADER_BYTES } from '../limits.js'
import type { HeaderMap } from '../request-headers.js'
import type { Call, Client, ClientRequest, Failure, Listener, Timeouts } from './client.js'
import { failureBeforeSending, isConnectionLoss } from './connection-use.js'
import { http1Client } from './http1.js'
import { NodeCall, normalTarget, timedOut } from './node-call.js'

/** What HTTP/2 adds to the size of each header line (RFC 9113 §6.5.2). */
const BYTES_PER_LINE = 32

export function http2Client(upstream: URL, timeouts: Timeouts, replyFrom: FastifyReplyFromOptions): Client {
  const given = typeof replyFrom.http2 === 'object' ? replyFrom.http2 : {}
  const { sessionOptions, requestOptions, sessionTimeout = Math.max(timeouts.silenceMs, 60_000) } = given
  const maxHeaderListSize = MAX_RESPONSE_HEADER_BYTES + MAX_HTTP2_HEADER_LINES * BYTES_PER_LINE
  // A WebSocket handshake is an HTTP/1.1 request. It needs the same TLS settings.
  const forHandshakes = http1Client(upstream, timeouts, {
    http: { requestOptions: sessionOptions as object },
  })
  /** After a GOAWAY, a session stays here until its requests have finished. */
  const sessions = new Set<ClientHttp2Session>()
  let current: ClientHttp2Session | undefined

  function openSession(): ClientHttp2Session {
    const session = connect(upstream.origin, {
      rejectUnauthorized: true,
      maxHeaderListPairs: MAX_HTTP2_HEADER_LINES,
      ...sessionOptions,
      settings: { maxHeaderListSize, enablePush: false, ...sessionOptions?.settings },
    })
    sessions.add(session)
    const timer = setTimeout(
      () => session.connecting && session.destroy(timedOut()),
      timeouts.connectMs,
    ).unref()
    session.once('connect', () => clearTimeout(timer))
    // Each of the session's streams reports the error too.
    session.on('error', () => {}).on('close', () => sessions.delete(session))
    session.setTimeout(sessionTimeout, () => session.close())
    return session
  }

  function send(request: ClientRequest, listener: Listener): Call {
    if (request.isHandshake) return forHandshakes.send(request, listener)
    if (current === undefined || current.closed || current.destroyed) current = openSession()
    const { host, ...headers } = request.headers
    const stream = current.request(
      { ':method': request.method, ':authority': host, ':path': normalTarget(request), ...headers } as never,
      { ...requestOptions, endStream: request.body === undefined },
    )
    return new Http2Call(current, stream, request, timeouts, listener)
  }

  function close(): void {
    forHandshakes.close()
    for (const session of sessions) session.destroy()
  }

  return { send, close }
}

class Http2Call extends NodeCall {
  #hasEndOfStream = false
  #hasInterim = false
  readonly #isReused: boolean
  readonly #session: ClientHttp2Session
  readonly #stream: ClientHttp2Stream

  constructor(
    session: ClientHttp2Session,
    stream: ClientHttp2Stream,
    request: ClientRequest,
    timeouts: Timeouts,
    listener: Listener,
  ) {
    super(request, timeouts, listener)
    this.#session = session
    this.#stream = stream
    this.#isReused = !stream.pending
    this.#watchForEndOfStream()
    stream.on('headers', () => {
      this.#hasInterim = true
    })
    stream.on('response', (headers) => {
      // The limit that the session announces has to leave room for each line's overhead.
      if (Object.entries(headers).flat(2).join('').length > MAX_RESPONSE_HEADER_BYTES) {
        this.fail(new Error("The response's headers are too large"), 'failed')
      } else this.receive(headers[':status'] as number, headers as HeaderMap, stream)
    })
    stream.on('error', (error: Error) => this.#lose(error.cause instanceof Error ? error.cause : error))
    stream.on('close', () => this.body === undefined && this.#lose(streamReset()))
    if (stream.pending) stream.once('ready', () => this.write(stream))
    else this.write(stream)
  }

  /**
   * Node also ends the readable side of a stream that was reset or has lost its connection, often with no error.
   * Only the upstream's END_STREAM ends it while the stream is still open.
   */
  #watchForEndOfStream(): void {
    const stream = this.#stream
    const { push } = stream
    setMethod(stream, 'push', (chunk: Buffer | null) => {
      if (chunk === null && !stream.closed && !stream.destroyed) this.#hasEndOfStream = true
      return push.call(stream, chunk)
    })
  }

  protected override truncation(): Error | undefined {
    return this.#hasEndOfStream ? undefined : streamReset()
  }

  #lose(error: Error): void {
    this.fail(error, this.#failureOf(error))
  }

  #failureOf(error: Error): Failure {
    if (this.#stream.pending) return failureBeforeSending(error)
    // Also the fate of a stream that came too late for a GOAWAY (RFC 9113 §8.7).
    if (this.#stream.rstCode === constants.NGHTTP2_REFUSED_STREAM) return 'unsent'
    const isSessionLost =
      this.#session.destroyed || this.#session.closed || (isConnectionLoss(error) && 'syscall' in error)
    if (!isSessionLost || this.#hasInterim) return 'failed'
    return this.#isReused ? 'lost-reused' : 'lost-new'
  }

  protected release(isComplete: boolean): void {
    const stream = this.#stream
    if (isComplete && stream.writableEnded) return
    // `close` would first end the upload, and the upstream would take a part of it for the whole.
    stream.destroy(isComplete ? undefined : new Error('Aborted'))
  }
}

function streamReset(): Error {
  return Object.assign(new Error('The stream was closed before its response had ended'), {
    code: 'ECONNRESET',
  })
}
