import { TIMED_OUT, within } from '@modcache/core/internal'
import { createClient } from '@redis/client'
import { REPLY_TIMEOUT_MS } from '../limits.js'
import type { RedisSettings } from '../options.js'

/**
 * One socket to one server. It never reconnects: the first failure of any kind, or an answer that is late, ends it,
 * and `ended` tells why. RESP3 lets it carry commands and a subscription together, so each answer proves both alive.
 */
export class Link {
  readonly ended: Promise<Error>
  #end: (error: Error) => void = () => {}
  #error: Error | undefined
  readonly #abort = new AbortController()
  readonly #client

  constructor(url: URL, tls: RedisSettings['tls']) {
    this.ended = new Promise((resolve) => {
      this.#end = resolve
    })
    // The signal also ends a socket that is still connecting, which the client's own destroy() does not.
    const socket = { ...tls, reconnectStrategy: false, signal: this.#abort.signal } as const
    this.#client = createClient({ url: url.href, RESP: 3, socket, maintNotifications: 'disabled' })
    this.#client.on('error', (error: Error) => this.destroy(error))
  }

  async connect(): Promise<void> {
    await this.#bound(() => this.#client.connect())
  }

  send<T>(command: readonly string[]): Promise<T> {
    return this.#bound(() => this.#client.sendCommand<T>(command))
  }

  subscribe(channels: string[], listener: (text: string) => void): Promise<void> {
    return this.#bound(() => this.#client.subscribe(channels, listener))
  }

  destroy(error: Error): void {
    if (this.#error !== undefined) return
    this.#error = error
    this.#end(error)
    if (this.#client.isOpen) this.#client.destroy()
    this.#abort.abort()
  }

  async #bound<T>(call: () => Promise<T>): Promise<T> {
    try {
      if (this.#error !== undefined) throw this.#error
      const result = await within(call(), REPLY_TIMEOUT_MS)
      if (result === TIMED_OUT) throw new Error(`Redis did not answer within ${REPLY_TIMEOUT_MS} ms`)
      return result
    } catch (error) {
      this.destroy(error as Error)
      throw this.#error
    }
  }
}
