/** What the clients have in common that give a response's body as a stream. */

import { type Duplex, finished, type Readable, type Writable } from 'node:stream'
import { withoutQuery } from '@modcache/core/internal'
import type { HeaderMap } from '../request-headers.js'
import type { AttemptHandler, Controls, FailurePoint } from './http-client.js'

export class StreamRelay implements Controls {
  body: Readable | undefined
  #isOver = false
  readonly #handler: AttemptHandler
  readonly #release: (isComplete: boolean) => void

  /** `release` ends the request. It is called once, however the attempt ends. */
  constructor(handler: AttemptHandler, release: (isComplete: boolean) => void) {
    this.#handler = handler
    this.#release = release
  }

  /** Call once there is a connection. */
  write(sink: Writable, upload: Readable | undefined): void {
    if (!this.#isOver) this.#handler.onRequestStart(this)
    if (this.#isOver) return
    if (upload === undefined) sink.end()
    else upload.pipe(sink)
  }

  /** `truncation` gives the error for a body whose stream ended as if it were whole, though it is not. */
  receive(status: number, headers: HeaderMap, body: Readable, truncation?: () => Error | undefined): void {
    this.body = body
    finished(body, { writable: false }, (error) => {
      const cause = error ?? truncation?.()
      if (cause) this.fail(cause)
      else if (this.#end(true)) this.#handler.onResponseEnd()
    })
    body.on('data', (chunk: Buffer) => this.#handler.onResponseData(this, chunk))
    this.#handler.onResponseStart(this, status, headers)
  }

  upgrade(headers: HeaderMap, socket: Duplex): void {
    this.#end(true)
    this.#handler.onRequestUpgrade(this, 101, headers, socket)
  }

  fail(error: Error, point?: FailurePoint): void {
    if (this.#end(false)) this.#handler.onResponseError(this, error, point)
  }

  abort(reason: Error): void {
    this.fail(reason)
  }

  pause(): void {
    this.body?.pause()
  }

  resume(): void {
    this.body?.resume()
  }

  /** False if the attempt had ended already. */
  #end(isComplete: boolean): boolean {
    if (this.#isOver) return false
    this.#isOver = true
    this.#release(isComplete)
    return true
  }
}

/** As reply-from's clients for Node send it. In a URL a backslash would become a slash. */
export function normalTarget(target: string): string {
  const path = withoutQuery(target)
  return new URL(`http://upstream${path.replaceAll('\\', '%5C')}`).pathname + target.slice(path.length)
}
