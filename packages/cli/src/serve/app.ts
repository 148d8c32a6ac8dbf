/** The Fastify app for a configuration. */

import type { Ask } from '@modcache/admin/internal'
import modCache from '@modcache/core'
import { ALLOWS_DIRECT_PATH } from '@modcache/core/internal'
import { registerProvider } from '@modcache/core/provider'
import Fastify, { type FastifyInstance } from 'fastify'
import { DEFAULT_TIMEOUT_MS, KEEP_ALIVE_TIMEOUT_MS, MAX_HEADERS_TIMEOUT_MS } from '../limits.js'
import { CountedHttp1Response } from '../log/counted-responses.js'
import { problemLogger } from '../log/problems.js'
import httpdRoutes from '../routes.js'
import type { Plan } from './plan.js'
import { ProviderPool } from './provider-pool.js'

type AppPlan = Pick<Plan, 'cache' | 'providers' | 'hosts'> & Partial<Omit<Plan, 'tls'>>

interface HttpError extends Error {
  statusCode?: number
  headers?: Record<string, string>
}

export const OPTIONAL_MODULES = {
  admin: () => import('@modcache/admin/internal'),
  cluster: () => import('@modcache/cluster'),
}

/** How often Node looks for requests whose headers are overdue. */
const CHECK_INTERVAL_MS = 1000

const asks = new WeakMap<FastifyInstance, Ask>()

/** The way to question the app's cache. Undefined unless it has one, and the plan has an admin listener. */
export function askOf(app: FastifyInstance): Ask | undefined {
  return asks.get(app)
}

export function timeoutsOf({ timeout }: Pick<AppPlan, 'timeout'>): { stallMs: number; headersMs: number } {
  const timeoutMs = timeout === undefined ? DEFAULT_TIMEOUT_MS : Math.ceil(timeout * 1000)
  // The proxy has the same Timeout, and goes first, since it can answer 408.
  return {
    stallMs: timeoutMs + CHECK_INTERVAL_MS / 2,
    headersMs: Math.min(timeoutMs, MAX_HEADERS_TIMEOUT_MS),
  }
}

export async function buildApp(
  plan: AppPlan,
  pool: ProviderPool = new ProviderPool(),
): Promise<FastifyInstance> {
  const app = emptyApp(plan)
  try {
    if (plan.providers.length > 0) await addCache(app, plan, pool)
    await app.register(httpdRoutes, { hosts: plan.hosts, websocket: true, namedFiles: plan.namedFiles })
    await app.ready()
    return app
  } catch (error) {
    await app.close()
    throw error
  }
}

async function addCache(app: FastifyInstance, plan: AppPlan, pool: ProviderPool): Promise<void> {
  await app.register(modCache, plan.cache)
  for (const config of plan.providers)
    registerProvider(app, config.options.name ?? config.type, await pool.take(config))
  if (plan.cluster !== undefined) await app.register(OPTIONAL_MODULES.cluster(), plan.cluster)
  if (plan.hasAdmin) asks.set(app, (await OPTIONAL_MODULES.admin()).watchCache(app))
}

function emptyApp(plan: AppPlan): FastifyInstance {
  const { stallMs, headersMs } = timeoutsOf(plan)
  const app = Fastify({
    logger: problemLogger,
    pluginTimeout: 0,
    trustProxy: plan.trustProxy,
    keepAliveTimeout: KEEP_ALIVE_TIMEOUT_MS,
    connectionTimeout: stallMs,
    http: {
      headersTimeout: headersMs,
      connectionsCheckingInterval: CHECK_INTERVAL_MS,
      ...((plan.logFormat ?? plan.logFiles?.[0]) && { ServerResponse: CountedHttp1Response }),
    },
    // No line here has the request's id, so no request needs a logger of its own.
    childLoggerFactory: (logger) => logger,
  })
  app.decorate(ALLOWS_DIRECT_PATH, true)
  app.setErrorHandler((error: HttpError, request, reply) => {
    const status = error.statusCode ?? 500
    if (status >= 500) request.log.error({ err: error }, `${request.method} ${request.url} failed`)
    // The message of an unforeseen error can hold a path on this machine.
    reply
      .code(status)
      .headers(error.headers ?? {})
      .type('text/plain; charset=utf-8')
      .send(`${status === 500 ? 'Internal Server Error' : error.message}\n`)
  })
  // No route reads a body, and a malformed one must not turn a 404 into a 400.
  app.removeAllContentTypeParsers()
  app.setNotFoundHandler((_request, reply) =>
    reply.code(404).type('text/plain; charset=utf-8').send('Not Found\n'),
  )
  return app
}
