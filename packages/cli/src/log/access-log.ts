/** One line for each request, on standard output. The lines of one turn of the event loop are written together. */

import cluster from 'node:cluster'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { performance } from 'node:perf_hooks'
import type { Decision } from '@modcache/core/internal'
import { MAX_LOG_BATCH_LENGTH, MAX_SHARED_LOG_BATCH_LENGTH, MAX_UNREAD_LOG_BYTES } from '../limits.js'
import type { Counted } from './counted-responses.js'
import { LOG_FORMATS, type LogFormat, type LoggedRequest } from './formats.js'

const OWN_MEMBER = 'modcache; '

export class AccessLog {
  #batch = ''
  readonly #format: (request: LoggedRequest) => string
  readonly #maxBatchLength = cluster.isWorker ? MAX_SHARED_LOG_BATCH_LENGTH : MAX_LOG_BATCH_LENGTH

  constructor(format: LogFormat) {
    this.#format = LOG_FORMATS[format]
    subscribe('modcache:decision', this.#onDecision)
  }

  /** Logs the request when its response closes. */
  watch(request: IncomingMessage, response: ServerResponse & Counted): void {
    const startedAtMs = performance.now()
    const { method = '', url = '', httpVersion, rawHeaders } = request
    const client = request.socket.remoteAddress
    response.on('close', () =>
      this.#add({
        client,
        method,
        url,
        httpVersion,
        rawHeaders,
        status: response.headersSent ? response.statusCode : undefined,
        bytes: method === 'HEAD' ? 0 : (response.bodyBytes ?? 0),
        durationMs: performance.now() - startedAtMs,
        cache: ownStatusOf(response),
        isCutShort: !isWhole(request, response),
      }),
    )
  }

  close(): void {
    unsubscribe('modcache:decision', this.#onDecision)
    this.#flush()
  }

  /** A quick hit that is written straight to the socket has no response to watch. */
  readonly #onDecision = (message: unknown): void => {
    const { head, method, url, statusCode, bytes = 0, outcome } = message as Decision
    if (head === undefined || outcome.kind !== 'hit') return
    this.#add({
      client: head.socket.remoteAddress,
      method,
      url,
      httpVersion: '1.1',
      rawHeaders: head.rawHeaders,
      status: statusCode,
      bytes,
      durationMs: 0,
      cache: `hit; ttl=${outcome.ttl}; detail=${outcome.provider}`,
      isCutShort: false,
    })
  }

  #add(request: LoggedRequest): void {
    const line = `${this.#format(request)}\n`
    if (this.#batch === '') setImmediate(this.#flush)
    else if (this.#batch.length + line.length > this.#maxBatchLength) this.#flush()
    this.#batch += line
  }

  readonly #flush = (): void => {
    if (this.#batch !== '' && process.stdout.writableLength <= MAX_UNREAD_LOG_BYTES)
      process.stdout.write(this.#batch)
    this.#batch = ''
  }
}

function isWhole(request: IncomingMessage, response: ServerResponse): boolean {
  const { stream } = request as { stream?: { rstCode: number; aborted: boolean } }
  return stream === undefined ? response.writableFinished : !stream.aborted && !stream.rstCode
}

/** The last member of Cache-Status, if it is this cache's. */
function ownStatusOf(response: ServerResponse & Counted): string {
  const field = String(response.writtenHeaders?.['cache-status'] ?? response.getHeader('cache-status'))
  const member = field.slice(field.lastIndexOf(',') + 1).trim()
  return member.startsWith(OWN_MEMBER) ? member.slice(OWN_MEMBER.length) : 'uncached'
}
