/** The keyv provider of the command, on a Redis connection of the provider's own. */

// The provider would load these two later, when the process may have lost the right to read them.
import '@keyv/redis'
import 'keyv'
import type { CacheKeyvOptions } from '@modcache/cache-keyv'
import { openStore, readOptions, TwoPrefixProvider } from '@modcache/cache-keyv/internal'
import type { Provider } from '@modcache/core/provider'
import { logProblem } from '../log/problems.js'

/** What `new Keyv(new KeyvRedis(url))` puts before each key, as version 0.1 of the command did. `createKeyv` adds nothing. */
const FORMER_PREFIX = 'keyv::keyv:'

export async function openRedis(redis: string, options: Omit<CacheKeyvOptions, 'keyv'>): Promise<Provider> {
  const warn = (message: string): void => logProblem('warning', message)
  const { settings, close } = await openStore(readOptions({ ...options, redis }), warn)
  return new TwoPrefixProvider(settings, FORMER_PREFIX, close)
}
