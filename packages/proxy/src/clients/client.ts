/** What the proxy needs of an HTTP client, whichever one `replyFrom` selects. */

import type { Duplex, Readable } from 'node:stream'
import type { HeaderMap } from '../request-headers.js'

export interface Client {
  send(request: ClientRequest, listener: Listener): Call
  close(): void
}

export interface ClientRequest {
  readonly method: string
  readonly path: string
  /** Empty, or from the question mark on. */
  readonly query: string
  readonly headers: HeaderMap
  /** A client does not read this before it has a connection. */
  readonly body: Upload | undefined
  /** Ask to switch to WebSocket. */
  readonly isHandshake: boolean
  /** Avoid the idle connections: when the upstream has closed one, it has often closed them all. */
  readonly wantsNewConnection: boolean
}

export interface Upload extends Readable {
  /** True while a silence is not the upstream's doing. */
  readonly isWaitingForClient: boolean
}

/** A call ends with one of `onEnd`, `onUpgrade` and `onError`. They may be called from inside a parser. */
export interface Listener {
  onInterim(status: number, headers: HeaderMap): void
  onHead(status: number, headers: HeaderMap): void
  /** False pauses the body until `resume`. */
  onData(chunk: Buffer): boolean
  onEnd(): void
  onUpgrade(headers: HeaderMap, socket: Duplex): void
  onError(error: Error, failure: Failure): void
}

/** Both do nothing once the call has ended. The listener hears nothing after `abort`. */
export interface Call {
  resume(): void
  abort(): void
}

/**
 * How far a request got, which decides whether it may be sent again.
 *
 * - `unreachable`: no connection could be made.
 * - `unsent`: there was a connection, but it ended or refused the request before the upstream could act on it.
 * - `lost-reused`, `lost-new`: the request was written, and the connection ended before any byte of response.
 * - `failed`: anything else, such as a timeout or a broken response.
 */
export type Failure = 'unreachable' | 'unsent' | 'lost-reused' | 'lost-new' | 'failed'

export interface Timeouts {
  readonly connectMs: number
  /** For the response's headers, and for each further part of its body. */
  readonly silenceMs: number
}

/** Without the brackets of an IPv6 address. */
export function hostnameOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '')
}
