/** The keyv provider on a Redis connection of the command's own. */

import { setTimeout as sleep } from 'node:timers/promises'
import KeyvRedis, { createKeyv } from '@keyv/redis'
import type { CacheKeyvOptions } from '@modcache/cache-keyv'
import { readOptions, TwoPrefixProvider } from '@modcache/cache-keyv/internal'
import type { Provider } from '@modcache/core/provider'
import type { Keyv } from 'keyv'
import { REDIS_CHECK_INTERVAL_MS, REDIS_SILENCE_MS } from '../limits.js'

/** What `new Keyv(new KeyvRedis(url))` puts before each key, as version 0.1 of the command did. `createKeyv` adds nothing. */
const FORMER_PREFIX = 'keyv::keyv:'

export class RedisConnection {
  readonly #url: string
  readonly #keyv: Keyv
  readonly #onSilence: () => void
  readonly #closing = new AbortController()

  constructor(url: string, onSilence: () => void) {
    this.#url = url
    this.#keyv = createKeyv(url)
    this.#onSilence = onSilence
    // It ends by rejecting, when the connection is closed.
    this.#watch().catch(() => {})
  }

  provider(options: Omit<CacheKeyvOptions, 'keyv'>): Provider {
    return new TwoPrefixProvider(readOptions({ keyv: this.#keyv, ...options }), FORMER_PREFIX)
  }

  async close(): Promise<void> {
    this.#closing.abort()
    await (this.#keyv.store as KeyvRedis<string>).disconnect(true)
  }

  /** The client notices a connection that closes, but not one that a firewall or a failover has dropped in silence. */
  async #watch(): Promise<never> {
    const options = { ref: false, signal: this.#closing.signal }
    for (;;) {
      await sleep(REDIS_CHECK_INTERVAL_MS, undefined, options)
      const answer = this.#keyv.get('modcache_probe').catch(() => undefined)
      if ((await Promise.race([answer, sleep(REDIS_SILENCE_MS, 'silent', options)])) !== 'silent') continue
      const silent = this.#keyv.store as KeyvRedis<string>
      this.#keyv.store = new KeyvRedis(this.#url)
      this.#onSilence()
      await silent.disconnect(true).catch(() => {})
    }
  }
}
