/** The providers of a process. One whose settings a reload leaves alone passes to the new app with all that it holds. */

import { ADD_PROVIDER } from '@modcache/core/internal'
import type { Provider } from '@modcache/core/provider'
import Fastify, { type FastifyInstance } from 'fastify'
import type { ProviderConfig } from '../httpd/types.js'
import { problemLogger } from '../log/problems.js'

/** A provider's dependencies are loaded only if it is used. */
export const PROVIDER_MODULES = {
  mem: () => import('@modcache/cache-mem'),
  fd: () => import('@modcache/cache-fd'),
  disk: () => import('@modcache/cache-disk'),
  keyv: () => import('./redis.js'),
}

export class ProviderPool {
  readonly #bySettings = new Map<string, { provider: Provider; users: number }>()

  /** Each taker calls the provider's `close`, as core does, and the last call closes it. */
  async take(config: ProviderConfig): Promise<Provider> {
    const settings = JSON.stringify(config)
    const known = this.#bySettings.get(settings)
    if (known !== undefined) {
      known.users++
      return known.provider
    }
    const provider = await open(config)
    const shared = { provider, users: 1 }
    const close = provider.close.bind(provider)
    provider.close = async () => {
      if (--shared.users > 0) return
      this.#bySettings.delete(settings)
      await close()
    }
    this.#bySettings.set(settings, shared)
    return provider
  }
}

async function open(config: ProviderConfig): Promise<Provider> {
  if (config.type === 'keyv')
    return (await PROVIDER_MODULES.keyv()).openRedis(config.redisUrl, config.options)
  // The plugin hands its provider to whatever stands in core's place.
  let provider: Provider | undefined
  const holder = Fastify({ logger: problemLogger, pluginTimeout: 0 })
  const standIn = {
    [ADD_PROVIDER](_name: string, given: Provider): void {
      provider = given
    },
  }
  holder.decorate('modCache', standIn as unknown as FastifyInstance['modCache'])
  try {
    await holder.register((await PROVIDER_MODULES[config.type]()).default as never, config.options as never)
  } catch (error) {
    await provider?.close()
    throw error
  }
  return provider as Provider
}
