/** What the clients that give a response's body as a stream have in common. */

import { finished, type Readable } from 'node:stream'
import type { HeaderMap } from '../request-headers.js'
import type { Call, Failure, Listener } from './client.js'

export abstract class StreamCall implements Call {
  /** Undefined once the call has ended. */
  #listener: Listener | undefined
  #body: Readable | undefined

  constructor(listener: Listener) {
    this.#listener = listener
  }

  /** Ends the request, and whatever else the call holds. Called once, however the call ends. */
  protected abstract release(isComplete: boolean): void

  /** The error for a body whose stream ended as if it were whole, though it is not. */
  protected truncation(_status: number, _headers: HeaderMap): Error | undefined {
    return undefined
  }

  protected get listener(): Listener | undefined {
    return this.#listener
  }

  protected get body(): Readable | undefined {
    return this.#body
  }

  resume(): void {
    this.#body?.resume()
  }

  abort(): void {
    this.end(false)
  }

  protected receive(status: number, headers: HeaderMap, body: Readable): void {
    this.#body = body
    finished(body, { writable: false }, (error) => {
      const cause = error ?? this.truncation(status, headers)
      if (cause) this.fail(cause, 'failed')
      else this.end(true)?.onEnd()
    })
    body.on('data', (chunk: Buffer) => {
      if (this.#listener?.onData(chunk) === false) body.pause()
    })
    this.#listener?.onHead(status, headers)
  }

  protected fail(error: Error, failure: Failure): void {
    this.end(false)?.onError(error, this.#body === undefined ? failure : 'failed')
  }

  /** Returns the listener, unless the call had ended already. */
  protected end(isComplete: boolean): Listener | undefined {
    const listener = this.#listener
    this.#listener = undefined
    if (listener !== undefined) this.release(isComplete)
    return listener
  }
}
