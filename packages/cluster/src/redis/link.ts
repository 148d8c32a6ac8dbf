import { serverNameOption, TIMED_OUT, within } from '@modcache/core/internal'
import { createClient, ErrorReply } from '@redis/client'
import { REPLY_TIMEOUT_MS } from '../limits.js'
import type { RedisSettings } from '../options.js'

/** The replies of a server that is not, or is no longer, the primary for our keys. Redis 6 wraps those from a script. */
const WRONG_SERVER = /(^| -)(READONLY|MOVED|MASTERDOWN|CLUSTERDOWN) /

/**
 * One socket to one server. It never reconnects. A failure of the socket ends it, and so does an answer that is late or
 * that comes from the wrong server; `ended` tells why. Any other error reply, such as OOM, fails only its own command.
 * RESP3 lets the socket carry commands and a subscription together, so each answer proves both alive.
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
    const socket = {
      ...serverNameOption(url),
      ...tls,
      reconnectStrategy: false,
      signal: this.#abort.signal,
    } as const
    // These two would send commands that the documented ACL does not allow.
    const quiet = { maintNotifications: 'disabled', disableClientInfo: true } as const
    this.#client = createClient({ url: url.href, RESP: 3, socket, ...quiet })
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
      if (!(error instanceof ErrorReply) || WRONG_SERVER.test(error.message)) this.destroy(error as Error)
      throw this.#error ?? error
    }
  }
}
