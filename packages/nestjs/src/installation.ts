import cacheMem from '@modcache/cache-mem'
import modCache, { type ModCache, type ModCacheOptions } from '@modcache/core'
import { read } from '@modcache/core/internal'
import type { HttpAdapterHost } from '@nestjs/core'
import type { FastifyInstance } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { NoServerError, WrongPlatformError } from './errors.js'
import { expectDeferredRoutes } from './nest-internals.js'
import { watchPlainRoutes } from './plain-routes.js'

/** Core's options, and one more. */
export interface ModCacheModuleOptions extends ModCacheOptions {
  /** Registers providers and other plugins, after core. With no provider, responses are kept in memory. */
  register?: (fastify: FastifyInstance) => unknown
}

/** Core in one Nest app's Fastify. */
export class Installation {
  /** Some controller has a route. Known once the controllers are configured. */
  hasRouteMethods = false
  #fastify: FastifyInstance | undefined
  #started: Promise<void> | undefined
  readonly #host: HttpAdapterHost
  readonly #options: ModCacheModuleOptions

  constructor(host: HttpAdapterHost, options: ModCacheModuleOptions) {
    this.#host = host
    this.#options = options
  }

  get cache(): ModCache {
    const cache = this.#fastify?.modCache
    if (cache === undefined) throw new NoServerError()
    return cache
  }

  /**
   * Registers core as early as Nest allows, ahead of the plugins that `main.ts` adds. A testing module gets its server
   * only after its providers have been made, and a standalone app never gets one.
   */
  async begin(): Promise<void> {
    if (this.#host.httpAdapter) return this.#start()
    // `finish` reports a failure. Early releases of Nest 11 have no such event.
    this.#host.init$?.subscribe(() => this.#host.httpAdapter && this.#start().catch(() => {}))
  }

  /** Call before Nest declares its routes. */
  async finish(): Promise<void> {
    await this.#start()
    const fastify = this.#fastify as FastifyInstance
    await fastify.after()
    const { providers } = await this.cache.stats()
    if (Object.keys(providers).length === 0) await fastify.register(cacheMem)
  }

  #start(): Promise<void> {
    this.#started ??= this.#register()
    return this.#started
  }

  async #register(): Promise<void> {
    const adapter = this.#host.httpAdapter
    if (adapter.getType() !== 'fastify') throw new WrongPlatformError(adapter.getType())
    const fastify = adapter.getInstance<FastifyInstance>()
    const { register, ...options } = this.#options
    if (register !== undefined && typeof register !== 'function')
      read.fail('modcache: register', 'a function of the Fastify instance', register)
    this.#fastify = fastify
    watchPlainRoutes(fastify)
    expectDeferredRoutes(fastify, () => this.hasRouteMethods)
    // One plugin, so that all of it loads before whatever the app registers next.
    const install = async (): Promise<void> => {
      await fastify.register(modCache, options)
      await register?.(fastify)
    }
    await fastify.register(fastifyPlugin(install, { name: '@modcache/nestjs' }))
  }
}
