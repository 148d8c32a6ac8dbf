/** The Redis client behind a Keyv's adapter, in the one shape that the watch needs. */

export interface WatchedClient {
  /** False while the client is closed or is connecting by itself. A question or a reconnection would then interfere. */
  readonly isInUse: boolean
  send(command: string, ...args: string[]): Promise<unknown>
  /** Drops the connection, with the commands that wait on it, and opens another to the same address. */
  reconnect(): void
}

/** What @keyv/redis shows as its `client`. */
interface NodeRedis {
  readonly isOpen: boolean
  readonly isReady: boolean
  sendCommand(command: string[]): Promise<unknown>
  destroy(): void
  connect(): Promise<unknown>
}

/** What @keyv/valkey shows as its `redis`. */
interface IoValkey {
  readonly isCluster: boolean
  readonly status: string
  call(command: string, ...args: string[]): Promise<unknown>
  disconnect(reconnect: boolean): void
}

interface Adapter {
  readonly client?: NodeRedis
  readonly redis?: IoValkey
  isCluster?(): boolean
  isSentinel?(): boolean
}

/**
 * Undefined unless the adapter has a connection to one server. The clients for Redis Cluster and Sentinel follow a
 * failover by themselves. The client stays the same object, since the app may use it for other work too.
 */
export function clientOf(store: unknown): WatchedClient | undefined {
  const adapter = store as Adapter
  const { client, redis } = adapter
  if (adapter.isCluster?.() === false && adapter.isSentinel?.() === false && client !== undefined) {
    return {
      get isInUse() {
        return client.isOpen && client.isReady
      },
      send: (...words) => client.sendCommand(words),
      reconnect() {
        client.destroy()
        // The client reports a failure as an event too.
        client.connect().catch(() => {})
      },
    }
  }
  if (redis?.isCluster !== false) return undefined
  return {
    get isInUse() {
      return redis.status === 'ready'
    },
    send: (...words) => redis.call(...words),
    reconnect: () => redis.disconnect(true),
  }
}
