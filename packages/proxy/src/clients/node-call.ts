/** What Node's two clients have in common: the timeouts, which undici has built in, and the form of the path. */

import type { Readable, Writable } from 'node:stream'
import type { HeaderMap } from '../request-headers.js'
import { isEventStream } from '../response-headers.js'
import type { ClientRequest, Listener, Timeouts, Upload } from './client.js'
import { StreamCall } from './stream-call.js'

export abstract class NodeCall extends StreamCall {
  #timer: NodeJS.Timeout | undefined
  readonly #upload: Upload | undefined
  readonly #silenceMs: number

  constructor(request: ClientRequest, timeouts: Timeouts, listener: Listener) {
    super(listener)
    this.#upload = request.body
    this.#silenceMs = timeouts.silenceMs
    this.#timer = setTimeout(() => this.fail(timedOut(), 'unreachable'), timeouts.connectMs)
  }

  /** Call once there is a connection. */
  protected write(sink: Writable): void {
    if (this.listener === undefined) return
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => this.#onSilence(), this.#silenceMs)
    if (this.#upload === undefined) sink.end()
    else this.#upload.on('data', () => this.#timer?.refresh()).pipe(sink)
  }

  protected override receive(status: number, headers: HeaderMap, body: Readable): void {
    if (isEventStream(headers['content-type'])) this.#stopTimer()
    this.#timer?.refresh()
    body.on('data', () => this.#timer?.refresh())
    super.receive(status, headers, body)
  }

  override resume(): void {
    this.#timer?.refresh()
    super.resume()
  }

  protected override end(isComplete: boolean): Listener | undefined {
    this.#stopTimer()
    return super.end(isComplete)
  }

  #onSilence(): void {
    if (this.#upload?.isWaitingForClient || this.body?.isPaused()) this.#timer?.refresh()
    else this.fail(timedOut(), 'failed')
  }

  #stopTimer(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
  }
}

export function timedOut(): Error {
  return Object.assign(new Error('The upstream was silent for too long'), { code: 'ETIMEDOUT' })
}

/** As reply-from's own clients send it. In a URL a backslash would become a slash. */
export function normalTarget({ path, query }: ClientRequest): string {
  return new URL(`http://upstream${path.replaceAll('\\', '%5C')}`).pathname + query
}
