/**
 * Turns what a call reports into one response, with its body.
 *
 *   sending -> head -> streaming -> done      `abort` leads from any of them to done.
 *
 * The head is held until the event loop has read all the sockets that are ready. By then a small body has ended too,
 * and needs no stream. Reading all responses and then sending them all is also cheaper than taking turns.
 */

import { AsyncResource } from 'node:async_hooks'
import { type Duplex, Readable } from 'node:stream'
import { afterReads } from '@modcache/core/internal'
import type { Dispatcher } from 'undici'
import type { HeaderMap } from '../request-headers.js'
import type { CallHandler, UpstreamCall } from './call.js'

export interface UpstreamResponse {
  readonly statusCode: number
  readonly headers: HeaderMap
  /** A Buffer, perhaps an empty one, if the body has ended already. After a 101 it is the socket. */
  readonly body: Buffer | Readable
}

/** Called once, in a tick of its own and in the caller's async context, unless the reader is aborted first. */
export type ResponseCallback = (error: Error | null, response?: UpstreamResponse) => void

export interface RequestWatcher {
  onStart(reader: ResponseReader): void
  onInterim(status: number, headers: HeaderMap): void
  /** The response's stream is full, and its reader has taken nothing for `timeout`. It repeats. */
  onStall(): void
}

type ReaderState =
  | { readonly phase: 'sending' | 'done' }
  | {
      readonly phase: 'head'
      readonly statusCode: number
      readonly headers: HeaderMap
      readonly chunks: Buffer[]
    }
  | { readonly phase: 'streaming'; readonly stream: Readable }

const SENDING: ReaderState = { phase: 'sending' }
const DONE: ReaderState = { phase: 'done' }

/** Connections are shared, so without a resource of its own a callback would run in another request's context. */
export class ResponseReader extends AsyncResource implements CallHandler {
  /** Set before the watcher hears of the reader. */
  call!: UpstreamCall
  #state = SENDING
  #hasEnded = false
  readonly #watcher: RequestWatcher
  readonly #callback: ResponseCallback

  constructor(watcher: RequestWatcher, callback: ResponseCallback) {
    super('modcache.proxy')
    this.#watcher = watcher
    this.#callback = callback
  }

  get isStreaming(): boolean {
    return this.#state.phase === 'streaming'
  }

  /** Does nothing once the upstream's response has ended: a stream then keeps what it holds. */
  abort(): void {
    const state = this.#state
    if (state.phase === 'done') return
    this.#state = DONE
    if (state.phase === 'streaming') state.stream.destroy()
    this.call.abort(new Error('Nobody wants the response any more'))
  }

  onRequestStart(call: Dispatcher.DispatchController): void {
    this.call = call as UpstreamCall
    this.#watcher.onStart(this)
  }

  onRequestUpgrade(_call: unknown, statusCode: number, headers: HeaderMap, socket: Duplex): void {
    process.nextTick(() =>
      this.#state === DONE ? socket.destroy() : this.#settle(null, { statusCode, headers, body: socket }),
    )
  }

  onResponseStart(_call: unknown, statusCode: number, headers: HeaderMap): void {
    if (statusCode < 200) {
      this.#watcher.onInterim(statusCode, headers)
      return
    }
    this.#state = { phase: 'head', statusCode, headers, chunks: [] }
    afterReads(() => this.#deliver())
  }

  onResponseData(_call: unknown, chunk: Buffer): void {
    const state = this.#state
    // A body that keeps coming needs the stream at once, for its backpressure.
    if (state.phase === 'head' && state.chunks.push(chunk) === 2) process.nextTick(() => this.#deliver())
    if (state.phase === 'streaming' && !state.stream.push(chunk)) this.call.pause()
  }

  onResponseEnd(): void {
    const state = this.#state
    this.#hasEnded = true
    if (state.phase !== 'streaming') return
    this.#state = DONE
    state.stream.push(null)
  }

  onResponseError(_call: unknown, error: Error): void {
    const state = this.#state
    if (state.phase === 'streaming') state.stream.destroy(error)
    else if (state.phase !== 'done') {
      this.#state = SENDING
      process.nextTick(() => this.#state === DONE || this.#settle(error))
    }
  }

  onStall(): void {
    this.#watcher.onStall()
  }

  #deliver(): void {
    if (this.#state.phase !== 'head') return
    const { statusCode, headers, chunks } = this.#state
    if (this.#hasEnded) {
      this.#settle(null, {
        statusCode,
        headers,
        body: chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks),
      })
      return
    }
    const stream = new Readable({
      highWaterMark: 64 * 1024,
      read: () => this.call.resume(),
      destroy: (error, callback) => {
        this.abort()
        callback(error)
      },
    })
    // Fastify listens only once the onSend hooks are done, and then still finds the error.
    stream.on('error', () => {})
    this.#state = { phase: 'streaming', stream }
    for (const chunk of chunks) stream.push(chunk)
    this.runInAsyncScope(this.#callback, undefined, null, { statusCode, headers, body: stream })
  }

  #settle(error: Error | null, response?: UpstreamResponse): void {
    this.#state = DONE
    this.runInAsyncScope(this.#callback, undefined, error, response)
  }
}
