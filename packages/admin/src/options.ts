import { read } from '@modcache/core/internal'
import type { FastifyRequest } from 'fastify'
import { UnprotectedError } from './errors.js'

/** A prom-client `Registry`, as far as it is used. */
export interface MetricsRegistry {
  registerMetric(metric: never): void
  removeSingleMetric(name: string): void
}

export interface ModCacheAdminOptions {
  /** The secret that a client sends as a Bearer token, or as the password of Basic authentication. */
  token?: string
  /** Admits a request by returning true. With `token` as well, either is enough. */
  authorize?: (request: FastifyRequest) => boolean | Promise<boolean>
  /** Where the routes are. Default `/_cache`. */
  prefix?: string
  /** Answer an authorised `PURGE` of any URL. Default false. */
  purgeMethod?: boolean
  /** A prom-client registry that is to have the cache's metrics too. */
  registry?: MetricsRegistry
}

type Authorize = NonNullable<ModCacheAdminOptions['authorize']>

export type Credentials = Pick<ModCacheAdminOptions, 'token' | 'authorize'>

export interface Settings extends Credentials {
  /** Without a final slash. */
  readonly prefix: string
  readonly purgeMethod: boolean
  readonly registry?: MetricsRegistry
}

/** The message never has the value, which is a secret. */
export const readToken: read.Reader<string> = (value, name) => {
  const expected = 'a string that is not empty, with no control character and no space at either end'
  if (typeof value !== 'string') return read.fail(name, expected, `(of type ${typeof value})`)
  return value !== '' && value === value.trim() && !/\p{Cc}/u.test(value)
    ? value
    : read.fail(name, expected, value && '(not shown)')
}

const authorize: read.Reader<Authorize> = (value, name) =>
  typeof value === 'function' ? (value as Authorize) : read.fail(name, 'a function of the request', value)

const prefix: read.Reader<string> = (value, name) =>
  typeof value === 'string' && /^(\/[\w~-][\w.~-]*)*\/?$/.test(value)
    ? value.replace(/\/$/, '')
    : read.fail(name, "a path such as '/_cache', of letters, digits, '_', '-', '.' and '~'", value)

const registry: read.Reader<MetricsRegistry> = (value, name) =>
  typeof (value as Partial<MetricsRegistry> | null)?.registerMetric === 'function'
    ? (value as MetricsRegistry)
    : read.fail(name, 'a prom-client Registry', value)

export function readOptions(options: unknown): Settings {
  const spec = { token: readToken, authorize, prefix, purgeMethod: read.boolean, registry }
  const values = read.pluginOptions('@modcache/admin', options, spec)
  if (values.token === undefined && values.authorize === undefined) throw new UnprotectedError()
  return { prefix: '/_cache', purgeMethod: false, ...values }
}
