import type { GivenSettings, Settings } from './options.js'
import { OwnConnection } from './own-connection.js'
import { clientOf } from './redis-clients.js'
import { RedisWatch } from './redis-watch.js'

export interface OpenStore {
  readonly settings: Settings
  /** A Keyv that the app gave stays connected, since it may serve others. */
  close(): void
}

/** Makes the Keyv for a URL, and keeps watch over the connection of any Keyv on one Redis server. */
export async function openStore(given: GivenSettings, warn: (message: string) => void): Promise<OpenStore> {
  const { keyv, maxObjectSize } = given
  if (keyv instanceof URL) {
    const connection = await OwnConnection.to(keyv)
    const watch = new RedisWatch(() => connection, maxObjectSize, warn)
    const close = (): void => {
      watch.stop()
      connection.close()
    }
    return { settings: { ...given, keyv: connection.keyv }, close }
  }
  const watch = clientOf(keyv.store) && new RedisWatch(() => clientOf(keyv.store), maxObjectSize, warn)
  return { settings: { ...given, keyv }, close: () => watch?.stop() }
}
