/** One line for each request, on standard output and in log files. The lines of one turn of the event loop are written together. */

import cluster from 'node:cluster'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Socket } from 'node:net'
import { performance } from 'node:perf_hooks'
import type { TLSSocket } from 'node:tls'
import { type Decision, UNSENT_STATUS } from '@modcache/core/internal'
import { MAX_LOG_BATCH_LENGTH, MAX_SHARED_LOG_BATCH_LENGTH, MAX_UNREAD_LOG_BYTES } from '../limits.js'
import type { Counted } from './counted-responses.js'
import { LOG_FORMATS, type LogFormat, type LoggedRequest } from './formats.js'
import type { FileLog } from './host-logs.js'
import { appendToLog } from './server-files.js'

const OWN_MEMBER = 'modcache; '

export class AccessLog {
  /** Makes the lines for files. A reload replaces it. */
  fileLog: FileLog | undefined
  #batch = ''
  readonly #fileBatches = new Map<string, string>()
  /** What each connection had carried when its last request was logged. */
  readonly #carried = new WeakMap<Socket, { received: number; sent: number }>()
  readonly #format: ((request: LoggedRequest) => string) | undefined
  readonly #maxBatchLength = cluster.isWorker ? MAX_SHARED_LOG_BATCH_LENGTH : MAX_LOG_BATCH_LENGTH

  /** Without a format, nothing goes to standard output. */
  constructor(format: LogFormat | undefined) {
    this.#format = format && LOG_FORMATS[format]
    subscribe('modcache:decision', this.#onDecision)
  }

  /** Logs the request when its response closes. */
  watch(request: IncomingMessage, response: ServerResponse & Counted): void {
    const startedAtMs = performance.now()
    const { method = '', url = '', httpVersion, rawHeaders } = request
    const connection = request.httpVersionMajor === 2 ? addressesOf(request.socket) : request.socket
    const client = connection.remoteAddress
    // A socket forgets its addresses when it closes, unless they have been read.
    if (this.fileLog !== undefined) void connection.localPort
    response.on('close', () =>
      this.#add({
        client,
        connection,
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
    this.#flushFiles()
  }

  /** A quick hit that is written straight to the socket has no response to watch. */
  readonly #onDecision = (message: unknown): void => {
    const { head, method, url, statusCode, bytes = 0, outcome } = message as Decision
    if (head === undefined || outcome.kind !== 'hit') return
    this.#add({
      client: head.socket.remoteAddress,
      connection: head.socket as Socket,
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
    // A quick hit is announced just before its bytes are written.
    if (this.fileLog !== undefined) process.nextTick(this.#addToFiles, request)
    if (this.#format === undefined) return
    const line = `${this.#format(request)}\n`
    if (this.#batch === '') setImmediate(this.#flush)
    else if (this.#batch.length + line.length > this.#maxBatchLength) this.#flush()
    this.#batch += line
  }

  readonly #addToFiles = (request: LoggedRequest): void => {
    const { connection, httpVersion } = request
    const traffic = httpVersion.startsWith('1') ? this.#trafficOf(connection) : undefined
    this.fileLog?.({ ...request, traffic }, (file, line) => {
      if (this.#fileBatches.size === 0) setImmediate(this.#flushFiles)
      this.#fileBatches.set(file, `${this.#fileBatches.get(file) ?? ''}${line}\n`)
    })
  }

  #trafficOf(connection: Socket): LoggedRequest['traffic'] {
    const before = this.#carried.get(connection) ?? { received: 0, sent: 0 }
    const { bytesRead: received = before.received, bytesWritten: sent = before.sent } = connection
    this.#carried.set(connection, { received, sent })
    return { received: received - before.received, sent: sent - before.sent }
  }

  readonly #flushFiles = (): void => {
    for (const [file, text] of this.#fileBatches) appendToLog(file, text)
    this.#fileBatches.clear()
  }

  readonly #flush = (): void => {
    if (this.#batch !== '' && process.stdout.writableLength <= MAX_UNREAD_LOG_BYTES)
      process.stdout.write(this.#batch)
    this.#batch = ''
  }
}

/** An HTTP/2 request's socket is a stand-in that knows nothing once the stream has closed. */
function addressesOf(socket: Socket): Socket {
  const { remoteAddress, remotePort, localAddress, localPort } = socket
  return {
    remoteAddress,
    remotePort,
    localAddress,
    localPort,
    encrypted: true,
  } as Partial<TLSSocket> as Socket
}

function isWhole(request: IncomingMessage, response: ServerResponse): boolean {
  const { stream } = request as { stream?: { rstCode: number; aborted: boolean } }
  return stream === undefined ? response.writableFinished : !stream.aborted && !stream.rstCode
}

/** The last member of Cache-Status, if it is this cache's. */
function ownStatusOf(response: ServerResponse & Counted): string {
  const field = String(
    Reflect.get(response, UNSENT_STATUS) ??
      response.writtenHeaders?.['cache-status'] ??
      response.getHeader('cache-status'),
  )
  const member = field.slice(field.lastIndexOf(',') + 1).trim()
  return member.startsWith(OWN_MEMBER) ? member.slice(OWN_MEMBER.length) : 'uncached'
}
