import { createKeyv } from '@keyv/redis'
import cacheDisk from '@modcache/cache-disk'
import cacheFd from '@modcache/cache-fd'
import cacheKeyv from '@modcache/cache-keyv'
import cacheMem from '@modcache/cache-mem'
import type { ModCacheOptions } from '@modcache/core'
import type { FastifyInstance } from 'fastify'
import { EXPECTED, EXPECTED_WITH_DEFAULTS, type Expectation } from './expected.js'

/** What the run sets up for the providers, and removes afterwards. */
export interface Resources {
  readonly directory: string
  readonly redisUrl: string | undefined
}

export interface Configuration {
  readonly options: ModCacheOptions
  readonly expected: readonly Expectation[]
  /** The provider that must end up with the entries, or the run has not tested it. */
  readonly storesIn: string
  readonly note?: string
  readonly needsRedis?: boolean
  addProviders(app: FastifyInstance, resources: Resources): unknown
}

/** The four defaults that are stricter than RFC 9111, and no miss for a lookup that a busy machine slowed. */
const AS_THE_RFC = {
  storeAuthorized: true,
  storeCredentialed: true,
  storeSetCookie: true,
  storeExpired: true,
  providerTimeout: 10,
}

const mem: Configuration = {
  options: AS_THE_RFC,
  expected: EXPECTED,
  storesIn: 'mem',
  addProviders: (app) => app.register(cacheMem),
}

export const CONFIGURATIONS: Readonly<Record<string, Configuration>> = {
  mem,
  disk: {
    ...mem,
    storesIn: 'disk',
    addProviders: (app, { directory }) => app.register(cacheDisk, { root: directory }),
  },
  keyv: {
    ...mem,
    storesIn: 'keyv',
    note: 'on Redis',
    needsRedis: true,
    addProviders(app, { redisUrl }) {
      const keyv = createKeyv(redisUrl)
      return app.addHook('onClose', () => keyv.disconnect()).register(cacheKeyv, { keyv })
    },
  },
  fd: {
    ...mem,
    note: 'fd ahead of mem: fd declines every proxied body, which is not a file',
    addProviders: (app) => app.register(cacheFd).register(cacheMem),
  },
  quick: { ...mem, options: { ...AS_THE_RFC, quickHandler: true }, note: 'mem with quickHandler' },
  defaults: { ...mem, options: {}, expected: EXPECTED_WITH_DEFAULTS, note: 'mem with default options' },
}
