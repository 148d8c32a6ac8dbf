/**
 * `replyFrom.http2`: Node's HTTP/2 client. reply-from's own use of it leaves a session with no error listener,
 * which ends the process, destroys a session that is still finishing its requests, and takes a cut body for a whole one.
 */

import { type ClientHttp2Session, type ClientHttp2Stream, connect, constants } from 'node:http2'
import { setMethod } from '@modcache/core/internal'
import { timedOut } from '../errors.js'
import { MAX_HTTP2_HEADER_LINES, MAX_RESPONSE_HEADER_BYTES } from '../limits.js'
import type { HeaderMap } from '../request-headers.js'
import { isConnectionLoss } from './connection-use.js'
import type { AttemptHandler, ClientSetup, FailurePoint, HttpClient } from './http-client.js'
import { http1Client } from './http1.js'
import { normalTarget, StreamRelay } from './stream-relay.js'

/** What HTTP/2 adds to the size of each header line (RFC 9113 §6.5.2). */
const BYTES_PER_LINE = 32

export function http2Client(setup: ClientSetup): HttpClient {
  const { upstream, replyFrom, connectMs, silenceMs } = setup
  const given = typeof replyFrom.http2 === 'object' ? replyFrom.http2 : {}
  const { sessionOptions, requestOptions, sessionTimeout = Math.max(silenceMs, 60_000) } = given
  const maxHeaderListSize = MAX_RESPONSE_HEADER_BYTES + MAX_HTTP2_HEADER_LINES * BYTES_PER_LINE
  // A WebSocket handshake is an HTTP/1.1 request. It needs the same TLS settings.
  const forHandshakes = http1Client({
    ...setup,
    replyFrom: { http: { requestOptions: sessionOptions as object } },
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
    const timer = setTimeout(() => session.connecting && session.destroy(timedOut()), connectMs).unref()
    session.once('connect', () => clearTimeout(timer))
    // Each of the session's streams reports the error too.
    session.on('error', () => {}).on('close', () => sessions.delete(session))
    session.setTimeout(sessionTimeout, () => session.close())
    return session
  }

  const send: HttpClient['send'] = (request, handler, isResend) => {
    if (request.upgrade) {
      forHandshakes.send(request, handler, isResend)
      return
    }
    if (current === undefined || current.closed || current.destroyed) current = openSession()
    const { host, ...headers } = request.headers
    const stream = current.request(
      {
        ':method': request.method,
        ':authority': host,
        ':path': normalTarget(request.path),
        ...headers,
      } as never,
      { ...requestOptions, endStream: request.body === undefined },
    )
    const relay = relayOf(current, stream, handler)
    const write = (): void => relay.write(stream, request.body)
    if (stream.pending) stream.once('ready', write)
    else write()
  }

  function close(): void {
    forHandshakes.close()
    for (const session of sessions) session.destroy()
  }

  return { showsSockets: false, timesOut: false, send, close }
}

function relayOf(
  session: ClientHttp2Session,
  stream: ClientHttp2Stream,
  handler: AttemptHandler,
): StreamRelay {
  const isReused = !stream.pending
  let hasInterim = false
  let hasEndOfStream = false

  function release(isComplete: boolean): void {
    // `close` would first end the upload, and the upstream would take a part of it for the whole.
    if (!(isComplete && stream.writableEnded)) stream.destroy(isComplete ? undefined : new Error('Aborted'))
  }

  function failurePointOf(error: Error): FailurePoint | undefined {
    if (stream.pending) return undefined
    // Also the fate of a stream that came too late for a GOAWAY (RFC 9113 §8.7).
    if (stream.rstCode === constants.NGHTTP2_REFUSED_STREAM) return 'unsent'
    const isSessionLost =
      session.destroyed || session.closed || (isConnectionLoss(error) && 'syscall' in error)
    if (!isSessionLost || hasInterim) return 'failed'
    return isReused ? 'lost-reused' : 'lost-new'
  }

  // Node also ends the readable side of a stream that was reset or has lost its connection, often with no error.
  // Only the upstream's END_STREAM ends it while the stream is still open.
  const { push } = stream
  setMethod(stream, 'push', (chunk: Buffer | null) => {
    hasEndOfStream ||= chunk === null && !stream.closed && !stream.destroyed
    return push.call(stream, chunk)
  })
  const relay = new StreamRelay(handler, release)
  const lose = (error: Error): void => relay.fail(error, failurePointOf(error))
  stream.on('headers', () => {
    hasInterim = true
  })
  stream.on('response', (headers) => {
    // The limit that the session announces has to leave room for each line's overhead.
    if (Object.entries(headers).flat(2).join('').length > MAX_RESPONSE_HEADER_BYTES) {
      relay.fail(new Error("The response's headers are too large"))
      return
    }
    relay.receive(headers[':status'] as number, headers as HeaderMap, stream, () =>
      hasEndOfStream ? undefined : streamReset(),
    )
  })
  stream.on('error', (error: Error) => lose(error.cause instanceof Error ? error.cause : error))
  stream.on('close', () => relay.body === undefined && lose(streamReset()))
  return relay
}

function streamReset(): Error {
  return Object.assign(new Error('The stream was closed before its response had ended'), {
    code: 'ECONNRESET',
  })
}
