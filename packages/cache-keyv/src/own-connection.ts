/** The connection that the option `redis` asks for. Its keys have no prefix, as with `createKeyv(url)`. */

import { getEventListeners } from 'node:events'
import type KeyvRedis from '@keyv/redis'
import { serverNameOption } from '@modcache/core/internal'
import { KeyvFailedError } from './errors.js'
import type { KeyvInstance } from './options.js'
import type { WatchedClient } from './redis-clients.js'

type Library = typeof import('@keyv/redis')
type OwnClient = ReturnType<Library['createClient']>

export class OwnConnection implements WatchedClient {
  readonly keyv: KeyvInstance
  #client: OwnClient
  #abort = new AbortController()
  readonly #library: Library
  readonly #url: URL

  /** It connects on first use, so the app starts without Redis. */
  static async to(url: URL): Promise<OwnConnection> {
    const library = await import('@keyv/redis').catch((cause: Error) => {
      throw new KeyvFailedError(`the option redis needs the package @keyv/redis: ${cause.message}`, { cause })
    })
    return new OwnConnection(library, url)
  }

  private constructor(library: Library, url: URL) {
    this.#library = library
    this.#url = url
    this.#client = this.#createClient()
    this.keyv = library.createKeyv(this.#client as never)
  }

  /** Also while it connects: a new connection can go silent before Redis has answered the password. */
  get isInUse(): boolean {
    return this.#client.isOpen
  }

  send(...words: string[]): Promise<unknown> {
    return this.#client.sendCommand(words)
  }

  reconnect(): void {
    this.close()
    this.#abort = new AbortController()
    this.#client = this.#createClient()
    const adapter = this.keyv.store as KeyvRedis<string>
    adapter.client = this.#client as never
    // The adapter reports a failure as an event.
    this.#client.connect().catch(() => {})
  }

  close(): void {
    if (this.#client.isOpen) this.#client.destroy()
    // This also ends a socket that is still connecting, which the client's own destroy() does not.
    this.#abort.abort()
  }

  #createClient(): OwnClient {
    const { createClient, defaultReconnectStrategy } = this.#library
    const { signal } = this.#abort
    const reconnectStrategy = (attempts: number): number | false | Error => {
      // A socket has ended, and Node 20 leaves its listener on the signal.
      for (const listener of getEventListeners(signal, 'abort'))
        signal.removeEventListener('abort', listener as () => void)
      return !signal.aborted && defaultReconnectStrategy(attempts)
    }
    return createClient({
      url: this.#url.href,
      socket: { ...serverNameOption(this.#url), reconnectStrategy, signal },
      // These two send commands that the documented ACL does not allow. Without a login, the client's introduction must
      // stay: a client that awaits no answer reconnects without a pause to a proxy that accepts and closes.
      maintNotifications: 'disabled',
      disableClientInfo: this.#url.username !== '',
    })
  }
}
