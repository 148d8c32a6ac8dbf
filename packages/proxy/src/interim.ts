/** Relaying 1xx responses (RFC 9110 §15.2). They go straight to the connection, so no hook or cache sees them. */

import { type ServerResponse, STATUS_CODES } from 'node:http'
import type { Http2ServerResponse } from 'node:http2'
import type { HeaderMap } from './request-headers.js'
import { endToEndHeaders } from './response-headers.js'

export function relayInterim(raw: ServerResponse, status: number, received: HeaderMap): void {
  const { httpVersion } = raw.req
  // The upstream was not asked to switch protocols, and the client must not be told that it has.
  if (status === 101 || raw.headersSent || httpVersion === '1.0' || httpVersion === '0.9') return
  const headers = endToEndHeaders(received)

  const { stream } = raw as Partial<Pick<Http2ServerResponse, 'stream'>>
  if (stream !== undefined) {
    if (!stream.destroyed && !stream.closed) {
      stream.additionalHeaders({ ...headers, ':status': status })
    }
    return
  }

  // writeEarlyHints knows only 103, and throws on many valid Link values. The HTTP client's parser has
  // checked these lines. A pipelined response has no socket before its turn, and goes without.
  const lines = Object.entries(headers).flatMap(([name, value]) =>
    [value].flat().map((line) => `${name}: ${line}\r\n`),
  )
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}\r\n${lines.join('')}\r\n`
  if (raw.socket?.writable) raw.socket.write(head, 'latin1')
}
