/**
 * A Redis client reconnects when its connection closes. This replaces a connection that stays open but is of no use:
 *
 *   It is silent, because a firewall or a failover has dropped it without a word.
 *   Its server has become a replica, while the address has moved to the new primary.
 *
 * Any other error reply, such as OOM, comes from the right server, so the connection stays.
 */

import { TIMED_OUT, within } from '@modcache/core/internal'
import { REDIS_CHECK_INTERVAL_MS, REDIS_SILENCE_MS, SLOWEST_LINK_BYTES_PER_MS } from './limits.js'
import { NEVER_WRITTEN } from './records.js'
import type { WatchedClient } from './redis-clients.js'

type Fault = 'does not answer' | 'has become a replica'

/** A pause of this process uses up only one of these parts of the wait. */
const WAIT_STEPS = 4

export class RedisWatch {
  #timer: NodeJS.Timeout | undefined
  /** The fault that was last reported. One that lasts is not reported again. */
  #reported: Fault | undefined
  readonly #currentClient: () => WatchedClient | undefined
  readonly #patienceMs: number
  readonly #warn: (message: string) => void

  /** `currentClient` is asked before each check, since an app can give its Keyv another adapter. */
  constructor(
    currentClient: () => WatchedClient | undefined,
    maxObjectSize: number,
    warn: (message: string) => void,
  ) {
    this.#currentClient = currentClient
    // The question can be queued behind the largest body.
    this.#patienceMs = REDIS_SILENCE_MS + maxObjectSize / SLOWEST_LINK_BYTES_PER_MS
    this.#warn = warn
    this.#schedule()
  }

  stop(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
  }

  #schedule(): void {
    this.#timer = setTimeout(() => {
      this.#check().then(
        () => this.#timer && this.#schedule(),
        (error: Error) =>
          this.#warn(`the connection to Redis cannot be watched any longer: ${error.message}`),
      )
    }, REDIS_CHECK_INTERVAL_MS).unref()
  }

  async #check(): Promise<void> {
    const client = this.#currentClient()
    if (!client?.isInUse) return
    const fault = await this.#faultOf(client)
    if (this.#timer === undefined || !client.isInUse) return
    if (fault !== undefined && fault !== this.#reported) this.#warn(`Redis ${fault}; reconnecting`)
    this.#reported = fault
    if (fault !== undefined) client.reconnect()
  }

  async #faultOf(client: WatchedClient): Promise<Fault | undefined> {
    // Redis before 6.2 refuses a bare HELLO, but every version names the role when it refuses a write.
    const role = client
      .send('HELLO')
      .then(roleIn, () => client.send('UNLINK', NEVER_WRITTEN).catch(roleInError))
    const answer = await within(role, this.#patienceMs, WAIT_STEPS)
    if (answer === TIMED_OUT) return 'does not answer'
    return answer === 'replica' ? 'has become a replica' : undefined
  }
}

function roleInError({ message }: Error): string | undefined {
  return message.startsWith('READONLY') ? 'replica' : undefined
}

/** A bare HELLO changes nothing and needs no right. Its reply is a list of names and values, or in RESP3 an object. */
function roleIn(reply: unknown): unknown {
  return Array.isArray(reply) ? reply[reply.indexOf('role') + 1] : (reply as { role?: unknown } | null)?.role
}
