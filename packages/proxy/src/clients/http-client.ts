/** What the dispatcher needs of an HTTP client, whichever one `replyFrom` selects. It is undici's contract, extended. */

import type { Socket } from 'node:net'
import type { Duplex, Readable } from 'node:stream'
import type { FastifyReplyFromOptions } from '@fastify/reply-from'
import type { Dispatcher } from 'undici'
import type { HeaderMap } from '../request-headers.js'

export interface HttpClient {
  /** The client is expected to show each request's socket, and a body without a length relies on that. */
  readonly showsSockets: boolean
  /** It gives up on a silent upstream by itself, as undici does. */
  readonly timesOut: boolean
  /** With `isResend` it avoids the idle connections: when the upstream has closed one, it has often closed them all. */
  send(request: UpstreamAttempt, handler: AttemptHandler, isResend: boolean): void
  close(): void
}

/** A request as one upstream gets it. */
export interface UpstreamAttempt {
  readonly method: string
  readonly path: string
  readonly headers: HeaderMap
  /** A client does not read this before it has a connection. */
  readonly body: Readable | undefined
  readonly upgrade: string | undefined
}

export type Controls = Pick<Dispatcher.DispatchController, 'abort' | 'pause' | 'resume'>

export interface AttemptHandler {
  onRequestStart(controls: Controls): void
  /** The request is about to be written to this socket. */
  onSocket(path: string, socket: Socket): void
  onRequestUpgrade(controls: Controls, status: number, headers: HeaderMap, socket: Duplex): void
  onResponseStart(controls: Controls, status: number, headers: HeaderMap): void
  onResponseData(controls: Controls, chunk: Buffer): void
  onResponseEnd(): void
  /** `point` is for a client that knows better than the socket does. */
  onResponseError(controls: Controls, error: Error, point?: FailurePoint): void
}

/**
 * How far a failed request got, which decides whether it may be sent again.
 *
 * - `unreachable`: no connection could be made.
 * - `unsent`: there was a connection, but it ended or refused the request before the upstream could act on it.
 * - `lost-reused`, `lost-new`: the request was written, and the connection ended before any byte of response.
 * - `failed`: anything else, such as a timeout or a broken response.
 */
export type FailurePoint = 'unreachable' | 'unsent' | 'lost-reused' | 'lost-new' | 'failed'

export interface ClientSetup {
  readonly upstream: URL
  readonly replyFrom: FastifyReplyFromOptions
  readonly connectMs: number
  /** For the response's headers, and for each further part of its body. */
  readonly silenceMs: number
}

/** Without the brackets of an IPv6 address. */
export function hostnameOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '')
}
