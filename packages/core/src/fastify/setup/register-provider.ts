import type { FastifyInstance } from 'fastify'
import type { Provider } from '../../contract/types.js'
import { NoCoreError } from '../../errors.js'
import { providerName } from '../../options/read.js'

/** A registered symbol, so that a provider and core still meet if npm has installed two copies of core. */
export const ADD_PROVIDER: unique symbol = Symbol.for('modcache.addProvider')

export interface ProviderHost {
  [ADD_PROVIDER](name: string, provider: Provider): void
}

/** Adds a provider to the cache of this Fastify context, which closes it when the app closes. */
export function registerProvider(app: FastifyInstance, name: string, provider: Provider): void {
  const host = (app as { modCache?: unknown }).modCache as Partial<ProviderHost> | undefined
  if (host?.[ADD_PROVIDER] === undefined) throw new NoCoreError(name)
  host[ADD_PROVIDER](providerName(name, "A provider's name"), provider)
}
