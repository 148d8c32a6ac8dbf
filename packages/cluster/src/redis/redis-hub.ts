import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { within } from '@modcache/core/internal'
import type { Hub, HubListener, Identity, Message, Position, Renewal, RunningLease } from '../hub.js'
import { DENIED_RECONNECT_DELAY_MS, RECONNECT_DELAY_MS, REPLY_TIMEOUT_MS } from '../limits.js'
import type { RedisSettings } from '../options.js'
import type { Link } from './link.js'
import { SCRIPTS, type ScriptName } from './scripts.js'
import { Session } from './session.js'

interface Connection {
  readonly session: Session
  readonly link: Link
  readonly digests: ReadonlyMap<string, string>
}

type RenewReply = [
  epoch: string,
  head: number,
  gapAgeMs: number,
  rewound: 0 | 1,
  records: [number, number, string][],
]

/** The hub in Redis. While there is no connection, calls fail at once with the reason, and one is sought. */
export class RedisHub implements Hub {
  #connection: Connection | Error = new Error('Redis has not answered yet')
  #session: Session | undefined
  #isClosed = false
  readonly #identity: Identity
  readonly #settings: RedisSettings
  /** The braces put all keys in one slot of a Redis Cluster. */
  readonly #keyPrefix: string
  /** The channel of all instances. Channels, unlike keys, are common to all of a server's databases. */
  readonly #channel: string

  constructor(identity: Identity, settings: RedisSettings) {
    this.#identity = identity
    this.#settings = settings
    this.#keyPrefix = `modcache-cluster:1:{${identity.name}}`
    this.#channel = `${this.#keyPrefix}:${Number(settings.urls[0]?.pathname.slice(1))}`
  }

  get isConnected(): boolean {
    return !(this.#connection instanceof Error)
  }

  async open(listener: HubListener): Promise<void> {
    await within(new Promise<void>((onTried) => this.#stayConnected(listener, onTried)), REPLY_TIMEOUT_MS)
  }

  async renew(position: Position | undefined): Promise<Renewal> {
    const args = [this.#identity.id, position?.epoch ?? '', String(position?.seq ?? 0)]
    const [epoch, seq, gapAgeMs, rewound, records] = await this.#runOnLog<RenewReply>('renew', args)
    return {
      head: { epoch, seq },
      gapAgeMs: gapAgeMs < 0 ? undefined : gapAgeMs,
      isRewound: rewound === 1,
      records: records.map(([seq, ageMs, text]) => ({ seq, ageMs, text })),
    }
  }

  async append(text: string): Promise<readonly RunningLease[]> {
    const leases = await this.#runOnLog<[string, number][]>('append', [this.#channel, text])
    return leases.map(([holder, remainingMs]) => ({ holder, remainingMs }))
  }

  send(to: string, message: Message): void {
    if (this.#connection instanceof Error) return
    this.#connection.link.send(['PUBLISH', this.#channelOf(to), JSON.stringify(message)]).catch(ignore)
  }

  claim(lock: string, token: string): Promise<number> {
    const { id, leaseMs } = this.#identity
    return this.#run('claim', [`lock:${lock}`], [token, String(leaseMs), this.#channelOf(id)])
  }

  release(lock: string, token: string, isAnswered: boolean): void {
    const message: Message = { type: 'released', lock, isAnswered }
    this.#run('release', [`lock:${lock}`], [token, JSON.stringify(message)]).catch(ignore)
  }

  async close(): Promise<void> {
    const { id } = this.#identity
    const message: Message = { type: 'left', from: id }
    this.#isClosed = true
    await this.#run('leave', ['leases'], [id, this.#channel, JSON.stringify(message)]).catch(ignore)
    const error = new Error('the app has closed')
    this.#connection = error
    this.#session?.destroy(error)
  }

  /** `onTried` is called on success, or when each URL has failed once. */
  async #stayConnected(listener: HubListener, onTried: () => void): Promise<void> {
    while (!this.#isClosed) {
      for (const url of this.#settings.urls) {
        if (this.#isClosed) break
        const session = new Session(this.#settings)
        this.#session = session
        try {
          const connection = await this.#connect(session, url, listener)
          this.#connection = connection
          onTried()
          listener.onConnected()
          throw await connection.link.ended
        } catch (error) {
          this.#connection = error as Error
          session.destroy(error as Error)
        }
      }
      onTried()
      const isDenied = /^(NOAUTH|NOPERM|WRONGPASS) /.test((this.#connection as Error).message)
      // At random, so that a cluster does not come back in step.
      await sleep(
        (isDenied ? DENIED_RECONNECT_DELAY_MS : RECONNECT_DELAY_MS) * (0.5 + Math.random()),
        undefined,
        { ref: false },
      )
    }
  }

  async #connect(session: Session, url: URL, listener: HubListener): Promise<Connection> {
    const link = await session.open(url, `${this.#keyPrefix}:log`)
    const digests = await loadScripts(link)
    await link.subscribe([this.#channel, this.#channelOf(this.#identity.id)], (text) => {
      try {
        listener.onMessage(JSON.parse(text) as Message)
      } catch {
        // Anyone can publish on a channel. A purge that was meant comes with the next renewal.
      }
    })
    return { session, link, digests }
  }

  async #runOnLog<T>(script: ScriptName, args: readonly string[]): Promise<T> {
    const { session } = this.#connected()
    const allArgs = [String(this.#identity.leaseMs), randomUUID(), ...args]
    // Also after an error reply: a master that has been replaced may refuse every call.
    return this.#run<T>(script, ['log', 'leases'], allArgs).finally(() => session.confirmMaster())
  }

  async #run<T>(script: ScriptName, names: readonly string[], args: readonly string[]): Promise<T> {
    const { link, digests } = this.#connected()
    const keys = names.map((name) => `${this.#keyPrefix}:${name}`)
    const command = ['EVALSHA', digests.get(script) as string, String(keys.length), ...keys, ...args]
    try {
      return await link.send<T>(command)
    } catch (error) {
      if (!(error as Error).message.startsWith('NOSCRIPT')) throw error
      // Redis's scripts have been flushed. All are loaded in one go, so that later calls keep their order.
      return (await Promise.all([loadScripts(link), link.send<T>(command)]))[1]
    }
  }

  #connected(): Connection {
    if (this.#connection instanceof Error) throw this.#connection
    return this.#connection
  }

  #channelOf(id: string): string {
    return `${this.#channel}:${id}`
  }
}

/** Resolves to each script's digest. */
async function loadScripts(link: Link): Promise<Map<string, string>> {
  const loads = Object.entries(SCRIPTS).map(
    async ([name, source]) => [name, await link.send<string>(['SCRIPT', 'LOAD', source])] as const,
  )
  return new Map(await Promise.all(loads))
}

/** A message or a release that is lost only makes others wait longer. The next renewal reports a link that has ended. */
function ignore(): void {}
